package action

import (
	"slices"
	"strings"
	"unicode/utf8"
)

// A Language is what the actions of a file are written in.
type Language int

// The languages of flex, JFlex and golex.
const (
	C Language = iota
	Java
	Go
)

type kind uint8

const (
	punct kind = iota
	word
	number
	char
	text
	comment
	directive // a line for the C preprocessor
	space
	newline
)

type token struct {
	kind  kind
	text  string
	start int // offset in the source
	span  int // for an opening bracket, how many tokens on its partner is, or 0
}

func (t token) isDirective() bool { return t.kind == directive }

var operators = []string{
	"...", "::", "->", "++", "--", "==", "!=", "<<=", ">>=", "<=", ">=", "+=", "-=", "*=", "/=", "%=", "|=", "&=", "^=", ":=", "&&", "||", "##", "<<",
}

// next returns the token that starts at src[i].
func (lang Language) next(src string, i int) token {
	s := src[i:]
	k, n := punct, 1
	switch c := s[0]; {
	case c == '\n':
		k = newline
	case c <= ' ':
		k = space
	case c == '\\' && strings.HasPrefix(strings.TrimLeft(s[1:], " \t"), "\n"):
		k, n = space, strings.IndexByte(s, '\n')+1
	case strings.HasPrefix(s, "/*"):
		k, n = comment, through(s, 2, "*/")
	case strings.HasPrefix(s, "//"):
		k, n = comment, len(strings.TrimSuffix(s[:through(s, 2, "\n")], "\n"))
	case c == '#' && lang == C && opensLine(src, i):
		k, n = directive, directiveLen(s)
	case c == '`' && lang == Go:
		k, n = text, through(s, 1, "`")
	case c == '"':
		k, n = text, quotedLen(s)
	case c == '\'':
		k, n = char, quotedLen(s)
	case isWordByte(c):
		for n < len(s) && isWordByte(s[n]) {
			n++
		}
		if k = word; '0' <= c && c <= '9' {
			k = number
		}
	case c >= utf8.RuneSelf:
		_, n = utf8.DecodeRuneInString(s)
	default:
		if j := slices.IndexFunc(operators, func(op string) bool { return strings.HasPrefix(s, op) }); j >= 0 {
			n = len(operators[j])
		}
	}
	return token{kind: k, text: s[:n], start: i}
}

func isWordByte(c byte) bool {
	return c == '_' || '0' <= c && c <= '9' || 'a' <= c|0x20 && c|0x20 <= 'z'
}

// through returns the length of s through the first closer after s[:from], or all of it.
func through(s string, from int, closer string) int {
	if i := strings.Index(s[from:], closer); i >= 0 {
		return from + i + len(closer)
	}
	return len(s)
}

func opensLine(src string, i int) bool {
	before := strings.TrimRight(src[:i], " \t")
	return before == "" || strings.HasSuffix(before, "\n")
}

// quotedLen measures a string or character. One that is left open ends with its line.
func quotedLen(s string) int {
	for i := 1; i < len(s); i++ {
		switch s[i] {
		case '\\':
			i++
		case '\n':
			return i
		case s[0]:
			return i + 1
		}
	}
	return len(s)
}

func directiveLen(s string) int {
	n := 1
	for n < len(s) && s[n] != '\n' {
		n += len(Java.next(s, n).text) // C's tokens, less directives
	}
	return n
}

// split returns the tokens of src that matter to a compiler.
func (lang Language) split(src string) tokens {
	var ts tokens
	for i := 0; i < len(src); {
		t := lang.next(src, i)
		i += len(t.text)
		switch {
		case t.kind == newline && lang == Go && len(ts) > 0 && endsGoStatement(ts[len(ts)-1]):
			ts = append(ts, token{text: ";", start: t.start})
		case t.kind != newline && t.kind != space && t.kind != comment:
			ts = append(ts, t)
		}
	}
	return ts.link()
}

func endsGoStatement(t token) bool {
	return t.kind != punct || slices.Contains([]string{")", "]", "}", "++", "--"}, t.text)
}

// LineEnd returns the offset of the first line end from src[i] on that is
// outside braces and comments. It fails if one of those is left open.
func (lang Language) LineEnd(src string, i int) (end int, ok bool) {
	// To flex, a backslash joins no lines there.
	end, ok = lang.walk(src, i, func(t token, depth int) bool {
		return depth <= 0 && (t.kind == newline || t.kind == space && t.text[0] == '\\')
	})
	return end + max(0, strings.IndexByte(src[end:], '\n')), ok
}

// BlockEnd returns the offset of the brace that closes the one at src[i].
func (lang Language) BlockEnd(src string, i int) (end int, ok bool) {
	end, _ = lang.walk(src, i, func(_ token, depth int) bool { return depth == 0 })
	return end, end < len(src)
}

func (lang Language) walk(src string, i int, stop func(t token, depth int) bool) (end int, closed bool) {
	depth := 0
	for i < len(src) {
		t := lang.next(src, i)
		switch {
		case t.text == "{":
			depth++
		case t.text == "}":
			depth--
		case strings.HasPrefix(t.text, "/*") && !strings.HasSuffix(t.text[2:], "*/"):
			return len(src), false
		}
		if stop(t, depth) {
			return i, true
		}
		i += len(t.text)
	}
	return i, depth <= 0
}

// Comments returns the comments of src as written, and how many of them stand
// before any code.
func (lang Language) Comments(src string) (all []string, leading int) {
	code := false
	for i := 0; i < len(src); {
		t := lang.next(src, i)
		i += len(t.text)
		switch t.kind {
		case space, newline:
		case comment:
			if all = append(all, t.text); !code {
				leading++
			}
		default:
			code = true
		}
	}
	return all, leading
}

// CodeEnd returns the offset at which src ends, but for space and comments.
func (lang Language) CodeEnd(src string) (offset int) {
	for i := 0; i < len(src); {
		t := lang.next(src, i)
		if i += len(t.text); t.kind != space && t.kind != newline && t.kind != comment {
			offset = i
		}
	}
	return offset
}
