package gen_test

import (
	"bytes"
	"flag"
	"slices"
	"strings"
	"testing"

	"github.com/deltalex/deltalex/automata"
	"github.com/deltalex/deltalex/gen/internal/suite"
	"github.com/deltalex/deltalex/internal/spectest"
	"github.com/deltalex/deltalex/spec"
)

var (
	// Compiling is most of these tests' time, so the whole matrix is on request.
	exhaustive = flag.Bool("exhaustive", false, "try every strategy on every spec, and every platform")

	seeds     = flag.Uint64("seeds", 8, "how many random specs to generate lexers for")
	firstSeed = flag.Uint64("firstseed", 0, "the seed of the first random spec")
	strategy  = flag.String("strategy", "", "the only strategy to try on random specs")
	wholeAPI  = flag.Bool("wholeapi", false, "generate with --api all for the shared cases and the random specs")
	race      = flag.Bool("racesuite", false, "run generated lexers under the race detector")
)

const (
	manyBlocks = 70_000     // bytes that fill several blocks of lanes, and a reader's buffer
	parallel   = 1<<20 + 99 // bytes that Tokenize divides
)

// someStrategies returns lanes, which has the most to go wrong, and one of the
// others in turn. An exhaustive run has them all.
func someStrategies(turn int) []string {
	if *exhaustive {
		return strategyNames()
	}
	others := slices.DeleteFunc(strategyNames(), func(name string) bool { return name == "lanes" })
	return []string{"lanes", others[turn%len(others)]}
}

// affordable cuts an input short where the spec makes it costly: by a thousand
// matches to a character, or by giving back so much that time is quadratic.
func affordable(m *automata.Machine, input []byte) []byte {
	if slices.ContainsFunc(m.Outcomes[1:], func(o automata.Outcome) bool {
		return o.Rule.Cut.Op != spec.Whole || o.Trail != nil && o.Trail.TailLen == automata.Varies
	}) {
		input = input[:min(len(input), 1500)]
	}
	tokens := 0
	for t := range m.Tokens(input) {
		if tokens++; tokens > len(input)+5000 {
			return input[:t.Start]
		}
	}
	return input
}

func repeated(unit string, size int) []byte { return bytes.Repeat([]byte(unit), 1+size/len(unit)) }

func TestCases(t *testing.T) {
	t.Parallel()
	var fixtures []*fixture
	for i, c := range spectest.Cases() {
		f := &fixture{name: c.Name, machine: compileText(t, c.Spec), strategies: someStrategies(i), wholeAPI: *wholeAPI}
		unit := ""
		for _, e := range c.Examples {
			f.interpret([]byte(e.Input))
			if got := formatted(f.machine, f.samples[len(f.samples)-1]); got != e.Want {
				t.Errorf("%s: the interpreter finds %s in %q, want %s", c.Name, got, e.Input, e.Want)
			}
			unit += e.Input + "\n" + e.Input
		}
		f.interpret(affordable(f.machine, repeated(unit, manyBlocks/2)))
		fixtures = append(fixtures, f)
	}
	// Optimising so many lexers would take longer than running them.
	runSuite(t, "TestAny", fixtures, "-gcflags="+modulePath+"/...=-dwarf=false -N -l")
}

func formatted(m *automata.Machine, sample suite.Sample) string {
	var tokens []spectest.Token
	for _, t := range sample.Tokens {
		tokens = append(tokens, spectest.Token{Kind: m.Kinds[t.Kind], Start: t.Start, End: t.End})
	}
	return spectest.Format(sample.Input, tokens)
}

func TestRandomSpecs(t *testing.T) {
	t.Parallel()
	var fixtures []*fixture
	for seed := *firstSeed; seed < *firstSeed+*seeds; seed++ {
		s := spectest.Random(seed)
		if seed%2 == 1 {
			s = spectest.RandomLines(seed)
		}
		f := &fixture{name: s.Name, machine: compile(t, s), strategies: someStrategies(int(seed)), wholeAPI: *wholeAPI}
		if *strategy != "" {
			f.strategies = []string{*strategy}
		}
		sizes := []int{0, 1, 2, 3, 5, 8, 13, 40, 100, 600, 3000, manyBlocks}
		if seed%4 == 0 {
			sizes = append(sizes, parallel)
		}
		for i, size := range sizes {
			f.interpret(affordable(f.machine, spectest.RandomInput(s, seed<<8+uint64(i), size)))
		}
		fixtures = append(fixtures, f)
	}
	runSuite(t, "TestAny", fixtures)
}

// TestFeatures runs the whole suite, on specs and inputs that are hard in one way each.
func TestFeatures(t *testing.T) {
	t.Parallel()
	newFixture := func(name, path string, inputs ...[]byte) *fixture {
		f := &fixture{name: name, machine: compileFile(t, path)}
		f.interpret(inputs...)
		f.interpret(spectest.RandomInput(f.machine.Spec, 1, 200), spectest.RandomInput(f.machine.Spec, 2, manyBlocks))
		return f
	}
	// The four δ strategies share the driver that is tried here, so they take turns.
	turn := 0
	local := func(name string, inputs ...[]byte) *fixture {
		f := newFixture(name, specPath(name), inputs...)
		if turn++; !*exhaustive {
			f.strategies = []string{strategyNames()[turn%4], "direct", "lanes"}
		}
		return f
	}
	example := func(name string) *fixture {
		f := newFixture(name, name)
		f.strategies = []string{"auto"}
		f.interpret(spectest.RandomInput(f.machine.Spec, 3, parallel))
		return f
	}

	rescan := local("rescan", repeated("a", 9000), repeated("7", 9000), repeated("(x/* <A", 9000),
		slices.Concat(repeated("7", 9001), []byte(";"), repeated("é", 9000), []byte("!"), repeated("a", 9000), []byte("=")))
	rescan.counted = true
	thousands := local("thousands")
	thousands.strategies = []string{"array", "packed", "auto"}

	runSuite(t, ".", []*fixture{
		local("words", longTokens(), repeated("é€\r\n\xe2\x82", manyBlocks), repeated("\x80", manyBlocks),
			// Every guess of where a token starts is wrong, for a part or for good.
			slices.Concat([]byte(`"`), repeated("some words\n\" \"", parallel)),
			slices.Concat([]byte("a /*"), repeated("some words\n", parallel), []byte("*/ b"))),
		local("traps", repeated("ab, cd  :12.\n", manyBlocks)),
		local("nested", deepStacks(), slices.Concat([]byte("[("), repeated("some (words ['\n'])\n#", parallel))),
		rescan, thousands, actionsFixture(t), example("golang"), example("template"),
	}, "-skip", steeredTests)
}

// longTokens has tokens of about the sizes of a lane, a block, a record's offsets and a buffer.
func longTokens() []byte {
	var text []byte
	for _, size := range []int{1000, 9000, 33_000, 1<<16 - 3, 1 << 16} {
		text = slices.Concat(text, repeated("a", size), []byte(`;"`), repeated("é\n", size), []byte(`"1.`), repeated(" ", size), repeated("b 1;", 600))
	}
	return text
}

func deepStacks() []byte {
	var text strings.Builder
	for _, depth := range []int{1, 2, 3, 4, 5, 50, 3000} {
		text.WriteString(strings.Repeat("(a [b\n", depth) + strings.Repeat("c 'd' ", 300) + strings.Repeat("#] e) ", depth))
	}
	return []byte(text.String() + strings.Repeat("(", 3000))
}

// actionsFixture spells out its tokens, since the interpreter runs no actions.
func actionsFixture(t *testing.T) *fixture {
	f := &fixture{name: "actions", machine: compileFile(t, specPath("actions"))}
	// add takes pairs of a kind, or "" if it is skipped, and a text.
	add := func(pairs ...[]string) {
		var s suite.Sample
		for pair := range slices.Chunk(slices.Concat(pairs...), 2) {
			start := len(s.Input)
			if s.Input = append(s.Input, pair[1]...); pair[0] != "" {
				s.Tokens = append(s.Tokens, suite.Token{Kind: uint16(slices.Index(f.machine.Kinds, pair[0])), Start: start, End: len(s.Input)})
			}
		}
		f.samples = append(f.samples, s)
	}
	space := []string{"", " "}
	var all []string
	for _, pairs := range [][]string{
		{"WORD", "iffy", "", " ", "IF", "if"},
		{"LONG", "[[]]", "LONG", "[==[ é ]] ]=] \n ]=]==]", "WORD", "a"},
		{"HERE", "<<END\nEND é\n\n END\nEND", "", "\n", "WORD", "a"},
		{"", "#,", "HASH", "#aé", "WORD", "é", "COMMA", ","},
		{"WORD", "--a", "Invalid", "-?", "", "-_", "WORD", "b"},
		{"OPEN", "{", "NAME", "a", "OPEN", "{", "CLOSE", "}", "CLOSE", "}", "WORD", "a", "Invalid", "}"},
		{"FLIP", "~", "OTHER", "a", "", " ", "WORD", "b"},
	} {
		add(pairs)
		all = slices.Concat(all, pairs, space)
	}
	add(slices.Repeat(all, manyBlocks/100))
	add([]string{"LONG", "[[" + string(repeated("é]", manyBlocks)) + " ]]"})
	add([]string{"Invalid", "[=[", "WORD", "never", "", " ", "WORD", "closed"})
	add([]string{"Invalid", "<<END\nnever closed"})
	add(slices.Repeat([]string{"STILL", ""}, automata.MaxStall), []string{"Invalid", "!", "WORD", "a"})
	add(slices.Repeat([]string{"OPEN", "{"}, 2*automata.MaxStall), slices.Repeat([]string{"UNCLOSED", ""}, 2*automata.MaxStall))
	return f
}
