package automata

import (
	"bufio"
	"compress/bzip2"
	"fmt"
	"go/build"
	"io"
	"os"
	"path/filepath"
	"regexp/syntax"
	"strconv"
	"strings"
	"testing"
	"unicode/utf8"

	"github.com/deltalex/deltalex/spec"
)

func TestLongestMatchesOfRE2(t *testing.T) {
	for _, name := range []string{"re2-search.txt", "re2-exhaustive.txt.bz2"} {
		t.Run(name, func(t *testing.T) {
			f, err := os.Open(filepath.Join(build.Default.GOROOT, "src", "regexp", "testdata", name))
			if err != nil {
				t.Skipf("this GOROOT has no test data: %v", err)
			}
			defer func() { _ = f.Close() }()
			var r io.Reader = f
			if filepath.Ext(name) == ".bz2" {
				r = io.LimitReader(bzip2.NewReader(f), 16<<20) // the whole takes too long
			}
			if n := checkRE2(t, r); n < 300 {
				t.Errorf("only %d answers were compared", n)
			} else {
				t.Logf("%d answers", n)
			}
		})
	}
}

// checkRE2 reads blocks of quoted strings and then quoted patterns, each with a
// line of answers for each string. The last of four is the leftmost longest match.
func checkRE2(t *testing.T, r io.Reader) (compared int) {
	var texts, pending []string
	var pattern string
	var d *DFA
	inTexts := false
	for lines := bufio.NewScanner(r); lines.Scan(); {
		line := lines.Text()
		quoted, err := strconv.Unquote(line)
		switch answers := strings.Split(line, ";"); {
		case line == "strings":
			texts, inTexts = nil, true
		case line == "regexps":
			inTexts = false
		case err == nil && inTexts:
			texts = append(texts, quoted)
		case err == nil:
			pattern, pending, d = quoted, texts, regexpDFA(quoted)
		case len(answers) == 4 && answers[3] != "" && d != nil:
			text := pending[0]
			if pending = pending[1:]; !utf8.ValidString(text) {
				continue
			}
			want, _, _ := strings.Cut(answers[3], " ")
			if got := leftmostLongest(d, text); got != want {
				t.Fatalf("%q on %q: got %s, want %s", pattern, text, got, want)
			}
			compared++
		}
	}
	return compared
}

func leftmostLongest(d *DFA, text string) string {
	m := matcher{dfa: d, window: window{src: []byte(text)}}
	for start := range text + " " {
		label, end := m.longest(d.Starts[0], start)
		if label != Reject || d.States[d.Starts[0]].label(start == len(text)) != Reject {
			return fmt.Sprintf("%d-%d", start, end)
		}
	}
	return "-"
}

// regexpDFA returns nil for a pattern with assertions that rules cannot make.
func regexpDFA(pattern string) *DFA {
	re, err := syntax.Parse(pattern, syntax.Perl)
	if err != nil {
		return nil
	}
	return newThompson(false, newBudget(Limits{})).byteDFA(fromSyntax(re))
}

func fromSyntax(re *syntax.Regexp) spec.Expr {
	var parts []spec.Expr
	for _, sub := range re.Sub {
		parts = append(parts, fromSyntax(sub))
	}
	switch re.Op {
	case syntax.OpNoMatch, syntax.OpAlternate:
		return spec.Alt(parts)
	case syntax.OpEmptyMatch, syntax.OpConcat, syntax.OpCapture:
		return spec.Seq(parts)
	case syntax.OpLiteral:
		return spec.Literal{Chars: re.Rune, Fold: re.Flags&syntax.FoldCase != 0}
	case syntax.OpCharClass:
		var set spec.Set
		for i := 0; i < len(re.Rune); i += 2 {
			set = append(set, spec.Range{Lo: re.Rune[i], Hi: re.Rune[i+1]})
		}
		return spec.Class{Set: set}
	case syntax.OpAnyChar:
		return spec.Class{Set: spec.Alphabet(false)}
	case syntax.OpAnyCharNotNL:
		return spec.Class{Set: spec.Alphabet(false).Minus(spec.Set{{Lo: '\n', Hi: '\n'}})}
	case syntax.OpEndText:
		return spec.End{}
	case syntax.OpStar:
		return spec.Repeat{X: parts[0], Max: spec.Unbounded}
	case syntax.OpPlus:
		return spec.Repeat{X: parts[0], Min: 1, Max: spec.Unbounded}
	case syntax.OpQuest:
		return spec.Repeat{X: parts[0], Max: 1}
	case syntax.OpRepeat:
		return spec.Repeat{X: parts[0], Min: re.Min, Max: re.Max}
	}
	return nil
}
