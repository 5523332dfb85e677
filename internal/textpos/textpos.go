// Package textpos counts the lines and columns of an input, as a spec says.
package textpos

import (
	"bytes"
	"unicode/utf8"

	"github.com/deltalex/deltalex/spec"
)

// A Cursor follows the line and column of an offset that only grows.
type Cursor struct {
	Offset, Line, Col int

	ends  spec.LineEnds
	bytes bool // a column is a byte
}

// Start returns a cursor at 1:1, which is at the offset after any byte-order mark.
func Start(s *spec.Spec, offset int) Cursor {
	return Cursor{Offset: offset, Line: 1, Col: 1, ends: s.LineEnds, bytes: s.Bytes}
}

// Advance moves on to an offset. The text begins at the offset base, and reaches
// from the cursor to beyond the new offset, or else to the end of the input.
func (c *Cursor) Advance(text []byte, base, offset int) {
	if offset <= c.Offset {
		return
	}
	from, to := c.Offset-base, offset-base
	if c.ends != spec.EndsLF {
		for i := from + 1; i <= to; i++ {
			if b := text[i-1]; (b <= '\r' || b >= utf8.RuneSelf) && c.ends.EndAt(text, i, c.bytes) {
				c.Line, c.Col, from = c.Line+1, 1, i
			}
		}
	} else if i := bytes.LastIndexByte(text[from:to], '\n'); i >= 0 {
		c.Line, c.Col, from = c.Line+bytes.Count(text[from:to], []byte{'\n'}), 1, from+i+1
	}
	if c.Offset = offset; c.bytes {
		c.Col += to - from
	} else {
		c.Col += utf8.RuneCount(text[from:to])
	}
}
