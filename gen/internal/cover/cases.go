package cover

import (
	"fmt"
	"slices"
	"strconv"

	"github.com/dave/jennifer/jen"

	"github.com/deltalex/deltalex/automata"
	"github.com/deltalex/deltalex/gen/internal/literal"
	"github.com/deltalex/deltalex/gen/internal/plan"
)

// Cases declares the cases of a lexer's own test.
func Cases(p *plan.Plan) *jen.Statement {
	text := func(t automata.Token) string {
		return fmt.Sprintf("{%s, %d, %d}", p.Names.Kinds[t.Kind], t.Start, t.End)
	}
	return jen.Comment("lexerCases lead through the states and transitions of the automaton.").Line().
		Var().Id("lexerCases").Op("=").Index().Id("lexerCase").CustomFunc(literal.Lines, func(g *jen.Group) {
		for _, input := range slices.Concat(Inputs(p.Machine), fieldInputs(p.Finders)) {
			tokens, acts := tokensBeforeAction(p.Machine, []byte(input))
			parts := []jen.Code{jen.Op(strconv.Quote(input)), jen.Index().Id("Token").Add(literal.Elements(literal.Each(tokens, text))), jen.Lit(acts)}
			if p.Finders != nil {
				parts = append(parts, jen.Index().Int().Add(literal.Elements(literal.Each(spans(p.Finders, input, tokens), literal.Decimal))))
			}
			g.Values(parts...)
		}
	})
}

// tokensBeforeAction interprets src as far as no Go action is due, and reports whether one is.
func tokensBeforeAction(m *automata.Machine, src []byte) (tokens []automata.Token, acts bool) {
	for step := range m.Trace(src) {
		switch {
		case step.Op == automata.Read || step.Op == automata.SetBack:
		case step.Label != automata.Reject && m.Outcomes[step.Label].Rule.Action != nil:
			return tokens, true
		case step.Op == automata.Emit:
			tokens = append(tokens, step.Token)
		}
	}
	return tokens, false
}
