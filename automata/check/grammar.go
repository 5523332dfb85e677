package check

import (
	"slices"
	"strconv"
	"strings"

	"github.com/deltalex/deltalex/automata"
)

// A Grammar tells which terminals can stand next to each other. A terminal is a
// name, or a character as [strconv.QuoteRune] writes it.
type Grammar interface {
	Terminals() []string
	Adjacent(first, second string) bool
}

// findTerminals gives each kind the terminal of its name, in any case if need
// be. A kind that has none gets the grammar's characters that are its tokens.
func (f *clashFinder) findTerminals() {
	if f.Grammar == nil {
		return
	}
	f.terminals = make([][]string, len(f.Kinds))
	named := map[string][]string{}
	for _, terminal := range f.Grammar.Terminals() {
		char, err := strconv.Unquote(terminal)
		if err != nil || terminal[0] != '\'' {
			named[strings.ToLower(terminal)] = append(named[strings.ToLower(terminal)], terminal)
			continue
		}
		for _, start := range f.Chars.Starts {
			kind, ok := f.tokenOf(f.acceptAtEnd(f.Chars.Step(start, []rune(char)[0])))
			if ok && !slices.Contains(f.terminals[kind], terminal) {
				f.terminals[kind] = append(f.terminals[kind], terminal)
			}
		}
	}
	for kind, name := range f.Kinds {
		if same := named[strings.ToLower(name)]; slices.Contains(same, name) {
			f.terminals[kind] = []string{name}
		} else if len(same) == 1 && !slices.Contains(f.Kinds, same[0]) {
			f.terminals[kind] = same
		}
	}
}

func (f *clashFinder) inGrammar(first, second automata.Kind) bool {
	return f.Grammar == nil || slices.ContainsFunc(f.terminals[first], func(a string) bool {
		return slices.ContainsFunc(f.terminals[second], func(b string) bool { return f.Grammar.Adjacent(a, b) })
	})
}
