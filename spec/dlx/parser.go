package dlx

import (
	"fmt"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/deltalex/deltalex/spec/internal/source"
)

// A parser reads one file. It has no separate scanner, because what a
// character means depends on whether it stands in EBNF, a regex or Go code.
type parser struct {
	*reader
	file *file
	src  string
	off  int

	scope    *scope
	inBlock  bool // inside the braces of a mode
	repeated bool // the file was parsed before, for other modes, so only its rules count

	decl     *declaration // being parsed
	brackets []int        // the offsets of the open EBNF brackets
	depth    int
	comments []string     // lines not yet given to a declaration
	marked   map[int]bool // the offsets of the TODO comments that were reported
}

// A bailout abandons a declaration after a syntax error. It never leaves the parser.
type bailout struct{}

// errorf reports an error after which parsing can go on.
func (p *parser) errorf(at int, format string, args ...any) {
	p.report(p.file.Pos(at), "syntax", format, args...)
}

// failf reports an error and abandons the declaration.
func (p *parser) failf(at int, format string, args ...any) {
	p.errorf(at, format, args...)
	panic(bailout{})
}

// expected fails at the next character, blaming the editor if that is the likelier cause.
func (p *parser) expected(what string) {
	if slip := source.Slip(p.rest()); slip != "" {
		p.failf(p.off, "%s", slip)
	}
	found := "the end of the line"
	if name := leadingName(p.rest()); name != "" {
		found = source.Clip(name)
	} else if c, _ := utf8.DecodeRuneInString(p.rest()); !p.atLineEnd() {
		found = fmt.Sprintf("%q", c)
	}
	p.failf(p.off, "found %s, but expected %s", found, what)
}

func (p *parser) rest() string { return p.src[p.off:] }

// line returns the rest of the current line.
func (p *parser) line() string {
	line, _, _ := strings.Cut(p.rest(), "\n")
	return line
}

func (p *parser) at(s string) bool { return strings.HasPrefix(p.rest(), s) }

func (p *parser) atLineEnd() bool { return p.off == len(p.src) || p.at("\n") }

// take passes over s if it is next.
func (p *parser) take(s string) bool {
	if !p.at(s) {
		return false
	}
	p.off += len(s)
	return true
}

// accept passes over s, and the space after it, if it is next.
func (p *parser) accept(s string) bool {
	if !p.take(s) {
		return false
	}
	p.space()
	return true
}

func (p *parser) acceptWord(word string) bool { return leadingName(p.rest()) == word && p.accept(word) }

// name takes a name and the space after it. If there is none, it fails for lack of what.
func (p *parser) name(what string) string {
	name := leadingName(p.rest())
	if name == "" {
		p.expected(what)
	}
	p.accept(name)
	return name
}

// char takes one character of a literal or a regex.
func (p *parser) char() rune {
	c, size := utf8.DecodeRuneInString(p.rest())
	if c == utf8.RuneError && size == 1 {
		p.failf(p.off, "%s", source.Slip(p.rest()))
	}
	p.off += size
	return c
}

const blanks = " \t\f\v\r"

// blank passes over blanks and a comment, up to the end of the line.
func (p *parser) blank() {
	p.off = len(p.src) - len(strings.TrimLeft(p.rest(), blanks))
	if p.take("#") {
		line := p.line()
		p.noteUnported(p.off-len("#"), line)
		p.off += len(line)
		p.comments = append(p.comments, strings.ToValidUTF8(strings.TrimRight(strings.TrimPrefix(line, " "), blanks), "\ufffd"))
	}
}

// space is like blank, but goes on to the next line if the declaration does:
// inside brackets, or if that line starts with '|'.
func (p *parser) space() {
	p.blank()
	if !p.atLineEnd() {
		return
	}
	next := skipEmptyLines(p.rest())
	if len(p.brackets) == 0 && !strings.HasPrefix(next, "|") {
		return
	}
	if len(p.brackets) > 0 && (next == "" || startsDeclaration(next)) {
		at := p.brackets[len(p.brackets)-1]
		p.failf(at, "this %c is never closed; add %s", p.src[at], closers[p.src[at]])
	}
	for p.take("\n") {
		p.blank()
	}
}

var closers = map[byte]string{'(': ")", '[': "]", '{': "}"}

// openBracket takes the bracket that is next. Line ends are space until it closes.
func (p *parser) openBracket() {
	p.nest()
	p.brackets = append(p.brackets, p.off)
	p.off++
	p.space()
}

// closeBracket takes the closer of the innermost bracket, but no space after it.
func (p *parser) closeBracket() {
	at := p.brackets[len(p.brackets)-1]
	if closer := closers[p.src[at]]; !p.take(closer) {
		p.expected(fmt.Sprintf("%s to close the %c on line %d", closer, p.src[at], p.file.Pos(at).Line))
	}
	p.brackets = p.brackets[:len(p.brackets)-1]
	p.depth--
}

// nest goes one level deeper, which bounds the parser's recursion.
func (p *parser) nest() {
	if p.depth++; p.depth > p.opts.MaxNesting {
		p.reportTooDeep(p.file.Pos(p.off), p.decl.name)
		panic(bailout{})
	}
	p.decl.nesting = max(p.decl.nesting, p.depth)
}

// countPart charges one part of a pattern to the whole spec.
func (p *parser) countPart() {
	if p.parts == p.maxParts() {
		p.report(p.file.Pos(p.off), "too-large", "with %s, the spec's patterns pass the limit of %d parts; shorten them, or raise the limit with --max-size",
			source.Clip(p.decl.name), p.parts)
	}
	if p.parts++; p.gaveUp() {
		panic(bailout{})
	}
}

// skipEmptyLines returns s from its first character that is not space or comment.
func skipEmptyLines(s string) string {
	for {
		s = strings.TrimLeft(s, blanks+"\n")
		if !strings.HasPrefix(s, "#") {
			return s
		}
		_, s, _ = strings.Cut(s, "\n")
	}
}

// startsDeclaration reports whether s opens with something that cannot be part of a pattern.
func startsDeclaration(s string) bool {
	name := leadingName(s)
	s = strings.TrimLeft(s[len(name):], blanks)
	if name == "let" {
		s = strings.TrimLeft(s[len(leadingName(s)):], blanks)
	}
	return name != "" && strings.HasPrefix(s, "=")
}

// leadingName returns the name that s starts with, or "".
func leadingName(s string) string {
	for i, c := range s {
		if c != '_' && !unicode.IsLetter(c) && (i == 0 || !unicode.IsDigit(c)) {
			return s[:i]
		}
	}
	return s
}

// leadingReference is like leadingName, but also allows a library name such as c.string.
func leadingReference(s string) string {
	name := leadingName(s)
	if rest, dotted := strings.CutPrefix(s[len(name):], "."); dotted && name != "" && leadingName(rest) != "" {
		return s[:len(name)+1+len(leadingName(rest))]
	}
	return name
}

func leadingDigits(s string) string { return s[:len(s)-len(strings.TrimLeft(s, "0123456789"))] }
