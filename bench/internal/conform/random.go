package conform

import (
	"bytes"
	"math/rand/v2"
	"slices"
	"unicode/utf8"

	"github.com/deltalex/deltalex/automata"
	"github.com/deltalex/deltalex/bench/internal/harness"
	"github.com/deltalex/deltalex/spec"
)

const (
	// longInput crosses several of the blocks in which lanes and readers work.
	longInput = 100 << 10
	// longToken is longer than any such block.
	longToken = 70 << 10
	// splitInput is long enough for Tokenize to share it among cores.
	splitInput = 1300 << 10
)

// randomGroups returns seeded random inputs, with all kinds of density of errors.
func randomGroups(r *routes, o Options) []group {
	w := &walker{routes: r, rand: rand.New(rand.NewPCG(o.Seed, 0))}
	w.strays = r.machine.Spec.HasActions() || slices.ContainsFunc(r.machine.Spec.Modes, func(m spec.Mode) bool { return m.ByParser })
	longest, shorts, noises := longToken, 400, []float64{0, 0.001, 0.05, 0.6}
	if rescans(r.machine) {
		longest = 2 << 10
	}
	if o.Quick {
		shorts, noises = 100, noises[1:3]
	}

	short := group{name: "short random inputs", ways: allWays}
	for i := range shorts {
		size := 1 + w.rand.IntN(60)
		input := w.input(size, noises[i%len(noises)], 0)[:size]
		if i%16 == 0 {
			input = append([]byte(spec.BOM), input...)
		}
		short.inputs = append(short.inputs, input)
	}

	long := group{name: "long random inputs", ways: allWays, long: true}
	for _, noise := range noises {
		long.inputs = append(long.inputs, w.input(longInput, noise, 0))
	}
	long.inputs = append(long.inputs, w.input(2*longInput, 0.001, longest))
	parts := []group{
		{name: "short inputs with a parser's calls and a Feeder", inputs: short.inputs, ways: partWays, ofParts: true},
		{name: "long inputs with the same", inputs: slices.Clone(long.inputs[len(long.inputs)-3:]), ways: partWays, ofParts: true, long: true},
	}
	if o.Quick {
		return append([]group{short, long}, parts...)
	}
	// One short text over and over sets back, or misleads a guess, every time.
	for range 8 {
		text := w.input(1+w.rand.IntN(6), 0.5, 0)
		long.inputs = append(long.inputs, bytes.Repeat(text, 1+longest/2/len(text)))
	}

	split := group{name: "inputs that Tokenize splits", ways: []harness.Way{harness.Tokenize}, long: true}
	split.inputs = [][]byte{w.input(splitInput, 0, 0), w.input(splitInput, 0.01, longest)}
	return append([]group{short, long, split}, parts...)
}

// rescans reports whether a rule may give back any amount of text, so that a
// long run takes quadratic time.
func rescans(m *automata.Machine) bool {
	return slices.ContainsFunc(m.Outcomes[1:], func(o automata.Outcome) bool {
		return o.Trail != nil && o.Trail.TailLen == automata.Varies || o.Rule.Cut.Op == spec.Keep
	})
}

// A walker makes inputs by walking the DFA at random.
type walker struct {
	*routes
	rand   *rand.Rand
	strays bool // it changes mode of its own accord
}

// debris is what tends to go wrong between tokens.
var debris = []string{"\n", "\r\n", "\r", "\u2028", " ", "\x00", "\xff", "\x80", "\xe2\x82", "\xed\xa0\x80", "é", "世", "😀", spec.BOM}

// input returns at least size bytes of tokens. Noise is the share of them that
// are cut short or followed by debris. A few hold a run of up to longest bytes.
func (w *walker) input(size int, noise float64, longest int) []byte {
	d := w.machine.Bytes
	modes := modeStack{0}
	var input []byte
	for nextRun := 0; len(input) < size; {
		begin, run := len(input), 0
		if longest > 0 && begin >= nextRun {
			run = longest >> (w.rand.IntN(3) * w.rand.IntN(4))
		}
		var end automata.StateID
		if input, end = w.token(input, modes.start(w.machine, input), run); len(input)-begin >= run && run > 0 {
			nextRun = len(input) + run/4
		}
		if label := d.States[end].Accept; label != automata.Reject {
			modes = modes.after(w.machine.Outcomes[label].Rule)
		}
		// Only an action or a parser may lead to some modes, and neither is followed here.
		if w.strays && w.rand.IntN(8) == 0 {
			modes = modeStack{spec.ModeID(w.rand.IntN(len(w.machine.Spec.Modes)))}
		}
		if len(input) > begin && w.rand.Float64() >= noise {
			continue
		}
		switch w.rand.IntN(3) {
		case 0:
			input = input[:begin+w.rand.IntN(len(input)-begin+1)]
		case 1:
			input = append(input, debris[w.rand.IntN(len(debris))]...)
		default:
			input = append(input, byte(w.rand.Uint32()))
		}
	}
	return input
}

// token appends a walk from s to an accepting state, and returns that too. It
// goes run times round the first loop of one step that it takes.
func (w *walker) token(input []byte, s automata.StateID, run int) ([]byte, automata.StateID) {
	states := w.machine.Bytes.States
	for steps := 1 + w.rand.IntN(1<<w.rand.IntN(6)); steps > 0 && len(states[s].Edges) > 0; steps-- {
		e := w.edge(states[s].Edges)
		times := 1
		if e.To == s && run > 0 {
			times, run = run, 0
		}
		for range times {
			input = append(input, byte(e.Lo+w.rand.Int32N(e.Hi-e.Lo+1)))
		}
		s = e.To
	}
	return w.finish(input, s)
}

// edge picks an edge. It favours ASCII, which a Unicode class would crowd out.
func (w *walker) edge(edges []automata.Edge) automata.Edge {
	ascii := slices.IndexFunc(edges, func(e automata.Edge) bool { return e.Lo >= utf8.RuneSelf })
	if ascii > 0 && w.rand.IntN(8) > 0 {
		edges = edges[:ascii]
	}
	return edges[w.rand.IntN(len(edges))]
}
