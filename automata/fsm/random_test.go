package fsm

import (
	"bytes"
	"math/rand/v2"
	"slices"
	"strconv"
	"testing"

	"github.com/deltalex/deltalex/automata"
	"github.com/deltalex/deltalex/spec"
	"github.com/deltalex/deltalex/spec/tuple"
)

// randomNFA has names that clash when joined, and symbols both adjacent and far apart.
func randomNFA(seed uint64) *tuple.Automaton {
	rng := rand.New(rand.NewPCG(seed, 0))
	names := []string{"a", "b", "a_b", "c", "b_c", "qFALSE", "a_b_2", "d", "e", "f", "g", "h"}
	n := 1 + rng.IntN(len(names))
	a := &tuple.Automaton{States: names[:n], Alphabet: []rune{'x', 'y', 'ž'}[:1+rng.IntN(3)], Start: tuple.State(rng.IntN(n))}
	for range n {
		a.Final = append(a.Final, rng.IntN(3) == 0)
	}
	for range n + rng.IntN(2*n*len(a.Alphabet)) {
		r := tuple.Rule{From: tuple.State(rng.IntN(n)), Symbol: tuple.Epsilon, To: tuple.State(rng.IntN(n))}
		if rng.IntN(8) > 0 {
			r.Symbol = a.Alphabet[rng.IntN(len(a.Alphabet))]
		}
		a.Rules = append(a.Rules, r)
	}
	a.Normalize()
	return a
}

// randomDFA is complete, with every state reachable. It is made of copies of one
// random automaton with their targets shuffled among them, so it minimises to
// about states/copies.
func randomDFA(seed uint64, states, symbols, copies int) *tuple.Automaton {
	rng := rand.New(rand.NewPCG(seed, 0))
	a := &tuple.Automaton{Final: make([]bool, states)}
	for s := range states {
		a.States = append(a.States, "q"+strconv.Itoa(s))
	}
	for c := range symbols {
		a.Alphabet = append(a.Alphabet, 'a'+rune(c))
	}
	size := states / copies
	for original := range size {
		final := rng.IntN(2) == 0
		for _, c := range a.Alphabet {
			target := rng.IntN(size)
			for s := original; s < states; s += size {
				to := target + size*rng.IntN(copies)
				if c == 'a' {
					to = (s + 1) % states
				}
				a.Rules = append(a.Rules, tuple.Rule{From: tuple.State(s), Symbol: c, To: tuple.State(to)})
				a.Final[s] = final
			}
		}
	}
	a.Normalize()
	return a
}

// hasPath decides acceptance by the definition, sharing no code with the package.
func hasPath(a *tuple.Automaton, input []rune) bool {
	type place struct {
		state tuple.State
		read  int
	}
	seen := map[place]bool{}
	var search func(place) bool
	search = func(p place) bool {
		if seen[p] {
			return false
		}
		seen[p] = true
		return p.read == len(input) && a.Final[p.state] || slices.ContainsFunc(a.Rules, func(r tuple.Rule) bool {
			return r.From == p.state && (r.Symbol == tuple.Epsilon && search(place{r.To, p.read}) ||
				p.read < len(input) && r.Symbol == input[p.read] && search(place{r.To, p.read + 1}))
		})
	}
	return search(place{a.Start, 0})
}

// shortStrings returns the first strings over the alphabet, by length.
func shortStrings(alphabet []rune) [][]rune {
	all := [][]rune{{}}
	for i := 0; len(all) < 60; i++ {
		for _, c := range alphabet {
			all = append(all, append(slices.Clone(all[i]), c))
		}
	}
	return all
}

func TestTransformationsKeepTheLanguage(t *testing.T) {
	transforms := map[string]transform{"RemoveEpsilon": RemoveEpsilon, "Determinize": Determinize, "Complete": Complete, "Minimize": Minimize}
	for seed := range uint64(300) {
		a := randomNFA(seed)
		text := tuple.Format(a)
		for name, f := range transforms {
			// Reading it back would fuse any states that had one name.
			printed := tuple.Format(f.must(t, a))
			out := read(t, string(printed), tuple.Options{})
			if again := tuple.Format(f.must(t, out)); !bytes.Equal(again, printed) {
				t.Fatalf("seed %d: %s gives\n%s\nand a second time\n%s", seed, name, printed, again)
			}
			for _, s := range shortStrings(a.Alphabet) {
				if hasPath(out, s) != hasPath(a, s) {
					t.Fatalf("seed %d: %s changes the verdict on %q:\n%s\n%s", seed, name, string(s), text, printed)
				}
			}
			if !bytes.Equal(tuple.Format(a), text) {
				t.Fatalf("seed %d: %s changes its argument", seed, name)
			}
		}
	}
}

func TestAccepts(t *testing.T) {
	for seed := range uint64(300) {
		a := randomNFA(seed)
		for _, s := range shortStrings(a.Alphabet) {
			if got, err := Accepts(a, string(s)); err != nil || got != hasPath(a, s) {
				t.Fatalf("seed %d: Accepts(%q) = %v, %v\n%s", seed, string(s), got, err, tuple.Format(a))
			}
		}
	}
}

func TestAsSpecMatchesAllButTheEmptyString(t *testing.T) {
	for seed := range uint64(300) {
		a := randomNFA(seed)
		s, diags := tuple.Parse("t.dka", tuple.Format(a), spec.ReadOptions{})
		if s == nil || (len(diags) == 1) != hasPath(a, nil) {
			t.Fatalf("seed %d: diagnostics %q for\n%s", seed, diags, tuple.Format(a))
		}
		m, diags := automata.Compile(s, automata.Limits{})
		if m == nil {
			t.Fatalf("seed %d: %v\n%s", seed, diags, tuple.Format(a))
		}
		for _, input := range shortStrings(a.Alphabet)[1:] {
			tokens := slices.Collect(m.Tokens([]byte(string(input))))
			if got := len(tokens) == 1 && m.Kinds[tokens[0].Kind] == "TOKEN"; got != hasPath(a, input) {
				t.Fatalf("seed %d: %q gives %v\n%s", seed, string(input), tokens, tuple.Format(a))
			}
		}
	}
}
