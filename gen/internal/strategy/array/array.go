// Package array writes δ as a full table of states by bytes.
package array

import (
	"fmt"

	"github.com/dave/jennifer/jen"

	"github.com/deltalex/deltalex/gen/delta"
)

// Strategy is the array strategy.
type Strategy struct{}

// Name returns "array".
func (Strategy) Name() string { return "array" }

// maxEntries bounds the live entries, and with them the time that a program takes to start.
const maxEntries = 1_000_000

// Fits refuses a very large table.
func (Strategy) Fits(d *delta.DFA) error {
	entries := 0
	for _, s := range d.States() {
		for _, e := range d.Edges(s) {
			entries += int(e.Hi-e.Lo) + 1
		}
	}
	if entries > maxEntries {
		return delta.ErrTooLarge
	}
	return nil
}

// Write declares δ. Go has no ranges in a literal, so the table is filled in from
// a list of them when the program starts.
func (Strategy) Write(d *delta.DFA, f *delta.File) {
	size := f.NumberedStates(d)
	f.TableBytes += size * 256 * (1 + d.Len())

	f.Comment("delta is δ as one look-up.")
	f.Delta().Values(jen.Return(jen.Id("transitions").Index(jen.Id("s")).Index(jen.Id("c")))).Line()

	f.Comment("transitions has a row for each state, shown with the shortest input that reaches it.")
	f.Var().Id("transitions").Op("=").Id("tabulate").Call(jen.Index().Index().Id("edge").BlockFunc(func(g *jen.Group) {
		for _, s := range d.States() {
			var edges []string
			for _, e := range d.Edges(s) {
				edges = append(edges, fmt.Sprintf("{%s, %s, %d}", delta.Char(e.Lo), delta.Char(e.Hi), e.To))
			}
			g.Comment(d.Describe(s))
			g.Add(delta.Lit(s)).Op(":").Add(delta.List(edges)).Op(",")
		}
	})).Line()

	f.Comment("An edge leads to a state on the bytes from lo through hi. All others lead to dead.")
	f.Type().Id("edge").Struct(jen.List(jen.Id("lo"), jen.Id("hi")).Byte(), jen.Id("to").Id("state")).Line()

	e := func(field string) *jen.Statement { return jen.Id("e").Dot(field) }
	table := jen.Id("table").Index(jen.Lit(1 + d.Len())).Index(jen.Lit(256)).Id("state")
	f.Func().Id("tabulate").Params(jen.Id("rows").Index().Index().Id("edge")).Params(table).Block(
		jen.For(jen.List(jen.Id("s"), jen.Id("row")).Op(":=").Range().Id("rows")).Block(
			jen.For(jen.List(jen.Id("_"), jen.Id("e")).Op(":=").Range().Id("row")).Block(
				jen.For(jen.Id("c").Op(":=").Int().Call(e("lo")), jen.Id("c").Op("<=").Int().Call(e("hi")), jen.Id("c").Op("++")).Block(
					jen.Id("table").Index(jen.Id("s")).Index(jen.Id("c")).Op("=").Add(e("to")),
				),
			),
		),
		jen.Return(jen.Id("table")),
	)
}
