package antlr

import (
	"slices"
	"strings"

	"github.com/deltalex/deltalex/spec"
	"github.com/deltalex/deltalex/spec/internal/importer"
	"github.com/deltalex/deltalex/spec/internal/source"
)

// skipKind names the rules that a grammar does not have. ANTLR reserves the name.
const skipKind = "SKIP"

// A translator writes the rules of the spec.
type translator struct {
	*reader
	budget
	meanings map[*rule]*meaning
	owners   map[*spec.Rule]*spec.Def // the rules whose pattern other rules may call
	nesting
}

// stepsPerByte gives the budget of a grammar, from the limit on its size.
const stepsPerByte = 16

func (r *reader) translate() {
	t := &translator{
		reader: r, budget: budget{stepsPerByte * min(max(r.Options.MaxSize, 1<<16), 1<<28)},
		meanings: map[*rule]*meaning{}, owners: map[*spec.Rule]*spec.Def{}, nesting: newNesting(),
	}
	byMode := make([][]*rule, len(r.modes))
	for _, ru := range r.rules {
		if t.meaningOf(ru); r.GaveUp() {
			return
		}
		if t.reportCode(ru); !ru.fragment {
			byMode[ru.effects.Modes[0]] = append(byMode[ru.effects.Modes[0]], ru)
		}
	}
	if r.Failed() {
		return
	}
	ends := t.analyzeEnds()
	for id, rules := range byMode {
		t.mode(rules, ends[id])
	}
	t.endQuietly(ends)
	r.Spec.Rules = append(r.Spec.Rules, t.nestedRules...)
	if !slices.ContainsFunc(r.Spec.Rules, func(ru *spec.Rule) bool { return ru.Pattern != nil }) && !r.Failed() {
		r.Errorf(r.root.name.pos, "no-rules", "no rule of the grammar matches any text; add one that does")
	}
	t.listDefs()
	header := []string{r.Spec.Comment}
	for _, ru := range r.rules {
		if len(ru.actions) > 0 && !ru.fragment { // if the rule was left out, their marks must not be
			header = append(header, ru.comment)
		}
	}
	r.Spec.Comment = importer.JoinComments(header...)
}

// reportCode lists a rule's predicates and actions for porting.
func (t *translator) reportCode(ru *rule) {
	for _, p := range ru.predicates {
		t.Port(p.pos, "the predicate {%s}? of rule %s needs porting; for now it counts as true",
			source.Clip(strings.ToValidUTF8(strings.Join(strings.Fields(p.text), " "), "?")), source.Clip(ru.name))
	}
	comments := []string{ru.comment}
	for _, a := range ru.actions {
		if ru.fragment {
			t.Warnf(a.pos, "code-left-out", "ANTLR never runs the actions of a fragment, so this one is left out; move it to the token rules that use %s", source.Clip(ru.name))
			continue
		}
		t.Port(a.pos, "%s needs porting; for now rule %s does without it", importer.AboutAction, source.Clip(ru.name))
		comments = append(comments, importer.ActionComment(a.text))
	}
	ru.comment = importer.JoinComments(comments...)
	if ru.fragment && len(ru.commands) > 0 {
		t.Warnf(ru.commands[0].name.pos, "code-left-out", "ANTLR never runs the commands of a fragment, so these are left out; move them to the token rules that use %s", source.Clip(ru.name))
	}
}

// add appends a rule that has the effects of ru. The first one gets its comment.
func (t *translator) add(ru *rule, pattern, before spec.Expr) *spec.Rule {
	out := ru.effects
	out.Pattern, out.Before, out.Comment, ru.comment = pattern, before, ru.comment, ""
	t.Spec.Rules = append(t.Spec.Rules, &out)
	return &out
}

// mode writes the rules of one mode.
func (t *translator) mode(rules []*rule, end *ending) {
	for _, ru := range rules {
		if m := t.meanings[ru]; ru.nests && !m.regular {
			t.planNesting(ru)
		} else if m.derived {
			ru.comment = importer.JoinComments(ru.comment, origin(ru))
		}
	}
	// To ANTLR, EOF makes a match longer, so it beats every other of the same text.
	for _, ru := range rules {
		if m := t.meanings[ru]; t.readsText(m.atEnd.Expr) && t.plans[ru] == nil {
			comment := ru.comment
			if out := t.add(ru, t.NonEmpty(m.atEnd.Expr), spec.End{}); t.readsText(m.anywhere.Expr) {
				out.Comment, ru.comment = "A match with EOF beats the other rules, so this part of "+ru.name+" comes first.", comment
			}
		}
	}
	for _, ru := range rules {
		switch m := t.meanings[ru]; {
		case t.plans[ru] != nil:
			t.openNesting(ru)
		case t.nullable(m.anywhere.Expr) && t.readsText(m.anywhere.Expr):
			t.add(ru, t.NonEmpty(m.anywhere.Expr), nil)
		case t.readsText(m.anywhere.Expr):
			t.owners[t.add(ru, m.anywhere.Expr, nil)] = &m.anywhere
		}
	}
	t.emptyMatches(rules, end)
	for _, ru := range rules {
		if m := t.meanings[ru]; m.anywhere.Expr == nil && m.atEnd.Expr == nil && (!ru.nests || m.regular) {
			t.Warnf(ru.pos, "unreachable-rule", "rule %s matches nothing, so it is left out; delete it", source.Clip(ru.name))
		}
	}
}

func (t *translator) readsText(x spec.Expr) bool { return x != nil && !isEmpty(x) }

// listDefs lists the named patterns that the spec uses, and the fragments that the grammar does not use.
func (t *translator) listDefs() {
	used, called := map[*spec.Def]bool{}, map[*rule]bool{}
	var use func(xs ...spec.Expr)
	use = func(xs ...spec.Expr) {
		for _, x := range xs {
			switch x := x.(type) {
			case spec.Seq:
				use(x...)
			case spec.Alt:
				use(x...)
			case spec.Repeat:
				use(x.X)
			case spec.Upto:
				use(x.X)
			case spec.Diff:
				use(x.X)
			case spec.Ref:
				if !used[x.Def] {
					used[x.Def] = true
					use(x.Def.Expr)
				}
			}
		}
	}
	for _, out := range t.Spec.Rules {
		use(out.Pattern, out.Before)
	}
	for _, ru := range t.rules {
		for _, c := range ru.calls {
			called[c.rule] = true
		}
	}
	for _, ru := range t.rules {
		if ru.fragment && !ru.nests && !called[ru] {
			use(named(&t.meanings[ru].anywhere))
		}
	}
	claim := importer.Namer()
	for _, ru := range t.rules {
		m := t.meanings[ru]
		if m.anywhere.Comment = ru.comment; ru.fragment && m.derived {
			m.anywhere.Comment = importer.JoinComments(ru.comment, origin(ru))
		}
		for _, def := range []*spec.Def{&m.anywhere, &m.atEnd} {
			if used[def] {
				def.Name, t.Spec.Defs = claim(def.Name), append(t.Spec.Defs, def)
			}
		}
	}
	for out, def := range t.owners {
		if used[def] {
			out.Pattern = spec.Ref{Def: def}
		}
	}
}
