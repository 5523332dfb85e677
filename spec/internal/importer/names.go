package importer

import (
	"cmp"
	"fmt"
	"maps"
	"strings"
	"unicode"

	"github.com/deltalex/deltalex/spec/internal/action"
)

// names hands out distinct names. It counts how often each was asked for.
type names map[string]int

// claim returns the wanted name, made valid and given a number if it is taken.
func (ns names) claim(want string) string {
	want = strings.Map(func(c rune) rune {
		if unicode.IsLetter(c) || unicode.IsDigit(c) {
			return c
		}
		return '_'
	}, want)
	name := want
	for ns[name] > 0 {
		ns[want]++
		name = fmt.Sprintf("%s_%d", want, ns[want])
	}
	ns[name] = 1
	return name
}

// tokenNames gives each distinct result of an action its own token name.
type tokenNames struct {
	taken      names
	given      map[identity]string
	literals   map[string]rune
	qualifiers map[string]string // the first qualifier seen with each name
}

// An identity is what makes results the same token: a value or, if none is known, a name.
type identity struct {
	value  int
	name   string
	madeUp bool
}

// newTokenNames serves the file's own names first, so that none is lost to an alias or a made-up one.
func newTokenNames(translations []action.Translation) *tokenNames {
	t := &tokenNames{names{"EOF": 1, "Invalid": 1}, map[identity]string{}, map[string]rune{}, map[string]string{}}
	for _, aliases := range []bool{false, true} {
		for _, tr := range translations {
			if tr.Result.Kind == action.Named && aliases == (tr.Result.Alias != "") {
				t.of(tr.Result)
			}
		}
	}
	return t
}

// maxLiteral is the largest number that a spec can hold.
const maxLiteral = 1_000_000

// of names a result of the kind Named, Char or Number.
func (t *tokenNames) of(r action.Result) string {
	want := r.Name
	if r.Kind == action.Char {
		want = charName(rune(r.Value))
	}
	// sym.X and X are one token, but Html.X and Css.X are two.
	if t.qualifiers[r.Name] == "" {
		t.qualifiers[r.Name] = r.Qualifier
	}
	if r.Qualifier != "" && r.Qualifier != t.qualifiers[r.Name] {
		want = r.Qualifier + "_" + r.Name
	}
	id := identity{name: want}
	if r.HasValue {
		id = identity{value: r.Value}
	}
	name := t.lookUp(id, cmp.Or(r.Alias, want))
	if r.Literal && 0 < r.Value && r.Value <= maxLiteral {
		t.literals[name] = rune(r.Value)
	}
	return name
}

// madeUp returns a name, near to want, that no action returns.
func (t *tokenNames) madeUp(want string) string {
	return t.lookUp(identity{name: want, madeUp: true}, want)
}

func (t *tokenNames) lookUp(id identity, want string) string {
	if t.given[id] == "" {
		t.given[id] = t.taken.claim(want)
	}
	return t.given[id]
}

// declareLiterals records what a parser gets for the tokens that actions return as a character or a number.
func (t *translator) declareLiterals() {
	literals := map[string]rune{}
	for _, r := range t.Spec.Rules {
		literals[r.Token] = t.tokens.literals[r.Token]
	}
	for _, token := range t.Spec.Tokens {
		literals[token.Name] = t.tokens.literals[token.Name]
	}
	if maps.DeleteFunc(literals, func(_ string, c rune) bool { return c == 0 }); len(literals) > 0 {
		t.Spec.Literals = literals
	}
}

var charNames = map[rune]string{
	'\t': "TAB", '\n': "NEWLINE", '\r': "RETURN", ' ': "SPACE", '!': "BANG", '"': "QUOTE", '#': "HASH", '$': "DOLLAR",
	'%': "PERCENT", '&': "AMPERSAND", '\'': "APOSTROPHE", '(': "LPAREN", ')': "RPAREN", '*': "STAR", '+': "PLUS",
	',': "COMMA", '-': "MINUS", '.': "DOT", '/': "SLASH", ':': "COLON", ';': "SEMICOLON", '<': "LESS", '=': "EQUALS",
	'>': "GREATER", '?': "QUESTION", '@': "AT", '[': "LBRACKET", '\\': "BACKSLASH", ']': "RBRACKET", '^': "CARET",
	'_': "UNDERSCORE", '`': "BACKQUOTE", '{': "LBRACE", '|': "BAR", '}': "RBRACE", '~': "TILDE",
}

func charName(c rune) string {
	switch name, ok := charNames[c]; {
	case ok:
		return name
	case ' ' < c && c < unicode.MaxASCII:
		return "CHAR_" + string(c)
	}
	return fmt.Sprintf("CHAR_%02X", c)
}
