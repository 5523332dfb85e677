package antlr

import (
	"fmt"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf16"
	"unicode/utf8"

	"github.com/deltalex/deltalex/spec"
	"github.com/deltalex/deltalex/spec/internal/importer"
	"github.com/deltalex/deltalex/spec/internal/source"
	"github.com/deltalex/deltalex/spec/internal/ucd"
)

// unquote takes a literal, and returns its characters.
func (p *parser) unquote() (chars []rune) {
	at, end := p.tok.at+1, p.tok.at+len(p.tok.text)-1
	if at == end {
		p.failf(p.tok.at, "a literal cannot be empty; remove it, or put ? after the part that may be missing")
	}
	for at < end {
		var c rune
		c, at = p.char(at, end, `'`)
		// Java joins the halves of a surrogate pair.
		if n := len(chars); n > 0 && utf16.DecodeRune(chars[n-1], c) != unicode.ReplacementChar {
			chars, c = chars[:n-1], utf16.DecodeRune(chars[n-1], c)
		}
		chars = append(chars, c)
	}
	p.next()
	return chars
}

// char reads one character of a literal or set, where a backslash may also stand before those of quotable.
func (p *parser) char(at, end int, quotable string) (c rune, next int) {
	s := p.file.Text[at:end]
	c, size := utf8.DecodeRuneInString(s)
	if c == utf8.RuneError && size == 1 {
		p.failf(at, "%s", source.Slip(s))
	}
	if c != '\\' {
		return c, at + size
	}
	if i := strings.IndexByte(`btnfr\`+quotable, s[1]); i >= 0 {
		return rune(("\b\t\n\f\r\\" + quotable)[i]), at + 2
	}
	if s[1] != 'u' {
		c, _ = utf8.DecodeRuneInString(s[1:])
		p.failf(at, `\%c is not an escape here; write the character without the backslash, or \\ for a backslash`, c)
	}
	digits, n, complete := s[2:min(6, len(s))], len(`\u0000`), len(s) >= 6
	if braced, ok := strings.CutPrefix(s, `\u{`); ok {
		digits, _, complete = strings.Cut(braced, "}")
		n = len(`\u{}`) + len(digits)
	}
	value, err := strconv.ParseUint(digits, 16, 32)
	if err != nil || !complete || value > unicode.MaxRune {
		p.failf(at, `this escape is faulty; write four hex digits, as in \u00E9, or up to \u{10FFFF}`)
	}
	return rune(value), at + n
}

func (p *parser) literalPattern(chars []rune) spec.Expr {
	parts := make([]spec.Expr, len(chars))
	for i, c := range chars {
		var m members
		p.addRange(&m, c, c)
		if parts[i] = (spec.Literal{Chars: []rune{c}}); len(m.ranges) > 1 || utf16.IsSurrogate(c) {
			parts[i] = m.class(false)
		}
	}
	return sequence(parts...)
}

// members collects the characters of a class.
type members struct {
	ranges     []spec.Range
	properties spec.Set
	names      []string // of the properties, as a .dlx regex has them
}

func (m *members) class(negated bool) spec.Class {
	listed := spec.NewSet(m.ranges...).Intersect(anyChar.Set)
	class, text := spec.Class{Set: listed.Union(m.properties)}, []string{"["}
	if negated {
		class.Set, text = anyChar.Set.Minus(class.Set), append(text, "^")
	}
	if m.names == nil {
		return class
	}
	show := func(c rune) string {
		if unicode.IsLetter(c) || unicode.IsDigit(c) || strings.ContainsRune("_$#@.", c) {
			return string(c)
		}
		return fmt.Sprintf(`\x{%x}`, c)
	}
	for _, r := range listed {
		if text = append(text, show(r.Lo)); r.Hi > r.Lo {
			text = append(text, "-", show(r.Hi))
		}
	}
	class.Text = strings.Join(text, "") + strings.Join(m.names, "") + "]"
	return class
}

// addRange adds a range, with its other case if that is asked for. ANTLR looks
// only at the two ends, and leaves a range alone unless they map alike.
func (p *parser) addRange(m *members, lo, hi rune) {
	lower, upper := spec.Range{Lo: unicode.ToLower(lo), Hi: unicode.ToLower(hi)}, spec.Range{Lo: unicode.ToUpper(lo), Hi: unicode.ToUpper(hi)}
	if !p.caseless || lower == upper || (lower.Lo == lo) != (lower.Hi == hi) || lower.Hi-lower.Lo != upper.Hi-upper.Lo {
		m.ranges = append(m.ranges, spec.Range{Lo: lo, Hi: hi})
		return
	}
	m.ranges, p.Spec.FoldASCII = append(m.ranges, lower, upper), true
}

// charOrRange adds the literal that was just taken at an offset, or the range that it begins.
func (p *parser) charOrRange(m *members, first []rune, at int) {
	last := first
	if p.accept("..") {
		if p.tok.kind != quoted {
			p.expected("the character that ends the range")
		}
		last = p.unquote()
	}
	if len(first) > 1 || len(last) > 1 {
		p.failf(at, "a range or ~ takes single characters; list them in a set such as [abc]")
	}
	p.checkedRange(m, first[0], last[0], at)
}

func (p *parser) checkedRange(m *members, lo, hi rune, at int) {
	if lo > hi {
		p.failf(at, "the range from %q to %q is empty; swap its ends", lo, hi)
	}
	p.addRange(m, lo, hi)
}

// set takes a set in square brackets.
func (p *parser) set(m *members) {
	at, end := p.tok.at+1, p.tok.at+len(p.tok.text)-1
	if at == end {
		p.failf(p.tok.at, `a set cannot be empty; write \] for a bracket inside it`)
	}
	isProperty := func() bool { return at+1 < end && strings.EqualFold(p.file.Text[at:at+2], `\p`) }
	isDash := func() bool { return at+1 < end && p.file.Text[at] == '-' }
	for at < end {
		start := at
		if isProperty() {
			if at = p.property(m, at, end); isDash() {
				p.failf(start, `a property cannot be the end of a range; write \- for a dash`)
			}
			continue
		}
		var lo, hi rune
		lo, at = p.char(at, end, "]-")
		if hi = lo; isDash() {
			if at++; isProperty() {
				p.failf(at, `a property cannot be the end of a range; write \- for a dash`)
			}
			hi, at = p.char(at, end, "]-")
		}
		p.checkedRange(m, lo, hi, start)
	}
	p.next()
}

// property reads \p{Name} or \P{Name}, and returns where it ends.
func (p *parser) property(m *members, at, end int) int {
	escape := p.file.Text[at : at+2]
	rest, braced := strings.CutPrefix(p.file.Text[at+2:end], "{")
	written, _, closed := strings.Cut(rest, "}")
	if !braced || !closed {
		p.failf(at, `a property stands in braces, as in \p{Letter}`)
	}
	name, set, ok := lookUp(written)
	if !ok {
		p.failf(at, "the property %s is unknown or not supported; %s", source.Clip(written), source.Suggest(written, ucd.Names(), "list its characters"))
	}
	if strings.EqualFold(written, "Extended_Pictographic") {
		p.Warnf(p.file.Pos(at), importer.MeaningDiffers, "this is Unicode's Extended_Pictographic, where ANTLR has an older list without the emoji; take away \\p{Emoji} if that matters")
		p.ruleAt[p.file.Pos(at)] = p.rule.pos
	}
	if escape == `\P` {
		set = anyChar.Set.Minus(set)
	}
	if !p.Spend(len(set)+len(m.properties), p.file.Pos(at)) {
		panic(bailout{})
	}
	m.properties, m.names = m.properties.Union(set), append(m.names, escape+"{"+name+"}")
	return at + len(`\p{}`) + len(written)
}

// lookUp returns the characters of a property, and its name in a spec.
func lookUp(written string) (name string, set spec.Set, ok bool) {
	of := func(name string) spec.Set {
		set, _ := ucd.Lookup(name)
		return set
	}
	keycapsAndFlags := func() spec.Set {
		return of("GCB=Regional_Indicator").Union(importer.Chars([]rune("*#0123456789©®™〰〽")...))
	}
	switch strings.ToLower(written) { // those that ANTLR defines in its own way
	case "control":
		return "C", of("C"), true
	case "emojirk":
		return written, keycapsAndFlags(), true
	case "emojinrk":
		return written, of("Emoji").Minus(keycapsAndFlags()), true
	case "emojipresentation=emojidefault":
		return "Emoji_Presentation", of("Emoji_Presentation"), true
	case "emojipresentation=textdefault":
		return written, of("Emoji").Minus(of("Emoji_Presentation")), true
	case "emojipresentation=text":
		return written, anyChar.Set.Minus(of("Emoji")), true
	}
	if set, ok = ucd.Lookup(written); !ok && len(written) > 2 && strings.EqualFold(written[:2], "In") {
		written = "Block=" + written[2:]
		set, ok = ucd.Lookup(written)
	}
	return written, set, ok
}
