package fuse

import "strings"

// A lineState is as much of a line end as the last bytes were, with "\n" for
// any whole one but "\r". It stays empty if no rule has ^.
type lineState string

// starts reports whether a line starts before the byte c.
func (l lineState) starts(c byte) bool { return l == "\n" || l == "\r" && c != '\n' }

func (b *builder) lineAfter(l lineState, c byte) lineState {
	if len(b.lineEnds) == 0 {
		return ""
	}
	for _, text := range []string{string(l) + string([]byte{c}), string([]byte{c})} {
		for _, end := range b.lineEnds {
			switch {
			case end == text && end != "\r":
				return "\n"
			case strings.HasPrefix(end, text):
				return lineState(text)
			}
		}
	}
	return ""
}
