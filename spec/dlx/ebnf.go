package dlx

import (
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/deltalex/deltalex/spec"
	"github.com/deltalex/deltalex/spec/internal/source"
)

// alternatives parses a pattern:
//
//	alternatives = [ "|" ] difference { "|" difference }
//	difference   = sequence { "-" sequence }
//	sequence     = { { "!" | "upto" } atom }+
func (p *parser) alternatives() *node {
	p.accept("|")
	at := p.off
	subs := []*node{p.difference()}
	for p.accept("|") {
		subs = append(subs, p.difference())
	}
	return join(opAlt, at, subs)
}

func (p *parser) difference() *node {
	at := p.off
	subs := []*node{p.sequence()}
	for !p.at("->") && p.accept("-") {
		subs = append(subs, p.sequence())
	}
	return join(opDiff, at, subs)
}

func (p *parser) sequence() *node {
	at := p.off
	subs := []*node{p.prefixed()}
	for !p.atSequenceEnd() {
		subs = append(subs, p.prefixed())
	}
	return join(opSeq, at, subs)
}

func (p *parser) atSequenceEnd() bool {
	if p.at("$") && len(p.brackets) == 0 {
		// The $ that closes a rule belongs to the whole rule.
		next := strings.TrimLeft(p.rest()[1:], blanks)
		return next == "" || strings.ContainsAny(next[:1], "-}#\n") && !strings.HasPrefix(skipEmptyLines(next), "|")
	}
	return p.atLineEnd() || strings.ContainsAny(p.rest()[:1], "|-)]}") || leadingName(p.rest()) == "before"
}

func (p *parser) prefixed() *node {
	p.countPart()
	n := &node{at: p.off}
	switch {
	case p.accept("!"):
		n.op = opNot
	case p.acceptWord("upto"):
		n.op = opUpto
	default:
		n = p.atom()
		p.space()
		return n
	}
	p.nest()
	n.subs = []*node{p.prefixed()}
	p.depth--
	return n
}

func (p *parser) atom() *node {
	at, name := p.off, leadingReference(p.rest())
	switch {
	case p.at(`"`) || p.at("`"):
		return p.suffix(&node{op: opString, at: at, text: p.stringLiteral()})
	case p.at("/"):
		return p.suffix(p.regex())
	case p.at("("):
		return p.suffix(p.bracketed())
	case p.at("["):
		return p.suffix(&node{op: opRepeat, at: at, max: 1, subs: []*node{p.bracketed()}})
	case p.at("{"):
		n := &node{op: opRepeat, at: at, max: spec.Unbounded, subs: []*node{p.bracketed()}}
		if p.take("+") {
			n.min = 1
		}
		return p.suffix(n)
	case p.take("^"):
		return &node{op: opCaret, at: at}
	case p.take("$"):
		return &node{op: opDollar, at: at}
	case name == "eof":
		p.take(name)
		return &node{op: opEOF, at: at}
	case p.atDiagram():
		return p.suffix(p.diagram())
	case name != "" && name != "before":
		p.take(name)
		return p.reference(name, at)
	}
	if !p.atLineEnd() && atomHints[p.src[at]] != "" {
		p.failf(at, "%s", atomHints[p.src[at]])
	}
	p.expected(`a pattern: a "string", a /regex/, a name or a bracket`)
	return nil
}

// atomHints explains what other notations would allow in place of an atom.
var atomHints = map[byte]string{
	'*':  "* repeats only inside a /regex/; for zero or more write { X }",
	'+':  "+ repeats only inside a /regex/ or straight after }; for one or more write { X }+",
	'?':  "? repeats only inside a /regex/; for an optional part write [ X ]",
	'\'': `a string takes double quotes, as in "x"`,
	';':  "a rule ends with its line; remove the ;",
	',':  "the parts of a sequence stand side by side; remove the comma",
	'=':  "a line holds one rule; move the second to a line of its own",
	'.':  `write /./ for any character, "." for a dot, or /[a-z]/ for a range`,
	'\\': `an escape belongs inside a "string" or a /regex/`,
}

func (p *parser) bracketed() *node {
	p.openBracket()
	n := p.alternatives()
	p.closeBracket()
	return n
}

// suffix takes the i that folds the case of n, if there is one.
func (p *parser) suffix(n *node) *node {
	if leadingName(p.rest()) == "i" && p.take("i") && n.folding == inherited {
		n.folding = caseless
	}
	return n
}

func (p *parser) reference(name string, at int) *node {
	if p.file.library {
		p.useLibrary(name, at) // an entry brings along those that it is made of
	}
	return &node{op: opName, at: at, text: name}
}

// stringLiteral takes a Go string literal and returns its value.
func (p *parser) stringLiteral() string {
	at := p.off
	if p.take("`") {
		for !p.take("`") {
			if p.off == len(p.src) {
				p.off = at
				p.failf(at, "this string is never closed; add a `")
			}
			p.char()
		}
		return p.src[at+1 : p.off-1]
	}
	var value []byte
	for p.take(`"`); !p.take(`"`); {
		if p.atLineEnd() {
			if curly := strings.IndexAny(p.src[at:p.off], "“”"); curly >= 0 {
				p.failf(at+curly, "%s", source.Slip(p.src[at+curly:]))
			}
			p.failf(at, `this string is not closed on its line; add a ", and write \" or \\ for those characters`)
		}
		if !p.at(`\`) {
			value = utf8.AppendRune(value, p.char())
			continue
		}
		c, multibyte, tail, err := strconv.UnquoteChar(p.rest(), '"')
		if err != nil {
			p.failf(p.off, `a Go string has no such escape; write \\ for a backslash, or use a /regex/`)
		}
		if p.off = len(p.src) - len(tail); multibyte {
			value = utf8.AppendRune(value, c)
		} else {
			value = append(value, byte(c))
		}
	}
	return string(value)
}
