// Package tuple reads and prints finite automata written as 5-tuples:
//
//	({s, f}, {'a', 'b'}, {s 'a' -> s, s 'b' -> f}, s, {f})
//
// [Read] gives the automaton itself, for package automata/fsm to transform, and
// [Parse] gives a spec whose one token is what the automaton accepts.
package tuple

import (
	"cmp"
	"slices"
	"strings"
)

// An Automaton is a finite automaton with named states. It need not be
// deterministic. Everything that takes or returns one expects it to be in the
// order that [Automaton.Normalize] makes.
type Automaton struct {
	States   []string // the name of each [State]
	Alphabet []rune
	Rules    []Rule
	Start    State
	Final    []bool // for each [State]
	// Caseless says that the names and symbols were lower-cased, as must be any
	// that are added, and any input.
	Caseless bool
}

// A State is an index into [Automaton.States].
type State int32

// A Rule is a move from one state to another.
type Rule struct {
	From   State
	Symbol rune // or Epsilon
	To     State
}

// Epsilon is the Symbol of a [Rule] that reads nothing. It sorts first.
const Epsilon rune = -1

// Normalize sorts the states by name, renumbering them, the alphabet by code
// point, and the rules by source, symbol and target. Repeated symbols and rules
// collapse. The names must be distinct.
func (a *Automaton) Normalize() {
	if !slices.IsSorted(a.States) {
		a.sortStates()
	}
	slices.Sort(a.Alphabet)
	a.Alphabet = slices.Compact(a.Alphabet)
	if !slices.IsSortedFunc(a.Rules, compareRules) {
		a.sortRules()
	}
	a.Rules = slices.Compact(a.Rules)
}

func compareRules(p, q Rule) int {
	switch {
	case p.From != q.From:
		return cmp.Compare(p.From, q.From)
	case p.Symbol != q.Symbol:
		return cmp.Compare(p.Symbol, q.Symbol)
	}
	return cmp.Compare(p.To, q.To)
}

func (a *Automaton) sortStates() {
	order := make([]State, len(a.States))
	for i := range order {
		order[i] = State(i)
	}
	slices.SortFunc(order, func(p, q State) int { return strings.Compare(a.States[p], a.States[q]) })

	names, final, rank := make([]string, len(order)), make([]bool, len(order)), make([]State, len(order))
	for i, s := range order {
		names[i], final[i], rank[s] = a.States[s], a.Final[s], State(i)
	}
	for i, r := range a.Rules {
		a.Rules[i] = Rule{rank[r.From], r.Symbol, rank[r.To]}
	}
	a.States, a.Final, a.Start = names, final, rank[a.Start]
}

// sortRules deals the rules out by source, which leaves only short runs to sort.
func (a *Automaton) sortRules() {
	sorted := make([]Rule, len(a.Rules))
	runs := make([][]Rule, len(a.States))
	rest := sorted
	for s, n := range a.outDegrees() {
		runs[s], rest = rest[:0], rest[n:]
	}
	for _, r := range a.Rules {
		runs[r.From] = append(runs[r.From], r)
	}
	for _, run := range runs {
		slices.SortFunc(run, compareRules)
	}
	a.Rules = sorted
}

func (a *Automaton) outDegrees() []int32 {
	degrees := make([]int32, len(a.States))
	for _, r := range a.Rules {
		degrees[r.From]++
	}
	return degrees
}

// RulesBySource returns, for each state, the part of a.Rules that leaves it.
func (a *Automaton) RulesBySource() [][]Rule {
	runs := make([][]Rule, len(a.States))
	rest := a.Rules
	for s, n := range a.outDegrees() {
		runs[s], rest = rest[:n:n], rest[n:]
	}
	return runs
}
