package antlr

import (
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/deltalex/deltalex/spec/internal/source"
)

// A kind is a class of the tokens of a grammar file.
type kind uint8

const (
	endOfFile kind = iota
	identifier
	number
	quoted    // 'text'
	bracketed // a set of characters, or the arguments of a parser rule
	sign
)

// A token is a word of a grammar file.
type token struct {
	kind kind
	at   int
	text string
}

// A parser reads one file.
type parser struct {
	*reader
	*grammar
	file *source.Text
	tok  token
	last int // where the token before it ends

	rule     *rule // the lexer rule being read, if any
	caseless bool  // in that rule
	nesting  int
}

// A bailout abandons a declaration after a syntax error. It never leaves the parser.
type bailout struct{}

func (p *parser) errorf(at int, format string, args ...any) {
	p.Errorf(p.file.Pos(at), "syntax", format, args...)
}

func (p *parser) failf(at int, format string, args ...any) {
	p.errorf(at, format, args...)
	panic(bailout{})
}

// expected fails at the next token, naming the editor's slip if there is one.
func (p *parser) expected(what string) {
	switch slip := source.Slip(p.tok.text); {
	case p.tok.kind == endOfFile:
		p.failf(p.last, "the file ends here; expected %s", what)
	case slip != "":
		p.failf(p.tok.at, "%s", slip)
	case p.sees(`"`):
		p.failf(p.tok.at, "a literal stands in single quotes, as in 'text'")
	}
	p.failf(p.tok.at, "expected %s, not %s", what, source.Clip(p.tok.text))
}

func (p *parser) sees(text string) bool { return p.tok.text == text }

func (p *parser) accept(text string) bool {
	ok := p.sees(text)
	if ok {
		p.next()
	}
	return ok
}

func (p *parser) need(text, purpose string) {
	if !p.accept(text) {
		p.expected(text + " " + purpose)
	}
}

// take returns the next token, which must be of the kind.
func (p *parser) take(k kind, what string) word {
	if p.tok.kind != k {
		p.expected(what)
	}
	w := word{p.tok.text, p.file.Pos(p.tok.at)}
	p.next()
	return w
}

// next moves to the next token.
func (p *parser) next() {
	p.last = p.tok.at + len(p.tok.text)
	at := p.space(p.last)
	k, n := p.measure(at)
	p.tok = token{k, at, p.file.Text[at : at+n]}
}

// space returns where the blanks and comments at an offset end, and keeps the comments.
func (p *parser) space(at int) int {
	for text := p.file.Text; ; {
		at = len(text) - len(strings.TrimLeft(text[at:], " \t\n\r\f\ufeff"))
		n, closed := commentLen(text[at:])
		switch comment := text[at : at+n]; {
		case n == 0:
			return at
		case !closed:
			p.errorf(at, "this comment is never closed; end it with */")
		case strings.Contains(comment, "$antlr-format"):
		case p.rule == nil && len(p.grammar.rules) > 0 && p.sees(";") && strings.TrimLeft(text[p.last:at], " \t") == "":
			p.remark(comment)
		default:
			p.Comment(comment)
		}
		at += n
	}
}

func commentLen(s string) (n int, closed bool) {
	switch {
	case strings.HasPrefix(s, "//"):
		line, _, _ := strings.Cut(s, "\n")
		return len(line), true
	case strings.HasPrefix(s, "/*"):
		body, _, closed := strings.Cut(s[2:], "*/")
		return min(len(s), len(body)+len("/**/")), closed
	}
	return 0, true
}

func (p *parser) measure(at int) (kind, int) {
	s := p.file.Text[at:]
	span := func(in func(rune) bool) int { return len(s) - len(strings.TrimLeftFunc(s, in)) }
	c, size := utf8.DecodeRuneInString(s)
	switch {
	case s == "":
		return endOfFile, 0
	case unicode.IsLetter(c):
		return identifier, span(func(c rune) bool {
			return unicode.In(c, unicode.L, unicode.N, unicode.Mn, unicode.Pc) || c == '·'
		})
	case '0' <= c && c <= '9':
		return number, span(func(c rune) bool { return '0' <= c && c <= '9' })
	case c == '\'':
		return p.enclosed(at, quoted, '\'', "literal")
	case c == '[' && p.rule != nil:
		return p.enclosed(at, bracketed, ']', "set")
	case c == '[':
		return bracketed, p.codeLen(at, '[', ']')
	}
	for _, two := range []string{"->", "..", "::", "+="} {
		if strings.HasPrefix(s, two) {
			return sign, len(two)
		}
	}
	return sign, size
}

// enclosed measures a literal or a set. One that is left open ends with its line.
func (p *parser) enclosed(at int, k kind, closer byte, what string) (kind, int) {
	n, closed := quotedLen(p.file.Text[at:], closer)
	if !closed {
		p.errorf(at, "this %s is never closed; end it with %c on the same line", what, closer)
		p.tok = token{sign, at, p.file.Text[at : at+n]}
		panic(bailout{})
	}
	return k, n
}

func quotedLen(s string, closer byte) (n int, closed bool) {
	for n = 1; n < len(s) && s[n] != '\n'; n++ {
		if s[n] == closer {
			return n + 1, true
		}
		if s[n] == '\\' && n+1 < len(s) && s[n+1] != '\n' {
			n++
		}
	}
	return n, false
}

// code takes the block of code that the next token opens, and returns what is inside.
func (p *parser) code() word {
	if !p.sees("{") {
		p.expected("{ and code")
	}
	n := p.codeLen(p.tok.at, '{', '}')
	p.tok.text = p.file.Text[p.tok.at : p.tok.at+n]
	w := p.take(sign, "")
	w.text = strings.TrimSuffix(w.text[1:], "}")
	return w
}

// codeLen measures code in any language, by its brackets outside strings and comments.
func (p *parser) codeLen(at int, opener, closer byte) int {
	s := p.file.Text[at:]
	lineEnd := 0 // of a line that has a lone quote, as in a # comment
	for i, depth := 0, 0; i < len(s); i++ {
		switch c := s[i]; {
		case c == opener:
			depth++
		case c == closer:
			if depth--; depth == 0 {
				return i + 1
			}
		case c == '\\':
			i++
		case c == '/':
			n, _ := commentLen(s[i:])
			i += max(0, n-1)
		case (c == '"' || c == '\'') && i >= lineEnd:
			if n, closed := quotedLen(s[i:], c); closed {
				i += n - 1
			} else {
				lineEnd = i + n
			}
		}
	}
	p.errorf(at, "this %c is never closed; end the code with %c", opener, closer)
	p.tok = token{sign, at, s}
	panic(bailout{})
}
