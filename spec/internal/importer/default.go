package importer

import (
	"slices"

	"github.com/deltalex/deltalex/spec"
	"github.com/deltalex/deltalex/spec/internal/action"
)

// This file deals with what a scanner does where no rule matches: at the end of the input, and on other text.

// shareEOF leaves each mode to the first <<EOF>> rule that applies to it. In
// JFlex, a rule that names no state comes after all that do.
func (t *translator) shareEOF() {
	for _, late := range []bool{false, true} {
		for _, g := range t.groups {
			for i := range g.rules {
				if r := &g.rules[i]; r.Pattern == nil && late == (r.bare && t.Program.Language == action.Java) {
					t.claimEOF(r)
				}
			}
		}
	}
}

func (t *translator) claimEOF(r *Rule) {
	if r.bare && len(t.hasEOF) < len(t.Spec.Modes) {
		r.Modes = t.AllModes()
	}
	r.Modes = slices.DeleteFunc(slices.Clone(r.Modes), func(m spec.ModeID) bool { return t.hasEOF[m] })
	for _, m := range r.Modes {
		t.hasEOF[m] = true
	}
	if len(r.Modes) == 0 {
		t.Warnf(r.Pos, "unreachable-rule", "its start conditions all have another <<EOF>> rule, so this one is left out; delete it, or move it above that one")
	}
}

// addDefaults writes out flex's own rules, if the file's macros change what they do.
func (t *translator) addDefaults() {
	add := func(r Rule, code string) {
		t.groups = append(t.groups, group{rules: []Rule{r}, code: spec.Code{Text: code, Pos: r.Pos}})
	}
	if pos, ok := t.Program.Defines("ECHO"); ok && !t.NoDefault {
		anyByte := spec.Class{Set: spec.Alphabet(true)}
		add(Rule{Pos: pos, Modes: t.modesMissing(anyByte.Set), Pattern: anyByte, comment: "What no other rule matches goes to ECHO, which the file defines."}, "ECHO;")
	}
	pos, ok := t.Program.Defines("yyterminate")
	if !ok {
		pos, ok = t.Program.Defines("YY_NULL")
	}
	const terminate = "yyterminate();"
	if ok && len(t.hasEOF) < len(t.Spec.Modes) && !t.Program.Translate(terminate).OnlyStops() {
		r := Rule{Pos: pos, bare: true, comment: "The end of the input goes to yyterminate, which the file changes."}
		t.claimEOF(&r)
		add(r, terminate)
	}
}

// modesMissing returns the modes in which one of the characters may start no match.
func (t *translator) modesMissing(chars spec.Set) []spec.ModeID {
	missing := slices.Repeat([]spec.Set{chars}, len(t.Spec.Modes))
	for _, g := range t.groups {
		for _, r := range g.rules {
			if r.LineStart || r.Before != nil {
				continue
			}
			alone := t.shapes.of(r.Pattern).alone
			for _, m := range r.Modes {
				missing[m] = missing[m].Minus(alone)
			}
		}
	}
	return slices.DeleteFunc(t.AllModes(), func(m spec.ModeID) bool { return len(missing[m]) == 0 })
}

// checkFallback reports the code that a golex scanner runs when no rule matches.
func (t *translator) checkFallback() {
	pos, stops, ok := t.Program.Fallback()
	if !ok {
		return
	}
	// NUL is the end of the input, where it is right to stop.
	if len(t.modesMissing(spec.Alphabet(true).Minus(Chars(0)))) > 0 || !stops && len(t.hasEOF) < len(t.Spec.Modes) {
		t.Port(pos, "this code runs when no rule matches, and is not carried over, so such input is an Invalid token; "+
			"it needs porting, to a last rule that matches any character")
	}
}
