package action

import (
	"fmt"
	"slices"
	"strings"

	"github.com/deltalex/deltalex/spec"
	"github.com/deltalex/deltalex/spec/internal/source"
)

// A Hook is code outside the actions that takes part in scanning.
type Hook struct {
	Pos     spec.Pos
	Message string
}

// Steers returns the message for the named code, which acts on the scanner.
func Steers(name string) string {
	return name + " takes part in scanning from outside the rules, and that code is not carried over; " +
		"it needs porting, to effects on the rules or to the caller"
}

func feeds(name string) string {
	return name + " supplies the input, and is not carried over; hand the lexer the text that it would have supplied"
}

// hookMacros are those that flex's own code runs.
var hookMacros = []string{
	"YY_USER_ACTION", "YY_USER_INIT", "YY_BREAK", "YY_RULE_SETUP", "YY_DO_BEFORE_ACTION", "YY_SC_TO_UI", "YY_AT_BOL", "YY_START", "YY_STATE_EOF",
}

// Hooks returns all code outside the actions that may change the tokens.
func (p *Program) Hooks() (hooks []Hook) {
	for _, name := range slices.Concat(hookMacros, []string{"YY_INPUT", "yywrap", p.Prefix + "wrap"}) {
		m := p.macros[name]
		if m == nil || m.late || !slices.ContainsFunc(m.bodies, func(body tokens) bool { return !p.isHarmless(name, body) }) {
			continue
		}
		if slices.Contains(hookMacros, name) {
			hooks = append(hooks, Hook{m.pos, Steers(name)})
		} else {
			hooks = append(hooks, Hook{m.pos, feeds(name)})
		}
	}
	for _, c := range p.pieces {
		hooks = append(hooks, p.pieceHooks(c)...)
	}
	return hooks
}

func (p *Program) isHarmless(macro string, body tokens) bool {
	switch {
	case macro == "YY_BREAK":
		return len(statements(body)) == 0 || isBreak(body) // see fallsThrough
	case strings.HasSuffix(macro, "wrap"):
		return isTrue(body)
	}
	return len(statements(body)) == 0
}

func isBreak(ts tokens) bool { return strings.Trim(ts.String(), ";") == "break" }

func isTrue(expr tokens) bool {
	return slices.Contains([]string{"1", "true", "TRUE", "-1", "EOF"}, expr.bare().String())
}

// fallsThrough reports whether an action that does not return may run on into the next.
func (p *Program) fallsThrough() bool {
	m := p.macros["YY_BREAK"]
	return m != nil && !m.late && slices.ContainsFunc(m.bodies, func(body tokens) bool { return len(statements(body)) == 0 })
}

func (p *Program) pieceHooks(c piece) (hooks []Hook) {
	add := func(offset int, message string) { hooks = append(hooks, Hook{c.pos(offset), message}) }
	outside := tokens{} // what stands in no function
	at := 0
	for _, f := range c.functions {
		outside, at = append(append(outside, c.tokens[at:f.from]...), token{text: ";"}), f.to
		mask := movesMode | cuts | joins
		if !p.inActions[f.name] { // or else the action is reported
			mask |= reads
		}
		switch t, steers := p.firstEffect(f.body, mask); {
		case p.Language == Go && isBegin(f.name) && p.inActions[f.name]: // see doubtBegin
		case steers:
			add(t.start, Steers(source.Clip(t.text)))
		case p.suppliesInput(f):
			add(f.start, feeds(f.name))
		case p.filters(f):
			add(f.start, fmt.Sprintf("%s calls the scanner and may change its tokens, and is not carried over; "+
				"it needs porting, to code round the lexer's Next", source.Clip(f.name)))
		}
	}
	outside = outside.concat(c.tokens[at:])
	if s := p.runsOnEntry(c, outside); s != nil {
		line, _, _ := strings.Cut(c.src[s[0].start:], "\n")
		add(s[0].start, fmt.Sprintf("%q runs each time that the scanner is called, and is not carried over; it needs porting, "+
			"to the code that calls the lexer's Next", source.Clip(strings.TrimSpace(line))))
	} else if t, steers := p.firstEffect(outside, movesMode|cuts|joins|reads); steers && p.Language != Go {
		add(t.start, Steers(source.Clip(t.text)))
	} else if i := slices.IndexFunc(outside, token.isConditional); i >= 0 && c.place == Between {
		add(outside[i].start, "this #if decides which actions are compiled, and is not carried over; delete the rules that it leaves out")
	}
	return hooks
}

func (t token) isConditional() bool {
	return t.isDirective() && strings.HasPrefix(directiveTokens(t).at(0), "if")
}

// firstEffect finds the first token with one of the effects. A declaration such as "int input(void)" has none.
func (p *Program) firstEffect(ts tokens, mask effect) (token, bool) {
	for i, t := range ts {
		declared := p.Language == C && slices.Contains([]string{"int", "void"}, ts.at(i-1))
		if !declared && p.effectAt(ts, i)&mask != 0 {
			return t, true
		}
	}
	return token{}, false
}

// suppliesInput reports whether f reads for the scanner, or is a yywrap that may move on to more input.
func (p *Program) suppliesInput(f *function) bool {
	if f.name != "yywrap" && f.name != p.Prefix+"wrap" {
		return f.name == "LexerInput"
	}
	for i, t := range f.body {
		if t.text == "return" && (len(f.body) > maxStatement || !isTrue(f.body[i+1:f.body.statementEnd(i)])) {
			return true
		}
	}
	return len(f.body) > maxStatement
}

// filters reports whether f returns what it gets from the scanner, but does more than pass that on.
func (p *Program) filters(f *function) bool {
	scanner := p.Scanner
	if m := p.macros["YY_DECL"]; m != nil {
		scanner = m.body.at(slices.IndexFunc(m.body, func(t token) bool { return t.text == "(" }) - 1)
	}
	holds := map[string]bool{scanner: true, p.Prefix + "lex": true} // the scanner, and the variables with its result
	calls, returns := false, false
	for i := 0; i < len(f.body); i++ {
		switch t := f.body[i]; {
		case f.body.at(i+1) == "=" && i+2 < len(f.body):
			words, rest := f.body[i+2:].path()
			holds[t.text] = holds[t.text] || rest.at(0) == "(" && len(words) > 0 && holds[words[len(words)-1]]
		case t.text == "return":
			expr := f.body[i+1 : f.body[:min(len(f.body), i+maxStatement)].statementEnd(i)]
			returns = returns || slices.ContainsFunc(expr, func(t token) bool { return holds[t.text] })
		case f.body.at(i+1) == "(" && holds[t.text]:
			calls = true
		}
	}
	if all := statements(f.body); len(all) == 1 && all[0][0].text == "return" {
		if name, _, _ := all[0][1:].call(); holds[name] {
			return false
		}
	}
	return calls && f.name != "main" && (returns || f.name == p.Prefix+"lex")
}

// runsOnEntry returns the first statement of a piece that runs before the rules and does something, or nil.
func (p *Program) runsOnEntry(c piece, ts tokens) tokens {
	if p.Language == Go && c.place == Head { // which leaves the scanning function open
		open := slices.IndexFunc(ts, func(t token) bool { return t.text == "{" && t.span == 0 })
		if open < 0 {
			return nil
		}
		ts = ts[open+1:]
	} else if c.place != Entry {
		return nil
	}
	for _, s := range statements(slices.DeleteFunc(slices.Clone(ts), token.isDirective).link()) {
		if !p.isBookkeeping(s, c.place) {
			return s
		}
	}
	return nil
}

// isBookkeeping reports whether a statement that runs before the rules leaves the tokens as they are.
func (p *Program) isBookkeeping(s tokens, place Place) bool {
	if p.Language != Go {
		locals := p.declarators(s)
		return p.effects(s) == 0 && (isIdle(s) || s[0].text == "typedef" || s[0].text == "using" ||
			len(locals) > 0 && !slices.ContainsFunc(locals, func(d declarator) bool { return !d.value.onlyReads() }))
	}
	// A golex scanner does its own reading: it fetches a first character at the head, and clears its text before each token.
	if p.effects(s) != 0 || s.has("for") {
		return false
	}
	for i, t := range s {
		if place == Entry && t.kind == word && s.at(i+1) == "(" && !slices.Contains([]string{"Rule0", "Reset", "len"}, t.text) {
			return false
		}
	}
	return true
}

// Fallback returns the position of the code that a golex scanner runs when no
// rule matches, unless that only panics. It says whether the code only stops the scan.
func (p *Program) Fallback() (pos spec.Pos, stops, ok bool) {
	if p.Language != Go || len(p.pieces) == 0 {
		return pos, false, false
	}
	c := p.pieces[len(p.pieces)-1]
	end := 0
	for end < len(c.tokens) && c.tokens[end].text != "}" {
		end = c.tokens.after(end)
	}
	all := statements(c.tokens[:end])
	if c.place != Tail || len(all) == 0 || all[0][0].text == "panic" ||
		end == len(c.tokens) && slices.Contains([]string{"func", "type", "var", "const"}, all[0][0].text) {
		return pos, false, false
	}
	start, last := all[0][0].start, c.tokens[end-1]
	return c.pos(start), p.Translate(c.src[start:min(last.start+len(last.text), len(c.src))]).OnlyStops(), true
}
