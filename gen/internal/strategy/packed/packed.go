// Package packed writes δ as byte classes and a row-displacement table.
package packed

import (
	"strconv"

	"github.com/dave/jennifer/jen"

	"github.com/deltalex/deltalex/gen/delta"
)

// Strategy is the packed strategy.
type Strategy struct{}

// Name returns "packed".
func (Strategy) Name() string { return "packed" }

// Fits never refuses: there is nothing smaller to turn to.
func (Strategy) Fits(*delta.DFA) error { return nil }

// Write declares δ.
func (Strategy) Write(d *delta.DFA, f *delta.File) {
	stateSize := f.NumberedStates(d)
	at := func(table, index string) *jen.Statement { return jen.Id(table).Index(jen.Id(index)) }

	f.Comment("delta is δ by row displacement. Bytes that no state tells apart share a class.")
	f.Comment("A state's row holds only what differs from its fallback's, and the rows overlap")
	f.Comment("in one array, in which each slot says what class it is for.")
	slot := jen.Uint().Call(at("rowBases", "s")).Op("+").Id("class")
	f.Delta().Block(
		jen.Id("class").Op(":=").Uint().Call(at("byteClasses", "c")),
		jen.Id("i").Op(":=").Add(slot),
		jen.For(jen.Uint().Call(at("slotClasses", "i")).Op("!=").Id("class")).Block(
			jen.If(jen.Id("s").Op("=").Add(at("rowFallbacks", "s")), jen.Id("s").Op("==").Id("dead")).Block(jen.Return(jen.Id("dead"))),
			jen.Id("i").Op("=").Add(slot),
		),
		jen.Return(at("slotStates", "i")),
	).Line()

	states := func(name string, values []delta.State) {
		items := make([]string, len(values))
		for i, s := range values {
			items[i] = strconv.Itoa(int(s))
		}
		f.Var().Id(name).Op("=").Index(jen.Op("...")).Id("state").Add(delta.List(items)).Line()
		f.TableBytes += stateSize * len(values)
	}
	classes := make([]int, 256)
	for c := range classes {
		classes[c] = d.Class(byte(c))
	}
	p := pack(d)
	f.Table("byteClasses", classes)
	f.Table("rowBases", p.bases)
	states("rowFallbacks", p.fallbacks)
	f.Table("slotClasses", p.check)
	states("slotStates", p.next)
}
