// Package naming gives every name in a lexer its final spelling. The files are
// assembled with plain names, such as state and delta. [Apply] moves those out
// of the way of the code that shares their package, and adds the prefix.
package naming

import (
	"go/token"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/deltalex/deltalex/automata"
)

// Names holds the plain name of the constant for each kind and mode.
type Names struct{ Kinds, Modes []string }

// apiNames are the exported names that no kind may take, whatever the options.
// Adding one would rename the constants of existing specs.
var apiNames = []string{
	"EOF", "Invalid", "Kind", "Token", "Position", "Lexer", "TooLongError", "New", "NewReader", "Tokenize",
	"ProbeDelta", "ProbeKernels", "ProbeUseKernel", "YaccLexer", "NewYaccLexer", "YaccError",
	"TestLexer", "BenchmarkLexer",
}

// Constants keeps a token's name if it is exported and free. Otherwise it
// upper-cases the first letter, or failing that puts "Kind" in front. Reserved
// holds the exported names that this lexer has on request.
func Constants(m *automata.Machine, reserved []string) Names {
	taken := setOf(slices.Concat(apiNames, reserved))
	n := Names{Kinds: make([]string, len(m.Kinds))}
	n.Kinds[automata.EOF], n.Kinds[automata.Invalid] = "EOF", "Invalid"
	for _, spell := range []func(string) string{strings.Clone, capitalised} {
		for k, name := range m.Kinds {
			if name = spell(identifier(name)); n.Kinds[k] == "" && token.IsExported(name) && !taken[name] {
				n.Kinds[k] = taken.claim(name)
			}
		}
	}
	for k, name := range m.Kinds {
		if n.Kinds[k] == "" {
			n.Kinds[k] = taken.claim("Kind" + capitalised(identifier(name)))
		}
	}
	var modes []string
	for _, mode := range m.Spec.Modes {
		modes = append(modes, mode.Name)
	}
	n.Modes = Family("mode", modes)
	return n
}

// Family returns a distinct constant for each of the names, such as ModeText for "Mode" and "text".
func Family(family string, names []string) (constants []string) {
	taken := set{}
	for _, name := range names {
		constants = append(constants, taken.claim(family+capitalised(identifier(name))))
	}
	return constants
}

// DefaultPackage returns the name of the package for a spec, where nothing else suggests one.
func DefaultPackage(specName string) string {
	name := strings.ToLower(strings.ReplaceAll(identifier(specName), "_", ""))
	return strings.TrimLeftFunc(name, unicode.IsDigit) + "lex"
}

type set map[string]bool

func setOf(names []string) set {
	s := set{}
	for _, name := range names {
		s[name] = true
	}
	return s
}

// claim adds name, with as many underscores after it as make it new.
func (s set) claim(name string) string {
	for s[name] {
		name += "_"
	}
	s[name] = true
	return name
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
