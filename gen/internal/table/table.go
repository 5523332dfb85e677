// Package table lays out a DFA over bytes as the strategies need it: dense
// rows over byte classes.
package table

import (
	"encoding/binary"
	"strconv"
	"strings"
	"sync"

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

	machine *automata.Machine
	paths   func() *automata.Paths
}

// New lays out the DFA over bytes of m. Bytes share a class if no state tells
// them apart, but '\n' has its own, as do all that decide where ^ matches.
func New(m *automata.Machine) *Table {
	d := m.Bytes
	t := &Table{Accept: []automata.Label{automata.Reject}, AcceptAtEnd: []automata.Label{automata.Reject}}
	t.machine, t.paths = m, sync.OnceValue(d.ShortestPaths)
	for _, s := range d.Starts {
		t.Starts = append(t.Starts, Of(s))
	}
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
	return t
}

// classify groups bytes whose columns are equal. It describes a column by
// its transitions, which are far fewer than the states.
func (t *Table) classify(d *automata.DFA) {
	var columns [256][]byte
	for _, end := range append(t.LineEnds(), "\n") {
		for _, c := range []byte(end) {
			columns[c] = []byte{0, c}
		}
	}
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

// States returns the live states.
func (t *Table) States() []State {
	states := make([]State, len(t.Rows)-1)
	for i := range states {
		states[i] = State(i + 1)
	}
	return states
}

// Edges returns on how many ranges of bytes the live state s has a transition.
func (t *Table) Edges(s State) int { return len(t.machine.Bytes.States[s-1].Edges) }

// LineEnds returns the characters after which ^ may match.
func (t *Table) LineEnds() (ends []string) {
	if s := t.machine.Spec; t.Anchored() {
		for _, r := range s.LineEnds.Chars(s.Bytes) {
			for c := r.Lo; c <= r.Hi; c++ {
				ends = append(ends, string(c))
			}
		}
	}
	return ends
}

// Describe gives the shortest input that reaches s, and what s accepts. The
// input is quoted, so that nothing in it can end a comment.
func (t *Table) Describe(s State) string {
	const maxShown = 40
	symbols, start := t.paths().To(automata.StateID(s - 1))
	var text strings.Builder
	if len(symbols) > maxShown {
		symbols = symbols[len(symbols)-maxShown:]
		text.WriteString("…")
	}
	input := make([]byte, len(symbols))
	for i, c := range symbols {
		input[i] = byte(c)
	}
	text.WriteString(strconv.Quote(string(input)))
	if mode := start / 2; mode > 0 {
		text.WriteString(" in mode " + harmless(t.machine.Spec.Modes[mode].Name))
	}
	if label := t.Accept[s]; label != automata.Reject {
		text.WriteString(", accepts " + harmless(t.machine.Kinds[t.machine.Outcomes[label].Kind]))
	}
	return text.String()
}

func harmless(name string) string { return strings.Trim(strconv.Quote(name), `"`) }

// Decides reports whether nothing that follows can change a match that has reached s.
func (t *Table) Decides(s State) bool { return t.IsFinal(s) && t.Accept[s] == t.AcceptAtEnd[s] }
