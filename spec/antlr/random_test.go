package antlr_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/deltalex/deltalex/spec"
	"github.com/deltalex/deltalex/spec/antlr"
	"github.com/deltalex/deltalex/spec/dlx"
	"github.com/deltalex/deltalex/spec/internal/importtest"
)

// A part is a piece of a random rule: its text, and its meaning for the slow simulator.
type part struct {
	text  string
	chars string  // it reads one of these, where $ is EOF
	seq   []*part // or these in turn
	alts  []*part // or one of these
	lazy  bool    // which is the decision of a non-greedy loop
}

type randomRule struct {
	name, commands string
	body           *part
}

type randomGrammar struct {
	importtest.Dice
	fragments []randomRule
	modes     [][]randomRule
}

const letters = "abcd"

// newRandomGrammar makes a few rules over four letters, so that they often compete.
func newRandomGrammar(seed uint64, commands bool) *randomGrammar {
	g := &randomGrammar{Dice: importtest.NewDice(seed), modes: make([][]randomRule, 1)}
	for i := range g.IntN(3) {
		g.fragments = append(g.fragments, randomRule{name: fmt.Sprint("F", i), body: g.solid(1)})
	}
	if commands {
		g.modes = append(g.modes, nil)
	}
	for mode := range g.modes {
		for i := range 1 + g.IntN(3) {
			r := randomRule{name: fmt.Sprintf("R%d%d", mode, i), body: g.solid(2)}
			if commands && g.OneIn(8) {
				r.body = g.element(1) // it may match the empty string
			}
			if g.OneIn(5) {
				r.body = seq(r.body, alt(g.atom(0), &part{text: "EOF", chars: "$"}))
			}
			if commands {
				r.commands = g.Pick("", "", " -> skip", " -> more", " -> channel(HIDDEN)", " -> type(X), channel(C)", " -> pushMode(M)",
					" -> popMode", " -> mode(M)", " -> more, mode(M)", " -> mode(DEFAULT_MODE)", " -> more, type(X)", " -> skip, popMode")
			}
			g.modes[mode] = append(g.modes[mode], r)
		}
		g.modes[mode] = append(g.modes[mode], randomRule{name: fmt.Sprint("ANY", mode), body: &part{text: ".", chars: letters}})
	}
	return g
}

func join(parts []*part, separator string) string {
	texts := make([]string, len(parts))
	for i, p := range parts {
		texts[i] = p.text
	}
	return strings.Join(texts, separator)
}

func seq(parts ...*part) *part { return &part{text: join(parts, " "), seq: parts} }

func alt(parts ...*part) *part { return &part{text: "(" + join(parts, " | ") + ")", alts: parts} }

// solid returns a sequence that reads at least one character.
func (g *randomGrammar) solid(depth int) *part {
	parts := []*part{g.atom(depth - 1)}
	for range g.IntN(2 + depth) {
		parts = slices.Insert(parts, g.IntN(len(parts)+1), g.element(depth))
	}
	return seq(parts...)
}

func (g *randomGrammar) atom(depth int) *part {
	a, b := g.Pick("a", "b", "c"), g.Pick("a", "b", "c")
	switch n := g.IntN(9); {
	case n < 2 && depth > 0:
		return alt(g.solid(depth-1), g.solid(depth-1))
	case n == 2 && len(g.fragments) > 0:
		f := g.fragments[g.IntN(len(g.fragments))]
		return &part{text: f.name, seq: []*part{f.body}}
	case n == 3 || n == 4:
		return &part{text: ".", chars: letters}
	case n == 5:
		return &part{text: "~'" + a + "'", chars: strings.ReplaceAll(letters, a, "")}
	case n == 6:
		return &part{text: "[" + a + "d]", chars: a + "d"}
	case n == 7:
		return &part{text: "'" + a + b + "'", seq: []*part{{chars: a}, {chars: b}}}
	}
	return &part{text: "'" + a + "'", chars: a}
}

func (g *randomGrammar) element(depth int) *part {
	body := g.atom(depth)
	suffix := g.Pick("", "", "?", "*", "+", "??", "*?", "*?", "*?", "+?")
	if suffix == "" {
		return body
	}
	decision := &part{text: body.text + suffix, alts: []*part{body, {}}, lazy: len(suffix) == 2}
	if suffix[0] != '?' {
		decision.alts[0] = seq(body, decision)
	}
	if decision.lazy {
		slices.Reverse(decision.alts)
	}
	if suffix[0] == '+' {
		return &part{text: decision.text, seq: []*part{body, decision}}
	}
	return decision
}

func (g *randomGrammar) String() string {
	var b strings.Builder
	b.WriteString("lexer grammar T;\ntokens { X }\nchannels { C }\n")
	for _, f := range g.fragments {
		fmt.Fprintf(&b, "fragment %s : %s ;\n", f.name, f.body.text)
	}
	for mode, rules := range g.modes {
		if mode > 0 {
			b.WriteString("mode M;\n")
		}
		for _, r := range rules {
			fmt.Fprintf(&b, "%s : %s%s ;\n", r.name, r.body.text, r.commands)
		}
	}
	return b.String()
}

func (g *randomGrammar) inputs() (inputs []string) {
	for range 16 {
		inputs = append(inputs, g.Some(12, "", func() string { return g.Pick("a", "a", "b", "b", "c", "d") }))
	}
	return inputs
}

// A thread is one way through a rule: the parts that it still has to match.
type thread struct {
	todo []*part
	lazy bool
}

// longestMatch runs the threads of one rule in step, in order of priority, and
// makes no automaton. EOF counts as a character. It returns 0 for no match.
func longestMatch(body *part, text string) (longest int) {
	var waiting []thread
	var matched bool
	var run func(th thread)
	run = func(th thread) {
		if len(th.todo) == 0 {
			matched = true
			return
		}
		switch first, rest := th.todo[0], th.todo[1:]; {
		case first.chars != "":
			known := slices.ContainsFunc(waiting, func(w thread) bool { return w.lazy == th.lazy && slices.Equal(w.todo, th.todo) })
			if !known && (!matched || !th.lazy) {
				waiting = append(waiting, th)
			}
		case first.alts != nil:
			for _, way := range first.alts {
				run(thread{append([]*part{way}, rest...), th.lazy || first.lazy})
			}
		default:
			run(thread{slices.Concat(first.seq, rest), th.lazy})
		}
	}
	run(thread{todo: []*part{body}})
	for i, c := range text + "$" {
		threads := waiting
		waiting, matched = nil, false
		for _, th := range threads {
			if strings.ContainsRune(th.todo[0].chars, c) {
				run(thread{th.todo[1:], th.lazy})
			}
		}
		if matched {
			longest = i + 1
		}
	}
	return longest
}

// simulate lexes an input with a grammar that has no commands, and answers as the oracle does.
func (g *randomGrammar) simulate(input string) (answer string) {
	for start := 0; start < len(input); {
		winner, length := "", 0
		for _, r := range g.modes[0] {
			if n := longestMatch(r.body, input[start:]); n > length {
				winner, length = r.name, n
			}
		}
		end := min(start+length, len(input))
		answer, start = answer+fmt.Sprintf("%s@0 %d %d ", winner, start, end), end
	}
	return answer
}

func TestRandomGrammarsAgainstTheSimulator(t *testing.T) {
	for seed := range uint64(*specs) {
		g := newRandomGrammar(*firstSeed+seed+1<<32, false)
		s, diags := antlr.Parse("T.g4", []byte(g.String()), spec.ReadOptions{})
		if s == nil {
			t.Fatalf("%v\n%s", diags, g)
		}
		l, err := compile(s)
		if err != nil {
			t.Fatalf("%v\n%s", err, g)
		}
		for _, input := range g.inputs() {
			if err := l.check([]byte(input), g.simulate(input)); err != nil {
				t.Fatalf("%q: %v\n%s\n%s", input, err, g, dlx.Format(s))
			}
		}
	}
}
