package tuple

import (
	"fmt"
	"strconv"
	"strings"

	"github.com/deltalex/deltalex/spec/internal/source"
)

// A fault is an error at a byte offset.
type fault struct {
	offset        int
	code, message string
}

// maxFaults is how many errors of each code are reported. They are counted
// apart, so that undeclared names never crowd out a syntax error.
const maxFaults = 25

func (p *parser) full(code string) bool { return p.count[code] >= maxFaults }

func (p *parser) fault(offset int, code, message string) {
	if p.full(code) {
		p.omitted++
		return
	}
	if n := len(p.faults); n > 0 && p.faults[n-1].offset == offset && p.faults[n-1].code == code {
		return
	}
	p.count[code]++
	p.faults = append(p.faults, fault{offset, code, message})
}

// expected reports that the current token is not the one wanted. It returns false.
func (p *parser) expected(what string) bool {
	// A curly quote or the like is a fine bare symbol, so the error shows one token late.
	if slip := source.Slip(p.prev.text); slip != "" {
		p.fault(p.prev.offset, CodeSyntax, slip)
		return false
	}
	t := p.tok
	if bad := source.BadByte(t.text); bad >= 0 {
		p.fault(t.offset+bad, CodeSyntax, source.Slip(t.text[bad:]))
		return false
	}
	if t.kind == end {
		t.offset = p.prev.end()
	}
	message := source.Slip(t.text)
	if message == "" {
		message = fmt.Sprintf("expected %s, found %s", what, describe(t))
		if remedy := p.remedy(); remedy != "" {
			message += "; " + remedy
		}
	}
	p.fault(t.offset, CodeSyntax, message)
	return false
}

// remedy guesses what the author meant by an unexpected token.
func (p *parser) remedy() string {
	t := p.tok
	switch {
	case t.kind == badQuote && strings.ContainsAny(t.text, "‘’"):
		return "replace the curly quote with a straight one"
	case t.kind == badQuote:
		return "a symbol is one character between apostrophes, with no escapes, and '''' is the apostrophe"
	case t.text == `"` || p.prev.text == `"`:
		return "write a symbol between apostrophes, as in 'a'"
	case t.text == "-" || t.text == ">":
		return "an arrow is -> with no space inside, and as a symbol this needs apostrophes"
	case t.kind == dot && !p.RulesOnly:
		return `"." marks a final state only with deltalex dka --rules-only`
	case t.kind == openParen && p.prev.text == "":
		return "leave out --rules-only to read a whole 5-tuple"
	case t.kind == word && p.prev.text == "":
		return "a bare list of rules is read by deltalex dka --rules-only"
	case t.kind == bare && p.prev.kind == word && p.prev.end() == t.offset:
		return "a state's name holds only ASCII letters, digits and _"
	}
	return ""
}

func (p *parser) expectedSymbol(what string) bool {
	switch p.tok.kind {
	case word:
		p.fault(p.tok.offset, CodeSyntax, fmt.Sprintf("expected %s, found %s; a symbol is a single character", what, describe(p.tok)))
	case quoted:
		p.fault(p.tok.offset, CodeSyntax, "'' is ε, which cannot be in the alphabet; remove it, or write '''' for the apostrophe")
	default:
		p.expected(what)
	}
	return false
}

// missingComma reports a comma that is due before the current token.
func (p *parser) missingComma() {
	message := "a comma is missing before " + describe(p.tok) + "; add it"
	if p.tok.offset > p.prev.end() {
		message += ", or let white space stand for commas with deltalex dka --white-char"
	}
	p.fault(p.tok.offset, CodeSyntax, message)
}

func (p *parser) undeclaredState(name string) {
	if !p.checkNames {
		return
	}
	remedy := "add it to the set of states"
	if !p.full(CodeSemantic) {
		remedy = source.Suggest(name, p.automaton.States[:p.declared], remedy)
	}
	p.fault(p.prev.offset, CodeSemantic, "the state "+source.Clip(name)+" is not declared; "+remedy)
}

func (p *parser) undeclaredSymbol(t token) {
	if p.checkNames {
		p.fault(t.offset, CodeSemantic, "the symbol "+strconv.QuoteRune(t.symbol)+" is not in the alphabet; add it there")
	}
}

func describe(t token) string {
	if t.kind == end {
		return "the end of the input"
	}
	return strconv.Quote(source.Clip(t.text))
}
