package action

import (
	"slices"
	"strings"
)

// A macro is a #define. Actions hide their returns and state changes in these.
type macro struct {
	function bool
	params   []string
	body     tokens
	constant bool // it only names a value, so it may be a token's name
	// uncertain marks one that has several definitions, of which the C compiler
	// picks one, or a variable number of arguments. It is never expanded.
	uncertain bool
	effects   effect // of all its definitions
}

// Macros that multiply each other could expand without end, so a file's
// expansions may nest this deep and make this many tokens in all.
const (
	maxMacroDepth  = 32
	maxMacroTokens = 1 << 20
)

// define records the directive if it is a #define, and returns the macro's name.
func (p *Program) define(line string) string {
	ts := Java.split(strings.TrimPrefix(line, "#"))
	if ts.at(0) != "define" || len(ts) < 2 {
		return ""
	}
	name, m := ts[1], &macro{body: ts[2:]}
	if ts.at(2) == "(" && ts[2].start == name.start+len(name.text) {
		m.function, m.body, m.uncertain = true, ts[ts.after(2):], ts.inside(2).has("...")
		for _, param := range ts.inside(2).list() {
			m.params = append(m.params, param.String())
		}
	}
	m.constant, m.effects = m.isConstant(), p.effects(m.body)
	switch old := p.macros[name.text]; {
	case old == nil:
		p.macros[name.text] = m
	case !slices.EqualFunc(old.body, m.body, func(a, b token) bool { return a.text == b.text }):
		old.uncertain, old.body, old.effects = true, m.body, old.effects|m.effects
	}
	return name.text
}

// isConstant reports whether m only names a value, as "#define NUMBER 258" does.
func (m *macro) isConstant() bool {
	if m.function || len(m.body) == 0 {
		return false
	}
	for i, t := range m.body {
		switch {
		case t.kind == word && (m.body.at(i+1) == "(" || primitives[t.text] != 0 || t.text == "break" || t.text == "continue"):
			return false
		case t.kind == punct && !slices.Contains([]string{"(", ")", "+", "-", "|", "<<", "::"}, t.text):
			return false
		}
	}
	return true
}

// expand replaces the macros in ts, but for constants and those in active.
func (p *Program) expand(ts tokens, active []string) tokens {
	var out tokens
	for i := 0; i < len(ts); i++ {
		name := ts[i].text
		m := p.macros[name]
		if m == nil || m.uncertain || m.constant || m.function && (ts.at(i+1) != "(" || ts[i+1].span == 0) ||
			len(active) == maxMacroDepth || p.expanded > maxMacroTokens || slices.Contains(active, name) {
			out = append(out, ts[i])
			continue
		}
		var args []tokens
		if m.function {
			args, i = ts.inside(i+1).list(), ts.after(i+1)-1
		}
		out = append(out, p.expand(p.substitute(m, args), append(active, name))...)
	}
	return out.link()
}

// substitute returns the body of m with its arguments put in.
func (p *Program) substitute(m *macro, args []tokens) tokens {
	var out tokens
	for i, t := range m.body {
		if t.text == "##" || t.text == "#" {
			continue
		}
		part := tokens{t}
		if j := slices.Index(m.params, t.text); j >= len(args) {
			part = nil
		} else if j >= 0 {
			part = args[j]
		}
		if p.expanded += len(part) + len(t.text); p.expanded > maxMacroTokens {
			return tokens{{kind: word, text: "goto"}} // nothing is known from here on
		}
		switch last := len(out) - 1; {
		case m.body.at(i-1) == "#":
			part = tokens{{kind: text, text: `""`}}
		case m.body.at(i-1) == "##" && last >= 0 && len(part) > 0:
			out[last].text += part[0].text
			p.expanded += len(out[last].text)
			part = part[1:]
		}
		out = append(out, part...)
	}
	return out.link()
}
