package automata

import (
	"errors"
	"fmt"
	"slices"

	"github.com/deltalex/deltalex/spec"
)

// Compile turns a spec into a machine, which is nil if there are errors. Its
// diagnostics have the codes "empty-match", "too-many-states" (for any of the
// limits), "bad-pattern", "misplaced-field", "too-many-kinds", and the
// warning "unreachable-rule".
func Compile(s *spec.Spec, limits Limits) (*Machine, spec.Diagnostics) {
	c := &compiler{m: &Machine{Spec: s}, budget: newBudget(limits)}
	for _, stage := range []func(){c.buildNFA, c.findFields, c.assignOutcomes, c.buildChars, c.buildBytes} {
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
	noted     []bool     // likewise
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
	if _, ok := errors.AsType[*LimitError](c.budget.err); ok {
		code = "too-many-states"
	}
	if rules := c.m.Spec.Rules; rule < len(rules) {
		c.report(spec.Error, code, rules[rule], "", "%v", c.budget.err)
	} else {
		c.diags = append(c.diags, spec.Diagnostic{Severity: spec.Error, Code: code, Message: "the spec " + c.budget.err.Error()})
	}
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
	if c.budget.nfaStates > c.budget.MaxNFAStates {
		c.refuse(c.largestRule())
	} else if c.budget.err != nil {
		c.refuse(len(complete))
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

func (c *compiler) buildBytes() {
	m := c.m
	m.Bytes = m.Chars
	if m.Spec.Stuck {
		space := m.addOutcome(Outcome{Kind: Invalid, Rule: &spec.Rule{Token: "Invalid", Skip: true}})
		stuck := m.addOutcome(Outcome{Kind: Invalid, Rule: &spec.Rule{Token: "Invalid"}, Stuck: true})
		m.Bytes = rewriteForStuck(m.Chars, space, stuck, c.budget)
	}
	if !m.Spec.Bytes && c.budget.err == nil {
		m.Bytes = lowerToUTF8(m.Bytes, c.budget)
	}
	if c.budget.err != nil {
		c.refuse(c.widestRule())
	}
}
