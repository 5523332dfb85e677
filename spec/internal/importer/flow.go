package importer

import (
	"slices"

	"github.com/deltalex/deltalex/spec"
	"github.com/deltalex/deltalex/spec/internal/action"
)

// This file deals with the differences that show only in how rules follow each other.

// A modeSet holds modes in which the lexer may find itself.
type modeSet struct {
	all   bool
	modes map[spec.ModeID]bool
}

func (s *modeSet) add(modes ...spec.ModeID) {
	if s.modes == nil {
		s.modes = map[spec.ModeID]bool{}
	}
	for _, m := range modes {
		s.modes[m] = true
	}
}

// addNext adds the modes in which the match after r may start.
func (s *modeSet) addNext(r *spec.Rule) {
	switch n := len(r.Moves); {
	case n == 0:
		s.add(r.Modes...)
	case r.Moves[n-1].Op == spec.Pop:
		s.all = true
	default:
		s.add(r.Moves[n-1].Mode)
	}
}

func (s *modeSet) has(m spec.ModeID) bool { return s.all || s.modes[m] }

func (s *modeSet) meets(t modeSet) bool {
	for m := range s.modes {
		if t.has(m) {
			return true
		}
	}
	return s.all && len(t.modes) > 0
}

// afterMore returns the modes in which text from yymore may be pending.
func (t *translator) afterMore() (pending modeSet) {
	for _, r := range t.Spec.Rules {
		if r.More {
			pending.addNext(r)
		}
	}
	return pending
}

// checkCuts reports where giving characters back does not do what it did.
func (t *translator) checkCuts() {
	pending := t.afterMore()
	var anchored modeSet
	for _, r := range t.Spec.Rules {
		if r.LineStart {
			anchored.add(r.Modes...)
		}
	}
	for _, r := range t.Spec.Rules {
		if r.Cut.Op == spec.Whole {
			continue
		}
		s := t.shapes.of(r.Pattern)
		if t.Program.Language == action.Java {
			if n := len(s.chars); r.Cut.N > 0 && n > 0 && s.chars[n-1].Hi > 0xffff {
				t.Notef(r.Pos, MeaningDiffers, "yypushback counts UTF-16 units and this rule counts characters; they differ only if a character beyond U+FFFF, such as an emoji, is given back, so check the count if the input has those")
			}
			continue
		}
		if r.Cut.Op == spec.Keep && slices.ContainsFunc(r.Modes, pending.has) {
			t.Port(r.Pos, "yyless needs porting here: flex also counts the text that yymore kept, and `keep` counts only this match; lower the count, or use `back`")
		} else if r.Cut.N > s.shortest {
			t.Warnf(r.Pos, MeaningDiffers, "a match may be shorter than the count in this yyless, and flex then moves outside it; make the pattern match at least %d characters", r.Cut.N)
		}
		var next modeSet
		if next.addNext(r); next.meets(anchored) && (s.chars.Contains('\n') || keepsNothing(r.Cut, s)) {
			t.Warnf(r.Pos, MeaningDiffers, "after this yyless, ^ looks at the text that is kept, while flex looks at the end of the whole match; check the rules with ^")
		}
	}
}

// endQuietly lets the input end, as flex does, where a spec would otherwise
// yield Invalid: inside a pushed mode, or after yymore.
func (t *translator) endQuietly() {
	var pushed []spec.ModeID
	begins := map[spec.ModeID][]*spec.Rule{}
	for _, r := range t.Spec.Rules {
		if slices.ContainsFunc(r.Moves, func(m spec.Move) bool { return m.Op == spec.Push }) {
			pushed = append(pushed, targets(r.Moves)...)
		} else if len(r.Moves) > 0 {
			for _, m := range r.Modes {
				begins[m] = append(begins[m], r)
			}
		}
	}
	var open modeSet
	for len(pushed) > 0 {
		m := pushed[0]
		if pushed = pushed[1:]; !open.has(m) {
			open.add(m)
			for _, r := range begins[m] {
				pushed = append(pushed, targets(r.Moves)...)
			}
		}
	}

	pending := t.afterMore()
	modes := slices.DeleteFunc(t.AllModes(), func(m spec.ModeID) bool { return t.hasEOF[m] || !open.has(m) && !pending.has(m) })
	if len(modes) > 0 {
		t.Spec.Rules = append(t.Spec.Rules, &spec.Rule{
			Token: t.tokens.madeUp("SKIP"), Modes: modes, Skip: true, Pos: t.Spec.Rules[len(t.Spec.Rules)-1].Pos,
			Comment: "As in flex, the input may end here. Without this rule that would be Invalid.",
		})
	}
}

func targets(moves []spec.Move) (modes []spec.ModeID) {
	for _, m := range moves {
		if m.Op != spec.Pop {
			modes = append(modes, m.Mode)
		}
	}
	return modes
}
