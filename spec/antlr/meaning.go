package antlr

import (
	"slices"
	"strings"

	"github.com/deltalex/deltalex/spec"
	"github.com/deltalex/deltalex/spec/internal/source"
)

// A meaning is what a rule matches when it is a token, without EOF and with it.
// A pattern that is nil matches nothing.
type meaning struct {
	anywhere, atEnd spec.Def
	derived         bool // a pattern comes from an automaton, and does not look like the rule
	rough           bool // non-greedy loops were read as greedy ones
	regular         bool // it is recursive, and its pattern is exact all the same
}

func (t *translator) meaningOf(ru *rule) *meaning {
	if m := t.meanings[ru]; m != nil {
		return m
	}
	m := &meaning{anywhere: spec.Def{Name: ru.name, Pos: ru.pos}, atEnd: spec.Def{Name: ru.name + "_at_eof", Pos: ru.pos}}
	t.meanings[ru] = m
	for _, c := range ru.calls {
		if !c.cut {
			t.meaningOf(c.rule) // first, so that it gets the blame if it is too large
		}
	}
	if m.anywhere.Expr = t.rewrite(ru.body, greedily); ru.hasEOF {
		m.atEnd.Expr = t.beforeEOF(ru.body)
	}
	// The pattern of a recursive rule is mostly a stand-in, which is not worth failing for.
	if ru.lazy && ru.nests {
		_, affordable := t.attempt(ru.body)
		m.rough = !affordable
	}
	if ru.nests && !ru.lazy && !ru.hasEOF {
		if d, ok := t.regular(ru); ok {
			m.regular = true
			m.anywhere.Expr, m.derived = t.choose(d, m.anywhere.Expr)
		}
	}
	if ru.lazy && !m.rough {
		var atEndDerived bool
		if m.anywhere.Expr, m.derived = t.exact(ru.body); ru.hasEOF {
			m.atEnd.Expr, atEndDerived = t.confirm(ru.body, atEnd, m.atEnd.Expr)
		}
		m.derived = m.derived || atEndDerived
	}
	t.checkLoops(ru, ru.body)
	t.checkBudget(ru)
	return m
}

func (t *translator) checkBudget(ru *rule) {
	if !t.spend(0) {
		t.Fatal(spec.Diagnostic{Severity: spec.Error, Code: "too-large", Pos: ru.pos, Message: "rule " + source.Clip(ru.name) +
			" needs too large an automaton for its non-greedy loops or its nesting; simplify it, or raise the limit with --max-size"})
	}
}

// exact returns a pattern for what x matches, as near to the way it is written as can be.
func (t *translator) exact(x spec.Expr) (pattern spec.Expr, derived bool) {
	return t.confirm(x, anywhere, t.rewrite(x, uptoRest), t.rewrite(x, uptoNext), t.rewrite(x, greedily))
}

// confirm returns the first guess that matches just what x does, or else a pattern derived from the automaton.
func (t *translator) confirm(x spec.Expr, r reading, guesses ...spec.Expr) (pattern spec.Expr, derived bool) {
	return t.choose(t.determinize(x, r), guesses...)
}

// choose is like confirm, for the automaton itself.
func (t *translator) choose(want dfa, guesses ...spec.Expr) (pattern spec.Expr, derived bool) {
	for _, guess := range guesses {
		// A wrong guess may be far larger than the truth.
		if got, ok := t.attempt(guess); ok && got.equal(want) {
			return guess, false
		}
	}
	return want.pattern(&t.budget), true
}

// attempt is like determinize, but gives up after a small share of the budget.
func (t *translator) attempt(x spec.Expr) (d dfa, ok bool) {
	ok = t.affords(func(b *budget) { d = b.determinize(x, anywhere) })
	return d, ok
}

// affords gives some work a small share of the budget, and reports whether that was enough.
func (t *translator) affords(work func(*budget)) bool {
	share := t.steps / 32
	trial := budget{share}
	work(&trial)
	t.spend(share - max(0, trial.steps))
	return trial.spend(0)
}

// A style is a guess at what the non-greedy loops of a pattern come to.
type style uint8

const (
	greedily style = iota // they make no difference
	uptoRest              // .*? goes up to the first match of all that follows it
	uptoNext              // or of the one element that follows it
)

// rewrite returns x in the terms of a spec, without its ways through EOF.
func (t *translator) rewrite(x spec.Expr, s style) spec.Expr {
	each := func(parts []spec.Expr) []spec.Expr {
		out := make([]spec.Expr, len(parts))
		for i, part := range parts {
			out[i] = t.rewrite(part, s)
		}
		return out
	}
	switch x := x.(type) {
	case spec.Seq:
		parts := each(x)
		for i := len(x) - 2; i >= 0 && s != greedily; i-- {
			l, ok := x[i].(*loop)
			if !ok || !l.lazy || l.Max == 1 || !t.isAnyChar(l.X) || !t.spend(stepsPerArc*len(parts)) {
				continue
			}
			end := len(parts)
			if s == uptoNext {
				end = i + 2
			}
			if target := sequence(parts[i+1 : end]...); target != nil {
				upto := []spec.Expr{anyChar, spec.Upto{X: target}}
				parts = slices.Replace(parts, i, end, upto[1-l.Min:]...)
			}
		}
		return sequence(parts...)
	case spec.Alt:
		return choice(each(x)...)
	case *loop:
		return repeated(t.rewrite(x.X, s), x.Min, x.Max)
	case *call:
		if x.cut {
			return nil
		}
		return named(&t.meaningOf(x.rule).anywhere)
	case spec.End:
		return nil
	}
	return x
}

func named(def *spec.Def) spec.Expr {
	if def.Expr == nil || isEmpty(def.Expr) {
		return def.Expr
	}
	return spec.Ref{Def: def}
}

func (t *translator) isAnyChar(x spec.Expr) bool {
	plain := t.rewrite(x, greedily)
	chars, single := t.SingleChars(plain)
	return single && slices.Equal(chars, anyChar.Set)
}

// beforeEOF returns what x, read greedily, matches on its ways through EOF.
func (t *translator) beforeEOF(x spec.Expr) spec.Expr {
	switch x := x.(type) {
	case spec.End:
		return empty
	case spec.Alt:
		parts := make([]spec.Expr, len(x))
		for i, part := range x {
			parts[i] = t.beforeEOF(part)
		}
		return choice(parts...)
	case spec.Seq:
		// After the part that meets EOF, the rest must match no characters.
		var ways []spec.Expr
		for i := len(x) - 1; i >= 0 && t.spend(1); i-- {
			last := t.beforeEOF(x[i])
			if last != nil && t.spend(stepsPerNode*i) {
				ways = append(ways, sequence(t.rewrite(x[:i], greedily), last))
			}
			if !t.nullable(last) && !t.nullable(t.rewrite(x[i], greedily)) {
				break
			}
		}
		return choice(ways...)
	case *loop:
		last := t.beforeEOF(x.X)
		if last == nil || x.Max == 1 {
			return last
		}
		return sequence(repeated(t.rewrite(x.X, greedily), 0, spec.Unbounded), last)
	case *call:
		if !x.cut {
			return named(&t.meaningOf(x.rule).atEnd)
		}
	}
	return nil
}

func (t *translator) nullable(x spec.Expr) bool { return x != nil && t.MatchesEmpty(x) }

// checkLoops refuses a loop that could go round without reading, as ANTLR does. It reports whether x matches the empty string.
func (t *translator) checkLoops(ru *rule, x spec.Expr) (nullable bool) {
	switch x := x.(type) {
	case spec.Seq:
		nullable = true
		for _, part := range x {
			nullable = t.checkLoops(ru, part) && nullable
		}
	case spec.Alt:
		for _, part := range x {
			nullable = t.checkLoops(ru, part) || nullable
		}
	case *loop:
		if nullable = t.checkLoops(ru, x.X); nullable && x.Max != 1 {
			t.Errorf(ru.pos, "empty-loop", "rule %s repeats something that can match the empty string; make the inside of the loop take at least one character", source.Clip(ru.name))
		}
		return nullable || x.Min == 0
	case *call:
		return t.nullable(t.rewrite(x, greedily))
	}
	return nullable
}

// origin returns the comment that shows a rule as it was written.
func origin(ru *rule) string {
	return "In the grammar: " + strings.ToValidUTF8(strings.Join(strings.Fields(ru.text), " "), "?")
}
