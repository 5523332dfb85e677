package spec

import "unicode/utf8"

// LineEnds says which characters end a line, for positions, ^ and $.
type LineEnds uint8

// The ways to count lines. In all of them, "\r\n" is one line end.
const (
	EndsLF      LineEnds = iota // '\n'
	EndsCR                      // '\n' and a lone '\r', as editors count
	EndsUnicode                 // also '\v', '\f', U+0085, U+2028 and U+2029, as JFlex counts
)

// Chars returns the characters that can end a line. Bytes have no known
// encoding, so among them only those of ASCII do. The caller must not change the set.
func (e LineEnds) Chars(bytes bool) Set {
	switch {
	case e == EndsLF:
		return endsLF
	case e == EndsCR:
		return endsCR
	case bytes:
		return endsUnicode[:1:1]
	}
	return endsUnicode
}

var (
	endsLF      = Set{{'\n', '\n'}}
	endsCR      = Set{{'\n', '\n'}, {'\r', '\r'}}
	endsUnicode = Set{{'\n', '\r'}, {0x85, 0x85}, {0x2028, 0x2029}}
)

// Dollar returns the trailing context that $ stands for: a line end, or the end of the input.
func (e LineEnds) Dollar(bytes bool) Expr {
	var single Expr = Class{Set: e.Chars(bytes)}
	if e == EndsLF {
		single = Literal{Chars: []rune("\n")}
	}
	return Alt{single, Literal{Chars: []rune("\r\n")}, End{}}
}

// EndAt reports whether a line end stops just before src[pos], so that a line
// starts there. None does between '\r' and '\n'.
func (e LineEnds) EndAt(src []byte, pos int, bytes bool) bool {
	if pos == 0 {
		return false
	}
	c := rune(src[pos-1])
	switch {
	case c == '\n' || e == EndsLF:
		return c == '\n'
	case c == '\r':
		return pos == len(src) || src[pos] != '\n'
	case c >= utf8.RuneSelf && !bytes:
		c, _ = utf8.DecodeLastRune(src[:pos])
	}
	return e.Chars(bytes).Contains(c)
}
