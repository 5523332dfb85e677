package dlx

import (
	"fmt"
	"slices"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/deltalex/deltalex/spec"
)

// The characters that need a backslash in a regex, and in a class.
const (
	regexMeta = `\/.+*?()|[]{}^$`
	classMeta = `\/[]^-`
)

func (f *formatter) literal(e spec.Literal) pattern {
	if len(e.Chars) == 0 {
		return pattern{form{`""`, atomLevel}, form{"()", atomLevel}, true}
	}
	var value []byte
	var regex strings.Builder
	cased := false
	for _, c := range e.Chars {
		if f.spec.Bytes {
			value = append(value, byte(c))
		} else {
			value = utf8.AppendRune(value, c)
		}
		regex.WriteString(f.char(c, regexMeta))
		cased = cased || unicode.SimpleFold(c) != c
	}
	p := pattern{form{strconv.Quote(string(value)), atomLevel}, form{regex.String(), seqLevel}, true}
	if len(e.Chars) == 1 {
		p.regex.level = atomLevel
	}
	if e.Fold && cased {
		p.ebnf.text += "i"
		p.regex = form{"(?i:" + p.regex.text + ")", atomLevel}
	}
	return p
}

func (f *formatter) class(e spec.Class) pattern {
	alphabet := spec.Alphabet(f.spec.Bytes)
	set := e.Set.Intersect(alphabet)
	rest := alphabet.Minus(set)
	var text string
	switch {
	case len(set) == 1 && set[0].Lo == set[0].Hi:
		return f.literal(spec.Literal{Chars: []rune{set[0].Lo}})
	case len(set) == 0:
		text = `[^\s\S]`
	case len(rest) == 0:
		text = `[\s\S]`
	case e.Text != "" && slices.Equal(f.meaning(e.Text), set):
		text = e.Text
	case slices.Equal(rest, spec.Set{{Lo: '\n', Hi: '\n'}}):
		text = "."
	default:
		text = "[" + f.members(set) + "]"
		if negated := "[^" + f.members(rest) + "]"; len(negated) < len(text) {
			text = negated
		}
	}
	return pattern{regex: form{text, atomLevel}}
}

// meaning returns the set that text stands for as one atom of a regex, or nil.
// A class's text may come from another notation, so it is not taken on trust.
func (f *formatter) meaning(text string) spec.Set {
	set, known := f.verified[text]
	if known || strings.Contains(strings.TrimPrefix(text, "(?i:"), "(?") || strings.ContainsFunc(text, unicode.IsControl) {
		return set
	}
	src := "A = /" + text + "{2}/"
	if f.spec.Bytes {
		src = "option bytes\n" + src
	}
	if s, _ := Parse("", []byte(src), spec.ReadOptions{}); s != nil {
		repeat, _ := s.Rules[0].Pattern.(spec.Repeat)
		if class, ok := repeat.X.(spec.Class); ok && repeat.Min == 2 {
			set = class.Set
		}
	}
	f.verified[text] = set
	return set
}

func (f *formatter) members(set spec.Set) string {
	var b strings.Builder
	for _, r := range set {
		b.WriteString(f.char(r.Lo, classMeta))
		if r.Hi > r.Lo+1 {
			b.WriteByte('-')
		}
		if r.Hi > r.Lo {
			b.WriteString(f.char(r.Hi, classMeta))
		}
	}
	return b.String()
}

// char writes one character of a regex, with a backslash if it is among meta.
func (f *formatter) char(c rune, meta string) string {
	switch {
	case strings.ContainsRune(meta, c):
		return `\` + string(c)
	case '\t' <= c && c <= '\r':
		return strings.Trim(strconv.QuoteRune(c), "'")
	case unicode.IsPrint(c) && (c < utf8.RuneSelf || !f.spec.Bytes && unicode.In(c, unicode.L, unicode.N, unicode.P, unicode.S)):
		return string(c)
	case c <= 0xff:
		return fmt.Sprintf(`\x%02x`, c)
	}
	return fmt.Sprintf(`\x{%x}`, c)
}
