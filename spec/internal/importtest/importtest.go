// Package importtest holds what the tests of the flex and JFlex readers share.
package importtest

import (
	"fmt"
	"os"
	"os/exec"
	"strings"
	"testing"
	"unicode/utf16"

	"github.com/deltalex/deltalex/automata"
	"github.com/deltalex/deltalex/internal/spectest"
	"github.com/deltalex/deltalex/spec"
	"github.com/deltalex/deltalex/spec/dlx"
	"github.com/deltalex/deltalex/spec/internal/importer"
)

// A Parser is the Parse function of a notation.
type Parser func(name string, src []byte, opts spec.ReadOptions) (*spec.Spec, spec.Diagnostics)

// A Lexer is an imported spec, compiled both directly and from its .dlx text.
type Lexer struct {
	Spec            *spec.Spec
	Diagnostics     spec.Diagnostics
	direct, printed *automata.Machine
}

// Import reads a file that must be sound.
func (parse Parser) Import(t testing.TB, src string) *Lexer {
	t.Helper()
	must := func(stage string, diags spec.Diagnostics) {
		t.Helper()
		if diags.Err() != nil {
			t.Fatalf("%s: %v\n%s", stage, diags, src)
		}
	}
	l := &Lexer{}
	l.Spec, l.Diagnostics = parse("test", []byte(src), spec.ReadOptions{})
	must("import", l.Diagnostics)
	back, diags := dlx.Parse("printed.dlx", dlx.Format(l.Spec), spec.ReadOptions{})
	must("reading back", diags)
	if marks := len(diags); marks < unported(l.Diagnostics) || marks > len(l.Diagnostics) {
		t.Errorf("the import reports\n%v\nbut its text\n%v\n%s", l.Diagnostics, diags, dlx.Format(l.Spec))
	}
	l.direct, diags = automata.Compile(l.Spec, automata.Limits{})
	must("compile", diags)
	l.printed, diags = automata.Compile(back, automata.Limits{})
	must("compiling what was read back", diags)
	return l
}

// unported counts the warnings that the printed spec must repeat.
func unported(diags spec.Diagnostics) (n int) {
	for _, d := range diags {
		if d.Severity == spec.Warning && (d.Code == spec.NeedsPorting || d.Code == importer.MeaningDiffers) {
			n++
		}
	}
	return n
}

// Tokens returns the tokens of the input, on which both machines must agree.
func (l *Lexer) Tokens(t testing.TB, input []byte) []spectest.Token {
	t.Helper()
	direct, printed := tokens(l.direct, input), tokens(l.printed, input)
	if a, b := spectest.Format(input, direct), spectest.Format(input, printed); a != b {
		t.Fatalf("%q is %s, but after printing %s\n%s", input, a, b, dlx.Format(l.Spec))
	}
	return direct
}

func tokens(m *automata.Machine, input []byte) (all []spectest.Token) {
	for tok := range m.Tokens(input) {
		all = append(all, spectest.Token{Kind: m.Kinds[tok.Kind], Start: tok.Start, End: tok.End})
	}
	return all
}

// A Case is a sound file, an input, and what must come of them.
type Case struct {
	Name, Source, Input string
	Tokens              string   // as [spectest.Format] writes them
	Warnings            []string // for each diagnostic, "line:col: " and then a part of its message
}

// Run checks the cases.
func (parse Parser) Run(t *testing.T, cases []Case) {
	for _, c := range cases {
		t.Run(c.Name, func(t *testing.T) {
			l := parse.Import(t, c.Source)
			if got := spectest.Format([]byte(c.Input), l.Tokens(t, []byte(c.Input))); got != c.Tokens {
				t.Errorf("%q is\n%s, want\n%s\n%s", c.Input, got, c.Tokens, dlx.Format(l.Spec))
			}
			Expect(t, l.Diagnostics, c.Warnings...)
		})
	}
}

// Reject checks that a file is refused with just these diagnostics.
func (parse Parser) Reject(t *testing.T, src string, want ...string) {
	t.Helper()
	s, diags := parse("test", []byte(src), spec.ReadOptions{})
	if s != nil || diags.Err() == nil {
		t.Errorf("accepted:\n%.200s", src)
	}
	Expect(t, diags, want...)
}

// Expect checks diagnostics against a list like [Case.Warnings]. A position may be cut short.
func Expect(t *testing.T, diags spec.Diagnostics, want ...string) {
	t.Helper()
	ok := len(diags) == len(want)
	for i := 0; ok && i < len(want); i++ {
		pos, part, _ := strings.Cut(want[i], " ")
		ok = strings.HasPrefix(fmt.Sprintf("%d:%d:", diags[i].Pos.Line, diags[i].Pos.Col), pos) && strings.Contains(diags[i].Message, part)
	}
	if !ok {
		t.Errorf("got\n%v\nwant %q", diags, want)
	}
}

// CheckSavedForms checks that src gives the same spec however an editor saved it.
func (parse Parser) CheckSavedForms(t *testing.T, src string) {
	wide := []byte{0xff, 0xfe}
	for _, unit := range utf16.Encode([]rune(src)) {
		wide = append(wide, byte(unit), byte(unit>>8))
	}
	want := string(dlx.Format(parse.Import(t, src).Spec))
	for form, saved := range map[string]string{
		"CRLF":             strings.ReplaceAll(src, "\n", "\r\n"),
		"a BOM":            "\ufeff" + src,
		"UTF-16":           string(wide),
		"trailing spaces":  strings.ReplaceAll(src, "\n", " \t\n"),
		"no final newline": strings.TrimRight(src, "\n"),
	} {
		if got := string(dlx.Format(parse.Import(t, saved).Spec)); got != want {
			t.Errorf("with %s:\n%s\nwant\n%s", form, got, want)
		}
	}
}

// Fuzz checks that any file gets either an error with a position, or a spec
// that matches no empty string and whose .dlx text reads back.
func (parse Parser) Fuzz(f *testing.F, seeds []Case) {
	for _, c := range seeds {
		f.Add([]byte(c.Source))
	}
	opts := spec.ReadOptions{MaxNesting: 50, ReadFile: func(string) ([]byte, error) { return []byte("Included = x\n"), nil }}
	f.Fuzz(func(t *testing.T, src []byte) {
		s, diags := parse("fuzz", src, opts)
		for _, d := range diags {
			if d.Pos.Line < 1 || d.Message == "" || d.Render() == "" {
				t.Fatalf("malformed diagnostic: %+v", d)
			}
		}
		if (s == nil) != (diags.Err() != nil) {
			t.Fatalf("spec %v with %v", s, diags)
		}
		if s == nil {
			return
		}
		if _, diags := dlx.Parse("printed.dlx", dlx.Format(s), spec.ReadOptions{}); diags.Err() != nil {
			t.Fatalf("%v\n%s", diags, dlx.Format(s))
		}
		_, diags = automata.Compile(s, automata.Limits{MaxStates: 500, MaxNFAStates: 2000})
		for _, d := range diags {
			if d.Code == "empty-match" {
				t.Fatal(diags)
			}
		}
	})
}

// Need skips the test unless the tools are installed, or fails it if DELTALEX_REQUIRE_TOOLS is set.
func Need(t *testing.T, tools ...string) {
	t.Helper()
	for _, tool := range tools {
		if _, err := exec.LookPath(tool); err != nil && os.Getenv("DELTALEX_REQUIRE_TOOLS") != "" {
			t.Fatal(err)
		} else if err != nil {
			t.Skipf("%s is not installed", tool)
		}
	}
}
