package jflex

import (
	"fmt"
	"slices"
	"strings"
	"unicode"

	"github.com/deltalex/deltalex/spec"
	"github.com/deltalex/deltalex/spec/internal/importer"
	"github.com/deltalex/deltalex/spec/internal/source"
	"github.com/deltalex/deltalex/spec/internal/ucd"
)

// A class is a set of characters and, where that is simple, its spelling in a
// .dlx regex. Without that \p{L} would be printed as hundreds of ranges.
type class struct {
	set     spec.Set
	text    string // the whole class, or ""
	members string // the same as it could stand among others in brackets, or ""
}

func (c class) expr() spec.Expr {
	x := spec.Class{Set: c.set.Intersect(spec.Alphabet(false))}
	if strings.Contains(strings.ToLower(c.text), `\p{`) {
		x.Text = c.text
	}
	return x
}

func listing(set spec.Set, members string) class {
	if members == "" {
		return class{set: set}
	}
	return class{set, "[" + members + "]", members}
}

// spelled returns the class of a small set.
func spelled(set spec.Set) class {
	spell := func(c rune) string {
		if c < unicode.MaxASCII && (unicode.IsLetter(c) || unicode.IsDigit(c) || c == '_') {
			return string(c)
		} else if ' ' < c && c < unicode.MaxASCII {
			return `\` + string(c)
		}
		return fmt.Sprintf(`\x{%X}`, c)
	}
	var members strings.Builder
	for _, r := range set.Intersect(spec.Alphabet(false)) {
		if members.WriteString(spell(r.Lo)); r.Hi > r.Lo {
			members.WriteString("-" + spell(r.Hi))
		}
	}
	return listing(set, members.String())
}

func (c class) negated() class {
	not := class{set: spec.Alphabet(false).Minus(c.set)}
	if c.members != "" {
		not.text = "[^" + c.members + "]"
	}
	return not
}

// combine applies one of the operators --, && and ~~.
func (c class) combine(operator string, d class) class {
	var both class
	switch operator {
	case "--":
		both.set = c.set.Minus(d.set)
	case "&&":
		both.set = c.set.Intersect(d.set)
	default:
		return class{set: c.set.Minus(d.set).Union(d.set.Minus(c.set))}
	}
	if c.members != "" && d.text != "" {
		both.text = "[" + c.members + operator + d.text + "]"
	}
	return both
}

// spend counts the ranges of a class against the size limit: two bytes such as
// \w stand for hundreds of them.
func (p *parser) spend(c class) {
	if !p.r.Spend(len(c.set), p.file.Pos(p.tokens[0].at)) {
		p.faulty = true
	}
}

// class reads what follows an opening bracket.
func (p *parser) class() class {
	negated := p.accept("^")
	c := p.union()
	for p.sees("--", "&&", "~~") {
		operator, not := p.take().text, p.accept("^")
		d := p.union()
		if not {
			d = d.negated()
		}
		c = c.combine(operator, d)
		p.spend(c)
	}
	if p.accept("]"); negated {
		return c.negated()
	}
	return c
}

// union reads members up to an operator or the closing bracket.
func (p *parser) union() class {
	var (
		parts   []class
		ranges  []spec.Range
		members strings.Builder
	)
	spellable := true
	for p.peek().kind != endToken && !p.sees("]", "--", "&&", "~~") {
		c := p.member()
		parts, ranges = append(parts, c), append(ranges, c.set...)
		members.WriteString(c.members)
		spellable = spellable && c.members != ""
		p.spend(c)
	}
	switch {
	case len(parts) == 1:
		return parts[0]
	case spellable:
		return listing(spec.NewSet(ranges...), members.String())
	}
	return class{set: spec.NewSet(ranges...)}
}

func (p *parser) member() class {
	switch t := p.take(); {
	case t.kind == classToken:
		return p.predefined(t, false)
	case t.kind == macroToken:
		return p.macroClass(t)
	case t.text == "[":
		return p.class()
	case t.kind == operatorToken:
		return spelled(importer.Chars(rune(t.text[0]))) // a ^ or - that has no work to do
	case t.kind == charToken && p.sees("-") && p.tokens[1].kind == charToken:
		p.take()
		r := spec.Range{Lo: t.chars[0], Hi: p.take().chars[0]}
		if r.Hi < r.Lo {
			p.fail(t, "syntax", `this range runs backwards; swap its ends, or write \- to match a dash`)
		}
		return spelled(spec.NewSet(r))
	default:
		return spelled(importer.Chars(t.chars...))
	}
}

func (p *parser) macroClass(t token) class {
	c, ok := p.r.classOf(p.named(t))
	if !ok {
		p.fail(t, "syntax", source.Clip(t.text)+" cannot stand in a class, since it is not a class itself; use | instead")
	}
	return c
}

// classOf returns the class that x is, if it matches single characters only.
func (r *reader) classOf(x spec.Expr) (class, bool) {
	if c, ok := importer.Resolve(x).(spec.Class); ok {
		switch {
		case c.Text == "":
			return spelled(c.Set), true
		case strings.HasPrefix(c.Text, `\`):
			return class{c.Set, c.Text, c.Text}, true
		}
		return class{set: c.Set, text: c.Text}, true
	}
	set, ok := r.SingleChars(x)
	return spelled(set), ok
}

// predefinedClasses gives the properties that make up each predefined class.
var predefinedClasses = map[string][]string{
	"[:letter:]": {"L"}, "[:digit:]": {"Nd"}, "[:uppercase:]": {"Uppercase"}, "[:lowercase:]": {"Lowercase"},
	"[:jletter:]":      {"L", "Nl", "Sc", "Pc"},
	"[:jletterdigit:]": {"L", "Nl", "Sc", "Pc", "Nd", "Mn", "Mc", "Cf"},
	`\d`:               {"Nd"},
	`\s`:               {"White_Space"},
	`\w`:               {"Alphabetic", "Nd", "M", "Pc"},
}

// ignorable holds the control characters that Java allows within an identifier.
var ignorable = spec.Set{{Lo: 0, Hi: 8}, {Lo: 0x0e, Hi: 0x1b}, {Lo: 0x7f, Hi: 0x9f}}

// predefined returns the class for \p{..}, \d, [:letter:] or the like. Of all
// classes JFlex 1.7 folds the case of one kind: a property outside brackets.
func (p *parser) predefined(t token, fold bool) class {
	names := predefinedClasses[strings.ToLower(t.text)]
	if names == nil {
		names = []string{strings.TrimSpace(t.text[len(`\p{`) : len(t.text)-1])}
	}
	if first := &p.r.firstClass; first.text == "" && !strings.EqualFold(t.text, `\s`) {
		first.text, first.pos = t.text, p.file.Pos(t.at)
	}
	var c class
	if t.text == "[:jletterdigit:]" {
		c = spelled(ignorable)
	}
	for _, name := range names {
		set, ok := ucd.Lookup(name)
		if !ok && !p.r.GaveUp() {
			p.r.Errorf(p.file.Pos(t.at), "unknown-property", "unknown Unicode property %s; %s", source.Clip(name),
				source.Suggest(name, ucd.Names(), "use a category such as Lu, a script such as Greek, or list the characters"))
		}
		c = listing(c.set.Union(set), c.members+`\p{`+name+`}`)
	}
	p.spend(c)
	if len(names) == 1 {
		c.text = c.members
	}
	if fold && strings.HasSuffix(t.text, "}") {
		if p.r.folded[t.text] == nil {
			p.r.folded[t.text] = foldCase(c.set)
		}
		if folded := p.r.folded[t.text]; !slices.Equal(folded, c.set) {
			c = class{set: folded}
		}
	}
	if !unicode.IsUpper(rune(t.text[1])) {
		return c
	}
	plain := c.members != "" && len(names) == 1
	if c = c.negated(); plain {
		c.text = `\P{` + names[0] + `}`
		c.members = c.text
	}
	return c
}
