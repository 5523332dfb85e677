package antlr_test

import (
	"flag"
	"fmt"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/deltalex/deltalex/automata"
	"github.com/deltalex/deltalex/internal/spectest"
	"github.com/deltalex/deltalex/spec"
	"github.com/deltalex/deltalex/spec/antlr"
	"github.com/deltalex/deltalex/spec/dlx"
	"github.com/deltalex/deltalex/spec/internal/importer"
	"github.com/deltalex/deltalex/spec/internal/importtest"
)

var (
	specs     = flag.Int("specs", 150, "how many random grammars to try")
	firstSeed = flag.Uint64("seed", 0, "the seed of the first random grammar")
)

// ask puts all the requests to one run of ANTLR. Oracle.java describes them.
func ask(t *testing.T, requests []string) []string {
	t.Helper()
	answers := importtest.Exec(t, ".", strings.Join(requests, "\n")+"\n",
		"java", "-XX:+UseSerialGC", "-XX:TieredStopAtLevel=1", "-Xss64m", "-cp", spectest.ANTLRJar(t), filepath.Join("testdata", "Oracle.java"))
	if len(answers) != len(requests) {
		t.Fatalf("%d answers to %d requests", len(answers), len(requests))
	}
	return answers
}

// A lexer is a grammar compiled both directly and from its .dlx text. Its
// kinds are named as the oracle names them, and it skips no token of a channel.
type lexer struct {
	vocabularies []string
	machines     []*automata.Machine
}

func compile(s *spec.Spec) (*lexer, error) {
	printed, diags := dlx.Parse("printed.dlx", dlx.Format(s), spec.ReadOptions{})
	if printed == nil {
		return nil, diags
	}
	l := &lexer{}
	for _, shown := range []spec.Spec{*s, *printed} {
		var names []string
		for _, token := range shown.Tokens {
			names = append(names, token.Name)
		}
		shown.Rules = slices.Clone(shown.Rules)
		for i, r := range shown.Rules {
			shown.Rules[i] = new(*r)
			shown.Rules[i].Token, shown.Rules[i].Skip = fmt.Sprint(r.Token, "@", r.Channel), r.Skip && r.Channel == 0
		}
		m, diags := automata.Compile(&shown, automata.Limits{})
		if m == nil {
			return nil, diags
		}
		l.vocabularies, l.machines = append(l.vocabularies, strings.Join(names, " ")), append(l.machines, m)
	}
	return l, nil
}

// checkVocabulary compares the token numbers. Those of a combined grammar's parser may follow.
func (l *lexer) checkVocabulary(answer string) error {
	for _, ours := range l.vocabularies {
		if !strings.HasPrefix(ours+" ", answer+" ") && answer != "" {
			return fmt.Errorf("the tokens are numbered\nours   %s\ntheirs %s", ours, answer)
		}
	}
	return nil
}

// check compares the tokens of an input with an answer, up to the first error in that.
func (l *lexer) check(input []byte, answer string) error {
	for _, m := range l.machines {
		rest, partial := strings.CutSuffix(answer, "...")
		for tok := range m.Tokens(input) {
			if partial && rest == "" {
				break
			}
			ours, ok := fmt.Sprintf("%s %d %d ", m.Kinds[tok.Kind], tok.Start, tok.End), false
			if rest, ok = strings.CutPrefix(rest, ours); !ok {
				return fmt.Errorf("at %.60q: ours %s, theirs %.60s", input[tok.Start:], ours, rest)
			}
		}
		if rest != "" {
			return fmt.Errorf("at the end: theirs %.60s", rest)
		}
	}
	return nil
}

// A trial is a grammar and inputs for it.
type trial struct {
	grammar string
	inputs  []string
}

// TestAgainstANTLR has ANTLR judge the cases of the other tests, and random grammars.
func TestAgainstANTLR(t *testing.T) {
	spectest.ANTLRJar(t)
	var trials []trial
	for _, c := range cases {
		trials = append(trials, trial{c.Source, []string{c.Input}})
	}
	for seed := range uint64(*specs) {
		g := newRandomGrammar(*firstSeed+seed, seed%2 == 0)
		trials = append(trials, trial{g.String(), g.inputs()})
	}
	var requests []string
	for _, trial := range trials {
		dir := t.TempDir()
		importtest.Write(t, dir, "T.g4", trial.grammar)
		requests = append(requests, "grammar "+filepath.Join(dir, "T.g4"))
		for i, input := range trial.inputs {
			importtest.Write(t, dir, fmt.Sprint(i), input)
			requests = append(requests, "input "+filepath.Join(dir, fmt.Sprint(i)))
		}
	}
	answers, judged := ask(t, requests), 0
	for _, trial := range trials {
		if judge(t, trial, answers) {
			judged++
		}
		answers = answers[1+len(trial.inputs):]
	}
	if t.Logf("judged %d of %d grammars", judged, len(trials)); judged < len(trials)*3/4 {
		t.Error("too few grammars were judged")
	}
}

// judge compares a trial with its answers, unless the reader has warned that they differ.
func judge(t *testing.T, trial trial, answers []string) bool {
	s, diags := antlr.Parse("T.g4", []byte(trial.grammar), spec.ReadOptions{})
	if (s == nil) != strings.HasPrefix(answers[0], "refused") {
		t.Fatalf("ours: %v\ntheirs: %s\n%s", diags, answers[0], trial.grammar)
	}
	if s == nil || slices.ContainsFunc(diags, func(d spec.Diagnostic) bool {
		return d.Severity == spec.Warning && (d.Code == spec.NeedsPorting || d.Code == importer.MeaningDiffers)
	}) {
		return false
	}
	l, err := compile(s)
	if err == nil {
		err = l.checkVocabulary(answers[0])
	}
	if err != nil {
		t.Fatalf("%v\n%s", err, trial.grammar)
	}
	for i, input := range trial.inputs {
		if err := l.check([]byte(input), answers[1+i]); err != nil {
			t.Fatalf("%q: %v\n%s\n%s", input, err, trial.grammar, dlx.Format(s))
		}
	}
	return true
}
