// Package dlx reads and prints deltalex's own notation for token rules, which
// docs/format.md describes.
//
// Reading has two passes. The parser turns each file into declarations whose
// patterns are syntax trees. The builder then gives the trees their meaning,
// which depends on names and options that may come later in the file.
package dlx

import (
	"cmp"
	"fmt"
	"path/filepath"
	"slices"

	"github.com/deltalex/deltalex/spec"
	"github.com/deltalex/deltalex/spec/internal/source"
)

// Parse reads a spec. The name appears in messages, and files taken in with
// "use" are found beside it. If there are errors, Parse returns all of them,
// in order of position, and no spec. A spec comes with a warning for each TODO
// comment that an import has left in it.
func Parse(name string, src []byte, opts spec.ReadOptions) (*spec.Spec, spec.Diagnostics) {
	text, diags := source.Open(name, src, opts)
	if text == nil {
		return nil, diags
	}
	r := &reader{
		opts:    source.Defaults(opts),
		spec:    &spec.Spec{Name: source.SpecName(name), Modes: []spec.Mode{{Name: mainMode, Pos: text.Pos(0)}}},
		lets:    map[string]*let{},
		modeIDs: map[string]spec.ModeID{mainMode: 0},
		private: map[spec.ModeID]bool{},
		taken:   map[inclusion]bool{},
		parsed:  map[string]bool{},
		size:    len(src),
	}
	r.parseFile(filepath.Clean(name), &file{Text: text}, &scope{modes: []spec.ModeID{0}})
	if len(r.rules) == 0 && len(r.diags) == 0 {
		r.report(text.Pos(0), "no-rules", `the spec has no token rules; write one such as NUMBER = /[0-9]+/`)
	}
	r.build()
	r.resolveLiterals()
	if len(r.diags) > 0 {
		return nil, r.sortedDiagnostics()
	}
	return r.spec, r.warnings
}

const mainMode = "main"

// A reader gathers the declarations of a spec and of the files that it takes in.
type reader struct {
	opts  spec.ReadOptions
	spec  *spec.Spec
	diags spec.Diagnostics

	warnings spec.Diagnostics
	literals []literal

	caseless bool
	fields   bool
	lets     map[string]*let
	letOrder []*let
	rules    []*rule
	modeIDs  map[string]spec.ModeID
	private  map[spec.ModeID]bool // the library's modes, which "mode *" leaves alone

	parts  int                // of all patterns so far
	size   int                // of all files so far
	open   []string           // the files being parsed, outermost first
	parsed map[string]bool    // the files whose declarations are in
	taken  map[inclusion]bool // where each file's rules are in
}

// A file is one text of a spec.
type file struct {
	*source.Text
	foreign bool // taken in with "use"
	library bool
}

// A scope is the modes that rules belong to.
type scope struct {
	modes []spec.ModeID
	every bool
}

// A declaration is what lets and rules have in common.
type declaration struct {
	name    string
	file    *file
	pos     spec.Pos
	comment string
	pattern *node // nil after a syntax error
	nesting int   // of its deepest bracket
}

// A let declares a named pattern.
type let struct {
	declaration
	plain, folded *definition // each built when first needed
}

// A rule is a token rule whose patterns and modes are not yet resolved.
type rule struct {
	declaration
	scope   *scope
	before  *node
	moves   []move
	effects spec.Rule // all that needs no resolving
}

// A move is a change of mode, by name.
type move struct {
	op   spec.MoveOp
	mode string
	at   int
}

// maxErrors bounds the report on a file that is not a spec at all.
const maxErrors = 200

func (r *reader) report(pos spec.Pos, code, format string, args ...any) {
	if r.gaveUp() {
		return
	}
	message := fmt.Sprintf(format, args...)
	if len(r.diags) == maxErrors {
		code, message = "too-many-errors", "too many errors; correct those above to see the rest"
	}
	r.diags = append(r.diags, spec.Diagnostic{Severity: spec.Error, Code: code, Pos: pos, Message: message})
}

func (r *reader) gaveUp() bool { return len(r.diags) > maxErrors || r.parts > r.maxParts() }

// maxParts bounds the memory of the syntax trees, in which one byte of text can take hundreds.
func (r *reader) maxParts() int { return max(r.opts.MaxSize, spec.DefaultMaxSize) / 4 }

// sortedDiagnostics orders the errors by position. One place gets one error,
// though a pattern may be built twice and a file parsed twice.
func (r *reader) sortedDiagnostics() spec.Diagnostics {
	byPosition := func(a, b spec.Diagnostic) int {
		return cmp.Or(cmp.Compare(a.Pos.File.Name, b.Pos.File.Name), a.Pos.Line-b.Pos.Line, a.Pos.Col-b.Pos.Col)
	}
	slices.SortStableFunc(r.diags[:min(len(r.diags), maxErrors)], byPosition)
	return slices.CompactFunc(r.diags, func(a, b spec.Diagnostic) bool { return byPosition(a, b) == 0 && a.Code == b.Code })
}

func (r *reader) reportTooDeep(pos spec.Pos, name string) {
	r.report(pos, "too-deep", "%s is nested more than %d deep; flatten it, or raise the limit with --max-nesting",
		source.Clip(name), r.opts.MaxNesting)
}
