package fields

import (
	"slices"

	"github.com/deltalex/deltalex/automata"
	"github.com/deltalex/deltalex/spec"
)

// A TDFA is a tagged DFA with one character of lookahead (Laurikari 2000;
// Trofimovich 2017). Its edges move offsets between registers, the first of which
// are the slots, and all of which begin as -1. It is meant only for text that
// matches: what it does with other text is no concern, so it need not read what
// can be taken for granted.
type TDFA struct {
	States    []State // States[0] is the start
	Registers int
}

// A State is one state of a [TDFA]. In one without edges, the rest of the text
// decides nothing, and Final applies at once.
type State struct {
	Edges   []Edge // in the order of their lowest characters
	Accepts bool
	Final   []Move // made at the end of the text
}

// An Edge takes a character of a set. Its moves come first, and are made all at once.
type Edge struct {
	On    spec.Set
	Moves []Move
	To    int
}

// A Move sets a register to the value of another, or to the offset [Here].
type Move struct{ To, From int }

// Here stands in a [Move] for the current offset.
const Here = -1

// settle takes the edges from the states after which every text has the same result.
func (a *TDFA) settle() {
	open := make([]bool, len(a.States)) // the result still depends on the text
	finals := map[int][]Move{}
	for s, state := range a.States {
		if state.Accepts {
			finals[s] = state.Final
		}
	}
	for changed := true; changed; {
		changed = false
		for s, state := range slices.Backward(a.States) {
			for _, e := range state.Edges {
				final, known := finals[s]
				later, reaches := finals[e.To]
				switch {
				case open[s]:
				case open[e.To] || len(e.Moves) > 0 || known && reaches && !slices.Equal(final, later):
					open[s], changed = true, true
				case reaches && !known:
					finals[s], changed = later, true
				}
			}
		}
	}
	for s, final := range finals {
		if !open[s] {
			a.States[s] = State{Accepts: true, Final: final}
		}
	}
}

// prune drops the states that nothing leads to, and numbers the rest breadth-first.
func (a *TDFA) prune() {
	kept, number := []State{a.States[0]}, map[int]int{0: 0}
	for s := 0; s < len(kept); s++ {
		for i, e := range kept[s].Edges {
			if _, ok := number[e.To]; !ok {
				number[e.To], kept = len(kept), append(kept, a.States[e.To])
			}
			kept[s].Edges[i].To = number[e.To]
		}
	}
	a.States = kept
}

// Untagged returns the automaton without its moves.
func (a *TDFA) Untagged() *automata.DFA {
	d := &automata.DFA{States: make([]automata.State, len(a.States)), Starts: []automata.StateID{0}}
	for s, state := range a.States {
		var edges []automata.Edge
		for _, e := range state.Edges {
			for _, r := range e.On {
				edges = append(edges, automata.Edge{Lo: r.Lo, Hi: r.Hi, To: automata.StateID(e.To)})
			}
		}
		slices.SortFunc(edges, func(a, b automata.Edge) int { return int(a.Lo - b.Lo) })
		if d.States[s].Edges = edges; state.Accepts {
			d.States[s].Accept = 1
		}
	}
	return d
}
