package main

import (
	"fmt"
	"slices"
)

// A parser has a method for each rule of this grammar:
//
//	expression = parameters "=>" expression | sum
//	parameters = "(" [ NAME { "," NAME } ] ")"
//	sum        = product { ( "+" | "-" ) product }
//	product    = call { ( "*" | "/" ) call }
//	call       = operand { "(" [ expression { "," expression } ] ")" }
//	operand    = NAME | NUMBER | STRING | REGEX | "(" expression ")"
type parser struct {
	*Lexer
	err   error // the first one
	depth int
}

// maxDepth keeps hostile input from using up the stack.
const maxDepth = 1000

func parse(src string) (node, error) {
	p := parser{Lexer: NewString(src)}
	tree := p.expression()
	if t := p.Next(); t.Kind != EOF {
		p.expected("an operator", t)
	}
	return tree, p.err
}

// accept takes the next token if it is of this kind.
func (p *parser) accept(k Kind) bool {
	if p.err != nil || p.Peek().Kind != k {
		return false
	}
	p.Next()
	return true
}

func (p *parser) expression() node {
	p.depth++
	defer func() { p.depth-- }()
	if p.depth > maxDepth {
		p.fail(p.Peek(), "the expression is nested too deeply")
		return node{}
	}

	// Only the arrow tells "(a) => b" from "(a) + b".
	start := p.Mark()
	defer p.Release(start)
	if names, ok := p.parameters(); ok && p.accept(ARROW) {
		return node{"=>", append(names, p.expression())}
	}
	p.Rewind(start)
	return p.sum()
}

func (p *parser) parameters() (names []node, ok bool) {
	if !p.accept(OPEN) {
		return nil, false
	}
	for more := p.Peek().Kind != CLOSE; more; more = p.accept(COMMA) {
		t := p.Next()
		if t.Kind != NAME {
			return nil, false
		}
		names = append(names, node{text: p.TextString(t)})
	}
	return names, p.accept(CLOSE)
}

func (p *parser) sum() node     { return p.chain(p.product, PLUS, MINUS) }
func (p *parser) product() node { return p.chain(p.call, STAR, SLASH) }

// chain reads operands with operators between them, which group to the left.
func (p *parser) chain(operand func() node, operators ...Kind) node {
	left := operand()
	for p.err == nil && slices.Contains(operators, p.Peek().Kind) {
		operator := p.TextString(p.Next())
		left = node{operator, []node{left, operand()}}
	}
	return left
}

func (p *parser) call() node {
	n := p.operand()
	for open := p.Peek(); p.accept(OPEN); open = p.Peek() {
		n = node{"call", []node{n}}
		for more := p.Peek().Kind != CLOSE; more; more = p.accept(COMMA) {
			n.operands = append(n.operands, p.expression())
		}
		p.closing(open)
	}
	return n
}

func (p *parser) operand() node {
	t := p.Next()
	if t.Kind == SLASH { // it cannot divide here
		t = p.Rescan(t, ModeOperand)
	}
	switch t.Kind {
	case NAME, NUMBER, STRING, REGEX:
		return node{text: p.TextString(t)}
	case OPEN:
		n := p.expression()
		p.closing(t)
		return n
	default:
		p.expected("an operand", t)
		return node{}
	}
}

func (p *parser) closing(open Token) {
	if t := p.Next(); t.Kind != CLOSE {
		at := p.Position(open)
		p.expected(fmt.Sprintf(`")" to close the "(" at %d:%d`, at.Line, at.Column), t)
	}
}

// expected reports t, in the lexer's words if it is no token at all.
func (p *parser) expected(what string, t Token) {
	switch {
	case p.err != nil:
	case t.Kind == Invalid:
		p.err = p.Explain(t)
	case t.Kind == EOF:
		p.fail(t, "expected "+what+", but the input ends")
	default:
		p.fail(t, fmt.Sprintf("expected %s, found %q", what, p.TextString(t)))
	}
}

func (p *parser) fail(t Token, message string) {
	if p.err == nil {
		p.err = &SyntaxError{Position: p.Position(t), Message: message}
	}
}
