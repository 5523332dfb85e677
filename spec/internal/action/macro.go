package action

import (
	"slices"

	"github.com/deltalex/deltalex/spec"
)

// A macro is a #define. Actions hide their returns and state changes in these.
type macro struct {
	pos      spec.Pos
	function bool
	params   []string
	body     tokens
	bodies   []tokens // of all its definitions
	constant bool     // each only names a value, so it may be a token's name
	// uncertain marks one whose definition depends on an #if or on the place, or
	// that has a variable number of arguments. It is never expanded.
	uncertain bool
	late      bool // it follows the rules, so no action sees it

	effects  effect
	measured bool // effects is known
}

// maxDefinitions is how many definitions of one macro are told apart.
const maxDefinitions = 16

// Macros that multiply each other could expand without end, so a file's
// expansions may nest this deep and make this many tokens in all.
const (
	maxMacroDepth  = 32
	maxMacroTokens = 1 << 20
)

// define records a #define or an #undef, and returns the macro.
func (p *Program) define(line tokens, pos spec.Pos, uncertain bool) *macro {
	if len(line) < 2 {
		return nil
	}
	name, old := line[1], p.macros[line[1].text]
	if line.at(0) == "undef" {
		if old != nil {
			old.uncertain = true
		}
		return old
	}
	m := &macro{pos: pos, body: line[2:], uncertain: uncertain}
	if line.at(2) == "(" && line[2].start == name.start+len(name.text) {
		m.function, m.body, m.uncertain = true, line[line.after(2):], uncertain || line.inside(2).has("...")
		for _, param := range line.inside(2).list() {
			m.params = append(m.params, param.String())
		}
	}
	m.constant, m.bodies = m.isConstant(), []tokens{m.body}
	if open := slices.IndexFunc(m.body, func(t token) bool { return t.text == "(" }); name.text == "YY_DECL" && open >= 0 {
		for _, param := range p.parameters(m.body.inside(open)) {
			p.variables[param] = true
		}
	}
	switch {
	case old == nil:
		p.macros[name.text] = m
	case !slices.EqualFunc(old.body, m.body, func(a, b token) bool { return a.text == b.text }):
		old.uncertain, old.constant = true, old.constant && m.constant && len(old.bodies) < maxDefinitions
		old.bodies = append(old.bodies, m.body)
	}
	return p.macros[name.text]
}

// isConstant reports whether m only names a value, as "#define NUMBER 258" does.
func (m *macro) isConstant() bool {
	if m.function || len(m.body) == 0 {
		return false
	}
	for i, t := range m.body {
		switch {
		case t.kind == word && (m.body.at(i+1) == "(" || primitives[C][t.text] != 0 || slices.Contains([]string{"break", "continue", "void", "ECHO"}, t.text)):
			return false
		case t.kind == punct && !slices.Contains([]string{"(", ")", "+", "-", "|", "<<", "~", "::"}, t.text):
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
