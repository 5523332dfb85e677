package automata

import (
	"fmt"
	"slices"
	"strings"

	"github.com/deltalex/deltalex/spec"
)

// This file finds the rules to name in a diagnostic.

// ruleOf returns for each NFA state the rule that made it, or -1.
func (c *compiler) ruleOf() []int {
	rules := slices.Repeat([]int{-1}, len(c.thompson.nfa.States))
	for i, f := range c.fragments {
		for s := f.start; s < f.limit; s++ {
			rules[s] = i
		}
	}
	return rules
}

// mostVariedRule returns the rule that does most to make the subsets many and
// large: the one whose different shares of the latest subsets weigh the most.
func (c *compiler) mostVariedRule(subsets [][]StateID) int {
	if len(subsets) <= len(c.thompson.nfa.Starts) {
		return c.widestRule()
	}
	type share struct {
		hash uint64
		size int
	}
	const sample = 200_000 // NFA states
	ruleOf := c.ruleOf()
	weight := make([]int, len(c.fragments))
	seen := map[share]bool{}
	for i, n := len(subsets)-1, 0; i >= 0 && n < sample; i-- {
		shares := map[int]share{}
		for _, s := range subsets[i] {
			if rule := ruleOf[s]; rule >= 0 {
				shares[rule] = share{shares[rule].hash + mix(uint64(s)), shares[rule].size + 1}
			}
		}
		for rule, sh := range shares {
			if !seen[sh] {
				seen[sh] = true
				weight[rule] += sh.size
			}
		}
		n += len(subsets[i])
	}
	return heaviest(weight)
}

// largestRule returns the rule that made the most NFA states.
func (c *compiler) largestRule() int {
	weight := make([]int, len(c.fragments))
	for i, f := range c.fragments {
		weight[i] = f.made
	}
	return heaviest(weight)
}

// widestRule returns the rule with the most ranges on its arcs.
func (c *compiler) widestRule() int {
	weight := make([]int, len(c.fragments))
	for i, f := range c.fragments {
		for _, s := range c.thompson.nfa.States[f.start:f.limit] {
			for _, arc := range s.Arcs {
				weight[i] += len(arc.On.Set)
			}
		}
	}
	return heaviest(weight)
}

func heaviest(weight []int) int {
	if len(weight) == 0 {
		return 0
	}
	return slices.Index(weight, slices.Max(weight))
}

// warnOfUnreachableRules reports each rule that wins in no state, with the rules
// that win where it matches.
func (c *compiler) warnOfUnreachableRules(sc *construction) {
	rules := c.m.Spec.Rules
	wins := make([]bool, len(rules)+1) // by label
	for _, s := range sc.dfa.States {
		wins[s.Accept], wins[s.AcceptAtEnd] = true, true
	}
	var losers []int
	for i, r := range rules {
		if !wins[i+1] && r.Pattern != nil {
			losers = append(losers, i)
		}
	}
	if len(losers) == 0 {
		return
	}

	hiders := make([][]int, len(rules))
	nearest := make([]StateID, len(rules)) // the first state where each rule matches
	for id, subset := range sc.subsets {
		state := &sc.dfa.States[id]
		if state.AcceptAtEnd == Reject {
			continue
		}
		for _, s := range sc.closer.closure(subset, true) {
			label := sc.nfa.States[s].Accept
			if label == Reject || wins[label] {
				continue
			}
			if hiders[label-1] == nil {
				nearest[label-1] = StateID(id)
			}
			if winner := int(state.AcceptAtEnd) - 1; len(hiders[label-1]) <= maxNamed && !slices.Contains(hiders[label-1], winner) {
				hiders[label-1] = append(hiders[label-1], winner)
			}
		}
	}
	paths := sc.classes.samples(sc.dfa).ShortestPaths()
	for _, i := range losers {
		if hiders[i] == nil {
			c.report(spec.Warning, "unreachable-rule", rules[i], "", "can never win: it matches nothing; correct its pattern or remove it")
			continue
		}
		chars, _ := paths.To(nearest[i])
		example := c.m.Encode(chars)
		c.report(spec.Warning, "unreachable-rule", rules[i], example,
			"can never win: all that it matches, such as %.60q, goes to %s; move it up or remove it", example, c.nameRules(hiders[i]))
	}
}

// maxNamed is the most rules that one message names.
const maxNamed = 12

// nameRules lists rules for a message.
func (c *compiler) nameRules(rules []int) string {
	rules = slices.Compact(slices.Sorted(slices.Values(rules)))
	var names []string
	for _, i := range rules[:min(len(rules), maxNamed)] {
		r := c.m.Spec.Rules[i]
		names = append(names, fmt.Sprintf("%s (line %d)", r.Token, r.Pos.Line))
	}
	if len(rules) > maxNamed {
		names = append(names, "others")
	}
	last := len(names) - 1
	if last == 0 {
		return "the earlier rule " + names[0]
	}
	return "the earlier rules " + strings.Join(names[:last], ", ") + " and " + names[last]
}
