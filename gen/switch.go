package gen

import (
	"github.com/dave/jennifer/jen"

	"github.com/deltalex/deltalex/gen/internal/table"
)

// switchStrategy writes δ as a switch on the state, holding a switch on the character.
type switchStrategy struct{}

func (switchStrategy) Name() string { return "switch" }

// maxSwitchSize bounds δ, which is one function: the compiler's time grows
// faster than a function's length.
const maxSwitchSize = 30_000

func (switchStrategy) fits(j *job) bool { return j.codeSize() <= maxSwitchSize }

func (switchStrategy) emit(j *job) {
	j.copyDriver("single.go")
	value := func(s table.State) jen.Code { return lit(s) }
	deltaOf := func(s table.State) jen.Code { return jen.Id("delta").Call(lit(s), jen.Id("c")) }
	j.render("delta.go", func(f *jen.File) {
		j.declareNumberedStates(f)
		f.Comment("delta is δ as a switch on the state, and within it on the character.")
		f.Comment("Each state shows the shortest input that reaches it.")
		f.Add(deltaFunc()).Block(
			jen.Switch(jen.Id("s")).BlockFunc(func(g *jen.Group) {
				for _, s := range j.states() {
					g.Id("case").Add(lit(s)).Op(":").Comment(j.describe(s))
					addAll(g, j.transitions(s, value, deltaOf))
				}
			}),
			jen.Return(jen.Id("dead")),
		)
	})
}
