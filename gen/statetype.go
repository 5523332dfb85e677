package gen

import (
	"github.com/dave/jennifer/jen"

	"github.com/deltalex/deltalex/gen/internal/table"
)

// stateTypeStrategy writes a type for each state, with its own δ method.
type stateTypeStrategy struct{}

func (stateTypeStrategy) Name() string { return "statetype" }

// maxStateTypes bounds the types, each of which costs the compiler six functions.
const maxStateTypes = 4000

func (stateTypeStrategy) fits(j *job) bool {
	return len(j.table.Rows) <= maxStateTypes && j.codeSize() <= maxSwitchSize
}

func (stateTypeStrategy) emit(j *job) {
	j.copyDriver("single.go")
	j.render("delta.go", func(f *jen.File) {
		declareStateInterface(f)
		literal := func(s table.State) string { return stateTypeName(s) + "{}" }
		value := func(s table.State) jen.Code { return jen.Op(literal(s)) }
		deltaOf := func(s table.State) jen.Code { return jen.Op(literal(s)).Dot("next").Call(jen.Id("c")) }
		f.Add(array("startStates", "state", each(j.table.Starts, literal))).Line()
		f.Add(array("allStates", "state", append([]string{"nil"}, each(j.states(), literal)...))).Line()

		for _, s := range j.states() {
			name := stateTypeName(s)
			method := func(method string) *jen.Statement { return f.Func().Params(jen.Id(name)).Id(method) }
			f.Commentf("%s is the state after %s.", name, j.describe(s))
			f.Type().Id(name).Struct().Line()
			method("number").Params().Int().Values(jen.Return(lit(s)))
			method("accepts").Params().Id("rule").Values(jen.Return(lit(j.table.Accept[s])))
			method("next").Params(jen.Id("c").Byte()).Id("state").Block(j.transitions(s, value, deltaOf)...).Line()
		}
	})
}

func stateTypeName(s table.State) string { return "state" + decimal(s) }

func declareStateInterface(f *jen.File) {
	f.Comment("A state knows its own transitions. The types that are states hold no data,")
	f.Comment("so passing one as a state allocates nothing.")
	f.Type().Id("state").Interface(
		jen.Id("next").Params(jen.Id("c").Byte()).Id("state"),
		jen.Id("accepts").Params().Id("rule"),
		jen.Id("number").Params().Int(),
	).Line()
	f.Var().Id("dead").Id("state").Line()

	s := jen.Id("s").Id("state")
	call := func(method string, args ...jen.Code) jen.Code {
		return jen.Return(jen.Id("s").Dot(method).Call(args...))
	}
	f.Comment("delta is δ as a method call.")
	f.Add(deltaFunc()).Values(call("next", jen.Id("c"))).Line()
	f.Func().Id("accepts").Params(s).Id("rule").Values(call("accepts")).Line()
	f.Func().Id("number").Params(s).Int().Block(
		jen.If(jen.Id("s").Op("==").Id("dead")).Block(jen.Return(jen.Lit(0))),
		call("number"),
	).Line()
	f.Func().Id("numbered").Params(jen.Id("n").Int()).Id("state").Values(jen.Return(jen.Id("allStates").Index(jen.Id("n")))).Line()
}
