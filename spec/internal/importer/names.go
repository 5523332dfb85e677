package importer

import (
	"fmt"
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
	given      map[action.Result]string
	qualifiers map[string]string // the first qualifier seen with each name
}

// newTokenNames serves the file's own names first, so that none is lost to a made-up one.
func newTokenNames(translations []action.Translation) *tokenNames {
	t := &tokenNames{names{"EOF": 1, "Invalid": 1}, map[action.Result]string{}, map[string]string{}}
	for _, tr := range translations {
		if tr.Result.Kind == action.Named {
			t.of(tr.Result)
		}
	}
	return t
}

// of names a result of the kind Named or Char.
func (t *tokenNames) of(r action.Result) string {
	if r.Kind == action.Char {
		return t.lookUp(r, charName(r.Char))
	}
	// sym.X and X are one token, but Html.X and Css.X are two.
	if t.qualifiers[r.Name] == "" {
		t.qualifiers[r.Name] = r.Qualifier
	}
	if r.Qualifier != "" && r.Qualifier != t.qualifiers[r.Name] {
		return t.lookUp(r, r.Qualifier+"_"+r.Name)
	}
	r.Qualifier = ""
	return t.lookUp(r, r.Name)
}

// madeUp returns a name, near to want, that no action returns.
func (t *tokenNames) madeUp(want string) string {
	return t.lookUp(action.Result{Kind: action.Unknown, Name: want}, want)
}

func (t *tokenNames) lookUp(r action.Result, want string) string {
	if t.given[r] == "" {
		t.given[r] = t.taken.claim(want)
	}
	return t.given[r]
}

// maxLiteral is the largest number that a spec can hold.
const maxLiteral = 1_000_000

// declareLiterals records what a parser gets for the tokens that actions return as a character or a number.
func (t *translator) declareLiterals() {
	values := map[string]rune{}
	for r, name := range t.tokens.given {
		values[name] = r.Char
	}
	for _, r := range t.Spec.Rules {
		if c := values[r.Token]; 0 < c && c <= maxLiteral {
			if t.Spec.Literals == nil {
				t.Spec.Literals = map[string]rune{}
			}
			t.Spec.Literals[r.Token] = c
		}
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
