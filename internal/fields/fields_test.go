package fields

import (
	"bufio"
	"bytes"
	"compress/bzip2"
	"flag"
	"fmt"
	"io"
	"math/rand/v2"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"
	"unicode/utf8"

	"github.com/deltalex/deltalex/automata"
	"github.com/deltalex/deltalex/internal/spectest"
	"github.com/deltalex/deltalex/spec"
	"github.com/deltalex/deltalex/spec/dlx"
)

var (
	seeds      = flag.Int("seeds", 1500, "how many random patterns to try")
	exhaustive = flag.Bool("exhaustive", false, "try all of RE2's exhaustive test data")
)

// tryPlan returns the plan of a spec with option fields, or why there is none.
func tryPlan(rules string) (*Plan, error) {
	s, diags := dlx.Parse("t.dlx", []byte("option fields\n"+rules), spec.ReadOptions{})
	if s == nil {
		return nil, diags
	}
	m, diags := automata.Compile(s, automata.Limits{})
	if m == nil {
		return nil, diags
	}
	return For(m), nil
}

func plan(t *testing.T, rules string) *Plan {
	t.Helper()
	p, err := tryPlan(rules)
	if err != nil {
		t.Fatalf("%s: %v", rules, err)
	}
	return p
}

// readers returns a reader that uses the TDFAs, and one that does not.
func readers(p *Plan) []*Reader {
	slow := NewReader(p)
	slow.Simulate = true
	return []*Reader{NewReader(p), slow}
}

// spansOf returns the slots of a text that is one token of the first rule.
func spansOf(r *Reader, text string) []int {
	return r.Spans(&automata.Lexeme{Token: automata.Token{Kind: automata.Invalid + 1, End: len(text)}, Window: []byte(text)})
}

func TestRandomPatternsAgreeWithRegexp(t *testing.T) {
	compared, tagged := 0, 0
	for seed := range uint64(*seeds) {
		pattern := spectest.RandomRegex(rand.New(rand.NewPCG(seed, 1)))
		p, re := plan(t, "A = /"+pattern+"/"), regexp.MustCompile("^(?:"+pattern+")$")
		if p.ByKind[automata.Invalid+1].TDFA != nil {
			tagged++
		}
		both := readers(p)
		for _, text := range spectest.Matches(p.Machine.Spec.Rules[0].Pattern, seed, 12) {
			want := spectest.Submatches(re, p.Machine.Fields, text)
			for _, r := range both {
				if got := spansOf(r, text); want != nil && !slices.Equal(got, want) {
					t.Fatalf("/%s/ on %q, simulated %t:\n got %v\nwant %v", pattern, text, r.Simulate, got, want)
				}
			}
			compared += min(len(want), 1)
		}
	}
	if compared < 10**seeds || tagged < *seeds*9/10 {
		t.Errorf("only %d texts were compared, and %d patterns had a TDFA", compared, tagged)
	}
}

// The first column of the data holds the leftmost-first answer for the whole text.
func TestRE2Data(t *testing.T) {
	root, err := exec.Command("go", "env", "GOROOT").Output()
	if err != nil {
		t.Skip("no go command:", err)
	}
	dir := filepath.Join(strings.TrimSpace(string(root)), "src", "regexp", "testdata")
	compared := 0
	for _, name := range []string{"re2-search.txt", "re2-exhaustive.txt.bz2"} {
		text, err := os.ReadFile(filepath.Join(dir, name))
		if err != nil {
			t.Skip("GOROOT has no test data:", err)
		}
		file := bytes.NewReader(text)
		lines := bufio.NewScanner(file)
		if strings.HasSuffix(name, ".bz2") {
			data := bzip2.NewReader(file)
			if !*exhaustive {
				data = io.LimitReader(data, 2<<20)
			}
			lines = bufio.NewScanner(data)
		}
		compared += compareWithRE2(t, lines)
	}
	if t.Logf("%d answers compared", compared); compared < 1000 {
		t.Errorf("only %d answers were compared", compared)
	}
}

var plainGroup = regexp.MustCompile(`\\.|\[\^?\]?(\[:\w+:\]|\\.|[^]])*\]|\(\??`)

func compareWithRE2(t *testing.T, lines *bufio.Scanner) (compared int) {
	var texts, pending []string
	var both []*Reader
	var pattern string
	for inTexts := false; lines.Scan(); {
		line := lines.Text()
		quoted, err := strconv.Unquote(line)
		switch answer, _, isAnswer := strings.Cut(line, ";"); {
		case line == "strings":
			texts, inTexts = nil, true
		case line == "regexps":
			inTexts = false
		case err == nil && inTexts:
			texts = append(texts, quoted)
		case err == nil:
			groups := 0
			pattern = plainGroup.ReplaceAllStringFunc(quoted, func(s string) string {
				if s != "(" {
					return s
				}
				groups++
				return fmt.Sprintf("(?P<g%d>", groups)
			})
			// The ! keeps the rule from matching nothing. Lazy repeats and assertions are refused.
			pending, both = texts, nil
			if p, err := tryPlan("A = /(?P<g0>" + pattern + ")!/"); err == nil && !strings.Contains(quoted, "(?P") {
				both = readers(p)
			}
		case isAnswer && strings.Count(line, ";") == 3 && len(pending) > 0 && !strings.HasPrefix(line, "#"):
			text := pending[0]
			if pending = pending[1:]; answer == "-" || !utf8.ValidString(text) {
				continue
			}
			for _, r := range both {
				var got []string
				for span := range slices.Chunk(spansOf(r, text+"!"), 2) {
					got = append(got, strings.Replace(fmt.Sprint(span[0], "-", span[1]), "-1--1", "-", 1))
				}
				if strings.Join(got, " ") != answer {
					t.Fatalf("/%s/ on %q: got %v, want %s", pattern, text, got, answer)
				}
			}
			compared += len(both) / 2
		}
	}
	return compared
}

func TestCases(t *testing.T) {
	for _, c := range spectest.FieldCases() {
		p := plan(t, c.Spec)
		for _, e := range c.Examples {
			for _, r := range readers(p) {
				var got []string
				for l, err := range p.Machine.Stream(strings.NewReader(e.Input)) {
					if err != nil {
						t.Fatal(err)
					}
					got = append(got, spectest.FormatFields(p.Machine.Kinds[l.Kind], p.Machine.Fields, r.Spans(l), e.Input))
				}
				if strings.Join(got, " ") != e.Want {
					t.Errorf("%s, %q:\n got %s\nwant %s", c.Name, e.Input, strings.Join(got, " "), e.Want)
				}
			}
		}
		// Printing a spec and reading it back keeps its fields.
		if again := plan(t, string(dlx.Format(p.Machine.Spec))); !slices.Equal(again.Machine.Fields, p.Machine.Fields) {
			t.Errorf("%s: printed, it has the fields %v", c.Name, again.Machine.Fields)
		}
	}
}

func TestSizeOfThePass(t *testing.T) {
	for pattern, want := range map[string]int{
		`(?P<a>[0-9]{4})-(?P<b>.*)(?P<c>[a-z]);`: 0, // all at fixed distances
		`(?P<a>a{9000})b*`:                       0,
		`(?P<a>[a-z]+) (?P<b>.*)`:                3,
		`(?P<a>-|[!-~]{1,255}) (?P<b>.*)`:        4,
		`(?P<a>[ab]*)a[ab]{12}b?`:                -1,
	} {
		got := -1
		if a := plan(t, "A = /"+pattern+"/").ByKind[automata.Invalid+1].TDFA; a != nil {
			got = len(a.States) - 1
		}
		if got != want {
			t.Errorf("/%s/: %d states beside the last, want %d", pattern, got, want)
		}
	}
}

func TestMisplacedFields(t *testing.T) {
	for rules, want := range map[string]string{
		`A = "a" !/(?P<x>b)/`:                              "2:11: error: the field x stands under !",
		"let b = /(?P<x>b)/\nA = /\\w/ - b":                "2:10: error: the field x stands under -",
		`A = /(?P<x>\w)/ - "b"`:                            "under -",
		`A = upto /(?P<x>b)/`:                              "under upto",
		`A = "a" before /(?P<x>b)/`:                        "after before",
		`A = /(?P<x-y>b)/`:                                 "x-y cannot name a field",
		"A = diagram { start -> 1; 1: /(?P<x>b)/ -> end }": "hold no field",
	} {
		if _, err := tryPlan(rules); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: got %v, want %s", rules, err, want)
		}
	}
}
