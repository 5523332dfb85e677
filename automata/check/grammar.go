package check

import (
	"slices"
	"strconv"

	"github.com/deltalex/deltalex/automata"
	"github.com/deltalex/deltalex/internal/terminal"
)

// A Grammar tells which terminals can stand next to each other. A terminal is a
// name, or a character as [strconv.QuoteRune] writes it.
type Grammar interface {
	Terminals() []string
	Adjacent(first, second string) bool
}

// findTerminals gives each kind the terminal that it is paired with.
// A kind that has none gets the grammar's characters that are its tokens.
func (f *clashFinder) findTerminals() {
	if f.Grammar == nil {
		return
	}
	f.terminals = make([][]string, len(f.Kinds))
	all := f.Grammar.Terminals()
	for _, t := range all {
		char, err := strconv.Unquote(t)
		if err != nil || t[0] != '\'' {
			continue
		}
		for _, start := range f.Chars.Starts {
			kind, ok := f.tokenOf(f.acceptAtEnd(f.Chars.Step(start, []rune(char)[0])))
			if ok && !slices.Contains(f.terminals[kind], t) {
				f.terminals[kind] = append(f.terminals[kind], t)
			}
		}
	}
	for kind, t := range terminal.Pair(f.Kinds, f.Spec.Literals, all) {
		if t != "" {
			f.terminals[kind] = []string{t}
		}
	}
}

func (f *clashFinder) inGrammar(first, second automata.Kind) bool {
	return f.Grammar == nil || slices.ContainsFunc(f.terminals[first], func(a string) bool {
		return slices.ContainsFunc(f.terminals[second], func(b string) bool { return f.Grammar.Adjacent(a, b) })
	})
}
