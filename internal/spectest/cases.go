// Package spectest is what the tests of every stage share: a table of cases,
// seeded random specs and inputs, and a slow reference lexer that works on the
// patterns themselves and owes nothing to package automata.
package spectest

import (
	_ "embed" // for the table of cases
	"fmt"
	"strconv"
	"strings"
)

// A Token is a stretch of input, in byte offsets, and the name of its kind.
type Token struct {
	Kind       string
	Start, End int
}

// Format writes tokens as [Example.Want] has them: each kind followed by its
// quoted text, with a run of equal tokens written once and counted, as in
//
//	ID"x" MARK""*3 NUM"12"
func Format(src []byte, tokens []Token) string {
	var words []string
	for i := 0; i < len(tokens); {
		t, n := tokens[i], 1
		for i+n < len(tokens) && tokens[i+n] == t {
			n++
		}
		word := t.Kind + strconv.Quote(string(src[t.Start:t.End]))
		if n > 1 {
			word += "*" + strconv.Itoa(n)
		}
		words = append(words, word)
		i += n
	}
	return strings.Join(words, " ")
}

// A Case is a spec with inputs whose tokens are known.
type Case struct {
	Name     string
	Spec     string // in .dlx notation
	Examples []Example
}

// An Example is an input and its tokens before EOF, as [Format] writes them.
type Example struct{ Input, Want string }

//go:embed cases.txt
var casesText string

// Cases returns the table in cases.txt.
func Cases() []Case { return parseCases(casesText) }

func parseCases(table string) []Case {
	var cases []Case
	for _, text := range strings.Split(table, "\n=== ")[1:] {
		name, text, _ := strings.Cut(text, "\n")
		parts := strings.Split(text, "\n--- ")
		c := Case{Name: name, Spec: parts[0] + "\n"}
		for _, part := range parts[1:] {
			quoted, want, _ := strings.Cut(part, "\n")
			input, err := strconv.Unquote(quoted)
			if err != nil {
				panic(fmt.Sprintf("case %s: input %s: %v", name, quoted, err))
			}
			c.Examples = append(c.Examples, Example{input, strings.TrimSpace(want)})
		}
		cases = append(cases, c)
	}
	return cases
}
