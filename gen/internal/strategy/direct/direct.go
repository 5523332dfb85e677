// Package direct writes the automaton as code, with a label for each state.
package direct

import (
	"math/bits"

	"github.com/dave/jennifer/jen"

	"github.com/deltalex/deltalex/automata"
	"github.com/deltalex/deltalex/gen/internal/literal"
	"github.com/deltalex/deltalex/gen/internal/plan"
	"github.com/deltalex/deltalex/gen/internal/strategy/packed"
)

// Strategy is the direct strategy. It has packed's δ, for the matches that it leaves to the driver.
type Strategy struct{ packed.Strategy }

// Name returns "direct".
func (Strategy) Name() string { return "direct" }

// Tune returns nil if some states would have no code.
func (Strategy) Tune(p *plan.Plan) *plan.Tuning {
	c := newCoder(p, Tags{Taken: []automata.Label{automata.Reject}, Step: 1})
	if !c.whole {
		return nil
	}
	return &plan.Tuning{Declare: c.declare}
}

// Declare adds scanCoded for another strategy, and returns the size of its
// tables. If the automaton is too large, the rarer states are left to the driver.
func Declare(p *plan.Plan, tags Tags, f *jen.File) (tableBytes int) {
	return newCoder(p, tags).declare(f)
}

// Tags say how records name their rules. After those that are taken, there is a
// tag for each label, with Invalid in the place of Reject, and then one for EOF.
type Tags struct {
	Taken []automata.Label // Reject where the tag stands for no token; so it is for 0
	Step  int
}

func (c *coder) tagOf(label automata.Label) int {
	return (len(c.tags.Taken) + int(label)) * c.tags.Step
}

func (c *coder) endTag() int { return c.tagOf(automata.Label(len(c.Machine.Outcomes))) }

func (c *coder) declareTags(f *jen.File) {
	kinds, rules := []string{}, []automata.Label{}
	add := func(label automata.Label, deferred bool) {
		kind := "dropped"
		if !deferred {
			kind = c.Names.Kinds[c.Machine.Outcomes[label].Kind]
		}
		kinds, rules = append(kinds, kind), append(rules, label)
	}
	for _, label := range c.tags.Taken {
		add(label, label == automata.Reject || c.Defers(label))
	}
	kinds, rules = append(kinds, "Invalid"), append(rules, automata.Reject)
	for label := automata.Label(1); int(label) < len(c.Machine.Outcomes); label++ {
		add(label, c.defers(label))
	}
	kinds = append(kinds, "EOF")

	f.Const().Defs(
		jen.Id("tagStep").Op("=").Lit(c.tags.Step),
		jen.Id("endTag").Op("=").Lit(c.endTag()),
		jen.Id("tagCount").Op("=").Lit(1<<bits.Len(uint(len(kinds)-1))).Comment("a power of two, so that a mask can stand in for the bounds check"),
	).Line()
	f.Comment("tagKinds holds the kind of a record by its tag, or dropped if the driver has work to do.")
	f.Var().Id("tagKinds").Op("=").Index(jen.Id("tagCount")).Id("Kind").Add(literal.Elements(kinds)).Line()
	f.Comment("tagRules holds the rule of a record by its tag.")
	f.Var().Id("tagRules").Op("=").Index(jen.Id("tagCount")).Id("rule").Add(literal.Elements(literal.Each(rules, literal.Decimal))).Line()
}
