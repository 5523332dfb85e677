package gen

import (
	"go/token"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/deltalex/deltalex/automata"
)

// names holds the Go constant for each kind and mode.
type names struct{ kinds, modes []string }

// apiNames are the exported names that a generated package may declare. The
// driver's other names are unexported, and constants of kinds never are.
var apiNames = []string{
	"EOF", "Invalid", "Kind", "Token", "Position", "Lexer", "TooLongError", "New", "NewReader", "Tokenize",
	"ProbeDelta", "ProbeKernels", "ProbeUseKernel", "YaccLexer", "NewYaccLexer", "YaccError",
	"TestLexer", "BenchmarkLexer",
}

// newNames keeps a token's name if it is exported and free. Otherwise it
// upper-cases the first letter, or failing that puts "Kind" in front.
func newNames(m *automata.Machine) names {
	taken := map[string]bool{}
	for _, name := range apiNames {
		taken[name] = true
	}
	claim := func(name string) string {
		for taken[name] {
			name += "_"
		}
		taken[name] = true
		return name
	}

	n := names{kinds: make([]string, len(m.Kinds))}
	n.kinds[automata.EOF], n.kinds[automata.Invalid] = "EOF", "Invalid"
	for _, spell := range []func(string) string{strings.Clone, capitalised} {
		for k, name := range m.Kinds {
			if name = spell(identifier(name)); n.kinds[k] == "" && token.IsExported(name) && !taken[name] {
				n.kinds[k] = claim(name)
			}
		}
	}
	for k, name := range m.Kinds {
		if n.kinds[k] == "" {
			n.kinds[k] = claim("Kind" + capitalised(identifier(name)))
		}
	}
	for _, mode := range m.Spec.Modes {
		n.modes = append(n.modes, claim("mode"+capitalised(identifier(mode.Name))))
	}
	return n
}

// identifier replaces what cannot be in a Go name.
func identifier(name string) string {
	return strings.Map(func(c rune) rune {
		if unicode.IsLetter(c) || unicode.IsDigit(c) {
			return c
		}
		return '_'
	}, name)
}

func capitalised(name string) string {
	first, size := utf8.DecodeRuneInString(name)
	return string(unicode.ToUpper(first)) + name[size:]
}

func defaultPackage(specName string) string {
	name := strings.ToLower(strings.ReplaceAll(identifier(specName), "_", ""))
	return strings.TrimLeftFunc(name, unicode.IsDigit) + "lex"
}
