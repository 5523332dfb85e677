package automata

import (
	"cmp"
	"slices"

	"github.com/deltalex/deltalex/spec"
)

// WhiteSpace returns what the stuck driver passes over between tokens.
func WhiteSpace() spec.Set { return slices.Clone(whiteSpace) }

var whiteSpace = spec.Set{{Lo: '\t', Hi: '\r'}, {Lo: ' ', Hi: ' '}}

// rewriteForStuck returns a minimal DFA on which longest match behaves as the
// stuck driver does on d. Every state after a start accepts, so there is never
// anything to set back. The starts are new states, since the old ones may also
// be entered in the middle of a token. The result is nil if the budget runs out.
func rewriteForStuck(d *DFA, space, stuck Label, b *budget) *DFA {
	for _, s := range d.States {
		b.spend(3*len(s.Edges)*edgeSize, len(s.Edges)) // for minimising
	}
	out := &DFA{States: slices.Clone(d.States)}
	for i := range out.States {
		s := &out.States[i]
		s.Accept, s.AcceptAtEnd = cmp.Or(s.Accept, stuck), cmp.Or(s.AcceptAtEnd, stuck)
	}
	inSpace := StateID(len(out.States))
	var spaceEdges []Edge
	for _, r := range whiteSpace {
		spaceEdges = append(spaceEdges, Edge{r.Lo, r.Hi, inSpace})
	}
	out.States = append(out.States, State{spaceEdges, space, space})
	for _, start := range d.Starts {
		if b.spend(4*len(d.States[start].Edges)*edgeSize, 0); b.err != nil {
			return nil
		}
		edges := slices.Clone(spaceEdges)
		for _, e := range d.States[start].Edges {
			for _, r := range (spec.Set{{Lo: e.Lo, Hi: e.Hi}}).Minus(whiteSpace) {
				edges = append(edges, Edge{r.Lo, r.Hi, e.To})
			}
		}
		slices.SortFunc(edges, func(a, b Edge) int { return cmp.Compare(a.Lo, b.Lo) })
		out.Starts = append(out.Starts, StateID(len(out.States)))
		out.States = append(out.States, State{Edges: edges})
	}
	minimal, _ := Minimize(out)
	return minimal
}
