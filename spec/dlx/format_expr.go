package dlx

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/deltalex/deltalex/spec"
)

// A level says how tightly the outermost operator of some text binds.
type level uint8

const (
	altLevel level = iota
	diffLevel
	seqLevel
	unaryLevel // upto and ! in EBNF, a repeat in a regex
	atomLevel
)

// A form is a pattern written in EBNF or as the inside of a regex.
type form struct {
	text  string // empty if the pattern cannot be written this way
	level level
}

// at returns the EBNF as an operand that must bind as tightly as l.
func (f form) at(l level) string {
	if f.level < l {
		return "( " + f.text + " )"
	}
	return f.text
}

// regexAt is like at, inside a regex.
func (f form) regexAt(l level) string {
	if f.level < l {
		return "(" + f.text + ")"
	}
	return f.text
}

// A pattern is written both ways, since which is better depends on what is around it.
type pattern struct {
	ebnf, regex form
	plain       bool // only strings and names, which read better outside a regex
}

// longRegex is the length past which a regex is no longer easy to read.
const longRegex = 80

func (p pattern) prefersRegex() bool {
	n := len(p.regex.text)
	return p.ebnf.text == "" || n > 0 && n <= longRegex && !p.plain && n+len("//") < len(p.ebnf.text)
}

func (p pattern) best() form {
	if p.prefersRegex() {
		return form{"/" + p.regex.text + "/", atomLevel}
	}
	return p.ebnf
}

// alternatives returns the parts of e that may go on separate lines.
func (f *formatter) alternatives(e spec.Expr) []string {
	alt, ok := e.(spec.Alt)
	if !ok || len(alt) < 2 {
		return []string{f.pattern(e).best().text}
	}
	parts := f.patterns(alt)
	if whole := alternation(parts); whole.prefersRegex() {
		return []string{whole.best().text}
	}
	return operands(parts, altLevel)
}

func (f *formatter) patterns(exprs []spec.Expr) []pattern {
	parts := make([]pattern, len(exprs))
	for i, e := range exprs {
		parts[i] = f.pattern(e)
	}
	return parts
}

func (f *formatter) pattern(e spec.Expr) pattern {
	switch e := e.(type) {
	case spec.Literal:
		return f.literal(e)
	case spec.Class:
		return f.class(e)
	case spec.Seq:
		if len(e) == 0 {
			return f.literal(spec.Literal{})
		}
		return concatenation(f.patterns(f.refold(e)))
	case spec.Alt:
		if len(e) == 0 {
			return f.class(spec.Class{})
		}
		return alternation(f.patterns(e))
	case spec.Repeat:
		return f.repeat(e)
	case spec.Ref:
		return named(f.let(e.Def))
	case spec.Group:
		f.fields = true
		return pattern{regex: form{"(?P<" + e.Name + ">" + f.inRegex(f.pattern(e.X)).regex.text + ")", atomLevel}}
	case spec.Upto:
		return pattern{ebnf: form{"upto " + f.pattern(e.X).best().at(unaryLevel), unaryLevel}}
	case spec.Not:
		return pattern{ebnf: form{"!" + f.pattern(e.X).best().at(unaryLevel), unaryLevel}}
	case spec.Diff:
		return pattern{ebnf: form{f.pattern(e.X).best().at(diffLevel) + " - " + f.pattern(e.Y).best().at(seqLevel), diffLevel}}
	case spec.Diagram:
		return pattern{ebnf: form{f.diagram(e), atomLevel}}
	}
	return pattern{ebnf: form{"eof", atomLevel}}
}

func named(name string) pattern {
	return pattern{form{name, atomLevel}, form{"{" + name + "}", atomLevel}, true}
}

func operands(parts []pattern, l level) []string {
	texts := make([]string, len(parts))
	for i, p := range parts {
		texts[i] = p.best().at(l)
	}
	return texts
}

// joined returns the regex of parts under one operator, if they all have one.
func joined(parts []pattern, operator string, l level) pattern {
	p := pattern{plain: !slices.ContainsFunc(parts, func(p pattern) bool { return !p.plain })}
	texts := make([]string, len(parts))
	for i, part := range parts {
		if part.regex.text == "" {
			return p
		}
		texts[i] = part.regex.regexAt(l)
	}
	p.regex = form{strings.Join(texts, operator), l}
	return p
}

func alternation(parts []pattern) pattern {
	if len(parts) == 1 {
		return parts[0]
	}
	p := joined(parts, "|", altLevel)
	p.ebnf = form{strings.Join(operands(parts, altLevel), " | "), altLevel}
	return p
}

func concatenation(parts []pattern) pattern {
	if len(parts) == 1 {
		return parts[0]
	}
	// Neighbours that are regexes anyway share one pair of slashes.
	var runs []pattern
	for _, part := range parts {
		if n := len(runs); n > 0 && runs[n-1].prefersRegex() && part.prefersRegex() && len(runs[n-1].regex.text)+len(part.regex.text) <= longRegex {
			runs[n-1] = joined([]pattern{runs[n-1], part}, "", seqLevel)
		} else {
			runs = append(runs, part)
		}
	}
	p := joined(parts, "", seqLevel)
	p.ebnf = form{strings.Join(operands(runs, seqLevel), " "), seqLevel}
	return p
}

func (f *formatter) repeat(e spec.Repeat) pattern {
	x := f.pattern(e.X)
	var operator, brackets string
	switch counts := [2]int{e.Min, e.Max}; {
	case counts == [2]int{1, 1}:
		return x
	case counts == [2]int{0, 1}:
		operator, brackets = "?", "[ %s ]"
	case counts == [2]int{0, spec.Unbounded}:
		operator, brackets = "*", "{ %s }"
	case counts == [2]int{1, spec.Unbounded}:
		operator, brackets = "+", "{ %s }+"
	case e.Max == spec.Unbounded:
		operator = fmt.Sprintf("{%d,}", e.Min)
	case e.Min == e.Max:
		operator = fmt.Sprintf("{%d}", e.Min)
	default:
		operator = fmt.Sprintf("{%d,%d}", e.Min, e.Max)
	}
	var p pattern
	if brackets != "" {
		p.ebnf = form{fmt.Sprintf(brackets, x.best().text), atomLevel}
	} else {
		x = f.inRegex(x) // only a regex can count
	}
	if x.regex.text != "" {
		p.regex = form{x.regex.regexAt(atomLevel) + operator, unaryLevel}
	}
	return p
}

// inRegex returns a pattern that a regex can hold: p itself, or else a name for it.
func (f *formatter) inRegex(p pattern) pattern {
	if p.regex.text != "" {
		return p
	}
	name := f.letSpace.claim("part")
	f.lets = append(f.lets, entry{head: "let " + name, alternatives: []string{p.best().text}})
	return named(name)
}

func (f *formatter) diagram(d spec.Diagram) string {
	arcs := func(targets []int) string {
		if len(targets) == 0 {
			return "-> ;"
		}
		names := make([]string, len(targets))
		for i, to := range targets {
			if names[i] = strconv.Itoa(to); to == 0 {
				names[i] = "end"
			}
		}
		return "-> " + strings.Join(names, ", ")
	}
	var b strings.Builder
	fmt.Fprintf(&b, "diagram {\n    start %s\n", arcs(d.Entry))
	for i, n := range d.Nodes {
		fmt.Fprintf(&b, "    %d: %s %s\n", i+1, f.class(n.Label).best().text, arcs(n.Next))
	}
	return b.String() + "  }"
}
