// Package flex reads the input files of flex, lex and golex.
//
// Patterns and start conditions keep their meaning, in byte mode. Actions are
// translated where that is certain. Any other action stays as a comment on its
// rule, with a warning whose code is [spec.NeedsPorting].
package flex

import (
	"path/filepath"
	"strings"

	"github.com/deltalex/deltalex/spec"
	"github.com/deltalex/deltalex/spec/internal/action"
	"github.com/deltalex/deltalex/spec/internal/importer"
	"github.com/deltalex/deltalex/spec/internal/source"
)

// Parse reads src, the content of the named file. It reports all errors, and
// returns a nil spec if there is one.
func Parse(name string, src []byte, opts spec.ReadOptions) (*spec.Spec, spec.Diagnostics) {
	text, diags := source.Open(name, src, opts)
	if text == nil {
		return nil, diags
	}
	// Only the definitions tell flex from golex, so they are first read for that alone.
	lang, scout := action.C, newReader(name, text, action.C, opts)
	if scout.definitions(); scout.GolexMacros != nil || scout.Program.IsGo() {
		lang = action.Go
	}
	r := newReader(name, text, lang, opts)
	r.Program.ReadHeader = headerReader(filepath.Dir(name), r.Options)
	if r.definitions() {
		r.checkWidth()
		r.defineAll()
		r.rules()
		r.place = action.Tail
		r.code(r.at, len(r.src))
		r.warnOfUnusable()
	}
	return r.Finish(text.Pos(len(r.src)))
}

func newReader(name string, text *source.Text, lang action.Language, opts spec.ReadOptions) *reader {
	return &reader{Builder: importer.New(name, "INITIAL", lang, opts), text: text, src: text.Text, defs: map[string]*definition{}}
}

// headerReader returns a function that reads each C header once, while they fit
// the size limit together. Many are missing, since a build makes them.
func headerReader(dir string, opts spec.ReadOptions) func(path string) (string, bool) {
	found, size := map[string]bool{}, 0
	return func(path string) (string, bool) {
		if ok, tried := found[path]; tried || size > opts.MaxSize {
			return "", ok
		}
		raw, err := opts.ReadFile(filepath.Join(dir, filepath.FromSlash(path)))
		size += len(raw)
		if found[path] = err == nil && size <= opts.MaxSize; !found[path] {
			return "", false
		}
		return source.Decode(path, raw).Text, true
	}
}

// A reader goes through the sections of one file.
type reader struct {
	*importer.Builder
	text  *source.Text
	src   string
	at    int          // the offset of the next byte
	place action.Place // of any code there

	defs     map[string]*definition
	defOrder []*definition

	flags     flags // at the start of every pattern
	lexCompat bool  // names expand without parentheses
	posix     bool  // a counted repeat takes in the whole sequence before it

	// A scanner reads 7 bits if an option says so, or else if its tables are full and have no classes.
	width, tables widthOption

	classCodes bool // one has been reported; see checkClassCode
}

func (r *reader) isGolex() bool { return r.Program.Language == action.Go }

func (r *reader) rest() string { return r.src[r.at:] }

func (r *reader) sees(prefix string) bool { return strings.HasPrefix(r.rest(), prefix) }

func (r *reader) more() bool { return r.at < len(r.src) && !r.GaveUp() }

// line returns the rest of the line, without its end.
func (r *reader) line() string {
	line, _, _ := strings.Cut(r.rest(), "\n")
	return line
}

func (r *reader) skipLine() { r.at = min(r.at+len(r.line())+1, len(r.src)) }

func (r *reader) skip(chars string) { r.at = len(r.src) - len(strings.TrimLeft(r.rest(), chars)) }

func (r *reader) atLineStart() bool { return r.at == 0 || r.src[r.at-1] == '\n' }

const (
	blanks = " \t"
	spaces = blanks + "\n"
)

// name reads the name of a definition or a start condition, if there is one.
func (r *reader) name() string {
	name := leadingName(r.rest())
	r.at += len(name)
	return name
}

func leadingName(s string) string {
	for i := range len(s) {
		if c := s[i]; !isLetter(c) && c != '_' && (i == 0 || c != '-' && !isDigit(c)) {
			return s[:i]
		}
	}
	return s
}

func isLetter(c byte) bool { return 'a' <= c|0x20 && c|0x20 <= 'z' }
func isDigit(c byte) bool  { return '0' <= c && c <= '9' }

// expected reports a syntax error at the next byte, or the editor's slip that caused it.
func (r *reader) expected(message string) {
	if slip := source.Slip(r.rest()); slip != "" {
		message = slip
	}
	r.Errorf(r.text.Pos(r.at), "syntax", "%s", message)
}

// comment reads a comment, if there is one.
func (r *reader) comment() bool {
	start := r.at
	switch {
	case r.sees("//"):
		r.at += len(r.line())
	case r.sees("/*"):
		r.at += 2
		r.skipPast("*/", start, "this comment is never closed; end it with */")
	default:
		return false
	}
	r.Comment(r.src[start:r.at])
	return true
}

// skipPast moves past the closer of what opened at start, and returns the closer's offset.
func (r *reader) skipPast(closer string, start int, unclosed string) int {
	n := strings.Index(r.rest(), closer)
	if n < 0 {
		r.Errorf(r.text.Pos(start), "syntax", "%s", unclosed)
		r.at = len(r.src)
		return r.at
	}
	r.at += n + len(closer)
	return r.at - len(closer)
}

// block reads from %{ through the line of the closer, and returns the extent of the code.
func (r *reader) block(closer string) (start, end int) {
	r.at += len("%{")
	start = r.at
	end = r.skipPast(closer, start-len("%{"), "this %{ is never closed; end the code with a line that starts with %}")
	r.skipLine()
	return start, end
}

// indentedCode reads the rest of this line and the indented lines after it.
func (r *reader) indentedCode() (start, end int) {
	start = r.at
	for r.skipLine(); r.sees(" ") || r.sees("\t"); {
		r.skipLine()
	}
	return start, r.at
}

// code takes in code that stands outside the actions.
func (r *reader) code(start, end int) { r.Code(r.text, start, end, r.place) }
