package automata

import (
	"slices"

	"github.com/deltalex/deltalex/spec"
)

// An NFA is a nondeterministic automaton with ε-moves.
type NFA struct {
	States []NFAState
	Starts []StateID
}

// An NFAState is one state of an [NFA].
type NFAState struct {
	Arcs    []Arc // may overlap
	Epsilon []StateID
	AtEnd   []StateID // ε-moves that are open only at the end of the input
	Accept  Label
}

// An Arc leads to a state on any character of a class.
type Arc struct {
	On spec.Class
	To StateID
}

// Closure returns the function ε-closure, whose results are in increasing order.
// Each call of it costs only what it finds. It is not safe for concurrent use.
func (n *NFA) Closure() func(states ...StateID) []StateID {
	c := newCloser(n)
	return func(states ...StateID) []StateID {
		closure := slices.Clone(c.closure(states, false))
		slices.Sort(closure)
		return closure
	}
}

// A closer computes many ε-closures, each in time proportional to its size.
type closer struct {
	nfa     *NFA
	round   int
	seenIn  []int // the last round that reached each state
	members []StateID
	steps   int // moves followed in the last round
}

func newCloser(n *NFA) *closer {
	return &closer{nfa: n, seenIn: make([]int, len(n.States))}
}

// closure returns the states that ε-moves reach from seeds, in no particular
// order. The result is valid until the next call.
func (c *closer) closure(seeds []StateID, atEnd bool) []StateID {
	c.round++
	c.members, c.steps = c.members[:0], 0
	c.visit(seeds)
	for i := 0; i < len(c.members); i++ {
		state := &c.nfa.States[c.members[i]]
		c.visit(state.Epsilon)
		if atEnd {
			c.visit(state.AtEnd)
		}
	}
	return c.members
}

func (c *closer) visit(states []StateID) {
	c.steps += 1 + len(states)
	for _, s := range states {
		if !c.has(s) {
			c.seenIn[s] = c.round
			c.members = append(c.members, s)
		}
	}
}

// has reports whether s is in the last closure.
func (c *closer) has(s StateID) bool { return c.seenIn[s] == c.round }

// winner returns the lowest label that any of the states accepts.
func (n *NFA) winner(states []StateID) Label {
	best := Reject
	for _, s := range states {
		if l := n.States[s].Accept; l != Reject && (best == Reject || l < best) {
			best = l
		}
	}
	return best
}

// important reports whether a state does more than pass on by ε-moves. Two
// subsets with the same important states behave alike.
func (n *NFA) important(s StateID) bool {
	state := &n.States[s]
	return len(state.Arcs) > 0 || len(state.AtEnd) > 0 || state.Accept != Reject
}
