package jflex

import (
	"regexp"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf16"
	"unicode/utf8"

	"github.com/deltalex/deltalex/spec/internal/source"
)

type tokenKind uint8

const (
	endToken      tokenKind = iota
	operatorToken           // text is the operator
	charToken               // chars has one character
	stringToken
	macroToken // text is the name
	classToken // text is a predefined class or a property, as written
	countToken // text is "n" or "n,m"
)

type token struct {
	kind  tokenKind
	at    int
	text  string
	chars []rune
}

// A pattern is the tokens of one regular expression.
type pattern struct {
	file     *source.Text
	tokens   []token // the last is an endToken
	caseless bool
	faulty   bool // an error has been reported, and the tokens seem to end
}

// A scanner splits a pattern into tokens, and finds its end.
type scanner struct {
	*reader
	pattern pattern
	open    int  // parentheses and brackets
	warned  bool // of a slip
}

var (
	macroUse   = regexp.MustCompile(`^\{[ \t]*([\pL_$][\pL\pN_$]*)[ \t]*\}`)
	count      = regexp.MustCompile(`^\{[ \t]*([0-9]{1,9}[ \t]*(?:,[ \t]*[0-9]{1,9}[ \t]*)?)\}`)
	predefined = regexp.MustCompile(`^(?:\[:(?:jletter|jletterdigit|letter|digit|uppercase|lowercase):\]|\\[dDsSwW]|\\[pP]\{[^}\n]*\})`)
	sharedBar  = regexp.MustCompile(`^\|[ \t]*(?:\n|$)`)
	// continues matches what carries a pattern on from one line to a later one.
	continues  = regexp.MustCompile(`^(?:[|"!~()*+?$^.\[/]|\\[RdDsSwW]|\\[pPu]\{|\{)`)
	numeric    = regexp.MustCompile(`^\\(?:x([[:xdigit:]]{2})|u([[:xdigit:]]{4})|U([[:xdigit:]]{6})|([0-3]?[0-7]{1,2}))`)
	codePoints = regexp.MustCompile(`^\\u\{([[:xdigit:]\s]*)\}`)
)

// scan reads the pattern of a macro, or that of a rule up to its action.
func (r *reader) scan(inRule bool) pattern {
	s := scanner{reader: r, pattern: pattern{file: r.Text, caseless: r.caseless}}
	for s.next(inRule) {
	}
	s.pattern.tokens = append(s.pattern.tokens, token{at: r.at})
	return s.pattern
}

func (s *scanner) emit(t token) {
	if !s.pattern.faulty {
		s.pattern.tokens = append(s.pattern.tokens, t)
	}
}

// fail reports the first fault of a pattern. Scanning goes on, to find the end.
func (s *scanner) fail(at int, code, message string) {
	if !s.pattern.faulty {
		s.Errorf(s.Pos(at), code, "%s", message)
	}
	s.pattern.faulty = true
}

// next reads a token or a comment, and reports whether the pattern may go on.
func (s *scanner) next(inRule bool) bool {
	if s.skip(blanks); s.sees("\n") && !s.crossLines(inRule) {
		return false
	}
	at := s.at
	switch {
	case s.rest() == "" || inRule && s.sees("|") && sharedBar.MatchString(s.rest()):
		return false
	case s.comment() || s.named():
	case s.sees("{"):
		groups := s.match(count)
		if groups != nil {
			s.emit(token{kind: countToken, at: at, text: groups[1]})
		} else if !inRule {
			s.fail(at, "syntax", `expected {name}, {n} or {n,m}; to match a brace, write "{"`)
			s.at++
		}
		return groups != nil || !inRule
	case s.sees("["):
		s.class()
	case s.sees(`"`):
		s.quoted()
	case s.accept(`\R`):
		s.emit(token{kind: operatorToken, at: at, text: `\R`})
	case strings.ContainsAny(s.rest()[:1], "|!~()*+?$^./"):
		s.operator(1)
	default:
		if slip := source.Slip(s.rest()); slip != "" && !s.warned && source.BadByte(s.rest()[:min(len(s.rest()), utf8.UTFMax)]) != 0 {
			s.warned = true
			s.Warnf(s.pos(), "slip", `%s (if the pattern is meant to match it, put it in "quotes")`, slip)
		}
		s.character()
	}
	return true
}

// crossLines moves to the next line with text on it, if the pattern goes on
// there. JFlex decides by that line's first token, or by a | that ends this one.
func (s *scanner) crossLines(inRule bool) bool {
	ahead := s.cursor
	for ahead.skip(spaces); !inRule && (ahead.sees("//") || ahead.sees("/*")); ahead.skip(spaces) {
		// A comment belongs to the next macro unless this one goes on after it.
		if ahead.sees("//") {
			ahead.line()
		} else if n := strings.Index(ahead.rest(), "*/"); n >= 0 {
			ahead.at += n + len("*/")
		} else {
			return false
		}
	}
	n := len(s.pattern.tokens)
	afterBar := n > 0 && s.pattern.tokens[n-1].text == "|"
	if !afterBar && !continues.MatchString(ahead.rest()) || ahead.sees("%") {
		return false
	}
	for s.skip(spaces); s.at < ahead.at && s.comment(); {
		s.skip(spaces)
	}
	return true
}

func (s *scanner) operator(n int) {
	text := s.rest()[:n]
	switch text {
	case "(", "[":
		if s.open++; s.open > s.Options.MaxNesting {
			s.fail(s.at, "too-deep", s.TooDeep())
		}
	case ")", "]":
		s.open--
	}
	s.emit(token{kind: operatorToken, at: s.at, text: text})
	s.at += n
}

// named reads a macro's name or a predefined class, if there is one.
func (s *scanner) named() bool {
	at := s.at
	if !s.sees("{") && !s.sees("[:") && !s.sees(`\`) {
		return false
	}
	if groups := s.match(macroUse); groups != nil {
		s.emit(token{kind: macroToken, at: at, text: groups[1]})
	} else if groups := s.match(predefined); groups != nil {
		s.emit(token{kind: classToken, at: at, text: groups[0]})
	}
	return s.at > at
}

// class reads from a bracket through the one that closes it.
func (s *scanner) class() {
	start, outer := s.at, s.open
	for s.operator(1); s.open > outer; {
		switch {
		case s.rest() == "" || s.sees("\n"):
			s.fail(start, "syntax", `this class is not closed on its line; end it with ], and write \[ and \" to match those`)
			s.open = outer
		case s.blanksBeforeClass() || s.named() || s.accept("||"):
		case s.sees("--") || s.sees("&&") || s.sees("~~"):
			s.operator(2)
		case s.sees("[") || s.sees("]") || s.sees("^") || s.sees("-") && !s.sees("-]"):
			s.operator(1)
		case s.sees(`"`):
			s.quoted()
		default:
			s.character()
		}
	}
}

// blanksBeforeClass passes over blanks that JFlex takes for layout: [ \d] holds no space, though [\d ] does.
func (s *scanner) blanksBeforeClass() bool {
	ahead := s.rest()[:min(len(s.rest()), maxLayout)]
	n := len(ahead) - len(strings.TrimLeft(ahead, blanks))
	if n == 0 || !predefined.MatchString(s.rest()[n:]) {
		return false
	}
	s.at += n
	return true
}

// maxLayout bounds the search for the end of a run of blanks, which starts again at each.
const maxLayout = 256

func (s *scanner) quoted() {
	t := token{kind: stringToken, at: s.at}
	for s.at++; !s.accept(`"`); {
		if s.rest() == "" || s.sees("\n") {
			message := `this string is not closed on its line; end it with ", or write \" to match a quote`
			if strings.ContainsAny(s.File.Text[t.at:s.at], "“”") {
				message += " (a curly quote does not count)"
			}
			s.fail(t.at, "syntax", message)
			return
		}
		for _, c := range s.chars() {
			// As in any Java string, two surrogates make one character.
			if last := len(t.chars) - 1; last >= 0 && utf16.DecodeRune(t.chars[last], c) != unicode.ReplacementChar {
				t.chars[last] = utf16.DecodeRune(t.chars[last], c)
			} else {
				t.chars = append(t.chars, c)
			}
		}
	}
	s.emit(t)
}

func (s *scanner) character() {
	t := token{kind: charToken, at: s.at}
	if t.chars = s.chars(); len(t.chars) != 1 {
		t.kind = stringToken
	}
	s.emit(t)
}

// chars reads a character or an escape. Only \u{...} can stand for several.
func (s *scanner) chars() []rune {
	at := s.at
	if s.sees(`\`) {
		if chars, ok := s.numericEscape(); ok {
			return chars
		}
		if s.at++; s.rest() == "" || s.sees("\n") {
			s.fail(at, "syntax", `a backslash cannot end a line; write \\ to match one`)
			return nil
		}
		if i := strings.IndexByte("bnfrt", s.rest()[0]); i >= 0 {
			s.at++
			return []rune{rune("\b\n\f\r\t"[i])}
		}
	}
	c, size := utf8.DecodeRuneInString(s.rest())
	if c == utf8.RuneError && size == 1 {
		s.fail(s.at, "syntax", source.Slip(s.rest()))
	}
	s.at += size
	return []rune{c}
}

func (s *scanner) numericEscape() (chars []rune, ok bool) {
	at, base := s.at, 16
	groups := s.match(codePoints)
	if groups == nil {
		if groups = s.match(numeric); groups == nil {
			return nil, false
		}
		if groups[4] != "" {
			base = 8
		}
	}
	for digits := range strings.FieldsSeq(strings.Join(groups[1:], "")) {
		n, err := strconv.ParseInt(digits, base, 32)
		if err != nil || n > unicode.MaxRune {
			s.fail(at, "syntax", "there is no such character; the last one is U+10FFFF")
			return nil, true
		}
		chars = append(chars, rune(n))
	}
	return chars, true
}
