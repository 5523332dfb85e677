package jflex

import (
	"maps"
	"slices"

	"github.com/deltalex/deltalex/spec"
	"github.com/deltalex/deltalex/spec/internal/source"
)

// A macro may use those that follow it, so it is parsed once all have been scanned.
type macro struct {
	name    string
	pos     spec.Pos
	comment string
	pattern pattern

	visited, grounded bool
	parsing           bool
	def               *spec.Def
}

func (r *reader) macro() {
	m := &macro{pos: r.pos(), name: r.name()}
	if r.skip(spaces); m.name == "" || !r.accept("=") {
		r.expected("expected a macro (name = pattern), a % directive, or the %% that starts the rules")
		r.line()
		return
	}
	m.pattern = r.scan(false)
	m.comment = r.TakeComment()
	if old := r.macros[m.name]; old != nil {
		r.Warnf(m.pos, "redefined", "%s is already defined at %v, and as in JFlex this later macro wins; delete one of them", source.Clip(m.name), old.pos)
	}
	r.macros[m.name], r.macroOrder = m, append(r.macroOrder, m)
}

// defineAll adds the macros to the spec in the file's order, but each after those that it uses.
func (r *reader) defineAll() {
	for _, m := range r.macroOrder {
		if r.grounded(m.name, 0) {
			r.define(m.name, m.pos, 0)
		}
	}
}

// grounded reports whether a macro leads to no cycle and no undefined name.
// Older versions of JFlex allow those in a macro that no rule uses.
func (r *reader) grounded(name string, depth int) bool {
	m := r.macros[name]
	if m == nil || depth > r.Options.MaxNesting {
		return m != nil // define reports the depth
	}
	if !m.visited {
		m.visited = true
		m.grounded = !slices.ContainsFunc(m.pattern.tokens, func(t token) bool { return t.kind == macroToken && !r.grounded(t.text, depth+1) })
	}
	return m.grounded
}

// warnOfUnusable reports the macros that are neither grounded nor used.
func (r *reader) warnOfUnusable() {
	for _, m := range r.macroOrder {
		if m == r.macros[m.name] && m.def == nil && !r.GaveUp() {
			r.Warnf(m.pos, "unused", "%s is never used, and is left out: it leads to a cycle or to an undefined name; correct it or delete it", source.Clip(m.name))
		}
	}
}

// define returns the named pattern for a macro that is used at pos, or nil after an error.
func (r *reader) define(name string, pos spec.Pos, depth int) *spec.Def {
	m := r.macros[name]
	switch {
	case r.GaveUp():
		return nil
	case m == nil:
		r.Errorf(pos, "undefined", "%s is not defined; %s", source.Clip(name),
			source.Suggest(name, slices.Sorted(maps.Keys(r.macros)), "define it above the rules, as name = pattern"))
		return nil
	case m.parsing:
		r.Errorf(pos, "cycle", "%s is defined in terms of itself; use a repeat, or states for what nests", source.Clip(name))
	case m.def == nil:
		m.parsing = true
		p := parser{r: r, pattern: m.pattern, depth: depth}
		x := p.choice()
		p.end()
		m.parsing, m.def = false, r.Define(name, x, m.pos, m.comment)
	}
	return m.def
}
