// Package statetype writes a type for each state, with its own δ method.
package statetype

import (
	"fmt"

	"github.com/dave/jennifer/jen"

	"github.com/deltalex/deltalex/gen/delta"
)

// Strategy is the statetype strategy.
type Strategy struct{}

// Name returns "statetype".
func (Strategy) Name() string { return "statetype" }

// maxTypes bounds the types, each of which costs the compiler six functions.
const maxTypes = 4000

// Fits refuses too many states, or too many branches.
func (Strategy) Fits(d *delta.DFA) error {
	if d.Len() >= maxTypes || !delta.BranchesFit(d) {
		return delta.ErrTooLarge
	}
	return nil
}

// Write declares δ, and states that are not numbers.
func (Strategy) Write(d *delta.DFA, f *delta.File) {
	declareInterface(f)
	f.Var().Id("startStates").Op("=").Add(array(d.Starts())).Line()
	f.Var().Id("allStates").Op("=").Add(array(append([]delta.State{delta.Dead}, d.States()...))).Line()

	value := func(s delta.State) jen.Code { return jen.Op(literal(s)) }
	next := func(s delta.State) jen.Code { return jen.Op(literal(s)).Dot("next").Call(jen.Id("c")) }
	for _, s := range d.States() {
		name := typeName(s)
		method := func(method string) *jen.Statement { return f.Func().Params(jen.Id(name)).Id(method) }
		f.Commentf("%s is the state after %s.", name, d.Describe(s))
		f.Type().Id(name).Struct().Line()
		method("number").Params().Int().Values(jen.Return(delta.Lit(s)))
		method("accepts").Params().Id("rule").Values(jen.Return(jen.Lit(d.Accepts(s))))
		method("next").Params(jen.Id("c").Byte()).Id("state").Block(delta.Branches(d, s, value, next)...).Line()
	}
}

func typeName(s delta.State) string { return fmt.Sprint("state", s) }

func literal(s delta.State) string {
	if s == delta.Dead {
		return "nil"
	}
	return typeName(s) + "{}"
}

func array(states []delta.State) jen.Code {
	var items []string
	for _, s := range states {
		items = append(items, literal(s))
	}
	return jen.Index(jen.Op("...")).Id("state").Add(delta.List(items))
}

func declareInterface(f *delta.File) {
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
	f.Delta().Values(call("next", jen.Id("c"))).Line()
	f.Func().Id("accepts").Params(s).Id("rule").Values(call("accepts")).Line()
	f.Func().Id("number").Params(s).Int().Block(
		jen.If(jen.Id("s").Op("==").Id("dead")).Block(jen.Return(jen.Lit(0))),
		call("number"),
	).Line()
	f.Func().Id("numbered").Params(jen.Id("n").Int()).Id("state").Values(jen.Return(jen.Id("allStates").Index(jen.Id("n")))).Line()
}
