package fuse_test

import (
	"slices"
	"testing"

	"github.com/deltalex/deltalex/automata"
	"github.com/deltalex/deltalex/gen/internal/plan"
	"github.com/deltalex/deltalex/gen/internal/strategy/lanes/fuse"
	"github.com/deltalex/deltalex/gen/internal/table"
	"github.com/deltalex/deltalex/gen/internal/usercode"
	"github.com/deltalex/deltalex/internal/spectest"
	"github.com/deltalex/deltalex/spec"
	"github.com/deltalex/deltalex/spec/dlx"
)

type fused struct {
	*fuse.Automaton
	machine *automata.Machine
	table   *table.Table
}

func newFused(t *testing.T, s *spec.Spec) fused {
	t.Helper()
	m, diagnostics := automata.Compile(s, automata.Limits{})
	if err := diagnostics.Err(); err != nil {
		t.Fatal(err)
	}
	code, err := usercode.Parse(s)
	if err != nil {
		t.Fatal(err)
	}
	p := plan.New(m, code, plan.API{})
	return fused{fuse.New(p), m, p.Table}
}

func parse(t *testing.T, text string) *spec.Spec {
	t.Helper()
	s, diagnostics := dlx.Parse("test.dlx", []byte(text), spec.ReadOptions{})
	if err := diagnostics.Err(); err != nil {
		t.Fatal(err)
	}
	return s
}

// walk returns the tokens that end before the first trap or the last token,
// where that one starts, and the config there.
func (f fused) walk(input []byte) (tokens []automata.Token, start int, config fuse.Config) {
	s := int(f.Starts[1])
	for i, c := range input {
		next := int(f.Rows[s][f.table.Class[c]])
		if i > 0 && f.First <= next && next < f.Later {
			if f.Labels[s] == automata.Reject {
				break
			}
			if s >= f.Kept {
				tokens = append(tokens, automata.Token{Kind: f.machine.Outcomes[f.Labels[s]].Kind, Start: start, End: i})
			}
			start = i
		}
		s = next
	}
	return tokens, start, f.Configs[f.Config[s]]
}

func TestWalkAgreesWithTheInterpreter(t *testing.T) {
	compared := 0
	for seed := range uint64(300) {
		s := spectest.RandomLines(seed)
		s.KeepBOM = !s.Bytes // passing over one is the driver's job
		f := newFused(t, s)
		input := spectest.RandomInput(s, seed, 200)
		for from := range 100 {
			text := input[from:]
			got, stop, _ := f.walk(text)
			var want []automata.Token
			for token := range f.machine.Tokens(text) {
				if token.Start >= stop {
					break
				}
				want = append(want, token)
			}
			if !slices.Equal(got, want) {
				t.Fatalf("seed %d, %q: got %v, want %v", seed, text, got, want)
			}
			compared += len(got)
		}
	}
	if compared < 5000 {
		t.Errorf("only %d tokens came before a trap", compared)
	}
}

// The kernels pad with state 0, and a block needs its first byte to be a bound.
func TestWhatTheKernelsRelyOn(t *testing.T) {
	for seed := range uint64(300) {
		f := newFused(t, spectest.Random(seed))
		if !slices.IsSorted([]int{1, f.First, f.Kept, f.Later, len(f.Rows)}) {
			t.Fatalf("seed %d: the ranges are out of order", seed)
		}
		for s, row := range f.Rows[1:] {
			if slices.Contains(row, 0) {
				t.Fatalf("seed %d: state %d leads to the padding", seed, s+1)
			}
		}
		for _, s := range f.Starts {
			if row := f.Rows[s]; int(slices.Min(row)) < f.First || int(slices.Max(row)) >= f.Later {
				t.Fatalf("seed %d: start state %d leads to one that is not first", seed, s)
			}
		}
	}
}

func TestTraps(t *testing.T) {
	f := newFused(t, parse(t, `
mode main, inner {
  NUMBER = /[0-9]+(\.[0-9]+)?/
  SPACE  = " " -> skip
  CALL   = "f" before "!"
  JOIN   = "@" -> more
  CUT    = "ab" -> back 1
  ACT    = "x" -> {}
  OPEN   = "(" -> push inner
  CLOSE  = ")" -> pop
}`))
	for _, test := range []struct {
		plain, rest string
		depth       int
	}{
		{"1 2.5 ", "33", 0},
		{"1 ", "2. 1 1", 0},
		{"1 ", "? 1 1", 0},
		{"1 ", "f! 1 1", 0},
		{"1 ", "@ 1 1", 0},
		{"1 ", "ab 1 1", 0},
		{"1 x 1 ", "1", 0},
		{"(1) ((2) (", "33", 2},
		{"()", ") 1 1", 0},
	} {
		if _, stop, config := f.walk([]byte(test.plain + test.rest)); stop != len(test.plain) || len(config.Stack) != test.depth {
			t.Errorf("%q: stopped at %d in %v, want %d at depth %d", test.plain+test.rest, stop, config, len(test.plain), test.depth)
		}
	}
	if _, stop, config := f.walk(slices.Repeat([]byte("("), 1000)); stop > 100 || len(config.Stack) != stop {
		t.Errorf("endless nesting stopped at %d in %v", stop, config)
	}
}

func TestTooManyStates(t *testing.T) {
	if f := newFused(t, parse(t, `BITS = /[01]*1[01]{14}/`)); f.Automaton != nil {
		t.Errorf("fused %d states", len(f.Rows))
	}
}
