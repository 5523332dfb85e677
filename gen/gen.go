// Package gen writes a compiled spec as a Go package that needs only the
// standard library. Every [Strategy] gives the same API and the same tokens.
package gen

import (
	"fmt"
	"go/token"
	"math"

	"github.com/deltalex/deltalex/automata"
	"github.com/deltalex/deltalex/gen/delta"
	"github.com/deltalex/deltalex/gen/internal/plan"
	"github.com/deltalex/deltalex/spec/goyacc"
)

// Options say how to generate a lexer. The zero value is a good default.
type Options struct {
	// Strategy names one of [Strategies]. "auto" or "" picks by the DFA's shape.
	Strategy string
	// Plugin is a strategy of your own. It is used if Strategy is its name, or "".
	Plugin Strategy
	// API lists the parts to write beside the core, with commas between: stream,
	// tokenize, append, parser and push, or core or all. The default is "stream,tokenize".
	API string
	// Package is the package's name; by default one that suits Dir, or else the
	// spec's name and "lex".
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

	// Participle adds ParticipleLexer, a lexer.Definition for the parser library
	// github.com/alecthomas/participle/v2, which the package then imports.
	Participle bool
	// ANTLR adds NewANTLRLexer, a lexer for a parser that ANTLR has generated. The
	// package then imports github.com/antlr4-go/antlr/v4.
	ANTLR bool

	// Dir is the folder that the lexer is going to be written to. The lexer
	// takes the package of the Go files there, keeps out of the way of their
	// names, and refers to the spec by its path from there.
	Dir string
	// SpecPath is the file that the spec was read from, or the name of an
	// example. Flags holds any flags that reading it needs, such as
	// "--notation flex". Both go into the command in the files' headers.
	SpecPath, Flags string
}

// An OptionError reports [Options] that cannot be followed.
type OptionError struct{ message string }

func (e *OptionError) Error() string { return e.message }

// Generate writes m as Go. The same spec and options give the same bytes.
// Besides an [OptionError] or a [TooLargeError], the error may be the
// diagnostics of Go code in the spec, of the grammar, or of the files in [Options.Dir].
func Generate(m *automata.Machine, o Options) (*Package, error) {
	s, err := newSite(m, o)
	if err != nil {
		return nil, err
	}
	if len(m.Outcomes) > math.MaxInt16 {
		return nil, fmt.Errorf("%s has %d rules that differ in token or effects, and a lexer can hold %d; let some share a token name",
			m.Spec.Name, len(m.Outcomes)-1, math.MaxInt16-1)
	}
	p, err := s.plan()
	if err != nil {
		return nil, err
	}
	d := delta.New(m)
	c, err := choose(p, d, o)
	if err != nil {
		return nil, err
	}
	files, tableBytes, err := s.files(p, d, c)
	if err != nil {
		return nil, err
	}
	return s.finish(files, p.Names, c.Strategy, tableBytes)
}

// plan works out what the lexer needs, and refuses what cannot go together.
func (s *site) plan() (*plan.Plan, error) {
	api, err := plan.ParseAPI(s.options.API)
	if err != nil {
		return nil, &OptionError{err.Error()}
	}
	api.ANTLR = s.options.ANTLR
	p := plan.New(s.machine, s.code, api, s.reserved()...)
	return p, p.Refusals().Err()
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
