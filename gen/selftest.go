package gen

import (
	"fmt"
	"strconv"

	"github.com/dave/jennifer/jen"

	"github.com/deltalex/deltalex/automata"
	"github.com/deltalex/deltalex/gen/internal/cover"
)

// emitTests adds a test and a benchmark, and the cases that they run.
func (j *job) emitTests() {
	j.copyDriver("self_test.go")
	j.render("cases_test.go", func(f *jen.File) {
		f.Comment("lexerCases lead through the states and transitions of the automaton.")
		f.Var().Id("lexerCases").Op("=").Index().Id("lexerCase").CustomFunc(lines, func(g *jen.Group) {
			for _, input := range cover.Inputs(j.machine) {
				tokens, acts := tokensBeforeAction(j.machine, []byte(input))
				g.Values(jen.Op(strconv.Quote(input)), jen.Index().Id("Token").Add(elements(each(tokens, func(t automata.Token) string {
					return fmt.Sprintf("{%s, %d, %d}", j.names.kinds[t.Kind], t.Start, t.End)
				}))), jen.Lit(acts))
			}
		})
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
