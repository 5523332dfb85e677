package importer

import (
	"cmp"
	"fmt"
	"regexp"
	"slices"
	"strings"
	"unicode"

	"github.com/deltalex/deltalex/spec"
	"github.com/deltalex/deltalex/spec/internal/action"
	"github.com/deltalex/deltalex/spec/internal/ucd"
)

// The limits of a name that is made from a pattern.
const (
	maxNameParts = 3
	maxNameDepth = 4
	maxNameLen   = 32
)

// standIn names a rule whose token is not certain: after what its action may
// return, its pattern, or the function that it calls, and failing those its line.
func (t *translator) standIn(r Rule, tr action.Translation) string {
	name := cmp.Or(resultName(tr), upperName(patternName(r, tr)), upperName(tr.Calls), fmt.Sprintf("RULE_%d", r.Pos.Line))
	if t.tokens.taken[name] > 0 && len(r.Modes) == 1 && r.Modes[0] != 0 {
		name = cmp.Or(upperName(t.Spec.Modes[r.Modes[0]].Name+"_"+name), name)
	}
	return t.tokens.taken.claim(name)
}

func resultName(tr action.Translation) string {
	switch names := tr.Returns; {
	case tr.Result.Kind == action.Stop:
		return tr.Result.Name
	case len(names) == 0 || len(names) > 2 || slices.Contains(names, ""):
		return ""
	case len(names) == 1:
		return upperName("MAYBE_" + names[0])
	}
	return upperName(strings.Join(tr.Returns, "_OR_"))
}

var (
	wordStart = regexp.MustCompile(`([a-z0-9])([A-Z])`)
	nonWord   = regexp.MustCompile(`[^A-Za-z0-9]+`)
)

// upperName spells a name as tokens are spelt, or returns "" if it would make a poor one.
func upperName(name string) string {
	name = strings.Trim(nonWord.ReplaceAllString(wordStart.ReplaceAllString(name, "${1}_$2"), "_"), "_")
	if name == "" || len(name) > maxNameLen {
		return ""
	}
	if unicode.IsDigit(rune(name[0])) {
		name = "TEXT_" + name
	}
	return strings.ToUpper(name)
}

func patternName(r Rule, tr action.Translation) string {
	if r.Pattern == nil {
		return "END_OF_INPUT"
	}
	parts := nameParts(r.Pattern, 0)
	if tr.Result.Kind == action.FirstChar && len(parts) <= 1 {
		return "ANY_CHAR"
	}
	for parts = parts[:min(len(parts), maxNameParts)]; len(strings.Join(parts, "_")) > maxNameLen; {
		parts = parts[:len(parts)-1]
	}
	return strings.Join(parts, "_")
}

// nameParts returns words for the parts of a pattern that every match has.
func nameParts(x spec.Expr, depth int) (parts []string) {
	if depth > maxNameDepth {
		return nil
	}
	switch x := x.(type) {
	case spec.Ref:
		return []string{x.Def.Name}
	case spec.Literal:
		return literalParts(x.Chars[:min(len(x.Chars), maxNameLen)])
	case spec.Class:
		return className(x.Set, false)
	case spec.Repeat:
		if class, ok := x.X.(spec.Class); ok {
			return className(class.Set, x.Max != 1)
		}
		return nameParts(x.X, depth+1)
	case spec.Alt:
		if len(x) > 0 {
			return nameParts(x[0], depth+1)
		}
	case spec.Seq:
		if word := spelledWord(x); word != "" {
			return []string{word}
		}
		for _, part := range x {
			if repeat, ok := part.(spec.Repeat); !ok || repeat.Min > 0 {
				parts = append(parts, nameParts(part, depth+1)...)
			} else if slices.Equal(parts, []string{"LETTER"}) {
				parts[0] = "WORD"
			}
		}
	}
	return parts
}

// spelledWord returns the word in a pattern such as [iI][fF], or "".
func spelledWord(seq spec.Seq) string {
	var word []rune
	for _, part := range seq {
		switch part := part.(type) {
		case spec.Literal:
			word = append(word, part.Chars...)
		case spec.Class:
			if !isOneLetter(part.Set) {
				return ""
			}
			word = append(word, part.Set[0].Lo)
		default:
			return ""
		}
	}
	if slices.ContainsFunc(word, func(c rune) bool { return !unicode.IsLetter(c) }) {
		return ""
	}
	return strings.ToUpper(string(word))
}

func isOneLetter(s spec.Set) bool {
	ascii := s.Intersect(spec.Set{{Lo: 0, Hi: unicode.MaxASCII}})
	return count(s) <= 4 && count(ascii) == 2 && unicode.IsUpper(ascii[0].Lo) && ascii.Contains(unicode.ToLower(ascii[0].Lo))
}

// literalParts returns the words of a text or, if it has none, the names of its characters.
func literalParts(chars []rune) (parts []string) {
	if words := strings.Fields(nonWord.ReplaceAllString(string(chars), " ")); len(strings.Join(words, "")) > 1 {
		return words
	}
	for _, c := range chars {
		if nonWord.MatchString(string(c)) {
			parts = append(parts, charName(c))
		} else {
			parts = append(parts, string(c))
		}
	}
	return parts
}

// classNames lists POSIX classes from the narrowest, with a name for one character and for several.
var classNames = [][3]string{
	{"digit", "DIGIT", "DIGITS"}, {"space", "SPACE", "SPACES"}, {"word", "LETTER", "WORD"}, {"punct", "SIGN", "SIGNS"}, {"ascii", "ANY_CHAR", "TEXT"},
}

// className names a class by its ASCII members.
func className(s spec.Set, several bool) []string {
	if count(s) == 1 {
		return literalParts([]rune{s[0].Lo})
	}
	ascii := s.Intersect(spec.Set{{Lo: 0, Hi: unicode.MaxASCII}})
	for _, names := range classNames {
		if members, _ := ucd.POSIX(names[0]); len(ascii) > 0 && len(ascii.Minus(members)) == 0 {
			if several {
				return []string{names[2]}
			}
			return []string{names[1]}
		}
	}
	return nil
}
