// Package cover derives test inputs from a machine.
package cover

import (
	"slices"

	"github.com/deltalex/deltalex/automata"
	"github.com/deltalex/deltalex/spec"
)

// These keep a test small enough to check in.
const (
	maxInputs = 1000
	maxBytes  = 64 << 10
)

// Inputs returns texts that stop in each state of m.Bytes, and texts that take
// each edge and go on to a match, so that a wrong target shows in the tokens.
// Of a large machine's it returns an even selection.
func Inputs(m *automata.Machine) []string {
	d := m.Bytes
	w := newWalker(m)

	var stops, edges, borders []probe
	for i, state := range d.States {
		s := automata.StateID(i)
		stops = append(stops, probe{state: s})
		for _, e := range state.Edges {
			edges = append(edges, probe{s, []rune{e.Sample()}})
			for _, c := range []rune{e.Lo - 1, e.Lo, e.Hi, e.Hi + 1} {
				// Just outside an edge matters only if no other begins there.
				if to := d.Step(s, c); 0 <= c && c <= 0xff && (to == automata.Dead || e.Lo <= c && c <= e.Hi) {
					borders = append(borders, probe{s, []rune{c}})
				}
			}
		}
	}

	inputs, size := []string{""}, 0
	seen := map[string]bool{"": true}
	groups := [][]probe{stops, edges, borders}
	for i, probes := range groups {
		// A group leaves half of the room to those after it.
		share := 1 + min(len(groups)-1-i, 1)
		n, budget := min(len(probes), (maxInputs-len(inputs))/share), size+(maxBytes-size)/share
		for k := range n {
			if text := w.text(probes[k*len(probes)/n]); !seen[text] && size+len(text) <= budget {
				inputs, size, seen[text] = append(inputs, text), size+len(text), true
			}
		}
	}
	return inputs
}

// A probe is a state, and a byte to read there or none.
type probe struct {
	state automata.StateID
	then  []rune
}

type walker struct {
	machine *automata.Machine
	paths   *automata.Paths
	onward  []automata.Edge
	entries map[spec.ModeID]string // a text that ends in each mode
}

func newWalker(m *automata.Machine) *walker {
	w := &walker{machine: m, paths: m.Bytes.ShortestPaths(), onward: onward(m.Bytes)}
	w.findEntries()
	return w
}

// text returns the input for a probe. One for a mode that only an action
// enters is still a fair input, though it misses its state.
func (w *walker) text(p probe) string {
	symbols, start := w.paths.To(p.state)
	for _, c := range p.then {
		symbols = append(symbols, c)
		for s := w.machine.Bytes.Step(p.state, c); s != automata.Dead && w.onward[s].To != automata.Dead; s = w.onward[s].To {
			symbols = append(symbols, w.onward[s].Sample())
		}
	}
	text := []byte(w.entries[spec.ModeID(start/2)])
	for _, c := range symbols {
		text = append(text, byte(c))
	}
	return string(text)
}

// findEntries follows the rules that push or begin a mode, starting from main.
func (w *walker) findEntries() {
	type door struct {
		state automata.StateID
		to    spec.ModeID
	}
	doors := map[spec.ModeID][]door{}
	for i, state := range w.machine.Bytes.States {
		if state.Accept == automata.Reject {
			continue
		}
		moves := w.machine.Outcomes[state.Accept].Rule.Moves
		if last := len(moves) - 1; last >= 0 && moves[last].Op != spec.Pop {
			_, start := w.paths.To(automata.StateID(i))
			from := spec.ModeID(start / 2)
			doors[from] = append(doors[from], door{automata.StateID(i), moves[last].Mode})
		}
	}
	w.entries = map[spec.ModeID]string{0: ""}
	for queue := []spec.ModeID{0}; len(queue) > 0; queue = queue[1:] {
		for _, d := range doors[queue[0]] {
			if _, ok := w.entries[d.to]; !ok {
				w.entries[d.to], queue = w.text(probe{state: d.state}), append(queue, d.to)
			}
		}
	}
}

// onward returns for each state the first edge of a shortest way to acceptance.
// The edge leads to Dead if the state accepts already, or never will.
func onward(d *automata.DFA) []automata.Edge {
	type arrival struct {
		from automata.StateID
		edge automata.Edge
	}
	arrivals := make([][]arrival, len(d.States))
	first := slices.Repeat([]automata.Edge{{To: automata.Dead}}, len(d.States))
	found := make([]bool, len(d.States))
	var queue []automata.StateID
	for i, state := range d.States {
		for _, e := range state.Edges {
			arrivals[e.To] = append(arrivals[e.To], arrival{automata.StateID(i), e})
		}
		if state.Accept != automata.Reject || state.AcceptAtEnd != automata.Reject {
			found[i], queue = true, append(queue, automata.StateID(i))
		}
	}
	for ; len(queue) > 0; queue = queue[1:] {
		for _, a := range arrivals[queue[0]] {
			if !found[a.from] {
				found[a.from], first[a.from], queue = true, a.edge, append(queue, a.from)
			}
		}
	}
	return first
}
