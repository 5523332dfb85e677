// Package gen writes a compiled spec as a Go package that needs only the
// standard library. Every [Strategy] gives the same API and the same tokens.
package gen

import (
	"cmp"
	"fmt"
	"go/token"
	"math"
	"slices"
	"strings"

	"github.com/deltalex/deltalex/automata"
	"github.com/deltalex/deltalex/spec"
	"github.com/deltalex/deltalex/spec/goyacc"
)

// Options say how to generate a lexer. The zero value is a good default.
type Options struct {
	// Strategy names one of [Strategies]. "auto" or "" picks by the DFA's shape.
	Strategy string
	// Package is the package's name; by default the spec's name and "lex".
	Package string
	// Prefix goes before every top-level name and file name, so that a package
	// can hold several lexers.
	Prefix string
	// Tests adds a test and a benchmark that need only the standard library.
	Tests bool
	// Grammar adds an adapter for the parser that goyacc makes of it, and is the
	// first choice for the package's name. Names that goyacc takes are avoided.
	Grammar *goyacc.Grammar
	// GrammarPrefix is what goyacc was given after -p; by default "yy".
	GrammarPrefix string
	// Probe exports the lexer's δ and its choice of kernel, for conformance checks.
	Probe bool
}

// A Package is a generated lexer.
type Package struct {
	Strategy   string // never "auto"
	Files      []File // sorted by name
	TableBytes int    // the memory that the tables of δ take
	// Warnings name the tokens that the spec and [Options.Grammar] do not share.
	Warnings spec.Diagnostics

	prefix string
}

// A File is one source file of a [Package].
type File struct {
	Name string
	Data []byte
}

// An OptionError reports [Options] that cannot be followed.
type OptionError struct{ message string }

func (e *OptionError) Error() string { return e.message }

// Generate writes m as Go. The same spec and options give the same bytes.
// Besides an [OptionError] or a [TooLargeError], the error may be the
// diagnostics of Go code in the spec, or of the grammar.
func Generate(m *automata.Machine, o Options) (*Package, error) {
	o.Package = cmp.Or(o.Package, grammarPackage(o.Grammar), defaultPackage(m.Spec.Name))
	o.GrammarPrefix = cmp.Or(o.GrammarPrefix, "yy")
	if err := o.check(); err != nil {
		return nil, err
	}
	if len(m.Outcomes) > math.MaxInt16 {
		return nil, fmt.Errorf("%s has %d kinds of rule, and a lexer can hold %d; let some share a token name",
			m.Spec.Name, len(m.Outcomes)-1, math.MaxInt16-1)
	}
	j := newJob(m, o)
	strategy, err := j.choose(o.Strategy)
	if err != nil {
		return nil, err
	}

	j.copyDriver("api.go", "driver.go", "effects.go", "input.go", "memo.go", "position.go", "tokenize.go")
	j.emitRules()
	j.emitActions()
	strategy.emit(j)
	if o.Probe {
		j.emitProbe()
	}
	if o.Tests {
		j.emitTests()
	}
	if o.Grammar != nil {
		j.copyAdapter()
	}
	j.refuseClashes()
	var warnings spec.Diagnostics
	if o.Grammar != nil {
		warnings = j.fitGrammar()
	} else if o.Prefix != "" {
		j.rename(func(name string) string { return prefixed(o.Prefix, name) })
	}
	if j.err != nil {
		return nil, j.err
	}
	slices.SortFunc(j.files, func(a, b File) int { return strings.Compare(a.Name, b.Name) })
	return &Package{Strategy: strategy.Name(), Files: j.files, TableBytes: j.tableBytes, Warnings: warnings, prefix: o.Prefix}, nil
}

// rename changes the top-level names of the files so far.
func (j *job) rename(renamed func(name string) string) {
	if j.err == nil {
		j.err = renameDeclared(j.files, renamed)
	}
}

func (o Options) check() error {
	if !token.IsIdentifier(o.Package) || o.Package == "_" {
		return &OptionError{fmt.Sprintf("%q cannot name a Go package; use letters and digits, such as \"lexer\"", o.Package)}
	}
	if o.Prefix != "" && (!token.IsIdentifier(o.Prefix+"Lexer") || o.Prefix[0] == '_') {
		return &OptionError{fmt.Sprintf("%q cannot begin a Go name; use a letter, then letters and digits, such as \"SQL\"", o.Prefix)}
	}
	return o.checkGrammar()
}
