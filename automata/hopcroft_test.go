package automata

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/deltalex/deltalex/internal/spectest"
)

// mooreClasses is the slow minimiser: it refines the states by their labels and
// then by their successors, until nothing changes. It returns each state's
// class, with that of Dead last.
func mooreClasses(d *DFA) []int {
	var symbols []rune
	for _, s := range d.States {
		for _, e := range s.Edges {
			symbols = append(symbols, e.Lo, e.Hi+1)
		}
	}
	slices.Sort(symbols)
	symbols = slices.Compact(symbols)

	n := len(d.States)
	class := make([]int, n+1)
	for count := 0; ; {
		numbers := map[string]int{}
		next := make([]int, n+1)
		for s := range next {
			id, signature := Dead, []int{0, 0}
			if s < n {
				id, signature = StateID(s), []int{int(d.States[s].Accept), int(d.States[s].AcceptAtEnd)}
			}
			for _, c := range symbols {
				signature = append(signature, class[(int(d.Step(id, c))+n+1)%(n+1)])
			}
			key := fmt.Sprint(signature)
			if _, ok := numbers[key]; !ok {
				numbers[key] = len(numbers)
			}
			next[s] = numbers[key]
		}
		if len(numbers) == count {
			return next
		}
		class, count = next, len(numbers)
	}
}

// randomDFA has, now and then, neighbouring edges with one target, and states
// that are dead or out of reach.
func randomDFA(r *rand.Rand, states int, symbols rune) *DFA {
	d := &DFA{States: make([]State, states), Starts: []StateID{0, StateID(r.IntN(states))}}
	for i := range d.States {
		s := &d.States[i]
		s.Accept = Label(r.IntN(2) * r.IntN(3))
		s.AcceptAtEnd = max(s.Accept, Label(r.IntN(10)/9))
		for c := rune(0); c < symbols; c++ {
			e := Edge{Lo: 255 + c, To: StateID(r.IntN(states))}
			c += r.Int32N(symbols-c) * r.Int32N(2)
			if e.Hi = 255 + c; r.IntN(4) > 0 {
				s.Edges = append(s.Edges, e)
			}
		}
	}
	return d
}

func TestMinimizeAgreesWithMoore(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 2))
	for range 3000 {
		d := randomDFA(r, 1+r.IntN(14), 1+r.Int32N(4))
		minimal, merged := Minimize(d)

		// Put the two side by side, so that their states can be compared.
		offset := StateID(len(d.States))
		both := &DFA{States: slices.Clone(d.States)}
		for _, s := range minimal.States {
			s.Edges = slices.Clone(s.Edges)
			for i := range s.Edges {
				s.Edges[i].To += offset
			}
			both.States = append(both.States, s)
		}
		class := mooreClasses(both)
		dead := class[len(class)-1]
		for i, start := range d.Starts {
			if class[start] != class[offset+minimal.Starts[i]] {
				t.Fatalf("%v is not equivalent to %v", minimal, d)
			}
		}
		for s := range StateID(len(minimal.States)) {
			var want []StateID
			for old := range offset {
				if class[old] == class[offset+s] {
					want = append(want, old)
				}
			}
			_, start := minimal.ShortestPaths().To(s)
			if !slices.Equal(merged[s], want) || start < 0 || slices.Index(class[offset:], class[offset+s]) != int(s) ||
				class[offset+s] == dead && !slices.Contains(minimal.Starts, s) {
				t.Fatalf("state %d of %v, merged from %v of %v, want %v", s, minimal, merged[s], d, want)
			}
		}
	}
}

func TestMachinesAreMinimal(t *testing.T) {
	for seed := range uint64(200) {
		m := mustCompile(t, spectest.Random(seed))
		for _, d := range []*DFA{m.Chars, m.Bytes} {
			class := mooreClasses(d)[:len(d.States)]
			if distinct := len(slices.Compact(slices.Sorted(slices.Values(class)))); distinct != len(d.States) {
				t.Fatalf("seed %d: %d states, of which %d differ", seed, len(d.States), distinct)
			}
		}
	}
}
