package check

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/deltalex/deltalex/automata"
	"github.com/deltalex/deltalex/internal/spectest"
)

// These tests judge the searches by lexing every short input.

// inputs returns the strings of up to n of the characters, shortest first.
func inputs(chars string, n int) []string {
	all := []string{""}
	for i := 0; len(all[i]) < n; i++ {
		for _, c := range chars {
			all = append(all, all[i]+string(c))
		}
	}
	return all
}

func lex(m *automata.Machine, input string) (tokens []spectest.Token) {
	for t := range m.Tokens([]byte(input)) {
		tokens = append(tokens, spectest.Token{Kind: m.Kinds[t.Kind], Start: t.Start, End: t.End})
	}
	return tokens
}

func hasInvalid(tokens []spectest.Token) bool {
	return slices.ContainsFunc(tokens, func(t spectest.Token) bool { return t.Kind == "Invalid" })
}

// smallRules returns rules about the letters a, b and c.
func smallRules(r *rand.Rand, effects ...string) []string {
	atoms := []string{"a", "b", "c", "a", "b", "[ab]", "[bc]", "a*", "b?", "(ab)*", "c+"}
	rules := make([]string, 2+r.IntN(3))
	for i := range rules {
		pattern := atoms[r.IntN(7)]
		for range r.IntN(4) {
			pattern += atoms[r.IntN(len(atoms))]
		}
		rules[i] = fmt.Sprintf("%c = /%s/ %s\n", 'A'+r.IntN(3), pattern, effects[r.IntN(len(effects))])
	}
	return rules
}

// checkShortest wants found to be as long as the first input that shows a
// thing. If no input does, it must be missing or longer than them all.
func checkShortest(t *testing.T, rules string, all []string, found []string, shows func(string) bool) {
	t.Helper()
	i := slices.IndexFunc(all, shows)
	if len(found) == 0 && i >= 0 || len(found) > 0 && (!shows(found[0]) || i >= 0 && len(all[i]) < len(found[0])) {
		t.Fatalf("%s\nfound %q, where lexing everything finds %q", rules, found, all[max(i, 0):i+1])
	}
}

func TestDriversDifferExhaustively(t *testing.T) {
	r, all, warned := rand.New(rand.NewPCG(1, 1)), inputs("abc", 6), 0
	for range 300 {
		rules := strings.Join(smallRules(r, "", "", "-> skip"), "")
		longest, stuck := machine(t, rules), machine(t, "option driver stuck\n"+rules)
		var found []string
		for _, d := range withCode(Run(stuck, Options{}), "drivers-differ") {
			found = append(found, d.Example)
			warned++
		}
		checkShortest(t, rules, all, found, func(input string) bool {
			tokens := lex(longest, input)
			return !hasInvalid(tokens) && !slices.Equal(tokens, lex(stuck, input))
		})
	}
	if warned < 30 || warned > 270 {
		t.Errorf("%d warnings: the specs are too much alike", warned)
	}
}

func TestAdjacentTokensExhaustively(t *testing.T) {
	r, all := rand.New(rand.NewPCG(2, 2)), inputs("abc", 5)
	for i := range 200 {
		rules := []string{"", "option driver stuck\n"}[i%4/3] + strings.Join(smallRules(r, ""), "")
		m := machine(t, rules)
		kindOf := func(text string) string {
			if tokens := lex(m, text); len(tokens) == 1 {
				return tokens[0].Kind
			}
			return ""
		}
		found := clashes(m, nil)
		for _, first := range m.Kinds[2:] {
			for _, second := range m.Kinds[2:] {
				example := strings.Fields(found[first+" "+second])
				checkShortest(t, rules+first+" "+second, all, example, func(input string) bool {
					for n := 1; n < len(input); n++ {
						if kindOf(input[:n]) == first && kindOf(input[n:]) == second && lex(m, input)[0].End != n {
							return true
						}
					}
					return false
				})
			}
		}
	}
}

func TestCompareExhaustively(t *testing.T) {
	r, all := rand.New(rand.NewPCG(3, 3)), inputs("abc", 6)
	effects := []string{"", "", "-> skip", "-> skip", "-> more", "-> pop"}
	verdicts := map[Verdict]int{}
	for i := range 600 {
		common := []string{"", "option driver stuck\n", "S = /[abc]/ -> skip\n"}[i%3] + strings.Join(smallRules(r, effects...), "")
		other := common + smallRules(r, effects...)[0]
		a, b := machine(t, common), machine(t, other)
		c := Compare(a, b)
		verdicts[c.Verdict]++
		var found []string
		if c.Verdict == Different {
			found = []string{c.Input}
		}
		checkShortest(t, other, all, found, func(input string) bool { return !slices.Equal(lex(a, input), lex(b, input)) })
	}
	if verdicts[Alike] < 50 || verdicts[Different] < 50 || verdicts[Undecided] > 10 {
		t.Errorf("verdicts: %v", verdicts)
	}
}

// With all features in play: a spec that loses its last rule is never called
// alike if random inputs tell the two apart, and examples show what they should.
func TestRandomSpecs(t *testing.T) {
	for seed := range uint64(150) {
		random := spectest.Random
		if seed%3 == 0 {
			random = spectest.RandomLines
		}
		s := random(seed)
		m := compile(t, s)
		for _, d := range withCode(Run(m, Options{Notes: true}), "unmatched-input") {
			if len(s.Modes) == 1 && !newLexer(m, nil).anchored && !hasInvalid(spectest.Reference(s, []byte(d.Example))) {
				t.Errorf("seed %d: %q is matched", seed, d.Example)
			}
		}
		if c := Compare(m, compile(t, random(seed))); c.Verdict != Alike {
			t.Fatalf("seed %d against itself: %+v", seed, c)
		}
		shorter := *s
		shorter.Rules = s.Rules[:len(s.Rules)-1]
		differ := func(src []byte) bool {
			return !slices.Equal(spectest.Reference(s, src), spectest.Reference(&shorter, src))
		}
		c := Compare(m, compile(t, &shorter))
		if c.Verdict == Different && !differ([]byte(c.Input)) {
			t.Fatalf("seed %d: %q does not differ", seed, c.Input)
		}
		for i := uint64(0); i < 50 && c.Verdict == Alike; i++ {
			if src := spectest.RandomInput(s, i, 12); differ(src) {
				t.Fatalf("seed %d: alike, but for %q", seed, src)
			}
		}
	}
}
