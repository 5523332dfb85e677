package automata

import (
	"slices"

	"github.com/deltalex/deltalex/spec"
)

// A StateID is an index into the states of an automaton.
type StateID int32

// Dead is the state from which nothing is accepted. It is never stored: a
// symbol with no edge leads to it.
const Dead StateID = -1

// A Label tells accepting states apart. Where several apply, the lowest wins.
type Label int32

// Reject is the label of a state that does not accept.
const Reject Label = 0

// An Edge leads to a state on the symbols from Lo through Hi.
type Edge struct {
	Lo, Hi rune
	To     StateID
}

// A State is one state of a [DFA].
type State struct {
	Edges  []Edge // sorted and disjoint
	Accept Label
	// AcceptAtEnd takes the place of Accept when the input ends here. The two
	// differ only where trailing context asks for the end of the input.
	AcceptAtEnd Label
}

// A DFA is a deterministic automaton over characters or bytes.
type DFA struct {
	States []State
	Starts []StateID // never Dead
}

// Step is the transition function δ.
func (d *DFA) Step(s StateID, c rune) StateID {
	if s == Dead {
		return Dead
	}
	edges := d.States[s].Edges
	// This is the interpreter's inner loop, where a search by callback costs double.
	for len(edges) > 0 {
		switch mid := len(edges) / 2; {
		case c < edges[mid].Lo:
			edges = edges[:mid]
		case c > edges[mid].Hi:
			edges = edges[mid+1:]
		default:
			return edges[mid].To
		}
	}
	return Dead
}

// Arcs returns the edges gathered by target, in the order of their lowest symbols.
func (s State) Arcs() []Arc {
	var arcs []Arc
	index := map[StateID]int{}
	for _, e := range s.Edges {
		i, ok := index[e.To]
		if !ok {
			i, index[e.To] = len(arcs), len(arcs)
			arcs = append(arcs, Arc{To: e.To})
		}
		set := &arcs[i].On.Set
		if n := len(*set); n > 0 && (*set)[n-1].Hi+1 == e.Lo {
			(*set)[n-1].Hi = e.Hi
		} else {
			*set = append(*set, spec.Range{Lo: e.Lo, Hi: e.Hi})
		}
	}
	return arcs
}

// label returns what the state accepts, at the end of the input or before it.
func (s *State) label(atEnd bool) Label {
	if atEnd {
		return s.AcceptAtEnd
	}
	return s.Accept
}

// appendEdge adds e after edges, joining it to the last one if it can.
func appendEdge(edges []Edge, e Edge) []Edge {
	switch n := len(edges); {
	case e.To == Dead:
		return edges
	case n > 0 && edges[n-1].To == e.To && edges[n-1].Hi+1 == e.Lo:
		edges[n-1].Hi = e.Hi
		return edges
	}
	return append(edges, e)
}

// cloneEdges copies edges out of a buffer that will be reused.
func cloneEdges(edges []Edge) []Edge { return append([]Edge(nil), edges...) }

// renumber puts the states in breadth-first order from the starts, in place,
// and drops those that cannot be reached. It returns each state's new number.
func (d *DFA) renumber() []StateID {
	number := slices.Repeat([]StateID{Dead}, len(d.States))
	states := make([]State, 0, len(d.States))
	visit := func(s *StateID) {
		if number[*s] == Dead {
			number[*s] = StateID(len(states))
			states = append(states, d.States[*s])
		}
		*s = number[*s]
	}
	for i := range d.Starts {
		visit(&d.Starts[i])
	}
	for s := 0; s < len(states); s++ {
		for i := range states[s].Edges {
			visit(&states[s].Edges[i].To)
		}
	}
	d.States = states
	return number
}
