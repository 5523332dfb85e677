package plan

import (
	"slices"

	"github.com/deltalex/deltalex/automata"
	"github.com/deltalex/deltalex/spec"
)

// Features returns the value of each variable in the driver's features.go. The tuning is nil for a δ strategy.
func (p *Plan) Features(t *Tuning) map[string]bool {
	s, api := p.Machine.Spec, p.API
	f := map[string]bool{
		"byteMode":        s.Bytes,
		"passesBOM":       s.PassesBOM(),
		"endsAtCR":        s.LineEnds != spec.EndsLF,
		"endsAtUnicode":   s.LineEnds == spec.EndsUnicode,
		"hasAnchors":      p.Table.Anchored(),
		"hasWords":        p.HasWords(),
		"looksAtEnd":      !slices.Equal(p.Table.Accept, p.Table.AcceptAtEnd),
		"hasEOFRules":     slices.ContainsFunc(p.Machine.AtEOF, func(l automata.Label) bool { return l != automata.Reject }),
		"hasTrails":       p.some(func(o automata.Outcome) bool { return o.Trail != nil }),
		"hasCuts":         p.some(cuts),
		"getsStuck":       s.Stuck,
		"hasMoves":        p.some(moves),
		"canJoin":         p.hasActions || p.some(func(o automata.Outcome) bool { return o.Rule.More }),
		"canRescan":       p.Table.CanRescan(),
		"hasState":        !p.Code.Empty(),
		"restoresState":   api.Parser && len(s.Restored) > 0,
		"hasActions":      p.hasActions,
		"hasLightActions": p.some(p.IsLight),
		"emits":           p.Emits(),
		"hasFields":       len(p.Fields) > 0,
		"hasNotes":        p.some(func(o automata.Outcome) bool { return o.Noted }),

		"hasReader":   api.Stream,
		"hasTokenize": api.Tokenize,
		"streams":     api.Stream || api.Push,
		"pushes":      api.Push,
		"limits":      api.Stream || api.Push || (api.Tokenize || api.Append) && !p.hasActions,
		"steers":      api.Parser,
		"adaptsANTLR": api.ANTLR,
		"batches":     t != nil,
		"hasLanes":    t != nil && t.Lanes,
		"walksSolo":   t != nil && t.Solo,
		"walksPairs":  t != nil && t.Pairs,

		"hasModes":    p.HasModes(),
		"defersMoves": p.defersMoves(),
	}
	f["canStall"] = f["hasCuts"] || f["hasActions"] || f["hasEOFRules"] && f["hasModes"]
	f["hasEffects"] = f["hasModes"] || f["canJoin"] || f["hasEOFRules"] || f["hasNotes"] || p.some(Reshapes)
	f["canEnd"] = f["limits"] || f["hasModes"] || f["canJoin"] || f["hasEOFRules"]
	f["pauses"] = f["limits"] || f["canRescan"]
	return f
}

// Emits reports whether an action calls the driver's Emit. A spec may have had a method of that name before there was one.
func (p *Plan) Emits() bool {
	return p.hasActions && p.Code.Mentions("Emit") && p.Code.Uses().May("Emit") && !p.Code.DeclaresMethod("action", "Emit")
}
