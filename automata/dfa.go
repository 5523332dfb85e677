package automata

import (
	"cmp"
	"slices"
)

// A StateID is an index into the states of an automaton.
type StateID int32

// Dead is the state from which nothing is accepted. It is never stored: a
// symbol with no edge leads to it.
const Dead StateID = -1

// A Label tells accepting states apart. Where several apply, the lowest wins.
type Label int32

// Reject is the label of a state that does not accept.
const Reject Label = 0

// An Edge leads to a state on the symbols from Lo through Hi.
type Edge struct {
	Lo, Hi rune
	To     StateID
}

// A State is one state of a [DFA].
type State struct {
	Edges  []Edge // sorted and disjoint
	Accept Label
	// AcceptAtEnd takes the place of Accept when the input ends here. The two
	// differ only where trailing context asks for the end of the input.
	AcceptAtEnd Label
}

// A DFA is a deterministic automaton over characters or bytes.
type DFA struct {
	States []State
	Starts []StateID // never Dead
}

// Step is the transition function δ.
func (d *DFA) Step(s StateID, c rune) StateID {
	if s == Dead {
		return Dead
	}
	edges := d.States[s].Edges
	i, _ := slices.BinarySearchFunc(edges, c, func(e Edge, c rune) int { return cmp.Compare(e.Hi, c) })
	if i < len(edges) && edges[i].Lo <= c {
		return edges[i].To
	}
	return Dead
}
