package spectest

import (
	"bytes"
	"fmt"
	"unicode/utf8"

	"github.com/deltalex/deltalex/spec"
)

// lineStarts returns the offsets that follow a line end.
func lineStarts(s *spec.Spec, src []byte) (starts []int) {
	ends := []string{"\r\n", "\n"}
	if s.LineEnds != spec.EndsLF {
		ends = append(ends, "\r")
	}
	if s.LineEnds == spec.EndsUnicode {
		if ends = append(ends, "\v", "\f"); !s.Bytes {
			ends = append(ends, "\u0085", "\u2028", "\u2029")
		}
	}
	for i := 0; i < len(src); i++ {
		for _, end := range ends {
			if src[i] == end[0] && bytes.HasPrefix(src[i:], []byte(end)) {
				starts, i = append(starts, i+len(end)), i+len(end)-1
				break
			}
		}
	}
	return starts
}

// Position returns "line:col" of an offset.
func Position(s *spec.Spec, src []byte, offset int) string {
	line, start := 1, 0
	if bom := "\ufeff"; !s.Bytes && !s.KeepBOM && bytes.HasPrefix(src[:offset], []byte(bom)) {
		start = len(bom)
	}
	for _, next := range lineStarts(s, src) {
		if next <= offset {
			line, start = line+1, next
		}
	}
	if s.Bytes {
		return fmt.Sprintf("%d:%d", line, offset-start+1)
	}
	return fmt.Sprintf("%d:%d", line, utf8.RuneCount(src[start:offset])+1)
}
