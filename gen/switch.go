package gen

import (
	"github.com/dave/jennifer/jen"

	"github.com/deltalex/deltalex/gen/internal/table"
)

// switchStrategy writes δ as a switch on the state, holding a switch on the character.
type switchStrategy struct{}

func (switchStrategy) Name() string { return "switch" }

// maxSwitchEdges bounds δ, which is one function: the compiler's time grows
// faster than a function's length.
const maxSwitchEdges = 20_000

func (switchStrategy) fits(j *job) bool { return j.edges() <= maxSwitchEdges }

func (switchStrategy) emit(j *job) {
	j.copyDriver("single.go")
	j.render("delta.go", func(f *jen.File) {
		j.declareNumberedStates(f)
		f.Comment("delta is δ as a switch on the state, and within it on the character.")
		f.Comment("Each state shows the shortest input that reaches it.")
		f.Add(deltaFunc()).Block(
			jen.Switch(jen.Id("s")).BlockFunc(func(g *jen.Group) {
				for _, s := range j.states() {
					g.Id("case").Add(lit(s)).Op(":").Comment(j.describe(s))
					for _, statement := range j.transitions(s, func(to table.State) jen.Code { return lit(to) }) {
						g.Add(statement)
					}
				}
			}),
			jen.Return(jen.Id("dead")),
		)
	})
}

// transitions returns statements that return the state after s on c.
func (j *job) transitions(s table.State, name func(table.State) jen.Code) []jen.Code {
	take := func(to table.State) jen.Code {
		if to == table.Dead {
			return jen.Return(jen.Id("dead"))
		}
		return jen.Return(name(to))
	}
	tested, otherwise := splitDefault(branches(j.table.Row(s), anyByte))
	return []jen.Code{switchOnChar(tested, take), take(otherwise)}
}

// edges counts the DFA's ranges of bytes, which is the size of δ as code.
func (j *job) edges() (n int) {
	for _, s := range j.machine.Bytes.States {
		n += len(s.Edges)
	}
	return n
}
