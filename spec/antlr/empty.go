package antlr

import (
	"slices"

	"github.com/deltalex/deltalex/spec"
	"github.com/deltalex/deltalex/spec/internal/importer"
	"github.com/deltalex/deltalex/spec/internal/source"
)

// An ending says how a lexer can stand in a mode when the input ends. After a
// whole token ANTLR just stops there. After "more" it makes one last match.
type ending struct {
	afterToken, afterMore bool
	hasRule               bool // the spec has a rule for it
}

func (t *translator) analyzeEnds() []*ending {
	ends := make([]*ending, len(t.modes))
	for i := range ends {
		ends[i] = &ending{}
	}
	var popped ending // how a pop can leave any mode that was saved
	var saved []spec.ModeID
	for _, ru := range t.rules {
		if ru.fragment || t.meanings[ru].anywhere.Expr == nil && !ru.effects.More && !ru.nests { // after a token with EOF, ANTLR stops
			continue
		}
		mode, known := ru.effects.Modes[0], true
		for _, move := range ru.effects.Moves {
			if move.Op == spec.Push && known {
				saved = append(saved, mode)
			}
			mode, known = move.Mode, move.Op != spec.Pop
		}
		end := &popped
		if known {
			end = ends[mode]
		}
		end.afterMore, end.afterToken = end.afterMore || ru.effects.More, end.afterToken || !ru.effects.More
	}
	for _, mode := range saved {
		end := ends[mode]
		end.afterMore, end.afterToken = end.afterMore || popped.afterMore, end.afterToken || popped.afterToken
	}
	return ends
}

// emptyMatches handles the rules of a mode that can match without reading. The
// first of them wins where no other rule matches.
func (t *translator) emptyMatches(rules []*rule, end *ending) {
	first := func(pattern func(*meaning) spec.Expr) *rule {
		if i := slices.IndexFunc(rules, func(ru *rule) bool { return t.nullable(pattern(t.meanings[ru])) }); i >= 0 {
			return rules[i]
		}
		return nil
	}
	fallback := first(func(m *meaning) spec.Expr { return m.anywhere.Expr })
	last := first(func(m *meaning) spec.Expr { return m.atEnd.Expr })
	if last == nil {
		last = fallback
	}
	if fallback != nil && len(fallback.effects.Moves) == 0 {
		fallback = nil // ANTLR would match it for ever
	}
	if fallback != nil {
		t.add(fallback, anyChar, nil).Cut = spec.Cut{Op: spec.Keep}
	}
	switch {
	case last == nil || !end.afterMore:
	case end.afterToken || last.effects.More:
		t.Warnf(last.pos, importer.MeaningDiffers, "if the input ends after a rule with more, ANTLR ends that text with rule %s, but here it is dropped; "+
			"give the rules with more a mode of their own", source.Clip(last.name))
	default:
		t.add(last, nil, nil).Moves, end.hasRule = nil, true
	}
	for _, ru := range rules {
		switch m := t.meanings[ru]; {
		case ru == fallback:
			t.Warnf(ru.pos, "empty-match-kept", "rule %s can match the empty string; as in ANTLR, it does so where no other rule matches", source.Clip(ru.name))
		case t.nullable(m.anywhere.Expr):
			t.Warnf(ru.pos, "empty-match-dropped", "rule %s can match the empty string, and loses that match; text that no rule matches is Invalid", source.Clip(ru.name))
		case !t.nullable(m.atEnd.Expr) || ru == last && end.afterMore:
		default:
			t.Warnf(ru.pos, "empty-match-dropped", "rule %s can match EOF alone, and loses that match; ANTLR makes it only if the input is empty, so test for that in the caller if it matters", source.Clip(ru.name))
		}
	}
}

// endQuietly lets the input end in any mode, where a spec would by default give an Invalid token.
func (t *translator) endQuietly(ends []*ending) {
	deep := slices.ContainsFunc(t.rules, func(ru *rule) bool {
		return slices.ContainsFunc(ru.effects.Moves, func(m spec.Move) bool { return m.Op == spec.Push })
	})
	rule := &spec.Rule{Token: skipKind, Skip: true, Pos: t.root.name.pos, Comment: "As in ANTLR, the input may end anywhere."}
	for id, end := range ends {
		if !end.hasRule && (deep || end.afterMore) {
			rule.Modes = append(rule.Modes, spec.ModeID(id))
		}
	}
	if len(rule.Modes) > 0 {
		t.Spec.Rules = append(t.Spec.Rules, rule)
	}
}
