package tuple

import (
	"fmt"
	"slices"

	"github.com/deltalex/deltalex/spec"
	"github.com/deltalex/deltalex/spec/internal/source"
)

// tokenName is the one token of a spec made from an automaton.
const tokenName = "TOKEN"

// Parse reads a 5-tuple as a spec with one token, TOKEN, which matches what the
// automaton accepts. No token is empty, so an automaton that accepts the empty
// string loses that match, with a warning. The spec is nil if there is an error.
func Parse(name string, src []byte, opts spec.ReadOptions) (*spec.Spec, spec.Diagnostics) {
	text, diags := source.Open(name, src, opts)
	if text == nil {
		return nil, diags
	}
	p := parse(text.Text, Options{})
	if len(p.faults) > 0 {
		return nil, p.diagnostics(text)
	}
	pos := text.Pos(scan(text.Text, 0).offset)
	maxArcs := source.Defaults(opts).MaxSize
	d, ok := diagram(p.automaton, maxArcs)
	if !ok {
		return nil, append(diags, spec.Diagnostic{
			Severity: spec.Error, Code: CodeTooLarge, Pos: pos,
			Message: fmt.Sprintf("as the token %s this automaton has over %d arcs; "+
				"shrink it with deltalex dka --minimize, or raise --max-size", tokenName, maxArcs),
		})
	}
	if i := slices.Index(d.Entry, exit); i >= 0 {
		d.Entry = slices.Delete(d.Entry, i, i+1)
		diags = append(diags, spec.Diagnostic{
			Severity: spec.Warning, Code: "empty-match-dropped", Pos: text.Pos(p.start.offset),
			Message: "the automaton accepts the empty string, which cannot be a token; " +
				tokenName + " matches everything else that it accepts",
		})
	}
	return &spec.Spec{
		Name:  source.SpecName(name),
		Modes: []spec.Mode{{Name: "main", Pos: pos}},
		Rules: []*spec.Rule{{Token: tokenName, Modes: []spec.ModeID{0}, Pos: pos, Pattern: d}},
	}, diags
}

// FromSpec returns the automaton that [Parse] made s from, with its own state
// names. It reports false for a spec in any other notation.
func FromSpec(s *spec.Spec) (*Automaton, bool) {
	if len(s.Rules) != 1 || s.Rules[0].Pos.File == nil {
		return nil, false
	}
	p := parse(s.Rules[0].Pos.File.Text, Options{})
	if len(p.faults) > 0 {
		return nil, false
	}
	return p.automaton, true
}
