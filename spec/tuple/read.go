package tuple

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/deltalex/deltalex/spec"
	"github.com/deltalex/deltalex/spec/internal/source"
)

// Options choose among the variants of the notation.
type Options struct {
	// IgnoreCase lower-cases the states and symbols.
	IgnoreCase bool
	// RulesOnly reads just a list of rules. The first source is the start, and
	// a "." after a target makes it final.
	RulesOnly bool
	// WhiteChar lets white space or a comment stand for any comma.
	WhiteChar bool
	// MaxSize limits the text, in bytes. Zero means [DefaultMaxSize].
	MaxSize int
}

// DefaultMaxSize is higher than the limit for a spec, because large automata
// are written by programs. It holds several million rules.
const DefaultMaxSize = 128 << 20

// The codes of the errors that [Read] reports.
const (
	CodeSyntax   = "syntax"
	CodeSemantic = "semantic"  // an empty alphabet, or an undeclared state or symbol
	CodeTooLarge = "too-large" // see [Options.MaxSize]
)

// Read reads an automaton, or returns nil and the errors in it.
func Read(name string, src []byte, opts Options) (*Automaton, spec.Diagnostics) {
	text, diags := source.Open(name, src, spec.ReadOptions{MaxSize: cmp.Or(opts.MaxSize, DefaultMaxSize)})
	if text == nil {
		return nil, diags
	}
	p := parse(text.Text, opts)
	if len(p.faults) > 0 {
		return nil, p.diagnostics(text)
	}
	return p.automaton, nil
}

func (p *parser) diagnostics(text *source.Text) spec.Diagnostics {
	slices.SortStableFunc(p.faults, func(a, b fault) int { return cmp.Compare(a.offset, b.offset) })
	var diags spec.Diagnostics
	for _, f := range p.faults {
		diags = append(diags, spec.Diagnostic{Severity: spec.Error, Code: f.code, Pos: text.Pos(f.offset), Message: f.message})
	}
	if p.omitted > 0 {
		diags = append(diags, spec.Diagnostic{
			Severity: spec.Note, Code: "more-errors", Pos: diags[len(diags)-1].Pos,
			Message: fmt.Sprintf("at least %d more errors follow; correct these first", p.omitted),
		})
	}
	return diags
}
