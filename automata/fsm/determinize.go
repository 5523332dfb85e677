package fsm

import (
	"fmt"

	"github.com/deltalex/deltalex/automata"
	"github.com/deltalex/deltalex/spec/tuple"
)

// Determinize removes ε-rules and then makes a state of each non-empty set of
// states that some input leads to.
func Determinize(a *tuple.Automaton, limits automata.Limits) (*tuple.Automaton, error) {
	a, err := RemoveEpsilon(a, limits)
	if err != nil {
		return nil, err
	}
	if isDeterministic(a) {
		return reachablePart(a), nil // nothing can grow, so no limit applies
	}
	b := newBudget(limits)
	if err := b.spend(arcSize * len(a.Rules)); err != nil {
		return nil, err
	}
	d, subsets, err := automata.Determinize(toNFA(a), limits)
	if err != nil {
		return nil, fmt.Errorf("determinising the automaton %w", err)
	}
	out, err := withStates(a, subsets, b)
	if err != nil {
		return nil, err
	}
	out.Start = tuple.State(d.Starts[0])
	for s, state := range d.States {
		for _, e := range state.Edges {
			for c := e.Lo; c <= e.Hi; c++ {
				if err := b.addRule(out, tuple.Rule{From: tuple.State(s), Symbol: c, To: tuple.State(e.To)}); err != nil {
					return nil, err
				}
			}
		}
	}
	out.Normalize()
	return out, nil
}

func isDeterministic(a *tuple.Automaton) bool {
	for i, r := range a.Rules {
		if isEpsilon(r) || i > 0 && r.From == a.Rules[i-1].From && r.Symbol == a.Rules[i-1].Symbol {
			return false
		}
	}
	return true
}

// reachablePart returns a without the states that no input leads to.
func reachablePart(a *tuple.Automaton) *tuple.Automaton {
	rules := a.RulesBySource()
	reached := make([]bool, len(a.States))
	reached[a.Start] = true
	queue := append(make([]tuple.State, 0, len(a.States)), a.Start)
	for i := 0; i < len(queue); i++ {
		for _, r := range rules[queue[i]] {
			if !reached[r.To] {
				reached[r.To] = true
				queue = append(queue, r.To)
			}
		}
	}
	if len(queue) == len(a.States) {
		return a
	}

	out := &tuple.Automaton{Alphabet: a.Alphabet, Caseless: a.Caseless}
	number := make([]tuple.State, len(a.States))
	for s, name := range a.States {
		if reached[s] {
			number[s] = tuple.State(len(out.States))
			out.States, out.Final = append(out.States, name), append(out.Final, a.Final[s])
		}
	}
	out.Start = number[a.Start]
	for _, r := range a.Rules {
		if reached[r.From] {
			out.Rules = append(out.Rules, tuple.Rule{From: number[r.From], Symbol: r.Symbol, To: number[r.To]})
		}
	}
	return out
}
