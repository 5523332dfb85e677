package fsm

import (
	"slices"

	"github.com/deltalex/deltalex/automata"
	"github.com/deltalex/deltalex/spec/tuple"
)

// Complete returns an equivalent well-specified automaton: deterministic, with
// every state reachable, a rule for every state and symbol, and at most one
// state that reaches no final state. That one, the trap, is called qFALSE.
func Complete(a *tuple.Automaton, limits automata.Limits) (*tuple.Automaton, error) {
	d, err := Determinize(a, limits)
	if err != nil {
		return nil, err
	}
	var alone []group
	for _, g := range equivalentStates(d) {
		alone = slices.AppendSeq(alone, slices.Chunk(g, 1))
	}
	return quotient(d, alone, nil, newBudget(limits))
}

// Minimize is like [Complete], but also merges equivalent states. If a is
// well-specified already, its trap keeps its name.
func Minimize(a *tuple.Automaton, limits automata.Limits) (*tuple.Automaton, error) {
	d, err := Determinize(a, limits)
	if err != nil {
		return nil, err
	}
	groups := equivalentStates(d)
	finishing := 0
	for _, g := range groups {
		finishing += len(g)
	}
	var trap group
	if n := len(a.States); len(d.States) == n && finishing == n-1 && isDeterministic(a) && isComplete(a) {
		s, _ := Trap(a)
		trap = group{automata.StateID(s)}
	}
	return quotient(d, groups, trap, newBudget(limits))
}

// Trap returns the state of a well-specified automaton from which no final state
// can be reached, and reports whether there is one.
func Trap(a *tuple.Automaton) (tuple.State, bool) {
	for s, rules := range a.RulesBySource() {
		if !a.Final[s] && !slices.ContainsFunc(rules, func(r tuple.Rule) bool { return r.To != r.From }) {
			return tuple.State(s), true
		}
	}
	return 0, false
}

// isComplete reports whether a deterministic automaton has all the rules it can.
func isComplete(d *tuple.Automaton) bool {
	return int64(len(d.Rules)) == int64(len(d.States))*int64(len(d.Alphabet))
}

// equivalentStates groups the states that reach a final state, in an automaton
// that [Determinize] returned.
func equivalentStates(d *tuple.Automaton) []group {
	if !slices.Contains(d.Final, true) {
		return nil
	}
	_, merged := automata.Minimize(toDFA(d))
	return merged
}

// quotient makes a state of each group. Missing moves, and moves to states in no
// group, go to a state made of the trap group, which is added only if needed.
func quotient(d *tuple.Automaton, groups []group, trap group, b *budget) (*tuple.Automaton, error) {
	groups = inOrder(groups, len(d.States))
	trapState := tuple.State(len(groups))
	number := slices.Repeat([]tuple.State{trapState}, len(d.States))
	for i, g := range groups {
		for _, s := range g {
			number[s] = tuple.State(i)
		}
	}
	if !isComplete(d) || slices.Contains(number, trapState) {
		groups = append(groups, trap)
	}
	out, err := withStates(d, groups, b)
	if err != nil {
		return nil, err
	}
	out.Start, out.Rules = number[d.Start], make([]tuple.Rule, 0, len(d.Rules))
	bySource := d.RulesBySource()
	for i, g := range groups {
		var rules []tuple.Rule
		if len(g) > 0 {
			rules = bySource[g[0]]
		}
		for _, c := range d.Alphabet {
			r := tuple.Rule{From: tuple.State(i), Symbol: c, To: trapState}
			if len(rules) > 0 && rules[0].Symbol == c {
				r.To, rules = number[rules[0].To], rules[1:]
			}
			if err := b.addRule(out, r); err != nil {
				return nil, err
			}
		}
	}
	out.Normalize()
	return out, nil
}

// inOrder sorts disjoint groups by their first members, which all but sorts their names.
func inOrder(groups []group, states int) []group {
	sorted := make([]group, states)
	for _, g := range groups {
		sorted[g[0]] = g
	}
	return slices.DeleteFunc(sorted, func(g group) bool { return g == nil })
}
