package fsm

import (
	"fmt"
	"slices"
	"unicode"

	"github.com/deltalex/deltalex/automata"
	"github.com/deltalex/deltalex/spec/tuple"
)

func isEpsilon(r tuple.Rule) bool { return r.Symbol == tuple.Epsilon }

// RemoveEpsilon returns an equivalent automaton with the same states and no
// ε-rules. Each state takes on the other rules of the states in its ε-closure,
// and is final if one of those is.
func RemoveEpsilon(a *tuple.Automaton, limits automata.Limits) (*tuple.Automaton, error) {
	if !slices.ContainsFunc(a.Rules, isEpsilon) {
		return a, nil
	}
	out := *a
	out.Rules, out.Final = nil, make([]bool, len(a.States))
	b, closure, rules := newBudget(limits), toNFA(a).Closure(), a.RulesBySource()
	for p := range tuple.State(len(a.States)) {
		for _, s := range closure(automata.StateID(p)) {
			out.Final[p] = out.Final[p] || a.Final[s]
			for _, r := range rules[s] {
				var err error
				if isEpsilon(r) {
					err = b.spend(epsilonCost)
				} else {
					err = b.addRule(&out, tuple.Rule{From: p, Symbol: r.Symbol, To: r.To})
				}
				if err != nil {
					return nil, err
				}
			}
		}
	}
	out.Normalize()
	return &out, nil
}

// Accepts reports whether a accepts the input. It follows all paths at once, and
// so needs no determinisation. A character outside the alphabet is an error.
func Accepts(a *tuple.Automaton, input string) (bool, error) {
	n := toNFA(a)
	closure := n.Closure()
	states := closure(n.Starts...)
	for i, c := range []rune(input) {
		if a.Caseless {
			c = unicode.ToLower(c)
		}
		if _, ok := slices.BinarySearch(a.Alphabet, c); !ok {
			return false, fmt.Errorf("character %d of the string, %q, is not in the automaton's alphabet; correct the string, or add that symbol", i+1, c)
		}
		var next []automata.StateID
		for _, s := range states {
			for _, arc := range n.States[s].Arcs {
				if arc.On.Set.Contains(c) {
					next = append(next, arc.To)
				}
			}
		}
		states = closure(next...)
	}
	return slices.ContainsFunc(states, func(s automata.StateID) bool { return a.Final[s] }), nil
}
