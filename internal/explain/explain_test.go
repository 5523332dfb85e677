package explain

import (
	"slices"
	"strings"
	"testing"
	"testing/iotest"

	"github.com/deltalex/deltalex/automata"
	"github.com/deltalex/deltalex/internal/spectest"
	"github.com/deltalex/deltalex/spec"
	"github.com/deltalex/deltalex/spec/dlx"
	"github.com/deltalex/deltalex/spec/examples"
)

func machine(t *testing.T, rules string) *automata.Machine {
	t.Helper()
	text, ok := examples.Source(rules)
	if !ok {
		text = []byte(rules)
	}
	s, diags := dlx.Parse("t.dlx", text, spec.ReadOptions{})
	if s == nil {
		t.Fatal(diags)
	}
	m, diags := automata.Compile(s, automata.Limits{})
	if m == nil {
		t.Fatal(diags)
	}
	return m
}

// explanations explains each Invalid token. Unless it may remember, it does each afresh.
func explanations(m *automata.Machine, input string, remember bool) (all []string) {
	e := New(m)
	for l, err := range m.Stream(iotest.OneByteReader(strings.NewReader(input))) {
		if err != nil {
			panic(err) // a string can be read
		}
		if l.Kind == automata.Invalid {
			if all = append(all, e.Explain(l)); !remember {
				clear(e.known)
			}
		}
	}
	return all
}

func TestExplain(t *testing.T) {
	const modes = "O = \"(\" -> push inner\nC = \")\" -> pop\nP = \"@\" -> more\nmode inner { X = \"x\" }"
	for _, test := range []struct{ rules, input, want string }{
		{"json", `"abc`, `unfinished STRING: expected '"'`},
		{"json", "\"é\n", `unfinished STRING: expected '"'`},
		{"json", "\"a\xc3", `unfinished STRING: expected '"'`},
		{"json", `"a\q"`, `unfinished STRING: expected ["/\\bfnrtu]`},
		{"json", `"\u12"`, `unfinished STRING: expected [0-9a-fA-F]`},
		{"json", "tru", `unfinished TRUE: expected 'e'`},
		{"json", "n?", `unfinished NULL: expected "ull"`},
		{"json", "§", `unexpected '§'`},
		{"json", "\xe9", `byte 0xe9 is not valid UTF-8`},
		{`W = /\pL+/`, "§", `unexpected '§'`}, // it begins as some letters do
		{"option bytes\nA = \"a\"", "é", `unexpected byte 0xc3`},
		{"option bytes\nA = /a\\xff/", "a", `unfinished A: expected "\xff"`},
		{`C = "/*" upto "*/"`, "/* a", `unfinished C: expected "*/"`},
		{"L = \"//\"\nB = \"/*\"", "/", `unfinished B or L: expected '*' or '/'`},
		{"A = \"-a\"\nB = \"-b\"\nC = \"-c\"\nD = \"-d\"", "-", `unfinished token: expected [a-d]`},
		{`A = /(ab)*c/`, "ab", `unfinished A: expected 'a' or 'c'`},
		{`A = "a" before ( "b" | eof )`, "ac", `unfinished A: expected 'b' or the end of the input`},
		{`A = /\\[\s\S]/`, `\`, `unfinished A: expected a character`},
		{"javafloat", "3E ", `unfinished FLOAT: expected [+\-0-9]`},
		{"javafloat", " x", `unexpected 'x'`},
		{`A = "a" -> error "no a, please"`, "a", `no a, please`},
		{`Invalid = "a"`, "a", `invalid token`},
		{modes, ")", `unexpected C: there is nothing to close`},
		{modes, "(x", `the input ends inside a mode: inner is not closed`},
		{modes, "@", `the input ends inside a token`},
		{modes, "@?", `unexpected '?'`},
	} {
		if got := explanations(machine(t, test.rules), test.input, true); len(got) == 0 || got[0] != test.want {
			t.Errorf("%s on %q:\n got %q\nwant %q", test.rules, test.input, got, test.want)
		}
	}
}

func TestRememberingChangesNothing(t *testing.T) {
	m := machine(t, `A = /a[a-zé]*![0-9]*;/`)
	for n := 50; n < 140; n += 3 {
		input := strings.Repeat("a", n) + "é!" + strings.Repeat("1", n%7*20) + "?"
		if got, want := explanations(m, input, true), explanations(m, input, false); !slices.Equal(got, want) {
			t.Fatalf("%q:\n got %q\nwant %q", input, got, want)
		}
	}
}

func TestEveryInvalidTokenIsExplained(t *testing.T) {
	for seed := range uint64(200) {
		s := spectest.RandomLines(seed)
		m, _ := automata.Compile(s, automata.Limits{})
		if input := spectest.RandomInput(s, seed, 60); slices.Contains(explanations(m, string(input), true), "") {
			t.Fatalf("seed %d: a token of %q has no explanation", seed, input)
		}
	}
}
