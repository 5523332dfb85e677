package importer

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/deltalex/deltalex/spec"
)

// maxErrors is where a report stops: a file with more is in some other notation.
const maxErrors = 100

// A Report collects diagnostics.
type Report struct {
	diags  spec.Diagnostics
	errors int
}

// Errorf reports a fault that makes the file unusable.
func (r *Report) Errorf(pos spec.Pos, code, format string, args ...any) {
	if r.GaveUp() {
		return
	}
	if r.errors++; r.GaveUp() {
		format += " (too many errors: the rest of the file was not read)"
	}
	r.add(spec.Error, pos, code, format, args)
}

// Fatal reports an error after which there is no sense in reading on.
func (r *Report) Fatal(d spec.Diagnostic) {
	if !r.GaveUp() {
		r.diags, r.errors = append(r.diags, d), maxErrors
	}
}

// Warnf reports a likely mistake, or a change of meaning.
func (r *Report) Warnf(pos spec.Pos, code, format string, args ...any) {
	r.add(spec.Warning, pos, code, format, args)
}

// Notef reports a difference that few inputs show.
func (r *Report) Notef(pos spec.Pos, code, format string, args ...any) {
	r.add(spec.Note, pos, code, format, args)
}

// Port reports something that the user must carry over by hand.
func (r *Report) Port(pos spec.Pos, format string, args ...any) {
	r.add(spec.Warning, pos, spec.NeedsPorting, format, args)
}

func (r *Report) add(severity spec.Severity, pos spec.Pos, code, format string, args []any) {
	r.diags = append(r.diags, spec.Diagnostic{Severity: severity, Code: code, Pos: pos, Message: fmt.Sprintf(format, args...)})
}

// GaveUp reports whether further errors are dropped.
func (r *Report) GaveUp() bool { return r.errors >= maxErrors }

func (r *Report) failed() bool { return r.errors > 0 }

// sorted returns the diagnostics by file and position, each once.
func (r *Report) sorted() spec.Diagnostics {
	slices.SortStableFunc(r.diags, func(a, b spec.Diagnostic) int {
		return cmp.Or(cmp.Compare(a.Pos.File.Name, b.Pos.File.Name), cmp.Compare(a.Pos.Line, b.Pos.Line), cmp.Compare(a.Pos.Col, b.Pos.Col))
	})
	return slices.Compact(r.diags)
}

// TooDeep is the message for a file that passes [spec.ReadOptions.MaxNesting].
func (b *Builder) TooDeep() string {
	return fmt.Sprintf("this is nested more than %d deep; simplify it, or raise the limit with --max-nesting", b.Options.MaxNesting)
}

// FailTooDeep ends the reading of a file whose scopes or included files nest too deep.
func (b *Builder) FailTooDeep(pos spec.Pos) {
	b.Fatal(spec.Diagnostic{Severity: spec.Error, Code: "too-deep", Pos: pos, Message: b.TooDeep()})
}
