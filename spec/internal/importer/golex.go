package importer

import (
	"slices"
	"strings"

	"github.com/deltalex/deltalex/spec"
	"github.com/deltalex/deltalex/spec/internal/action"
	"github.com/deltalex/deltalex/spec/internal/golex"
)

// portGo keeps as Go actions those of a golex file that were not translated in
// full, where it can, and then completes their translations.
func (t *translator) portGo(translations []action.Translation) {
	src := golex.Source{Head: strings.Join(t.head, "\n"), Tail: strings.Join(t.tail, "\n"), Macros: strings.Join(t.GolexMacros, "\n")}
	for _, g := range t.groups {
		src.Actions = append(src.Actions, unbraced(g.code.Text))
	}
	porter := golex.NewPorter(src, t.Program, t.Spec, t.tokens.of)
	for i := range t.groups {
		g := &t.groups[i]
		if !translations[i].Partial || !slices.ContainsFunc(g.rules, func(r Rule) bool { return len(r.Modes) > 0 }) {
			continue
		}
		atEnd := !slices.ContainsFunc(g.rules, func(r Rule) bool { return r.Pattern != nil })
		if a, ok := porter.Port(i, atEnd); ok {
			translations[i], g.ported = a.Translation, &spec.Code{Text: a.Code, Pos: g.code.Pos}
			for _, kind := range a.Kinds {
				t.kinds = append(t.kinds, spec.Code{Text: kind, Pos: g.code.Pos})
			}
		}
	}
}

// declareKinds declares the tokens that only Go actions yield.
func (t *translator) declareKinds() {
	declared := map[string]bool{}
	for _, r := range t.Spec.Rules {
		declared[r.Token] = true
	}
	for _, kind := range t.kinds {
		if !declared[kind.Text] {
			declared[kind.Text] = true
			t.Spec.Tokens = append(t.Spec.Tokens, spec.Token{Name: kind.Text, Pos: kind.Pos})
		}
	}
}
