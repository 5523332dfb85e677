package automata

import (
	"unicode/utf8"

	"github.com/deltalex/deltalex/spec"
)

// trail returns how to split a match of a rule with trailing context, whose
// fragment is f. The result means nothing if the budget runs out.
func (t *thompson) trail(r *spec.Rule, f fragment) *Trail {
	trail := &Trail{HeadLen: t.fixedLength(f.start, f.split), TailLen: t.fixedLength(f.split, f.accept)}
	if trail.HeadLen == Varies && trail.TailLen == Varies {
		trail.Head = t.byteDFA(r.Pattern)
		if tail := t.byteDFA(r.Before); tail != nil {
			trail.Tail = reverse(tail, t.budget)
		}
	}
	return trail
}

// fixedLength returns the length in bytes of every path between two states, or Varies.
func (t *thompson) fixedLength(from, to StateID) int {
	depth := map[StateID]int{from: 0}
	queue := []StateID{from}
	fixed := true
	reach := func(length int, states ...StateID) {
		for _, s := range states {
			if known, ok := depth[s]; ok {
				fixed = fixed && known == length
			} else {
				depth[s] = length
				queue = append(queue, s)
			}
		}
	}
	for i := 0; i < len(queue) && fixed; i++ {
		if queue[i] == to {
			continue
		}
		state, length := &t.nfa.States[queue[i]], depth[queue[i]]
		reach(length, state.Epsilon...)
		reach(length, state.AtEnd...)
		for _, arc := range state.Arcs {
			set := arc.On.Set
			reach(length+t.width(set[0].Lo), arc.To)
			reach(length+t.width(set[len(set)-1].Hi), arc.To)
		}
	}
	if !fixed {
		return Varies
	}
	return depth[to]
}

func (t *thompson) width(c rune) int {
	if t.bytes {
		return 1
	}
	return utf8.RuneLen(c)
}

// byteDFA returns the minimal DFA of e over bytes, or nil if the budget runs out.
func (t *thompson) byteDFA(e spec.Expr) *DFA {
	sub := t.fork()
	d := sub.minimalDFA(sub.add(e, 1), func(*State) {})
	if d == nil || t.bytes {
		return d
	}
	return lowerToUTF8(d, t.budget)
}

// reverse returns the minimal DFA that reads backwards what d accepts, or nil if
// the budget runs out. Starts[1] is for a match that ends with the input, and
// Starts[0] for any other.
func reverse(d *DFA, b *budget) *DFA {
	n := &NFA{States: make([]NFAState, len(d.States)+2)}
	n.States[d.Starts[0]].Accept = 1
	for i, atEnd := range []bool{false, true} {
		start := StateID(len(d.States) + i)
		n.Starts = append(n.Starts, start)
		for s := range d.States {
			if d.States[s].label(atEnd) != Reject {
				n.States[start].Epsilon = append(n.States[start].Epsilon, StateID(s))
			}
		}
	}
	for s, state := range d.States {
		for _, arc := range state.Arcs() {
			b.spend(len(arc.On.Set)*edgeSize+arcSize, 0)
			n.States[arc.To].Arcs = append(n.States[arc.To].Arcs, Arc{arc.On, StateID(s)})
		}
	}
	reversed, _, err := determinize(n, n.important, b)
	if err != nil {
		return nil
	}
	minimal, _ := Minimize(reversed)
	return minimal
}

// headLength returns how many bytes of a match are the token. atEnd says
// whether the input ends with the match.
func (t *Trail) headLength(match []byte, atEnd bool) int {
	if t.HeadLen != Varies {
		return t.HeadLen
	}
	if t.TailLen != Varies {
		return len(match) - t.TailLen
	}
	isHead := make([]bool, len(match)+1)
	for i, s := 0, t.Head.Starts[0]; i < len(match) && s != Dead; i++ {
		s = t.Head.Step(s, rune(match[i]))
		isHead[i+1] = s != Dead && t.Head.States[s].Accept != Reject
	}
	s := t.Tail.Starts[0]
	if atEnd {
		s = t.Tail.Starts[1]
	}
	// The rule matched, so some split works, and the first from the right is the one.
	i := len(match)
	for !isHead[i] || t.Tail.States[s].Accept == Reject {
		i--
		s = t.Tail.Step(s, rune(match[i]))
	}
	return i
}
