package automata

import (
	"cmp"
	"fmt"
	"regexp"
	"slices"

	"github.com/deltalex/deltalex/spec"
)

// Groups play no part in the automaton. The fields of a token are found
// afterwards, by a second pass that must know the pattern which matched. Nearly
// always the token's kind and text tell; where they do not, the rule is noted.

// groups is what a pattern holds of named groups.
type groups struct {
	first *spec.Group
	count int64 // with names expanded
}

// A groupFinder walks patterns, each named one once.
type groupFinder struct {
	*compiler
	defs  map[*spec.Def]groups
	named map[string]bool
}

// findFields lists the fields, and decides which rules are noted.
func (c *compiler) findFields() {
	rules := c.m.Spec.Rules
	f := &groupFinder{c, map[*spec.Def]groups{}, map[string]bool{}}
	grouped := make([]bool, len(rules))
	for i, r := range rules {
		g := f.walk(r.Pattern)
		grouped[i] = g.first != nil
		f.forbid("after before, whose text is no part of the token", r.Before)
		// The slowest way to find fields keeps two offsets of each group for each state, twice over.
		if limit := c.budget.MaxMemory; g.count*int64(c.fragments[i].made)*4*8>>20 >= int64(limit) {
			c.report(spec.Error, "too-many-states", r, "", "%v", &LimitError{limit, "MB to find its fields", "--max-memory"})
		}
	}
	c.noted = make([]bool, len(rules))
	if len(c.m.Fields) > 0 {
		c.chooseNoted(grouped)
	}
}

func (f *groupFinder) walk(parts ...spec.Expr) (all groups) {
	for _, e := range parts {
		var g groups
		switch e := e.(type) {
		case spec.Group:
			if !f.named[e.Name] {
				f.named[e.Name], f.m.Fields = true, append(f.m.Fields, e.Name)
			}
			g = groups{&e, 1 + f.walk(e.X).count}
		case spec.Seq:
			g = f.walk(e...)
		case spec.Alt:
			g = f.walk(e...)
		case spec.Repeat:
			g = f.walk(e.X)
		case spec.Ref:
			var seen bool
			if g, seen = f.defs[e.Def]; !seen {
				f.defs[e.Def] = g // a cycle may hide in a repeat of no copies
				g = f.walk(e.Def.Expr)
				f.defs[e.Def] = g
			}
		case spec.Not:
			f.forbid("under !, which matches only where the group's pattern does not", e.X)
		case spec.Diff:
			f.forbid("under -, which compares whole texts and keeps none of their parts", e.X, e.Y)
		case spec.Upto:
			f.forbid("under upto, which finds only where its operand ends", e.X)
		}
		all = groups{cmp.Or(all.first, g.first), min(all.count+g.count, 1<<24)}
	}
	return all
}

// forbid reports a group in a place where it can be no field.
func (f *groupFinder) forbid(place string, parts ...spec.Expr) {
	g := f.walk(parts...).first
	if g == nil {
		return
	}
	d := spec.Diagnostic{Severity: spec.Error, Code: "misplaced-field", Pos: g.Pos, Message: fmt.Sprintf(
		"the field %s stands %s; make it a plain group, or name a larger part with let and write /(?P<%[1]s>{part})/ in the rule's pattern", g.Name, place)}
	if !slices.Contains(f.diags, d) {
		f.diags = append(f.diags, d)
	}
}

func (c *compiler) chooseNoted(grouped []bool) {
	s := c.m.Spec
	altered := slices.ContainsFunc(s.Rules, altersToken)
	joined := modesAfterMore(s)
	kinds := map[string][]int{}
	for i, r := range s.Rules {
		switch {
		case r.More && r.Pattern != nil:
			c.noted[i] = grouped[i]
		case r.Error != "":
			kinds["Invalid"] = append(kinds["Invalid"], i)
		default:
			kinds[r.Token] = append(kinds[r.Token], i)
		}
	}
	// The text of an irregular rule's token need not match its pattern.
	irregular := func(i int) bool {
		r := s.Rules[i]
		return r.Cut.Op != spec.Whole || slices.ContainsFunc(r.Modes, func(mode spec.ModeID) bool { return joined[mode] })
	}
	for kind, rules := range kinds {
		if slices.ContainsFunc(rules, func(i int) bool { return grouped[i] }) &&
			(altered || kind == "Invalid" || slices.ContainsFunc(rules, irregular) || c.confusable(rules, grouped)) {
			for _, i := range rules {
				c.noted[i] = s.Rules[i].Pattern != nil
			}
		}
	}
}

var (
	useOfLexer  = regexp.MustCompile(`\bl\b(\.\w+)?`)
	harmlessUse = regexp.MustCompile(`^l\.(State|Text|Position|Field|Span|Skip|Emit|Mode|Begin|Push|Pop|Peek)$`)
)

// altersToken reports whether a rule's action might change the kind or the extent of a token.
func altersToken(r *spec.Rule) bool {
	return r.Action != nil && slices.ContainsFunc(useOfLexer.FindAllString(r.Action.Text, -1),
		func(use string) bool { return !harmlessUse.MatchString(use) })
}

// modesAfterMore reports of each mode whether a match in it may continue a token.
func modesAfterMore(s *spec.Spec) []bool {
	joined := make([]bool, len(s.Modes))
	for _, r := range s.Rules {
		switch last := len(r.Moves) - 1; {
		case !r.More:
		case r.Action != nil || last >= 0 && r.Moves[last].Op == spec.Pop:
			return slices.Repeat([]bool{true}, len(s.Modes))
		case last >= 0:
			joined[r.Moves[last].Mode] = true
		default:
			for _, mode := range r.Modes {
				joined[mode] = true
			}
		}
	}
	return joined
}

// confusable reports whether one of these rules can make a token, with other
// fields, of a text that an earlier one matches too.
func (c *compiler) confusable(indexes []int, grouped []bool) bool {
	if len(indexes) == 1 {
		return false
	}
	rules := c.m.Spec.Rules
	t := newThompson(c.m.Spec.Bytes, newBudget(c.budget.Limits))
	start := t.state()
	for _, i := range indexes {
		if rules[i].Pattern != nil {
			t.epsilon(start, t.add(rules[i].Pattern, Label(i+1)))
		}
	}
	t.nfa.Starts = []StateID{start}
	for _, subset := range constructSubsets(t.nfa, t.nfa.important, t.budget).subsets {
		first := int(t.nfa.winner(subset)) - 1
		for _, s := range subset {
			if i := int(t.nfa.States[s].Accept) - 1; i > first && (grouped[first] || grouped[i]) && !shadows(rules[first], rules[i]) {
				return true
			}
		}
	}
	return t.budget.err != nil
}

// shadows reports whether the earlier rule r always wins a text that both patterns match.
func shadows(r, later *spec.Rule) bool {
	return r.Before == nil && later.Before == nil && (!r.LineStart || later.LineStart) &&
		!slices.ContainsFunc(later.Modes, func(mode spec.ModeID) bool { return !slices.Contains(r.Modes, mode) })
}
