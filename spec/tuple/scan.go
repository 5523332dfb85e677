package tuple

import (
	"strings"
	"unicode"
	"unicode/utf8"
)

type kind uint8

const (
	end      kind = iota // of the text
	word                 // ASCII letters, digits and _: a state, or if one long a bare symbol
	bare                 // any other character that may be a symbol without apostrophes
	quoted               // a symbol between apostrophes, or ε
	badQuote             // apostrophes that do not hold one character
	stray                // a character with no meaning here
	arrow
	comma
	dot
	openParen
	closeParen
	openBrace
	closeBrace
)

var punctuation = [utf8.RuneSelf]kind{
	',': comma, '.': dot, '(': openParen, ')': closeParen, '{': openBrace, '}': closeBrace, '-': stray, '>': stray,
}

type token struct {
	kind   kind
	symbol rune // if the token can be read as one
	offset int
	text   string
}

func (t token) end() int { return t.offset + len(t.text) }

// endsList reports whether t is a bracket or the end of the text.
func (t token) endsList() bool { return t.kind == end || t.kind >= openParen }

// isSymbol reports whether t can stand for a symbol or for ε.
func (t token) isSymbol() bool {
	return t.kind == quoted || t.kind == bare || t.kind == word && len(t.text) == 1
}

// scan returns the first token of text at or after offset.
func scan(text string, offset int) token {
	offset = skipSpace(text, offset)
	kind, symbol, size := classify(text[offset:])
	return token{kind, symbol, offset, text[offset : offset+size]}
}

func skipSpace(text string, i int) int {
	for ; i < len(text); i++ {
		switch text[i] {
		case ' ', '\t', '\n', '\v', '\f', '\r':
		case '#':
			n := strings.IndexByte(text[i:], '\n')
			if n < 0 {
				return len(text)
			}
			i += n
		default:
			return i
		}
	}
	return i
}

func classify(s string) (k kind, symbol rune, size int) {
	if s == "" {
		return end, 0, 0
	}
	switch c := s[0]; {
	case isWordByte(c):
		for size < len(s) && isWordByte(s[size]) {
			size++
		}
		return word, rune(c), size
	case c == '\'':
		return classifyQuoted(s)
	case strings.HasPrefix(s, "->"):
		return arrow, 0, len("->")
	case c < utf8.RuneSelf && punctuation[c] != end:
		return punctuation[c], 0, 1
	}
	symbol, size = utf8.DecodeRuneInString(s)
	if unicode.IsSpace(symbol) || symbol == 0 || isBadByte(symbol, size) {
		return stray, symbol, size
	}
	return bare, symbol, size
}

func classifyQuoted(s string) (k kind, symbol rune, size int) {
	switch {
	case strings.HasPrefix(s, `''''`):
		return quoted, '\'', 4
	case strings.HasPrefix(s, `'''`):
		return badQuote, 0, 3
	case strings.HasPrefix(s, `''`):
		return quoted, Epsilon, 2
	}
	symbol, size = utf8.DecodeRuneInString(s[1:])
	if strings.HasPrefix(s[1+size:], "'") && !isBadByte(symbol, size) {
		return quoted, symbol, size + 2
	}
	// Take in what was probably meant as the symbol, to report it just once.
	size++
	for size < len(s) && (isWordByte(s[size]) || s[size] >= utf8.RuneSelf) {
		size++
	}
	if strings.HasPrefix(s[size:], "'") {
		size++
	}
	return badQuote, 0, size
}

func isWordByte(c byte) bool {
	return 'a' <= c && c <= 'z' || 'A' <= c && c <= 'Z' || '0' <= c && c <= '9' || c == '_'
}

func isBadByte(c rune, size int) bool { return c == utf8.RuneError && size == 1 }
