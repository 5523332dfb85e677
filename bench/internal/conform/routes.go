package conform

import (
	"slices"

	"github.com/deltalex/deltalex/automata"
	"github.com/deltalex/deltalex/bench/internal/harness"
	"github.com/deltalex/deltalex/spec"
)

// routes knows an input that takes a lexer to each state of its DFA, through
// whatever tokens are needed to enter a mode, and how to finish a token there.
type routes struct {
	machine *automata.Machine
	paths   *automata.Paths
	entries map[automata.StateID][]entry // by start state
	onward  []automata.Edge              // for each state that does not accept, a step towards one that does
}

// An entry is an input after which a lexer is in some start state, provided
// that the next byte does not extend the last token.
type entry struct {
	input []byte
	last  automata.StateID // where the last token ended
	modes modeStack
}

// entriesPerStart is enough for some last token to end before almost any byte.
const entriesPerStart = 16

// A modeStack has the current mode on top.
type modeStack []spec.ModeID

// after returns the stack once a rule has made its moves.
func (s modeStack) after(r *spec.Rule) modeStack {
	if len(r.Moves) > 0 {
		s = slices.Clone(s)
	}
	for _, move := range r.Moves {
		switch {
		case move.Op == spec.Begin:
			s[len(s)-1] = move.Mode
		case move.Op == spec.Push:
			s = append(s, move.Mode)
		case len(s) == 1:
			return s
		default:
			s = s[:len(s)-1]
		}
	}
	return s
}

// start returns the state in which a token begins after some input.
func (s modeStack) start(m *automata.Machine, input []byte) automata.StateID {
	return m.Bytes.Starts[automata.StartIndex(s[len(s)-1], len(input) == 0 || m.Spec.LineEnds.EndAt(input, len(input), m.Spec.Bytes))]
}

func findRoutes(m *automata.Machine) *routes {
	r := &routes{machine: m, paths: m.Bytes.ShortestPaths(), entries: map[automata.StateID][]entry{}}
	r.findOnward()
	r.findEntries()
	return r
}

// findOnward searches backwards from the accepting states.
func (r *routes) findOnward() {
	states := r.machine.Bytes.States
	type source struct {
		state automata.StateID
		edge  automata.Edge
	}
	into := make([][]source, len(states))
	r.onward = make([]automata.Edge, len(states))
	var queue []automata.StateID
	for i, s := range states {
		r.onward[i].To = automata.Dead
		for _, e := range s.Edges {
			into[e.To] = append(into[e.To], source{automata.StateID(i), e})
		}
		if s.Accept != automata.Reject {
			queue = append(queue, automata.StateID(i))
		}
	}
	for ; len(queue) > 0; queue = queue[1:] {
		for _, from := range into[queue[0]] {
			if states[from.state].Accept == automata.Reject && r.onward[from.state].To == automata.Dead {
				r.onward[from.state], queue = from.edge, append(queue, from.state)
			}
		}
	}
}

// finish appends the fewest bytes that lead from a state to one that accepts,
// and returns that one too.
func (r *routes) finish(input []byte, s automata.StateID) ([]byte, automata.StateID) {
	for s != automata.Dead && r.onward[s].To != automata.Dead {
		input, s = append(input, byte(r.onward[s].Sample())), r.onward[s].To
	}
	return input, s
}

// findEntries searches over the start states, a whole token at a step. It takes
// no account of text that is given back, so a route may miss now and then.
func (r *routes) findEntries() {
	d := r.machine.Bytes
	first := entry{last: automata.Dead, modes: modeStack{0}}
	r.entries[first.modes.start(r.machine, nil)] = []entry{first}
	for queue := []entry{first}; len(queue) > 0; queue = queue[1:] {
		from := queue[0]
		start := from.modes.start(r.machine, from.input)
		paths := (&automata.DFA{States: d.States, Starts: []automata.StateID{start}}).ShortestPaths()
		for i, s := range d.States {
			if s.Accept == automata.Reject {
				continue
			}
			token, origin := paths.To(automata.StateID(i))
			if origin < 0 || len(token) == 0 {
				continue
			}
			e, ok := r.enter(start, toBytes(token))
			if !ok {
				continue
			}
			e.last, e.modes = automata.StateID(i), e.modes.after(r.machine.Outcomes[s.Accept].Rule)
			next := e.modes.start(r.machine, e.input)
			if len(r.entries[next]) == 0 {
				queue = append(queue, e)
			}
			if len(r.entries[next]) < entriesPerStart {
				r.entries[next] = append(r.entries[next], e)
			}
		}
	}
}

// enter returns an entry to start with text appended, as a token of its own.
func (r *routes) enter(start automata.StateID, text []byte) (entry, bool) {
	for _, e := range r.entries[start] {
		if r.machine.Bytes.Step(e.last, rune(text[0])) == automata.Dead {
			e.input = slices.Concat(e.input, text)
			return e, true
		}
	}
	return entry{input: text}, false
}

// through returns a shortest input that ends by reading b in state s. If no way
// into the state's mode is known, it returns the last token alone.
func (r *routes) through(s automata.StateID, b byte) []byte {
	path, start := r.paths.To(s)
	e, _ := r.enter(r.machine.Bytes.Starts[start], append(toBytes(path), b))
	return e.input
}

func toBytes(symbols []rune) []byte {
	bytes := make([]byte, len(symbols), len(symbols)+1)
	for i, c := range symbols {
		bytes[i] = byte(c)
	}
	return bytes
}

const (
	// everyByteStates is the most states for which every byte is tried. Beyond
	// it, only both ends of each range of bytes that a state treats alike.
	everyByteStates = 2048
	// transitionBytes bounds the inputs, which grow with the square of the DFA's depth.
	transitionBytes = 32 << 20
	// joinedBytes is long enough for a kernel, and so short that one unclosed
	// comment does not swallow much.
	joinedBytes = 4 << 10
)

// groups returns inputs that take every transition, the dead ones too, and
// that end in every state.
func (r *routes) groups(quick bool) []group {
	d := r.machine.Bytes
	alone := group{name: "each transition", ways: []harness.Way{harness.Reset}, inputs: [][]byte{nil}}
	joined := group{name: "transitions in a row", ways: []harness.Way{harness.Reset}, long: true}
	var row []byte
	size := 0
	for i := 0; i < len(d.States) && size < transitionBytes; i++ {
		s := automata.StateID(i)
		for b := range rune(256) {
			to := d.Step(s, b)
			if (quick || len(d.States) > everyByteStates) && b%255 != 0 && d.Step(s, b-1) == to && d.Step(s, b+1) == to {
				continue
			}
			input := r.through(s, byte(b))
			if b == 0 {
				alone.inputs = append(alone.inputs, input[:len(input)-1])
			}
			input, _ = r.finish(input, to)
			alone.inputs, size = append(alone.inputs, input), size+len(input)
			if row = append(append(row, input...), '\n'); len(row) >= joinedBytes {
				joined.inputs, row = append(joined.inputs, row), nil
			}
		}
	}
	joined.inputs = append(joined.inputs, row)
	return []group{alone, joined}
}
