package check

import (
	"reflect"
	"slices"

	"github.com/deltalex/deltalex/automata"
	"github.com/deltalex/deltalex/spec"
)

// unusedNames reports the named patterns that no rule uses, even indirectly.
func (a *analysis) unusedNames() {
	used := map[*spec.Def]bool{}
	var pending []spec.Expr
	for _, r := range a.Spec.Rules {
		pending = append(pending, r.Pattern, r.Before)
	}
	for i := 0; i < len(pending); i++ {
		switch e := pending[i].(type) {
		case spec.Seq:
			pending = append(pending, e...)
		case spec.Alt:
			pending = append(pending, e...)
		case spec.Repeat:
			pending = append(pending, e.X)
		case spec.Group:
			pending = append(pending, e.X)
		case spec.Upto:
			pending = append(pending, e.X)
		case spec.Not:
			pending = append(pending, e.X)
		case spec.Diff:
			pending = append(pending, e.X, e.Y)
		case spec.Ref:
			if !used[e.Def] {
				used[e.Def] = true
				pending = append(pending, e.Def.Expr)
			}
		}
	}
	for _, def := range a.Spec.Defs {
		if !used[def] && !def.Foreign {
			a.report(spec.Warning, "unused-name", def.Pos, "", "no rule uses %s; use it or remove it", def.Name)
		}
	}
}

// ignoredGroups notes the names that would be fields if the spec asked for them.
func (a *analysis) ignoredGroups() {
	seen := map[spec.Pos]bool{}
	for _, g := range a.Spec.Ignored {
		if !seen[g.Pos] {
			seen[g.Pos] = true
			a.report(spec.Note, "ignored-group", g.Pos, "",
				"the group's name %s is ignored; add \"option fields\" to make it a field of its token", g.Name)
		}
	}
}

// rulesForWhiteSpace reports the rules that would win but for the stuck driver.
// One that only skips loses nothing by it.
func (a *analysis) rulesForWhiteSpace() {
	if !a.Spec.Stuck {
		return
	}
	reported := map[automata.Label]bool{automata.Reject: true}
	for _, wins := range a.winsIn {
		for _, w := range wins {
			reported[w.label] = true
		}
	}
	paths := a.Chars.ShortestPaths()
	for s, state := range a.Chars.States {
		label := state.AcceptAtEnd
		if r := a.Outcomes[label].Rule; !reported[label] && (!r.Skip || len(r.Moves) > 0 || r.Action != nil) {
			reported[label] = true
			chars, _ := paths.To(automata.StateID(s))
			a.report(spec.Warning, "unreachable-rule", r.Pos, a.Encode(chars),
				"rule %s can never win: its matches, such as %s, begin with white space, which the stuck driver passes over; "+
					"remove the rule or \"option driver stuck\"", r.Token, quote(a.Encode(chars)))
		}
	}
}

// quadraticRules reports the rules that can give back any amount of text. It has
// to be read again, which is the one way for a lexer to take more than linear time.
func (a *analysis) quadraticRules() {
	for _, r := range a.Spec.Rules {
		if r.Pattern == nil {
			continue
		}
		if r.Before != nil && a.unbounded(r.Before) && !a.entersContext(r) {
			a.report(spec.Warning, "quadratic-lookahead", r.Pos, a.shortestMatch(r),
				"the trailing context of rule %s can be of any length, so some inputs can take quadratic time; "+
					"bound its repeats, as in {0,80}, or leave the decision to the parser", r.Token)
		} else if r.Cut.Op == spec.Keep && a.unbounded(r.Pattern) {
			a.report(spec.Warning, "quadratic-lookahead", r.Pos, a.shortestMatch(r),
				"rule %s keeps %d characters of a match that can be of any length, so some inputs can take quadratic time; "+
					"bound its repeats, as in {0,80}, or match less", r.Token, r.Cut.N)
		}
	}
}

// entersContext reports whether a rule looks ahead to a closer, and goes into a
// mode that only this closer leaves. No match there can read that text once more.
func (a *analysis) entersContext(r *spec.Rule) bool {
	upto, ok := r.Before.(spec.Upto)
	if !ok || len(r.Moves) != 1 || r.Moves[0].Op != spec.Push || r.Action != nil {
		return false
	}
	seen := map[spec.ModeID]bool{r.Moves[0].Mode: true}
	for work := []spec.ModeID{r.Moves[0].Mode}; len(work) > 0; work = work[1:] {
		for _, in := range a.Spec.Rules {
			if !slices.Contains(in.Modes, work[0]) || in.Pattern == nil {
				continue
			}
			if in == r || in.Action != nil || len(in.Moves) > 1 {
				return false
			}
			for _, m := range in.Moves {
				switch {
				case m.Op == spec.Pop && work[0] == r.Moves[0].Mode && (in.Cut.Op != spec.Whole || !reflect.DeepEqual(in.Pattern, upto.X)):
					return false
				case m.Op != spec.Pop && m.Op != spec.Push:
					return false
				case m.Op == spec.Push && !seen[m.Mode]:
					seen[m.Mode], work = true, append(work, m.Mode)
				}
			}
		}
	}
	return true
}

// dfaOf returns the minimal DFA of a pattern, or nil if it passes the limits.
func (a *analysis) dfaOf(e spec.Expr) *automata.DFA {
	alone := &spec.Spec{Bytes: a.Spec.Bytes, Rules: []*spec.Rule{{Pattern: e}}}
	nfa, err := automata.ThompsonRule(alone, 0, a.Limits)
	if err != nil {
		return nil
	}
	dfa, _, err := automata.Determinize(nfa, a.Limits)
	if err != nil {
		return nil
	}
	minimal, _ := automata.Minimize(dfa)
	return minimal
}

// unbounded reports whether a pattern may have infinitely many matches, which is
// whether its minimal DFA has a cycle.
func (a *analysis) unbounded(e spec.Expr) bool {
	d := a.dfaOf(e)
	if d == nil {
		return true
	}
	entering := make([]int, len(d.States))
	for _, s := range d.States {
		for _, e := range s.Edges {
			entering[e.To]++
		}
	}
	// Take away states that nothing enters. Those on a cycle are left.
	var gone []automata.StateID
	if entering[d.Starts[0]] == 0 {
		gone = append(gone, d.Starts[0])
	}
	for i := 0; i < len(gone); i++ {
		for _, e := range d.States[gone[i]].Edges {
			if entering[e.To]--; entering[e.To] == 0 {
				gone = append(gone, e.To)
			}
		}
	}
	return len(gone) < len(d.States)
}

// shortestMatch returns a shortest text that a rule and its trailing context match.
func (a *analysis) shortestMatch(r *spec.Rule) string {
	whole := spec.Seq{r.Pattern}
	if r.Before != nil {
		whole = append(whole, r.Before)
	}
	if d := a.dfaOf(whole); d != nil {
		for s, state := range d.States {
			if state.AcceptAtEnd != automata.Reject { // states are in breadth-first order
				chars, _ := d.ShortestPaths().To(automata.StateID(s))
				return a.Encode(chars)
			}
		}
	}
	return ""
}
