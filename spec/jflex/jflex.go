// Package jflex reads the input files of JFlex.
//
// Patterns and lexical states keep their JFlex meaning. Actions are translated
// where that is certain. Any other action stays as a comment on its rule, with
// a warning whose code is [spec.NeedsPorting].
package jflex

import (
	"regexp"
	"strings"
	"unicode"

	"github.com/deltalex/deltalex/spec"
	"github.com/deltalex/deltalex/spec/internal/action"
	"github.com/deltalex/deltalex/spec/internal/importer"
	"github.com/deltalex/deltalex/spec/internal/source"
)

var (
	sectionMark  = regexp.MustCompile(`(?m)^%%.*`)
	staticImport = regexp.MustCompile(`\bimport\s+static\b`)
)

// Parse reads src, the content of the named file, and the files that it
// includes. It reports all errors, and returns a nil spec if there is one.
func Parse(name string, src []byte, opts spec.ReadOptions) (*spec.Spec, spec.Diagnostics) {
	text, diags := source.Open(name, src, opts)
	if text == nil {
		return nil, diags
	}
	r := &reader{
		Builder: importer.New(name, "YYINITIAL", action.Java, opts), cursor: cursor{Text: text}, size: len(src),
		macros: map[string]*macro{}, folded: map[string]spec.Set{}, included: map[string]*includedFile{},
	}
	r.Spec.LineEnds = spec.EndsUnicode
	if mark := sectionMark.FindStringIndex(text.Text); mark != nil {
		r.Code(text, 0, mark[0], action.Head)
		r.Program.Inherits = staticImport.MatchString(text.Text[:mark[0]])
		r.at = mark[1]
		r.declarations()
		r.defineAll()
		r.rules()
		r.warnOfUnusable()
		r.noteVersion()
	}
	return r.Finish(text.Pos(len(text.Text)))
}

// A cursor is a place in a file.
type cursor struct {
	*source.Text
	at int
}

func (c *cursor) rest() string { return c.File.Text[c.at:] }

func (c *cursor) pos() spec.Pos { return c.Pos(c.at) }

func (c *cursor) sees(prefix string) bool { return strings.HasPrefix(c.rest(), prefix) }

func (c *cursor) accept(prefix string) bool {
	ok := c.sees(prefix)
	if ok {
		c.at += len(prefix)
	}
	return ok
}

// match reads what the pattern, which starts with ^, matches here. It returns the groups, or nil.
func (c *cursor) match(pattern *regexp.Regexp) []string {
	groups := pattern.FindStringSubmatch(c.rest())
	if groups != nil {
		c.at += len(groups[0])
	}
	return groups
}

// line reads the rest of the line, without its end.
func (c *cursor) line() string {
	line, _, _ := strings.Cut(c.rest(), "\n")
	c.at += len(line)
	return line
}

const (
	blanks = " \t\b"
	spaces = blanks + "\n\v\f\r"
)

func (c *cursor) skip(chars string) { c.at = len(c.File.Text) - len(strings.TrimLeft(c.rest(), chars)) }

// name reads a Java identifier, if there is one.
func (c *cursor) name() string {
	start := c.at
	for i, char := range c.rest() {
		if !unicode.IsLetter(char) && char != '_' && char != '$' && (i == 0 || !unicode.IsDigit(char)) {
			c.at += i
			return c.File.Text[start:c.at]
		}
	}
	c.at = len(c.File.Text)
	return c.File.Text[start:]
}

// A reader goes through the sections of a file, and of those that it includes.
type reader struct {
	*importer.Builder
	cursor
	includers []cursor                 // where to go on when the current file ends
	included  map[string]*includedFile // by path, as a file may be included many times
	size      int                      // of all the files

	macros     map[string]*macro
	macroOrder []*macro
	caseless   bool
	folded     map[string]spec.Set // properties with their other cases, which are slow to find
	eofValue   *spec.Code
	sharing    bool // the last rule's action was |

	hasVersion bool // %unicode names one
	firstClass struct {
		text string
		pos  spec.Pos
	}
}

// more moves past space, comments and the ends of included files, and reports whether anything follows.
func (r *reader) more() bool {
	for !r.GaveUp() {
		r.skip(spaces)
		switch n := len(r.includers); {
		case r.comment():
		case r.rest() != "":
			return true
		case n > 0:
			r.cursor, r.includers = r.includers[n-1], r.includers[:n-1]
		default:
			return false
		}
	}
	return false
}

// expected reports a syntax error at the next character, or the editor's slip that caused it.
func (r *reader) expected(message string) {
	if slip := source.Slip(r.rest()); slip != "" {
		message = slip
	}
	r.Errorf(r.pos(), "syntax", "%s", message)
}

// comment reads a comment, if there is one. JFlex's comments nest.
func (r *reader) comment() bool {
	start := r.at
	if r.sees("//") {
		r.Comment(r.line())
		return true
	}
	if !r.accept("/*") {
		return false
	}
	for depth := 1; depth > 0; {
		switch {
		case r.accept("*/"):
			depth--
		case r.accept("/*"):
			depth++
		case r.rest() == "":
			r.Errorf(r.Pos(start), "syntax", "this comment is never closed; end it, and every /* inside it, with */")
			return true
		default:
			r.at++
		}
	}
	r.Comment(r.File.Text[start:r.at])
	return true
}
