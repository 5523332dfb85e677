package automata

import (
	"errors"
	"slices"

	"github.com/deltalex/deltalex/spec"
)

// Difference, complement and "upto" speak of what a pattern does not match,
// which only a DFA can tell. So the operands are determinised by themselves,
// and the minimal result takes its place in the larger NFA.

// difference returns the DFA of what x matches and y does not.
func (t *thompson) difference(x, y spec.Expr) *DFA {
	const excluded, included Label = 1, 2 // the lower label wins
	sub := t.fork()
	yStart := sub.add(y, excluded)
	if slices.ContainsFunc(sub.nfa.States, func(s NFAState) bool { return len(s.AtEnd) > 0 }) {
		t.budget.fail(errors.New("takes the complement of eof; list the characters that may follow instead"))
	}
	start := sub.state()
	sub.epsilon(start, yStart)
	sub.epsilon(start, sub.add(x, included))
	return sub.minimalDFA(start, func(s *State) {
		if s.Accept == excluded {
			s.Accept, s.AcceptAtEnd = Reject, Reject
		}
	})
}

// upto returns the DFA of everything through the first match of x.
func (t *thompson) upto(x spec.Expr) *DFA {
	sub := t.fork()
	return sub.minimalDFA(sub.add(spec.Seq{t.anything(), x}, 1), func(s *State) {
		if s.Accept != Reject {
			s.Edges = nil
		}
	})
}

// minimalDFA determinises the NFA built so far, lets edit change each state,
// and minimises the result. It returns nil if the budget runs out.
func (t *thompson) minimalDFA(start StateID, edit func(*State)) *DFA {
	const stepsToSetUp = 10_000
	t.budget.spend(0, stepsToSetUp)
	t.nfa.Starts = []StateID{start}
	c := constructSubsets(t.nfa, t.nfa.important, t.budget)
	if t.budget.err != nil {
		return nil
	}
	for i := range c.dfa.States {
		edit(&c.dfa.States[i])
	}
	minimal, _ := Minimize(c.dfa)
	return c.classes.expand(minimal, t.budget)
}

// embed copies a DFA into the NFA, in the manner of [thompson.build].
func (t *thompson) embed(d *DFA, from StateID) StateID {
	if t.budget.err != nil {
		return from
	}
	base := StateID(len(t.nfa.States))
	for range d.States {
		t.state()
	}
	end := t.state()
	t.epsilon(from, base+d.Starts[0])
	for i, s := range d.States {
		id := base + StateID(i)
		for _, arc := range s.Arcs() {
			t.budget.spend(len(arc.On.Set)*edgeSize+arcSize, len(arc.On.Set))
			t.link(id, arc.On, base+arc.To)
		}
		if s.Accept != Reject {
			t.epsilon(id, end)
		} else if s.AcceptAtEnd != Reject {
			t.nfa.States[id].AtEnd = []StateID{end}
		}
	}
	return end
}
