package gen

import (
	"bytes"
	"math/bits"

	"github.com/dave/jennifer/jen"

	"github.com/deltalex/deltalex/automata"
	"github.com/deltalex/deltalex/gen/internal/fuse"
	"github.com/deltalex/deltalex/spec"
)

// lanesStrategy writes the fused automaton, which the driver walks in eight
// places at once. Short input goes to direct's code, if that fits.
type lanesStrategy struct{}

func (lanesStrategy) Name() string { return "lanes" }

// maxFusedRuns bounds the source of the fused table.
const maxFusedRuns = 500_000

// maxPairBytes bounds the table for two bytes a step. It is filled on first
// use, and gains only while the part in use stays in the cache.
const maxPairBytes = 2 << 20

// wideStep is the quicker of the two steps between states' numbers that the kernels know.
const wideStep = 32

func (lanesStrategy) fits(j *job) bool {
	return j.fused() != nil && len(fusedRuns(j.fused()))/2 <= maxFusedRuns
}

func (lanesStrategy) emit(j *job) {
	j.copyDriver("lanes.go", "queue.go", "fused.go", "pairs.go", "block.go", "kernel.go", "kernel_other.go")
	if j.portable {
		other := &j.files[len(j.files)-1]
		_, other.Data, _ = bytes.Cut(other.Data, []byte("\n\n")) // its build tag
	} else {
		j.copyDriver("kernel_amd64.go", "kernel_amd64.s")
	}
	a := j.fused()
	j.emitCoded()
	j.tableBytes += 2 * 256 * len(a.Rows)
	pairClasses, step := 0, 1
	if n := len(j.table.Samples); 8*len(a.Rows)*n*n <= maxPairBytes {
		pairClasses = n
		j.tableBytes += 8*len(a.Rows)*n*n + 2<<16
	} else if wideStep*len(a.Rows) <= fuse.MaxStates {
		step = wideStep
	}
	j.render("fused_table.go", func(f *jen.File) {
		f.Const().Defs(
			jen.Id("fusedStates").Op("=").Lit(len(a.Rows)),
			jen.Id("pairClasses").Op("=").Lit(pairClasses),
			jen.Id("stateStep").Op("=").Lit(step),
			jen.Id("keptStates").Op("=").Lit(a.Kept*step),
			jen.Id("firstStates").Op("=").Lit(a.First*step),
			jen.Id("laterStates").Op("=").Lit(a.Later*step),
			jen.Id("trapStates").Op("=").Lit(a.Trap*step),
			jen.Id("plainStates").Op("=").Lit(a.Plain*step),
		).Line()
		f.Var().Id("configs").Op("=").Index(jen.Op("...")).Id("config").CustomFunc(lines, func(g *jen.Group) {
			name := func(m spec.ModeID) string { return j.names.modes[m] }
			for _, c := range a.Configs {
				g.Values(jen.Id(name(c.Mode)), jen.Index().Id("mode").Add(elements(each(c.Stack, name))))
			}
		}).Line()
		f.Comment("fusedStarts holds two states for each config: within a line, and at its start.")
		f.Add(array("fusedStarts", "uint16", each(a.Starts, decimal))).Line()
		f.Comment("fusedKinds holds the kind of the token that ends in each state.")
		f.Comment("Its length is a power of two, so that a mask can stand in for the bounds check.")
		kinds := each(a.Kinds, func(k automata.Kind) string { return j.names.kinds[k] })
		f.Var().Id("fusedKinds").Op("=").Index(jen.Lit(1 << bits.Len(uint(len(kinds)-1)))).Id("Kind").Add(elements(kinds)).Line()
		f.Comment("fusedConfigs holds the config of each state.")
		configs, _ := numbers("fusedConfigs", a.Config)
		f.Add(configs).Line()
		f.Comment("fusedRuns is fusedTable by class, then by state, as pairs of a count and a state.")
		f.Add(array("fusedRuns", "uint16", each(fusedRuns(a), decimal)))
	})
}

// fusedRuns run-length encodes the table, a column for each class.
func fusedRuns(a *fuse.Automaton) (runs []uint16) {
	for class := range a.Rows[0] {
		for s, row := range a.Rows {
			if n := len(runs); s > 0 && runs[n-1] == row[class] {
				runs[n-2]++
			} else {
				runs = append(runs, 1, row[class])
			}
		}
	}
	return runs
}
