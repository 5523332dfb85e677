package antlr

import (
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/deltalex/deltalex/spec"
	"github.com/deltalex/deltalex/spec/internal/importer"
	"github.com/deltalex/deltalex/spec/internal/source"
)

// lexerRule reads a rule:
//
//	rule     = [ "fragment" ] Name [ options ] ":" choice [ "->" command { "," command } ] ";"
//	choice   = sequence { "|" sequence }
//	sequence = { code [ "?" ] | atom [ ( "?" | "*" | "+" ) [ "?" ] ] }
//	atom     = literal [ ".." literal ] | set | "." | "~" members | Name | "(" choice ")"
func (p *parser) lexerRule(mode word) {
	ru := &rule{pos: p.file.Pos(p.tok.at), mode: mode}
	p.rule, p.caseless = ru, p.grammar.caseless
	ru.fragment = p.accept("fragment")
	if p.kind == "parser" {
		p.failf(p.tok.at, "a parser grammar cannot have token rules; move this one to the lexer grammar")
	}
	if first, _ := utf8.DecodeRuneInString(p.tok.text); !unicode.IsUpper(first) || p.sees("EOF") {
		p.expected("the name of a token rule, which starts with a capital and is not EOF")
	}
	ru.name = p.take(identifier, "the name of a rule").text
	plain := !p.opens("options")
	if !plain {
		p.options(func(name, value word) {
			if name.text == "caseInsensitive" {
				p.caseless = p.truth(value)
			}
		})
	}
	p.need(":", "after the name of the rule")
	first := p.tok
	alternatives, elements := p.alternatives()
	ru.body, ru.text = oneOf(alternatives), p.file.Text[min(first.at, p.last):p.last]
	if p.sees("->") {
		p.commands(len(alternatives))
	}
	if !p.sees(";") {
		p.expected("; to end rule " + source.Clip(ru.name))
	}
	if plain && !ru.fragment && first.kind == quoted && elements.alias && standsForLiteral(ru, elements.codes) {
		ru.literal = first.text
	}
	ru.comment, p.rule = p.TakeComment(), nil
	p.grammar.rules = append(p.grammar.rules, ru)
	p.next()
}

// standsForLiteral reports whether ANTLR takes a rule that matches just a
// literal as that literal's token. It knows only a few shapes of such a rule.
func standsForLiteral(ru *rule, codes int) bool {
	if codes > 0 {
		return codes == 1 && len(ru.commands) == 0
	}
	bare := slices.ContainsFunc(ru.commands, func(c command) bool { return c.argument.text == "" })
	return len(ru.commands) < 2 || len(ru.commands) == 2 && bare
}

func (p *parser) commands(alternatives int) {
	arrow := p.tok.at
	for more := p.accept("->"); more; more = p.accept(",") {
		c := command{name: p.take(identifier, "a command such as skip")}
		if p.accept("(") {
			if p.tok.kind == number {
				c.argument = p.take(number, "")
			} else {
				c.argument = p.take(identifier, "a name or a number")
			}
			p.need(")", "after the argument")
		}
		p.rule.commands = append(p.rule.commands, c)
	}
	if alternatives > 1 || p.sees("|") {
		p.failf(arrow, "commands apply to a rule with one alternative; put brackets around the alternatives, or write a rule for each")
	}
}

// A tally describes the elements of a choice.
type tally struct {
	codes int  // actions and predicates
	alias bool // apart from code after it, there is only one token
}

func (p *parser) alternatives() (alternatives []spec.Expr, t tally) {
	for more := true; more; more = p.accept("|") {
		var parts []spec.Expr
		for p.tok.kind != endOfFile && !p.sees("|") && !p.sees(")") && !p.sees(";") && !p.sees("->") {
			if p.sees("{") {
				p.embeddedCode()
				t.codes++
				continue
			}
			first := p.tok
			parts = append(parts, p.element())
			t.alias = len(parts) == 1 && p.last == first.at+len(first.text)
		}
		alternatives = append(alternatives, sequence(parts...))
	}
	t.alias = t.alias && len(alternatives) == 1
	return alternatives, t
}

// manyChars is how many alternatives of one character in a row are made one class.
// Grammars list Unicode's letters so, and each would take a state in every subset.
const manyChars = 12

// oneOf returns the choice between the alternatives, which keep their order.
func oneOf(alternatives []spec.Expr) spec.Expr {
	var parts []spec.Expr
	for len(alternatives) > 0 {
		var ranges []spec.Range
		n := 0
		for ; n < len(alternatives); n++ {
			if class, ok := alternatives[n].(spec.Class); ok && class.Text == "" {
				ranges = append(ranges, class.Set...)
			} else if literal, ok := alternatives[n].(spec.Literal); ok && len(literal.Chars) == 1 {
				ranges = append(ranges, spec.Range{Lo: literal.Chars[0], Hi: literal.Chars[0]})
			} else {
				break
			}
		}
		if n = max(n, 1); n < manyChars {
			parts = append(parts, alternatives[:n]...)
		} else {
			parts = append(parts, spec.Class{Set: spec.NewSet(ranges...)})
		}
		alternatives = alternatives[n:]
	}
	return importer.Choice(parts)
}

func (p *parser) embeddedCode() {
	code := p.code()
	p.ruleAt[code.pos] = p.rule.pos
	if p.accept("?") {
		p.elementOptions()
		p.rule.predicates = append(p.rule.predicates, code)
	} else if strings.TrimSpace(code.text) != "" {
		p.rule.actions = append(p.rule.actions, code)
	}
}

func (p *parser) element() spec.Expr {
	l := &loop{Repeat: spec.Repeat{X: p.atom(), Max: spec.Unbounded}}
	switch {
	case p.accept("?"):
		l.Max = 1
	case p.accept("+"):
		l.Min = 1
	case !p.accept("*"):
		return l.X
	}
	l.lazy = p.accept("?")
	p.rule.lazy = p.rule.lazy || l.lazy
	return l
}

func (p *parser) atom() (x spec.Expr) {
	at := p.tok.at
	switch first, _ := utf8.DecodeRuneInString(p.tok.text); {
	case p.sees("("):
		return p.block()
	case p.accept("~"):
		return p.negated()
	case p.tok.kind == bracketed:
		var m members
		p.set(&m)
		return m.class(false)
	case p.accept("."):
		x = anyChar
	case p.accept("EOF"):
		x, p.rule.hasEOF = spec.End{}, true
	case p.tok.kind == quoted:
		chars := p.unquote()
		if !p.sees("..") {
			x = p.literalPattern(chars)
			break
		}
		var m members
		p.charOrRange(&m, chars, at)
		return m.class(false)
	case p.tok.kind == identifier && unicode.IsUpper(first):
		c := &call{name: p.take(identifier, "")}
		x, p.rule.calls = c, append(p.rule.calls, c)
		if p.sees(":") {
			p.failf(at, "a new rule seems to start here; end rule %s with a semicolon", source.Clip(p.rule.name))
		}
	case p.sees("fragment") || p.sees("mode"):
		p.failf(at, "a new declaration starts here; end rule %s with a semicolon", source.Clip(p.rule.name))
	case p.tok.kind == identifier:
		p.failf(at, "a token rule can use only other token rules, whose names start with a capital; rename %s, or put it in quotes", source.Clip(p.tok.text))
	default:
		p.expected("a literal, a set, the name of a rule or ;")
	}
	p.elementOptions()
	return x
}

func (p *parser) block() spec.Expr {
	if p.nesting++; p.nesting > p.Options.MaxNesting/2 {
		p.FailTooDeep(p.file.Pos(p.tok.at))
		panic(bailout{})
	}
	p.rule.depth = max(p.rule.depth, p.nesting)
	if p.next(); p.opens("options") {
		p.options(func(_, _ word) {})
		p.need(":", "after the options")
	}
	alternatives, _ := p.alternatives()
	if p.sees("->") {
		p.failf(p.tok.at, "commands cannot stand inside brackets; move them to the end of the rule")
	}
	p.need(")", "to close the bracket")
	p.nesting--
	return oneOf(alternatives)
}

// negated reads what follows a tilde.
func (p *parser) negated() spec.Expr {
	var m members
	several := p.accept("(")
	for more := true; more; more = several && p.accept("|") {
		switch at := p.tok.at; p.tok.kind {
		case bracketed:
			p.set(&m)
		case quoted:
			p.charOrRange(&m, p.unquote(), at)
			p.elementOptions()
		default:
			p.expected("a character, a range or a set for ~ to leave out")
		}
	}
	if several {
		p.need(")", "to close the bracket")
	}
	return m.class(true)
}

var anyChar = spec.Class{Set: spec.Alphabet(false)}

// sequence returns the parts one after another, or nil if one is nil, which matches nothing.
func sequence(parts ...spec.Expr) spec.Expr {
	var flat []spec.Expr
	for _, part := range parts {
		switch part := part.(type) {
		case nil:
			return nil
		case spec.Seq:
			flat = append(flat, part...)
		default:
			flat = append(flat, part)
		}
	}
	return importer.Sequence(flat)
}

// choice returns any of the parts that are not nil, or nil if there is none.
func choice(parts ...spec.Expr) spec.Expr {
	var flat []spec.Expr
	optional := false
	for _, part := range parts {
		if isEmpty(part) {
			optional = true
		} else if alt, ok := part.(spec.Alt); ok {
			flat = append(flat, alt...)
		} else if part != nil {
			flat = append(flat, part)
		}
	}
	switch {
	case len(flat) == 0 && optional:
		return empty
	case len(flat) == 0:
		return nil
	case optional:
		return spec.Repeat{X: importer.Choice(flat), Max: 1}
	}
	return importer.Choice(flat)
}

// repeated is like [sequence], for copies of x.
func repeated(x spec.Expr, least, most int) spec.Expr {
	switch {
	case x == nil && least > 0:
		return nil
	case x == nil || isEmpty(x):
		return empty
	}
	return spec.Repeat{X: x, Min: least, Max: most}
}

// empty matches the empty string.
var empty spec.Expr = spec.Seq{}

func isEmpty(x spec.Expr) bool {
	seq, ok := x.(spec.Seq)
	return ok && len(seq) == 0
}
