package goyacc

import (
	"cmp"
	"fmt"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/deltalex/deltalex/spec"
	"github.com/deltalex/deltalex/spec/internal/source"
)

type tokenKind int

const (
	tokEnd       tokenKind = iota // of the file, or the second %%
	tokMark                       // the first %%
	tokDirective                  // such as %token
	tokName
	tokChar     // its text is as strconv.QuoteRune writes it
	tokString   // its text has its quotes
	tokType     // its text is what stands between < and >
	tokCode     // its text is what stands between { and }
	tokPrologue // its text is what stands between %{ and %}
	tokNumber
	tokPunct // one of : | ; =
)

type token struct {
	kind   tokenKind
	text   string
	offset int
}

func (t token) is(kind tokenKind, text string) bool { return t.kind == kind && t.text == text }

// A scanner cuts a grammar into tokens. It drops comments and Bison's [labels].
type scanner struct {
	*source.Text
	pos   int
	diags spec.Diagnostics
}

// maxErrors keeps a file that is no grammar at all from giving an error for each word.
const maxErrors = 20

func (s *scanner) errorf(offset int, format string, args ...any) {
	if len(s.diags) < maxErrors {
		s.diags = append(s.diags, spec.Diagnostic{Severity: spec.Error, Code: "grammar", Pos: s.Pos(offset), Message: fmt.Sprintf(format, args...)})
	}
}

func (s *scanner) rest() string { return s.File.Text[s.pos:] }

func (s *scanner) tokens() []token {
	var tokens []token
	inRules := false
	for s.rest() != "" && len(s.diags) < maxErrors {
		t, ok := s.next()
		if ok && t.kind == tokMark && inRules {
			break
		}
		if ok {
			tokens, inRules = append(tokens, t), inRules || t.kind == tokMark
		}
	}
	return append(tokens, token{kind: tokEnd, offset: s.pos})
}

// next reads a token, or something to drop.
func (s *scanner) next() (t token, ok bool) {
	start, rest := s.pos, s.rest()
	c, size := utf8.DecodeRuneInString(rest)
	switch {
	case strings.ContainsRune(" \t\n\r\f\v,", c):
		s.pos++
	case s.comment():
	case strings.HasPrefix(rest, "%%"):
		s.pos += 2
		return token{tokMark, "%%", start}, true
	case strings.HasPrefix(rest, "%{"):
		return token{tokPrologue, s.through("%{", "%}"), start}, true
	case c == '{':
		s.code()
		return token{tokCode, strings.TrimSuffix(rest[1:s.pos-start], "}"), start}, true
	case c == '<':
		text := s.through("<", ">")
		s.pos += len(s.rest()) - len(strings.TrimLeft(s.rest(), ">")) // as in <list<int>>
		return token{tokType, strings.TrimSpace(text), start}, true
	case c == '[':
		s.through("[", "]")
	case c == '\'' || c == '"':
		return s.literal()
	case c == '%':
		s.pos++
		return token{tokDirective, "%" + s.word(), start}, true
	case unicode.IsDigit(c):
		return token{tokNumber, s.word(), start}, true
	case isNameChar(c):
		return token{tokName, s.word(), start}, true
	case strings.ContainsRune(":|;=", c):
		s.pos++
		return token{tokPunct, string(c), start}, true
	default:
		s.errorf(start, "%s", cmp.Or(source.Slip(rest), fmt.Sprintf("unexpected %q; a character that is a token goes in single quotes", c)))
		s.pos += size
	}
	return token{}, false
}

func isNameChar(c rune) bool {
	return unicode.In(c, unicode.Letter, unicode.Digit, unicode.Mark) || strings.ContainsRune("_.$-", c)
}

func (s *scanner) word() string {
	word := strings.TrimSuffix(s.rest(), strings.TrimLeftFunc(s.rest(), isNameChar))
	s.pos += len(word)
	return word
}

// through reads from an opener through its closer, and returns what lies between.
func (s *scanner) through(opener, closer string) string {
	inside, after, ok := strings.Cut(s.rest()[len(opener):], closer)
	if !ok {
		s.errorf(s.pos, "%s is never closed; add %s", opener, closer)
	}
	s.pos = len(s.File.Text) - len(after)
	return inside
}

// comment passes over a comment, if one is next.
func (s *scanner) comment() bool {
	switch rest := s.rest(); {
	case strings.HasPrefix(rest, "/*"):
		s.through("/*", "*/")
	case strings.HasPrefix(rest, "//"):
		line, _, _ := strings.Cut(rest, "\n")
		s.pos += len(line)
	default:
		return false
	}
	return true
}

// code passes over Go code in braces.
func (s *scanner) code() {
	start, depth := s.pos, 0
	for s.rest() != "" {
		switch c := s.rest()[0]; {
		case s.comment():
		case c == '`':
			s.through("`", "`")
		case c == '"' || c == '\'':
			s.quoted()
		case c == '}' && depth == 1:
			s.pos++
			return
		case c == '}':
			s.pos, depth = s.pos+1, depth-1
		case c == '{':
			s.pos, depth = s.pos+1, depth+1
		default:
			s.pos++
		}
	}
	s.errorf(start, "{ is never closed; add }")
}

// quoted reads text in quotes, or to the end of the line if they are not closed.
func (s *scanner) quoted() (text string, closed bool) {
	rest := s.rest()
	i := 1
	for ; i < len(rest) && rest[i] != '\n' && !closed; i++ {
		if closed = rest[i] == rest[0]; rest[i] == '\\' && i+1 < len(rest) {
			i++
		}
	}
	s.pos += i
	return rest[:i], closed
}

func (s *scanner) literal() (token, bool) {
	start := s.pos
	text, closed := s.quoted()
	if !closed {
		s.errorf(start, "%c is never closed; add another on this line", text[0])
		return token{}, false
	}
	// To goyacc, one character is that character in either kind of quotes.
	if c, _, tail, err := strconv.UnquoteChar(text[1:len(text)-1], text[0]); err == nil && tail == "" {
		return token{tokChar, strconv.QuoteRune(c), start}, true
	}
	return token{tokString, text, start}, true
}
