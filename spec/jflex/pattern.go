package jflex

import (
	"fmt"
	"slices"
	"strconv"
	"strings"
	"unicode/utf16"

	"github.com/deltalex/deltalex/spec"
	"github.com/deltalex/deltalex/spec/internal/importer"
)

// A parser reads the tokens of one pattern, by recursive descent.
type parser struct {
	r *reader
	pattern
	depth int
}

var (
	lineEnds = spec.EndsUnicode.Chars(false)
	// newline is \R, and what $ looks ahead for.
	newline  = spec.Alt{spec.Class{Set: lineEnds}, spec.Literal{Chars: []rune("\r\n")}}
	anything = spec.Repeat{X: spec.Class{Set: spec.Alphabet(false)}, Max: spec.Unbounded}
)

func (p *parser) peek() token {
	if p.faulty {
		return token{}
	}
	return p.tokens[0]
}

func (p *parser) take() token {
	t := p.peek()
	if t.kind != endToken {
		p.tokens = p.tokens[1:]
	}
	return t
}

func (p *parser) sees(operators ...string) bool {
	return p.peek().kind == operatorToken && slices.Contains(operators, p.peek().text)
}

func (p *parser) accept(operator string) bool {
	ok := p.sees(operator)
	if ok {
		p.take()
	}
	return ok
}

// fail reports a fault after which the pattern cannot be read on.
func (p *parser) fail(t token, code, message string) {
	if !p.faulty {
		p.r.Errorf(p.file.Pos(t.at), code, "%s", message)
	}
	p.faulty = true
}

func (p *parser) unexpected(t token) {
	if t.kind == operatorToken {
		p.fail(t, "syntax", fmt.Sprintf(`unexpected %s; to match it, write "%[1]s"`, t.text))
	} else {
		p.fail(t, "syntax", "expected a pattern here")
	}
}

func (p *parser) end() {
	if p.peek().kind != endToken {
		p.unexpected(p.peek())
	}
}

func (p *parser) descend() {
	if p.depth++; p.depth > p.r.Options.MaxNesting {
		p.fail(p.peek(), "too-deep", p.r.TooDeep())
	}
}

// rule reads the whole pattern of a rule.
func (p *parser) rule(rule *importer.Rule) {
	rule.LineStart = p.accept("^")
	rule.Pattern = p.choice()
	var ahead []spec.Expr
	if p.accept("/") {
		ahead = append(ahead, p.choice())
	}
	if p.accept("$") {
		ahead = append(ahead, newline)
	}
	if ahead != nil {
		rule.Before = importer.Sequence(ahead)
	}
	p.end()
}

func (p *parser) choice() spec.Expr {
	parts := []spec.Expr{p.sequence()}
	for p.accept("|") {
		parts = append(parts, p.sequence())
	}
	return importer.Choice(parts)
}

func (p *parser) sequence() spec.Expr {
	parts := []spec.Expr{p.prefixed()}
	for p.peek().kind != endToken && !p.sees("|", ")", "/", "$") {
		parts = append(parts, p.prefixed())
	}
	return importer.Sequence(parts)
}

func (p *parser) prefixed() spec.Expr {
	defer func(outer int) { p.depth = outer }(p.depth)
	switch {
	case p.accept("!"):
		p.descend()
		return spec.Not{X: p.prefixed()}
	case p.accept("~"):
		p.descend()
		return p.upto(p.prefixed())
	}
	for x := p.atom(); ; p.descend() {
		switch {
		case p.accept("*"):
			x = spec.Repeat{X: x, Max: spec.Unbounded}
		case p.accept("+"):
			x = spec.Repeat{X: x, Min: 1, Max: spec.Unbounded}
		case p.accept("?"):
			x = spec.Repeat{X: x, Max: 1}
		case p.peek().kind == countToken:
			x = p.count(x, p.take())
		default:
			return x
		}
	}
}

// upto returns ~x, which JFlex defines as !([^]* x [^]*) x. That can run on
// past the first match of x, unless two matches of x cannot overlap.
func (p *parser) upto(x spec.Expr) spec.Expr {
	switch simple := importer.Resolve(x).(type) {
	case spec.Class:
		return spec.Upto{X: x}
	case spec.Literal:
		if 0 < len(simple.Chars) && len(simple.Chars) <= maxCloser && !overlapsItself(simple) {
			return spec.Upto{X: x}
		}
	}
	if _, ok := x.(spec.Ref); !ok {
		// Naming x keeps nested uses of ~ from doubling the pattern each time.
		x = spec.Ref{Def: p.r.Define("closer", x, p.file.Pos(p.tokens[0].at), "")}
	}
	return spec.Seq{spec.Not{X: spec.Seq{anything, x, anything}}, x}
}

// maxCloser bounds the quadratic search of overlapsItself.
const maxCloser = 64

// overlapsItself reports whether the literal ends with a proper prefix of itself.
func overlapsItself(lit spec.Literal) bool {
	for n := 1; n < len(lit.Chars); n++ {
		same := func(a, b rune) bool { return a == b || lit.Fold && strings.EqualFold(string(a), string(b)) }
		if slices.EqualFunc(lit.Chars[:n], lit.Chars[len(lit.Chars)-n:], same) {
			return true
		}
	}
	return false
}

func (p *parser) count(x spec.Expr, t token) spec.Expr {
	bounds := strings.Split(t.text, ",")
	repeat := spec.Repeat{X: x}
	repeat.Min, _ = strconv.Atoi(strings.TrimSpace(bounds[0]))
	repeat.Max, _ = strconv.Atoi(strings.TrimSpace(bounds[len(bounds)-1]))
	if repeat.Max < repeat.Min {
		p.fail(t, "syntax", "this repeat's minimum is above its maximum; swap them")
	}
	return repeat
}

func (p *parser) atom() spec.Expr {
	t := p.take()
	switch {
	case t.kind == charToken || t.kind == stringToken:
		if slices.ContainsFunc(t.chars, utf16.IsSurrogate) {
			p.r.Warnf(p.file.Pos(t.at), importer.MeaningDiffers, `UTF-8 holds no surrogates, so this matches nothing; write the whole character, as \u{1F600}`)
			return spec.Class{}
		}
		return literal(t.chars, p.caseless)
	case t.kind == macroToken:
		return p.named(t)
	case t.kind == classToken:
		return p.predefined(t, p.caseless).expr()
	case t.text == "[":
		return p.class().expr()
	case t.text == ".":
		return spec.Class{Set: spec.Alphabet(false).Minus(lineEnds)}
	case t.text == `\R`:
		return newline
	case t.text == "(":
		p.descend()
		x := p.choice()
		if p.peek().kind == endToken {
			p.fail(t, "syntax", "this parenthesis is not closed before the pattern ends; add )")
		} else if !p.accept(")") {
			p.unexpected(p.peek())
		}
		return x
	}
	p.unexpected(t)
	return spec.Class{}
}

func (p *parser) named(t token) spec.Expr {
	defer func(outer int) { p.depth = outer }(p.depth)
	if p.descend(); !p.faulty {
		if def := p.r.define(t.text, p.file.Pos(t.at), p.depth); def != nil {
			return spec.Ref{Def: def}
		}
	}
	return spec.Class{}
}
