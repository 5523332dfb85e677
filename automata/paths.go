package automata

import (
	"slices"
	"unicode/utf8"

	"github.com/deltalex/deltalex/automata/internal/legible"
)

// Paths holds a shortest input to each state of a DFA.
type Paths struct {
	steps []pathStep
}

// A pathStep is the last step of the path to a state.
type pathStep struct {
	from    StateID // Dead at a start
	on      rune    // at a start, its index in Starts
	reached bool
}

// ShortestPaths searches breadth-first from the starts. Among inputs of one
// length it prefers those that are easy to read.
func (d *DFA) ShortestPaths() *Paths {
	p := &Paths{make([]pathStep, len(d.States))}
	var queue []StateID
	for i, s := range d.Starts {
		if !p.steps[s].reached {
			p.steps[s] = pathStep{Dead, rune(i), true}
			queue = append(queue, s)
		}
	}
	for i := 0; i < len(queue); i++ {
		from := queue[i]
		for _, e := range d.States[from].Edges {
			switch step := &p.steps[e.To]; {
			case !step.reached:
				*step = pathStep{from, e.Sample(), true}
				queue = append(queue, e.To)
			case step.from == from && e.Lo < utf8.RuneSelf && legible.Compare(e.Sample(), step.on) < 0:
				step.on = e.Sample()
			}
		}
	}
	return p
}

// To returns the symbols of a shortest input that leads to s, and the index in
// Starts of where it begins, which is -1 if nothing leads to s.
func (p *Paths) To(s StateID) (symbols []rune, start int) {
	if !p.steps[s].reached {
		return nil, -1
	}
	for ; p.steps[s].from != Dead; s = p.steps[s].from {
		symbols = append(symbols, p.steps[s].on)
	}
	slices.Reverse(symbols)
	return symbols, int(p.steps[s].on)
}

// Sample returns a symbol of the edge that is easy to read, if it has one.
func (e Edge) Sample() rune { return legible.In(e.Lo, e.Hi) }

// Encode returns the input that is made of the characters: one byte for each if
// the spec is about bytes, and otherwise their UTF-8.
func (m *Machine) Encode(chars []rune) string {
	if !m.Spec.Bytes {
		return string(chars)
	}
	text := make([]byte, len(chars))
	for i, c := range chars {
		text[i] = byte(c)
	}
	return string(text)
}
