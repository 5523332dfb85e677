// Package table lays out a DFA over bytes as the strategies need it: dense
// rows over byte classes, and those rows packed by row displacement.
package table

import (
	"encoding/binary"

	"github.com/deltalex/deltalex/automata"
)

// A State is a DFA's state plus one, so that the dead state is zero.
type State int32

// Dead is the state from which nothing is accepted.
const Dead State = 0

// Of returns the table's number for a state of the DFA.
func Of(s automata.StateID) State { return State(s + 1) }

// A Table is δ with a row for each state and a column for each class of bytes.
type Table struct {
	Class   [256]uint8
	Samples []byte // the least byte of each class
	Rows    [][]State
	Starts  []State

	Accept, AcceptAtEnd []automata.Label // by state
}

// New lays out d. Bytes share a class if no state tells them apart, but '\n'
// has its own, because it decides where lines start.
func New(d *automata.DFA) *Table {
	t := &Table{Accept: []automata.Label{automata.Reject}, AcceptAtEnd: []automata.Label{automata.Reject}}
	t.classify(d)
	cells := make([]State, (len(d.States)+1)*len(t.Samples))
	for range len(d.States) + 1 {
		t.Rows, cells = append(t.Rows, cells[:len(t.Samples)]), cells[len(t.Samples):]
	}
	for i, s := range d.States {
		for _, e := range s.Edges {
			for c := e.Lo; c <= e.Hi; c++ {
				t.Rows[i+1][t.Class[c]] = Of(e.To)
			}
		}
		t.Accept, t.AcceptAtEnd = append(t.Accept, s.Accept), append(t.AcceptAtEnd, s.AcceptAtEnd)
	}
	for _, s := range d.Starts {
		t.Starts = append(t.Starts, Of(s))
	}
	return t
}

// classify groups bytes whose columns are equal. It describes a column by
// its transitions, which are far fewer than the states.
func (t *Table) classify(d *automata.DFA) {
	var columns [256][]byte
	columns['\n'] = []byte{0}
	for i, s := range d.States {
		for _, e := range s.Edges {
			for c := e.Lo; c <= e.Hi; c++ {
				columns[c] = binary.AppendUvarint(binary.AppendUvarint(columns[c], uint64(i+1)), uint64(e.To))
			}
		}
	}
	classes := map[string]uint8{}
	for c, column := range columns {
		class, ok := classes[string(column)]
		if !ok {
			class = uint8(len(t.Samples))
			classes[string(column)] = class
			t.Samples = append(t.Samples, byte(c))
		}
		t.Class[c] = class
	}
}

// Next is δ.
func (t *Table) Next(s State, c byte) State { return t.Rows[s][t.Class[c]] }

// Row returns δ of s for every byte.
func (t *Table) Row(s State) (row [256]State) {
	for c, class := range t.Class {
		row[c] = t.Rows[s][class]
	}
	return row
}

// IsFinal reports whether s has no transition.
func (t *Table) IsFinal(s State) bool {
	_, n := t.Commonest(s)
	return n == 0
}

// Commonest returns the live state that most classes lead to from s, and how many do.
func (t *Table) Commonest(s State) (to State, classes int) {
	counts := map[State]int{}
	for _, next := range t.Rows[s] {
		if next == Dead {
			continue
		}
		if counts[next]++; counts[next] > classes {
			to, classes = next, counts[next]
		}
	}
	return to, classes
}

// Reach returns the live states that can be reached from these, these included,
// breadth first and only through states that pass the test.
func (t *Table) Reach(through func(State) bool, from ...State) []State {
	var reached []State
	seen := map[State]bool{Dead: true}
	visit := func(states []State) {
		for i, s := range states {
			if (i == 0 || s != states[i-1]) && !seen[s] {
				seen[s] = true
				if through(s) {
					reached = append(reached, s)
				}
			}
		}
	}
	visit(from)
	for i := 0; i < len(reached); i++ {
		visit(t.Rows[reached[i]])
	}
	return reached
}

// Any is the test that every state passes.
func Any(State) bool { return true }
