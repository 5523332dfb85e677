package tuple

import (
	"fmt"
	"slices"
	"strings"
	"unicode"
)

// A parser reads one automaton. After a mistake inside a set it goes on with the
// next element; a mistake in the frame around the sets ends the reading.
type parser struct {
	Options
	text      string
	prev, tok token

	automaton *Automaton
	start     token
	states    map[string]State
	symbols   map[rune]bool

	// checkNames is set once the states and the alphabet have been read without
	// a syntax error, which would make sound uses look undeclared.
	checkNames bool
	declared   int // how many of the states

	faults  []fault
	count   map[string]int // of faults, by code
	omitted int
}

func parse(text string, opts Options) *parser {
	p := &parser{
		Options: opts, text: text, tok: scan(text, 0), count: map[string]int{},
		automaton: &Automaton{Caseless: opts.IgnoreCase}, symbols: map[rune]bool{},
	}
	p.reserve()
	if opts.RulesOnly {
		p.rulesOnly()
	} else {
		p.tuple()
	}
	if len(p.faults) == 0 {
		p.automaton.Normalize()
	}
	return p
}

// reserve guesses how many states and rules there are, since growing their lists
// would take a good part of the time to read a large automaton.
func (p *parser) reserve() {
	const most = 1 << 20 // the text may be nothing but commas or arrows
	firstSet, _, _ := strings.Cut(p.text, "}")
	states, rules := min(strings.Count(firstSet, ","), most), min(strings.Count(p.text, "->"), 4*most)
	a := p.automaton
	a.States, a.Final, a.Rules = slices.Grow(a.States, states+1), slices.Grow(a.Final, states+1), slices.Grow(a.Rules, rules)
	p.states = make(map[string]State, states+1)
}

func (p *parser) next() {
	p.prev, p.tok = p.tok, scan(p.text, p.tok.end())
}

func (p *parser) accept(k kind) bool {
	if p.tok.kind != k {
		return false
	}
	p.next()
	return true
}

func (p *parser) expect(k kind, what string) bool {
	return p.accept(k) || p.expected(what)
}

// separator passes over a comma, or what may stand for one.
func (p *parser) separator() bool {
	return p.accept(comma) || p.WhiteChar && p.tok.offset > p.prev.end()
}

func (p *parser) tuple() {
	if !p.expect(openParen, `"(" to open the 5-tuple`) {
		return
	}
	components := []struct {
		name string
		read func(name string) bool
	}{
		{"the set of states", p.set(p.declareState)},
		{"the alphabet", p.alphabet},
		{"the set of rules", p.set(p.rule)},
		{"the start state", p.startState},
		{"the set of final states", p.set(p.finalState)},
	}
	for i, c := range components {
		if i > 0 && !p.separator() {
			if p.tok.kind != openBrace && p.tok.kind != word {
				p.expected(`"," and then ` + c.name)
				return
			}
			p.missingComma()
		}
		if !c.read(c.name) {
			return
		}
	}
	if p.expect(closeParen, `")" to close the 5-tuple`) && p.tok.kind != end {
		p.expected(`nothing but comments after the closing ")"`)
	}
}

func (p *parser) rulesOnly() {
	first := p.tok
	p.list(p.rule, end)
	if len(p.faults) == 0 && len(p.symbols) == 0 {
		p.fault(first.offset, CodeSemantic, "the alphabet is empty; at least one rule must read a symbol")
	}
}

// set returns a reader of elements between braces.
func (p *parser) set(element func() bool) func(name string) bool {
	return func(name string) bool {
		if !p.expect(openBrace, `"{" to open `+name) {
			return false
		}
		return p.accept(closeBrace) || p.list(element, closeBrace) && p.accept(closeBrace)
	}
}

// list reads one or more elements, and reports whether it came to closer.
func (p *parser) list(element func() bool, closer kind) bool {
	afterElement := `"," or "}"`
	if closer == end {
		afterElement = `"," or the end of the rules`
	}
	for p.omitted == 0 || !p.full(CodeSyntax) {
		ok := element()
		if !ok {
			p.skipElement()
		}
		switch {
		case p.tok.kind == closer:
			return true
		case p.tok.endsList():
			return ok && p.expected(afterElement)
		case p.separator():
			if p.tok.kind == closer {
				p.fault(p.prev.offset, CodeSyntax, "nothing follows this comma; remove it")
				return true
			}
		case p.tok.offset > p.prev.end() && (p.tok.kind == word || p.tok.kind == quoted):
			p.missingComma()
		default:
			p.expected(afterElement)
			if p.skipElement(); !p.separator() {
				return p.tok.kind == closer
			}
		}
	}
	return false
}

// skipElement moves to the next comma or bracket, or to the next line where commas are optional.
func (p *parser) skipElement() {
	for p.tok.kind != comma && !p.tok.endsList() {
		p.next()
		if p.WhiteChar && strings.Contains(p.text[p.prev.end():p.tok.offset], "\n") {
			return
		}
	}
}

func (p *parser) alphabet(name string) bool {
	open := p.tok
	ok := p.set(p.declareSymbol)(name)
	p.checkNames, p.declared = p.count[CodeSyntax] == 0, len(p.states)
	if p.checkNames && len(p.symbols) == 0 {
		p.fault(open.offset, CodeSemantic, "the alphabet is empty; list at least one symbol, such as {'a'}")
	}
	return ok
}

func (p *parser) declareState() bool {
	name, ok := p.name("a state")
	if _, known := p.states[name]; ok && !known {
		p.addState(name)
	}
	return ok
}

func (p *parser) declareSymbol() bool {
	if !p.tok.isSymbol() || p.tok.symbol == Epsilon {
		return p.expectedSymbol("a symbol such as 'a'")
	}
	p.addSymbol(p.symbol())
	return true
}

func (p *parser) rule() bool {
	r, ok := Rule{Symbol: Epsilon}, false
	if r.From, ok = p.state("a rule such as s 'a' -> f"); !ok {
		return false
	}
	symbol := p.tok
	switch {
	case symbol.isSymbol():
		r.Symbol = p.symbol()
	case p.tok.kind != arrow:
		return p.expectedSymbol(`a symbol or "->"`)
	}
	if !p.expect(arrow, `"->"`) {
		return false
	}
	if r.Symbol != Epsilon && p.addSymbol(r.Symbol) {
		p.undeclaredSymbol(symbol)
	}
	if r.To, ok = p.state("the rule's target state"); !ok {
		return false
	}
	if p.RulesOnly && p.accept(dot) {
		p.automaton.Final[r.To] = true
	}
	p.automaton.Rules = append(p.automaton.Rules, r)
	return true
}

func (p *parser) startState(name string) (ok bool) {
	p.start = p.tok
	p.automaton.Start, ok = p.state(name)
	return ok
}

func (p *parser) finalState() bool {
	s, ok := p.state("a final state")
	if ok {
		p.automaton.Final[s] = true
	}
	return ok
}

// state reads a use of a state. An undeclared one is added, so that it is reported only once.
func (p *parser) state(what string) (State, bool) {
	name, ok := p.name(what)
	if !ok {
		return 0, false
	}
	// Most rules share their source with the one before, which saves a look-up.
	if a := p.automaton; len(a.Rules) > 0 {
		if last := a.Rules[len(a.Rules)-1].From; a.States[last] == name {
			return last, true
		}
	}
	s, known := p.states[name]
	if !known {
		p.undeclaredState(name)
		s = p.addState(name)
	}
	return s, true
}

func (p *parser) name(what string) (string, bool) {
	t := p.tok
	if t.kind != word {
		return "", p.expected(what)
	}
	if first := t.text[0]; first == '_' || first <= '9' || t.text[len(t.text)-1] == '_' {
		p.fault(t.offset, CodeSyntax, fmt.Sprintf(
			"%s cannot name a state; begin it with a letter, and end it with a letter or digit", describe(t)))
	}
	p.next()
	if p.IgnoreCase {
		return strings.ToLower(t.text), true
	}
	return t.text, true
}

func (p *parser) symbol() rune {
	p.next()
	if p.IgnoreCase {
		return unicode.ToLower(p.prev.symbol)
	}
	return p.prev.symbol
}

func (p *parser) addState(name string) State {
	a := p.automaton
	s := State(len(a.States))
	p.states[name] = s
	a.States, a.Final = append(a.States, name), append(a.Final, false)
	return s
}

// addSymbol reports whether c is new.
func (p *parser) addSymbol(c rune) bool {
	if p.symbols[c] {
		return false
	}
	p.symbols[c] = true
	p.automaton.Alphabet = append(p.automaton.Alphabet, c)
	return true
}
