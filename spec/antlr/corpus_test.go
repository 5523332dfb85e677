package antlr_test

import (
	"cmp"
	"crypto/sha256"
	"flag"
	"fmt"
	"io/fs"
	"maps"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"
	"unicode/utf8"

	"github.com/deltalex/deltalex/spec"
	"github.com/deltalex/deltalex/spec/antlr"
)

var corpus = flag.String("corpus", "", "a checkout of antlr/grammars-v4 to judge; ANTLR's answers are kept in it")

// maxExample is the size of the largest example that is compared.
const maxExample = 1 << 20

var (
	lexerHead    = regexp.MustCompile(`(?m)^\x{feff}?\s*(lexer\s+)?grammar\s+\w+\s*;`)
	notAGrammar  = regexp.MustCompile(`/(examples[^/]*|_scripts)/`)
	needPattern  = regexp.MustCompile(`predicate|action|recursive|superclass`)
	notAnExample = regexp.MustCompile(`\.(tree|errors)$`)
)

// files lists the regular files with a suffix, under a folder that may be missing.
func files(dir, suffix string, keep func(path string, src []byte) bool) (paths []string) {
	_ = filepath.WalkDir(dir, func(path string, entry fs.DirEntry, err error) error {
		if err == nil && entry.Type().IsRegular() && strings.HasSuffix(path, suffix) {
			if src, err := os.ReadFile(path); err == nil && keep(filepath.ToSlash(path), src) {
				paths = append(paths, path)
			}
		}
		return nil
	})
	return paths
}

// examplesOf lists the text files in the folder of examples beside a grammar, or else one level up.
func examplesOf(grammar string) (paths []string) {
	for _, up := range []string{"..", "../.."} {
		if paths = files(filepath.Join(grammar, up, "examples"), "", func(path string, src []byte) bool {
			return len(src) > 0 && len(src) <= maxExample && utf8.Valid(src) && !notAnExample.MatchString(path)
		}); paths != nil {
			break
		}
	}
	return paths
}

// askOnce is like ask, and keeps the answers for the next run.
func askOnce(t *testing.T, requests []string) []string {
	path := filepath.Join(*corpus, fmt.Sprintf("answers-%.6x.txt", sha256.Sum256([]byte(strings.Join(requests, "\n")))))
	if kept, err := os.ReadFile(path); err == nil {
		return strings.Split(string(kept), "\n")
	}
	answers := ask(t, requests)
	if err := os.WriteFile(path, []byte(strings.Join(answers, "\n")), 0o666); err != nil {
		t.Fatal(err)
	}
	return answers
}

// TestCorpus compares every lexer that has nothing to port with ANTLR, on its own examples.
func TestCorpus(t *testing.T) {
	if *corpus == "" {
		t.Skip("needs -corpus")
	}
	grammars := files(*corpus, ".g4", func(path string, src []byte) bool {
		return !notAGrammar.MatchString(path) && lexerHead.Match(src)
	})
	var requests []string
	examples := map[string][]string{}
	for _, path := range grammars {
		examples[path], requests = examplesOf(path), append(requests, "grammar "+path)
		for _, example := range examples[path] {
			requests = append(requests, "input "+example)
		}
	}
	answers, counts := askOnce(t, requests), map[string]int{}
	for _, path := range grammars {
		own := answers[:1+len(examples[path])]
		answers = answers[len(own):]
		t.Run(strings.TrimPrefix(path, *corpus)[1:], func(t *testing.T) {
			counts["lexers"]++
			judgeOnExamples(t, path, examples[path], own, counts)
		})
	}
	for _, what := range slices.Sorted(maps.Keys(counts)) {
		t.Logf("%9d %s", counts[what], what)
	}
}

func judgeOnExamples(t *testing.T, path string, examples, answers []string, counts map[string]int) {
	read := func(path string) []byte {
		src, err := os.ReadFile(path)
		if err != nil {
			t.Fatal(err)
		}
		return src
	}
	s, diags := antlr.Parse(path, read(path), spec.ReadOptions{})
	switch refused := strings.HasPrefix(answers[0], "refused"); {
	case refused:
		counts["lexers that ANTLR refuses"]++
		t.Skipf("%s; ours: %.200v", answers[0], diags)
	case s == nil && diags[len(diags)-1].Code == "no-rules":
		counts["lexers that have only fragments"]++
		t.Skip(diags)
	case s == nil:
		t.Fatal(diags)
	}
	l, err := compile(s)
	if err == nil {
		err = l.checkVocabulary(answers[0])
	}
	if err != nil {
		t.Fatal(err)
	}
	if needs := needsOf(diags); needs != nil {
		counts["lexers that need porting"]++
		for _, need := range needs {
			counts["lexers that need porting for: "+need]++
		}
		t.Skip(needs)
	}
	counts["lexers with nothing to port"]++
	clean := 0
	for i, example := range examples {
		if input, answer := read(example), answers[1+i]; !strings.HasSuffix(answer, "...") {
			clean++
			counts["bytes of examples"] += len(input)
			counts["tokens of examples"] += strings.Count(answer, " ") / 3
			if err := l.check(input, answer); err != nil {
				t.Errorf("%s: %v", example, err)
			}
		}
	}
	counts["examples that ANTLR lexes without error"] += clean
	counts["lexers with nothing to port, and such an example"] += min(1, clean)
}

// needsOf sums up why a grammar needs porting.
func needsOf(diags spec.Diagnostics) (needs []string) {
	for _, d := range diags {
		if d.Code == spec.NeedsPorting {
			needs = append(needs, cmp.Or(needPattern.FindString(d.Message), "other code"))
		}
	}
	slices.Sort(needs)
	return slices.Compact(needs)
}
