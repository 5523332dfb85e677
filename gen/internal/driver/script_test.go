package driver

import (
	"bytes"
	"flag"
	"fmt"
	"io"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/deltalex/deltalex/automata"
	"github.com/deltalex/deltalex/gen/internal/plan"
	"github.com/deltalex/deltalex/internal/spectest"
	"github.com/deltalex/deltalex/spec"
)

var seeds = flag.Uint64("seeds", 40, "how many random specs to try")

// tunings are the ways to find tokens, the plainest first.
var tunings = []*plan.Tuning{nil, {}, {Lanes: true, Solo: true}}

// eachRandomSpec gives test a spec, and an input for it that does not take long.
func eachRandomSpec(t *testing.T, api string, test func(t *testing.T, p *plan.Plan, input []byte, seed uint64)) {
	for seed := range *seeds {
		s := spectest.RandomLines(seed)
		p, size := newPlan(t, s, api), 3*maxBlock
		if slices.ContainsFunc(p.Machine.Outcomes[1:], func(o automata.Outcome) bool {
			return o.Rule.Cut.Op != spec.Whole || o.Trail != nil && o.Trail.TailLen == automata.Varies
		}) {
			size = 600
		}
		input := spectest.RandomInput(s, seed, size)
		n := 0
		for token := range p.Machine.Tokens(input) {
			if n++; n > len(input)+3000 {
				input = input[:token.Start]
				break
			}
		}
		t.Run(fmt.Sprint(seed), func(t *testing.T) { test(t, p, input, seed) })
	}
}

func interpreted(p *plan.Plan, input []byte) (tokens []Token) {
	for t := range p.Machine.Tokens(input) {
		tokens = append(tokens, Token{Kind(t.Kind), t.Start, t.End})
	}
	return tokens
}

func expectSame[T comparable](t *testing.T, what string, got, want []T) {
	t.Helper()
	for i := range min(len(got), len(want)) {
		if got[i] != want[i] {
			t.Fatalf("%s: item %d is %v, want %v, after %v", what, i, got[i], want[i], want[max(i-8, 0):i])
		}
	}
	if len(got) != len(want) {
		t.Fatalf("%s: %d items, want %d", what, len(got), len(want))
	}
}

// An unevenReader gives reads of all sizes.
type unevenReader struct {
	io.Reader
	random *rand.Rand
}

func (r unevenReader) Read(p []byte) (int, error) {
	return r.Reader.Read(p[:min(len(p), 1+r.random.IntN(1<<r.random.IntN(15)))])
}

func uneven(input []byte, seed uint64) io.Reader {
	return unevenReader{bytes.NewReader(input), rand.New(rand.NewPCG(seed, 1))}
}

func TestShortInputs(t *testing.T) {
	for _, api := range []string{"core", "all"} {
		eachRandomSpec(t, api, func(t *testing.T, p *plan.Plan, input []byte, seed uint64) {
			load(t, p, tunings[2])
			random, l := rand.New(rand.NewPCG(seed, 6)), New(nil)
			for range 40 {
				short := input[random.IntN(len(input)+1):]
				short = short[:min(len(short), random.IntN(2<<random.IntN(9)))]
				l.Reset(short)
				expectSame(t, fmt.Sprintf("%q", short), slices.Collect(l.All()), interpreted(p, short))
				if random.IntN(4) == 0 {
					l.Position(l.Next())
				}
			}
		})
	}
}

func TestCopiesGoOnByThemselves(t *testing.T) {
	eachRandomSpec(t, "stream", func(t *testing.T, p *plan.Plan, input []byte, seed uint64) {
		want := append(interpreted(p, input), Token{EOF, len(input), len(input)})
		for _, tuning := range tunings {
			load(t, p, tuning)
			random := rand.New(rand.NewPCG(seed, 2))
			var lexers [3]Lexer
			var counts [3]int
			for i := range lexers {
				lexers[i].Reset(input)
			}
			for range 60 {
				i, j := random.IntN(3), random.IntN(3)
				if random.IntN(3) == 0 {
					lexers[i], counts[i] = lexers[j], counts[j]
				}
				for range random.IntN(1 << random.IntN(13)) {
					if got, want := lexers[i].Next(), want[min(counts[i], len(want)-1)]; got != want {
						t.Fatalf("%+v: token %d is %v, want %v", tuning, counts[i], got, want)
					}
					counts[i]++
				}
			}
		}
	})
}

func TestFeederGivesTheSameHoweverCut(t *testing.T) {
	eachRandomSpec(t, "all", func(t *testing.T, p *plan.Plan, input []byte, seed uint64) {
		want := interpreted(p, input)
		for _, tuning := range tunings {
			load(t, p, tuning)
			f, whole, random := NewFeeder(), New(input), rand.New(rand.NewPCG(seed, 3))
			var got []Token
			take := func(most int) {
				for range most {
					token, ok := f.Next()
					if !ok || token.Kind == EOF {
						return
					}
					if !bytes.Equal(f.Text(token), whole.Text(token)) || f.Position(token) != whole.Position(token) {
						t.Fatalf("%+v: %v is %q at %v", tuning, token, f.Text(token), f.Position(token))
					}
					got = append(got, token)
				}
			}
			for rest := input; len(rest) > 0; take(random.IntN(5000)) {
				n, err := f.Write(rest[:min(len(rest), random.IntN(1<<random.IntN(1+len(input)/3000)+1))])
				if err != nil {
					t.Fatal(err)
				}
				rest = rest[n:]
			}
			if err := f.Close(); err != nil {
				t.Fatal(err)
			}
			take(len(want) + 1)
			expectSame(t, fmt.Sprintf("%+v", tuning), got, want)
		}
	})
}

// steer makes random calls of the parser's API, and returns what they gave.
func steer(l *Lexer, seed uint64) (log []string) {
	random := rand.New(rand.NewPCG(seed, 4))
	var marks []Mark
	var lasts []Token
	last, depth := Token{}, func() int { l.stop(); return l.stack.depth }
	for range 400 {
		someMode := Mode(random.IntN(len(modeNames)))
		for range random.IntN(1 << random.IntN(10)) {
			if random.IntN(4) == 0 {
				l.Peek()
			}
			last = l.Next()
		}
		note := fmt.Sprint(last, l.Mode(), l.Position(last), l.UTF16Column(last.Start), l.TextString(last), len(l.State.notes))
		if random.IntN(2) == 0 {
			note += fmt.Sprint(" peek ", l.Peek(), l.Mode(), l.TextString(last))
		}
		switch i, call := random.IntN(len(marks)+1), random.IntN(12); {
		case call < 2:
			marks, lasts = append(marks, l.Mark()), append(lasts, last)
		case call < 5 && i < len(marks):
			l.Rewind(marks[i])
			last = lasts[i]
		case call < 7 && i < len(marks):
			l.Release(marks[i])
			marks, lasts = slices.Delete(marks, i, i+1), slices.Delete(lasts, i, i+1)
		case call == 7:
			l.Begin(someMode)
		case call == 8 && depth() > 0:
			l.Pop()
		case call == 8:
			l.Push(someMode)
		case call == 9:
			l.KeepSkipped(random.IntN(4) == 0)
		case call == 10:
			last = l.Rescan(last, someMode)
		}
		log = append(log, note)
	}
	return log
}

func expectSameSteering(t *testing.T, p *plan.Plan, input []byte, seed uint64) {
	load(t, p, nil)
	want := steer(New(input), seed)
	for _, tuning := range tunings {
		load(t, p, tuning)
		expectSame(t, fmt.Sprintf("%+v from memory", tuning), steer(NewString(string(input)), seed), want)
		expectSame(t, fmt.Sprintf("%+v from a reader", tuning), steer(NewReader(uneven(input, seed)), seed), want)
	}
}

func TestBatchesAndReadsNeverShow(t *testing.T) {
	eachRandomSpec(t, "stream,parser", expectSameSteering)
}

func TestBatchesNeverShowToActions(t *testing.T) {
	p := newPlan(t, parse(t, `
state restored { notes []Token }
mode main, inner {
  WORD  = /[a-zé]+/ -> { l.Emit(WORD) }
  SPACE = /[ \n]+/  -> skip
  OPEN  = "("       -> push inner
  CLOSE = ")"       -> pop, {}
  SIGN  = /[-+]/    -> { l.More() }
  NAME  = /[A-Z]+/  -> {}
}
NUMBER = /[0-9]+(\.[0-9]+)?/`), "stream,parser")
	runAction = func(l *action, _ rule) {
		l.State.notes = append(l.State.notes[:len(l.State.notes)%7], Token{Start: l.Position().Line})
		switch string(l.Text()) {
		case "push":
			l.Push(1 - l.Mode())
		case "pop":
			l.Pop()
		case "emit":
			for range 2 * len(l.State.notes) {
				l.Emit(Kind(len(l.State.notes)%3 + 2))
			}
		case "read":
			l.Read()
		case "back":
			l.Back(2)
		case "BAD":
			l.SetKind(Invalid)
		case "skip", "SKIP":
			l.Skip()
		case "-":
			l.More()
		}
	}
	words := strings.Split("push,pop,emit,read,back,skip,SKIP,BAD,OK,-,+,(,),\n,1.,2.5,é", ",")
	for seed := range *seeds / 10 {
		random := rand.New(rand.NewPCG(seed, 5))
		var input []byte
		for len(input) < 2*bufferSize {
			input = append(input, strings.Repeat("ab 12 ", random.IntN(1<<(seed%8)))+words[random.IntN(len(words))]+" "...)
		}
		expectSameSteering(t, p, input, seed)
	}
}
