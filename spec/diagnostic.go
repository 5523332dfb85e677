package spec

import (
	"fmt"
	"slices"
	"strings"
)

// A File is a text that positions point into.
type File struct {
	Name string
	Text string // decoded, with '\n' for every line end
}

// A Pos is a place in a file. Lines and columns count from 1, and a column is
// a character. The zero Pos is no place.
type Pos struct {
	File      *File
	Line, Col int
}

// String returns "file:line:col".
func (p Pos) String() string {
	if p.File == nil {
		return "-"
	}
	return fmt.Sprintf("%s:%d:%d", p.File.Name, p.Line, p.Col)
}

// A Severity says how much a [Diagnostic] matters.
type Severity string

// The severities.
const (
	Error   Severity = "error"   // the spec cannot be used
	Warning Severity = "warning" // probably a mistake
	Note    Severity = "note"    // a fact about a sound spec
)

// NeedsPorting is the code of a warning about a place in an imported file that
// could not be translated, or about the TODO comment that marks it in a .dlx spec.
const NeedsPorting = "needs-porting"

// A Diagnostic is one finding about a spec.
type Diagnostic struct {
	Severity Severity
	Code     string // for programs, such as "empty-match"
	Pos      Pos
	Message  string // the cause, then the remedy
	Example  string // the shortest input that shows it, if there is one
}

// Diagnostics is a list of findings. It is also the error that reading or
// compiling a faulty spec returns.
type Diagnostics []Diagnostic

// Error returns one line for each finding.
func (ds Diagnostics) Error() string {
	lines := make([]string, len(ds))
	for i, d := range ds {
		lines[i] = fmt.Sprintf("%v: %s: %s", d.Pos, d.Severity, d.Message)
	}
	return strings.Join(lines, "\n")
}

// Err returns ds if it holds an error, and otherwise nil.
func (ds Diagnostics) Err() error {
	if slices.ContainsFunc(ds, func(d Diagnostic) bool { return d.Severity == Error }) {
		return ds
	}
	return nil
}
