package automata

import (
	"errors"
	"fmt"
	"math"
	"slices"

	"github.com/deltalex/deltalex/spec"
)

// Compile turns a spec into a machine, which is nil if there are errors. Its
// diagnostics have the codes "empty-match", "too-many-states" (for any of the
// limits), "bad-pattern", "too-many-kinds", and the warning "unreachable-rule".
func Compile(s *spec.Spec, limits Limits) (*Machine, spec.Diagnostics) {
	c := &compiler{m: &Machine{Spec: s}, budget: newBudget(limits)}
	for _, stage := range []func(){c.buildNFA, c.assignOutcomes, c.buildChars, c.buildBytes} {
		if stage(); c.diags.Err() != nil {
			return nil, c.diags
		}
	}
	return c.m, c.diags
}

// A compiler holds what the stages of [Compile] hand on to each other.
type compiler struct {
	m         *Machine
	budget    *budget
	diags     spec.Diagnostics
	thompson  *thompson
	fragments []fragment // of each rule
}

func (c *compiler) report(severity spec.Severity, code string, r *spec.Rule, example, format string, args ...any) {
	c.diags = append(c.diags, spec.Diagnostic{
		Severity: severity, Code: code, Pos: r.Pos, Example: example,
		Message: "rule " + r.Token + " " + fmt.Sprintf(format, args...),
	})
}

// refuse reports why the budget failed, as the fault of a rule.
func (c *compiler) refuse(rule int) {
	code := "bad-pattern"
	if isLimit(c.budget.err) {
		code = "too-many-states"
	}
	r := &spec.Rule{Token: "set"} // only the modes are left to blame
	if rule < len(c.m.Spec.Rules) {
		r = c.m.Spec.Rules[rule]
	}
	c.report(spec.Error, code, r, "", "%v", c.budget.err)
}

func isLimit(err error) bool {
	_, ok := errors.AsType[*LimitError](err)
	return ok
}

func (c *compiler) buildNFA() {
	s := c.m.Spec
	c.thompson = newThompson(s.Bytes, c.budget)
	c.fragments = c.thompson.combine(s)
	complete := c.fragments
	if c.budget.err != nil && len(complete) > 0 {
		complete = complete[:len(complete)-1]
	}
	nfa := c.thompson.nfa
	closer := newCloser(nfa)
	for i, f := range complete {
		r := s.Rules[i]
		if r.Pattern == nil {
			continue
		}
		if closer.closure([]StateID{f.start}, false); closer.has(f.split) {
			c.report(spec.Error, "empty-match", r, "", "matches the empty string, so the lexer would never move on; "+
				"make it take at least one character, as with + in place of * or { }+ in place of { }")
		} else if slices.ContainsFunc(nfa.States[f.start:f.split], func(s NFAState) bool { return len(s.AtEnd) > 0 }) {
			c.report(spec.Error, "bad-pattern", r, "", "has eof in its pattern; put it after \"before\"")
		}
	}
	if c.budget.err != nil {
		c.refuse(len(complete))
	}
}

// effects is everything about a rule but what it matches.
type effects struct {
	kind              Kind
	cut               spec.Cut
	moves             string
	skip, more, eof   bool
	action            spec.Code
	trail             Trail
	hasAction, trails bool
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
	for i, r := range m.Spec.Rules {
		if _, ok := kinds[r.Token]; !ok {
			if len(m.Kinds) > math.MaxUint16 {
				c.report(spec.Error, "too-many-kinds", r, "", "makes more than %d kinds of token; let rules share names", len(m.Kinds))
				return
			}
			kinds[r.Token] = Kind(len(m.Kinds))
			m.Kinds = append(m.Kinds, r.Token)
		}
		outcome := Outcome{Kind: kinds[r.Token], Rule: r}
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
	c.assignEOFRules()
}

func effectsOf(o Outcome) effects {
	r := o.Rule
	e := effects{kind: o.Kind, cut: r.Cut, moves: fmt.Sprint(r.Moves), skip: r.Skip, more: r.More, eof: r.Pattern == nil}
	if r.Action != nil {
		e.action, e.hasAction = *r.Action, true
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

func (c *compiler) buildChars() {
	nfa := c.thompson.nfa
	subsets := constructSubsets(nfa, nfa.important, c.budget)
	if c.budget.err != nil {
		c.refuse(c.mostVariedRule(subsets.subsets))
		return
	}
	c.warnOfUnreachableRules(subsets)
	c.m.Classes = subsets.classes.sets()
	minimal, _ := Minimize(c.m.Relabel(subsets.dfa))
	if c.m.Chars = subsets.classes.expand(minimal, c.budget); c.budget.err != nil {
		c.refuse(c.widestRule())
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

func (c *compiler) buildBytes() {
	m := c.m
	m.Bytes = m.Chars
	if m.Spec.Stuck {
		space := m.addOutcome(Outcome{Kind: Invalid, Rule: &spec.Rule{Token: "Invalid", Skip: true}})
		stuck := m.addOutcome(Outcome{Kind: Invalid, Rule: &spec.Rule{Token: "Invalid"}, Stuck: true})
		m.Bytes = rewriteForStuck(m.Chars, space, stuck)
	}
	if !m.Spec.Bytes {
		if m.Bytes = lowerToUTF8(m.Bytes, c.budget); c.budget.err != nil {
			c.refuse(c.widestRule())
		}
	}
}
