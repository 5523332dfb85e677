package gen

import "github.com/dave/jennifer/jen"

// packedStrategy writes δ as byte classes and a row-displacement table.
type packedStrategy struct{}

func (packedStrategy) Name() string { return "packed" }

// fits is always true: there is nothing smaller to turn to.
func (packedStrategy) fits(*job) bool { return true }

func (packedStrategy) emit(j *job) {
	j.copyDriver("single.go")
	j.emitPackedDelta()
}

// emitPackedDelta also serves the tuned strategies, for the matches that they leave to the driver.
func (j *job) emitPackedDelta() {
	p := j.table.Pack()
	j.render("delta.go", func(f *jen.File) {
		stateSize := j.declareNumberedStates(f)
		at := func(table, index string) *jen.Statement { return jen.Id(table).Index(jen.Id(index)) }

		f.Comment("delta is δ by row displacement. Bytes that no state tells apart share a class.")
		f.Comment("A state's row holds only what differs from its fallback's, and the rows overlap")
		f.Comment("in one array, in which each slot says what class it is for.")
		f.Add(deltaFunc()).Block(
			jen.Id("class").Op(":=").Uint().Call(at("byteClasses", "c")),
			jen.For(jen.Empty(), jen.Id("s").Op("!=").Id("dead"), jen.Id("s").Op("=").Add(at("rowFallbacks", "s"))).Block(
				jen.If(
					jen.Id("i").Op(":=").Uint().Call(at("rowBases", "s")).Op("+").Id("class"),
					jen.Uint().Call(at("slotClasses", "i")).Op("==").Id("class"),
				).Block(jen.Return(at("slotStates", "i"))),
			),
			jen.Return(jen.Id("dead")),
		).Line()

		declare := func(table *jen.Statement, bytes int) {
			f.Add(table).Line()
			j.tableBytes += bytes
		}
		declare(numbers("byteClasses", j.table.Class[:]))
		declare(numbers("rowBases", p.Base))
		declare(array("rowFallbacks", "state", each(p.Fallback, decimal)), stateSize*len(p.Fallback))
		declare(numbers("slotClasses", p.Check))
		declare(array("slotStates", "state", each(p.Next, decimal)), stateSize*len(p.Next))
	})
}
