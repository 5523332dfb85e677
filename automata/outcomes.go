package automata

import (
	"fmt"
	"math"
	"slices"

	"github.com/deltalex/deltalex/spec"
)

// effects is everything about a rule but what it matches.
type effects struct {
	kind              Kind
	cut               spec.Cut
	channel           int
	moves, message    string
	skip, more, eof   bool
	action            spec.Code
	trail             Trail
	hasAction, trails bool
	noted             *spec.Rule
}

// assignOutcomes gives rules with the same effects one label, so that the
// states which accept them can merge.
func (c *compiler) assignOutcomes() {
	m := c.m
	m.Kinds = []string{EOF: "EOF", Invalid: "Invalid"}
	m.Outcomes = make([]Outcome, 1)
	m.AtEOF = make([]Label, len(m.Spec.Modes))
	kinds := map[string]Kind{"Invalid": Invalid}
	labels := map[effects]Label{}
	declare := func(what, name string, pos spec.Pos) bool {
		if _, ok := kinds[name]; ok {
			return true
		}
		if len(m.Kinds) > math.MaxUint16 {
			c.diags = append(c.diags, spec.Diagnostic{Severity: spec.Error, Code: "too-many-kinds", Pos: pos,
				Message: fmt.Sprintf("%s %s makes more than %d kinds of token; let rules share names", what, name, len(m.Kinds))})
			return false
		}
		kinds[name] = Kind(len(m.Kinds))
		m.Kinds = append(m.Kinds, name)
		return true
	}
	for i, r := range m.Spec.Rules {
		if !declare("rule", r.Token, r.Pos) {
			return
		}
		outcome := Outcome{Kind: kinds[r.Token], Rule: r, Noted: c.noted[i]}
		if r.Error != "" {
			outcome.Kind = Invalid
		}
		if r.Pattern != nil && r.Before != nil {
			if outcome.Trail = c.thompson.trail(r, c.fragments[i]); c.budget.err != nil {
				c.refuse(i)
				return
			}
		}
		key := effectsOf(outcome)
		if labels[key] == Reject {
			labels[key] = m.addOutcome(outcome)
		}
		m.Labels = append(m.Labels, labels[key])
	}
	for _, t := range m.Spec.Tokens {
		if !declare("token", t.Name, t.Pos) {
			return
		}
	}
	c.assignEOFRules()
}

func effectsOf(o Outcome) effects {
	r := o.Rule
	e := effects{kind: o.Kind, cut: r.Cut, channel: r.Channel, moves: fmt.Sprint(r.Moves), message: r.Error, skip: r.Skip, more: r.More, eof: r.Pattern == nil}
	if r.Action != nil {
		e.action, e.hasAction = *r.Action, true
	}
	if o.Noted {
		e.noted = r
	}
	if o.Trail != nil {
		e.trail, e.trails = *o.Trail, true
	}
	return e
}

func (m *Machine) addOutcome(o Outcome) Label {
	m.Outcomes = append(m.Outcomes, o)
	return Label(len(m.Outcomes) - 1)
}

// assignEOFRules gives each mode the first of its rules for the end of the input.
func (c *compiler) assignEOFRules() {
	s := c.m.Spec
	owner := make([]int, len(s.Modes))
	for i, r := range s.Rules {
		if r.Pattern != nil {
			continue
		}
		var hiders []int
		for _, mode := range r.Modes {
			if c.m.AtEOF[mode] == Reject {
				c.m.AtEOF[mode], owner[mode] = c.m.Labels[i], i
			} else {
				hiders = append(hiders, owner[mode])
			}
		}
		if len(hiders) > 0 && len(hiders) == len(r.Modes) {
			c.report(spec.Warning, "unreachable-rule", r, "",
				"can never win: the end of the input goes to %s; remove one of them", c.nameRules(hiders))
		}
	}
}

// Relabel returns a DFA that accepts rules, as one made from [Thompson] or
// [ThompsonRule] does, with the machine's labels instead. The two share their
// edges. Minimising that of the whole spec gives Chars.
func (m *Machine) Relabel(d *DFA) *DFA {
	labels := slices.Concat([]Label{Reject}, m.Labels)
	out := &DFA{States: make([]State, len(d.States)), Starts: d.Starts}
	for i, s := range d.States {
		out.States[i] = State{s.Edges, labels[s.Accept], labels[s.AcceptAtEnd]}
	}
	return out
}
