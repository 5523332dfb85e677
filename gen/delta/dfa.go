// Package delta is what a strategy needs to write a transition function δ: a
// read-only view of the automaton, and a file to write to with jennifer.
// Package gen defines the Strategy interface, and supplies all the rest of a lexer.
package delta

import (
	"slices"

	"github.com/deltalex/deltalex/automata"
	"github.com/deltalex/deltalex/gen/internal/table"
)

// A State is the number of a state. The live ones are numbered from 1.
type State int32

// Dead is the state from which nothing is accepted.
const Dead State = 0

// A DFA is the minimal automaton of a spec, over bytes.
type DFA struct{ table *table.Table }

// New returns the automaton of a machine.
func New(m *automata.Machine) *DFA { return &DFA{table.New(m)} }

// Len returns the number of live states.
func (d *DFA) Len() int { return len(d.table.Rows) - 1 }

// States returns the live states, in order.
func (d *DFA) States() []State { return converted(d.table.States()) }

// Starts returns the states in which a token can start: for each mode, the one
// within a line and the one at its start.
func (d *DFA) Starts() []State { return converted(d.table.Starts) }

func converted(states []table.State) []State {
	all := make([]State, len(states))
	for i, s := range states {
		all[i] = State(s)
	}
	return all
}

// Next is δ.
func (d *DFA) Next(s State, c byte) State { return State(d.table.Next(table.State(s), c)) }

// Accepts returns the number of the rule that s accepts, or 0.
func (d *DFA) Accepts(s State) int { return int(d.table.Accept[s]) }

// An Edge leads to a live state on the bytes from Lo through Hi.
type Edge struct {
	Lo, Hi byte
	To     State
}

// Edges returns the transitions of s, in the order of their bytes.
func (d *DFA) Edges(s State) (edges []Edge) {
	row := d.table.Row(table.State(s))
	for c, to := range row {
		switch {
		case to == table.Dead:
		case c > 0 && row[c-1] == to:
			edges[len(edges)-1].Hi++
		default:
			edges = append(edges, Edge{byte(c), byte(c), State(to)})
		}
	}
	return edges
}

// Class returns the class of c. No state tells the bytes of one class apart.
func (d *DFA) Class(c byte) int { return int(d.table.Class[c]) }

// Classes returns one byte of each class.
func (d *DFA) Classes() []byte { return slices.Clone(d.table.Samples) }

// Commonest returns the live state that most classes lead to from s, and how many do.
func (d *DFA) Commonest(s State) (to State, classes int) {
	next, classes := d.table.Commonest(table.State(s))
	return State(next), classes
}

// Describe returns one line for a comment: the shortest input that reaches the
// live state s, and what s accepts.
func (d *DFA) Describe(s State) string { return d.table.Describe(table.State(s)) }
