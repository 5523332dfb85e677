package fsm

import (
	"cmp"
	"fmt"

	"github.com/deltalex/deltalex/automata"
	"github.com/deltalex/deltalex/spec/tuple"
)

// A budget bounds the rules and names that a transformation makes. Both can be
// quadratic in the input even when the number of states is not.
type budget struct {
	megabytes int
	spent     int64
}

// Costs in bytes, for [budget.spend].
const (
	ruleSize = 48  // a rule, stored and printed, without its names
	arcSize  = 160 // a rule, as the subset construction holds it
	// Following an ε-rule takes no memory, but the closures along a chain of
	// them take quadratic time.
	epsilonCost = 8
)

func newBudget(limits automata.Limits) *budget {
	return &budget{megabytes: cmp.Or(limits.MaxMemory, automata.DefaultMaxMemory)}
}

func (b *budget) spend(bytes int) error {
	if b.spent += int64(bytes); b.spent>>20 < int64(b.megabytes) {
		return nil
	}
	return fmt.Errorf("the automaton %w", &automata.LimitError{Limit: b.megabytes, Unit: "MB of rules and names", Flag: "--max-memory"})
}

// addRule adds r to a, whose states must have their names.
func (b *budget) addRule(a *tuple.Automaton, r tuple.Rule) error {
	a.Rules = append(a.Rules, r)
	return b.spend(ruleSize + len(a.States[r.From]) + len(a.States[r.To]))
}
