// Package fsm transforms automata whose states have names: it removes ε-rules,
// determinises, completes and minimises them. The algorithms are those of package
// automata. What this package adds is the names: a state that stands for several
// is called after them, as in f_q1.
//
// No function changes the automaton that it is given, but the result may share
// memory with it. One that would pass its limits returns an error that wraps an
// [automata.LimitError].
package fsm

import (
	"github.com/deltalex/deltalex/automata"
	"github.com/deltalex/deltalex/spec"
	"github.com/deltalex/deltalex/spec/tuple"
)

func label(final bool) automata.Label {
	if final {
		return 1
	}
	return automata.Reject
}

// toNFA returns a with its states numbered the same.
func toNFA(a *tuple.Automaton) *automata.NFA {
	// Arcs that share a set cost the subset construction less.
	classes := make(map[rune]spec.Class, len(a.Alphabet))
	for _, c := range a.Alphabet {
		classes[c] = spec.Class{Set: spec.Set{{Lo: c, Hi: c}}}
	}
	n := &automata.NFA{States: make([]automata.NFAState, len(a.States)), Starts: []automata.StateID{automata.StateID(a.Start)}}
	for s, rules := range a.RulesBySource() {
		state := &n.States[s]
		state.Accept = label(a.Final[s])
		for _, r := range rules {
			if to := automata.StateID(r.To); r.Symbol == tuple.Epsilon {
				state.Epsilon = append(state.Epsilon, to)
			} else {
				state.Arcs = append(state.Arcs, automata.Arc{On: classes[r.Symbol], To: to})
			}
		}
	}
	return n
}

// toDFA is like toNFA, for a deterministic automaton.
func toDFA(a *tuple.Automaton) *automata.DFA {
	edges := make([]automata.Edge, len(a.Rules))
	for i, r := range a.Rules {
		edges[i] = automata.Edge{Lo: r.Symbol, Hi: r.Symbol, To: automata.StateID(r.To)}
	}
	d := &automata.DFA{States: make([]automata.State, len(a.States)), Starts: []automata.StateID{automata.StateID(a.Start)}}
	for s, rules := range a.RulesBySource() {
		accept := label(a.Final[s])
		d.States[s] = automata.State{Edges: edges[:len(rules)], Accept: accept, AcceptAtEnd: accept}
		edges = edges[len(rules):]
	}
	return d
}
