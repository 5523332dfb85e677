// Package source holds what the readers of all notations share: decoding files
// as people save them, positions, and hints for common slips.
package source

import (
	"bytes"
	"cmp"
	"fmt"
	"path/filepath"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/deltalex/deltalex/internal/bounded"
	"github.com/deltalex/deltalex/internal/textenc"
	"github.com/deltalex/deltalex/spec"
)

// Defaults returns opts with every zero field filled in.
func Defaults(opts spec.ReadOptions) spec.ReadOptions {
	opts.MaxSize = cmp.Or(opts.MaxSize, spec.DefaultMaxSize)
	opts.MaxNesting = cmp.Or(opts.MaxNesting, spec.DefaultMaxNesting)
	if opts.ReadFile == nil {
		opts.ReadFile = func(path string) ([]byte, error) { return bounded.ReadFile(path, opts.MaxSize) }
	}
	return opts
}

// SpecName returns the base name of a file without its extension.
func SpecName(path string) string {
	return strings.TrimSuffix(filepath.Base(path), filepath.Ext(path))
}

// A Text is a decoded file that turns byte offsets into positions.
type Text struct {
	*spec.File
	lines   []int // the offset at which each line starts, up to scanned
	scanned int

	// The last answer, from which Pos counts on so that it stays linear on a long line.
	lastOffset int
	last       spec.Pos
}

// Open decodes a file, or refuses it if it is larger than opts allow.
func Open(name string, raw []byte, opts spec.ReadOptions) (*Text, spec.Diagnostics) {
	if limit := Defaults(opts).MaxSize; len(raw) > limit {
		return nil, spec.Diagnostics{TooLarge(spec.Pos{File: &spec.File{Name: name}, Line: 1, Col: 1}, limit)}
	}
	return Decode(name, raw), nil
}

// TooLarge is the error for a spec that passes [spec.ReadOptions.MaxSize].
func TooLarge(pos spec.Pos, limit int) spec.Diagnostic {
	return spec.Diagnostic{
		Severity: spec.Error, Code: "too-large", Pos: pos,
		Message: fmt.Sprintf("the spec is larger than the limit of %d bytes; if it really is a spec, raise the limit with --max-size", limit),
	}
}

// Decode converts UTF-16 and UTF-32, drops a byte-order mark and ends every
// line with '\n'. Bytes that are not valid UTF-8 are kept: whether they matter
// depends on where they stand, and [Slip] explains them.
func Decode(name string, raw []byte) *Text {
	raw = textenc.ToUTF8(raw)
	raw = bytes.TrimSuffix(raw, []byte("\x1a")) // DOS's end-of-file mark
	text := strings.TrimLeft(string(raw), "\ufeff")
	if !strings.Contains(text, "\n") {
		text = strings.ReplaceAll(text, "\r", "\n")
	} else if strings.Contains(text, "\r") {
		text = strings.NewReplacer("\r\r\n", "\n", "\r\n", "\n").Replace(strings.TrimSuffix(text, "\r"))
	}
	return &Text{File: &spec.File{Name: name, Text: text}, lines: []int{0}}
}

// Pos returns the position of a byte offset into t.Text.
func (t *Text) Pos(offset int) spec.Pos {
	offset = min(max(offset, 0), len(t.Text))
	for t.scanned < offset {
		if t.scanned++; t.Text[t.scanned-1] == '\n' {
			t.lines = append(t.lines, t.scanned)
		}
	}
	line, _ := slices.BinarySearch(t.lines, offset+1)
	if line != t.last.Line || offset < t.lastOffset {
		t.lastOffset, t.last = t.lines[line-1], spec.Pos{File: t.File, Line: line, Col: 1}
	}
	t.last.Col += utf8.RuneCountInString(t.Text[t.lastOffset:offset])
	t.lastOffset = offset
	return t.last
}
