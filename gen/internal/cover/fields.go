package cover

import (
	"slices"
	"strings"

	"github.com/deltalex/deltalex/automata"
	"github.com/deltalex/deltalex/internal/fields"
	"github.com/deltalex/deltalex/spec"
)

// maxFieldInputs keeps the test of a lexer with many fields small.
const maxFieldInputs = 300

// fieldInputs returns texts that take each edge of the finders' automata, which
// tell apart what the lexer's own need not. The plan may be nil.
func fieldInputs(p *fields.Plan) (inputs []string) {
	if p == nil {
		return nil
	}
	w := newWalker(p.Machine)
	for _, f := range slices.Concat(p.ByKind, p.ByLabel) {
		if f == nil || f.TDFA == nil || len(f.Rules[0].Modes) == 0 {
			continue
		}
		d := f.TDFA.Untagged()
		paths, rest := d.ShortestPaths(), onward(d)
		for s, state := range f.TDFA.States {
			for _, e := range state.Edges {
				chars, _ := paths.To(automata.StateID(s))
				chars = append(chars, automata.Edge{Lo: e.On[0].Lo, Hi: e.On[0].Hi}.Sample())
				for to := automata.StateID(e.To); rest[to].To != automata.Dead; to = rest[to].To {
					chars = append(chars, rest[to].Sample())
				}
				inputs = append(inputs, w.entries[f.Rules[0].Modes[0]]+w.completed(f.Rules[0].Modes[0], p.Machine.Encode(chars)))
			}
		}
	}
	slices.Sort(inputs)
	inputs = slices.Compact(inputs)
	selection := make([]string, min(len(inputs), maxFieldInputs))
	for i := range selection {
		selection[i] = inputs[i*len(inputs)/len(selection)]
	}
	return selection
}

// completed adds to a text what makes it a match, since a finder stops as soon as it knows enough.
func (w *walker) completed(mode spec.ModeID, text string) string {
	d, whole := w.machine.Bytes, []byte(text)
	s := d.Starts[automata.StartIndex(mode, true)]
	for _, c := range whole {
		s = d.Step(s, rune(c))
	}
	for ; s != automata.Dead && w.onward[s].To != automata.Dead; s = w.onward[s].To {
		whole = append(whole, byte(w.onward[s].Sample()))
	}
	return string(whole)
}

// spans returns the offsets of every field of the first tokens of an input. They
// come from the simulation, which owes nothing to the automata that are written as code.
func spans(p *fields.Plan, input string, tokens []automata.Token) (all []int) {
	r := fields.NewReader(p)
	r.Simulate = true
	for t, err := range p.Machine.Stream(strings.NewReader(input)) {
		if err != nil || len(tokens) == 0 {
			break
		}
		all, tokens = append(all, r.Spans(t)...), tokens[1:]
	}
	return all
}
