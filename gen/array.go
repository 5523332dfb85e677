package gen

import (
	"github.com/dave/jennifer/jen"

	"github.com/deltalex/deltalex/gen/internal/table"
)

// arrayStrategy writes δ as a full table of states by characters.
type arrayStrategy struct{}

func (arrayStrategy) Name() string { return "array" }

// maxArrayEntries bounds the live entries. The compiler holds a few hundred bytes for each.
const maxArrayEntries = 1_000_000

func (arrayStrategy) fits(j *job) bool {
	entries := 0
	for _, s := range j.machine.Bytes.States {
		for _, e := range s.Edges {
			entries += int(e.Hi-e.Lo) + 1
		}
	}
	return entries <= maxArrayEntries
}

func (arrayStrategy) emit(j *job) {
	j.copyDriver("single.go")
	j.render("delta.go", func(f *jen.File) {
		size := j.declareNumberedStates(f)
		j.tableBytes += size * 256 * len(j.table.Rows)

		f.Comment("delta is δ as one look-up.")
		f.Add(deltaFunc()).Values(jen.Return(jen.Id("transitions").Index(jen.Id("s")).Index(jen.Id("c")))).Line()

		f.Comment("transitions has a row for each state, shown with the shortest input that reaches it.")
		f.Comment("An entry with no character before it is for the next one. Those left out are dead.")
		f.Var().Id("transitions").Op("=").Index(jen.Op("...")).Index(jen.Lit(256)).Id("state").BlockFunc(func(g *jen.Group) {
			for _, s := range j.states() {
				g.Comment(j.describe(s))
				g.Add(lit(s)).Op(":").Add(elements(rowEntries(j.table.Row(s)))).Op(",")
			}
		})
	})
}

// rowEntries names the character at which each run of one state begins.
func rowEntries(row [256]table.State) (entries []string) {
	for c, to := range row {
		switch {
		case to == table.Dead:
		case c > 0 && row[c-1] == to:
			entries = append(entries, decimal(to))
		default:
			entries = append(entries, charText(byte(c))+": "+decimal(to))
		}
	}
	return entries
}
