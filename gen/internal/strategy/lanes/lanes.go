// Package lanes writes the fused automaton, which the driver walks in eight
// places at once. Short input goes to direct's code.
package lanes

import (
	"math"

	"github.com/dave/jennifer/jen"

	"github.com/deltalex/deltalex/gen/internal/literal"
	"github.com/deltalex/deltalex/gen/internal/plan"
	"github.com/deltalex/deltalex/gen/internal/strategy/direct"
	"github.com/deltalex/deltalex/gen/internal/strategy/lanes/fuse"
	"github.com/deltalex/deltalex/gen/internal/strategy/packed"
	"github.com/deltalex/deltalex/spec"
)

// Strategy is the lanes strategy. It has packed's δ, for the matches that it leaves to the driver.
type Strategy struct{ packed.Strategy }

// Name returns "lanes".
func (Strategy) Name() string { return "lanes" }

const (
	// maxFusedRuns bounds the source of the fused table.
	maxFusedRuns = 500_000
	// maxPairBytes bounds the table for two bytes a step, which gains only while
	// the part in use stays in the cache.
	maxPairBytes = 2 << 20
	// maxSoloBytes bounds the table for short input.
	maxSoloBytes = 4 << 20
	// wideStep is the quicker of the two steps between states' numbers that the kernels know.
	wideStep = 32
)

// Tune returns nil if the fused automaton is too large.
func (Strategy) Tune(p *plan.Plan) *plan.Tuning {
	a := fuse.New(p)
	if a == nil {
		return nil
	}
	w := writer{Plan: p, fused: a, runs: a.Runs(), step: 1}
	tags := len(a.Rows) + len(p.Machine.Outcomes) + 1
	if len(w.runs)/2 > maxFusedRuns || tags > math.MaxInt16+1 {
		return nil
	}
	if n := len(p.Table.Samples); 8*len(a.Rows)*n*n <= maxPairBytes {
		w.pairClasses = n
	} else if wideStep*tags <= math.MaxUint16 {
		w.step = wideStep
	}
	if places := len(a.Rows) + len(a.Configs); p.HasWords() && 4*places <= math.MaxUint16 && 4*places*len(p.Table.Samples) <= maxSoloBytes {
		w.solo = a.Solo(p)
	}
	return &plan.Tuning{Lanes: true, Pairs: w.pairClasses > 0, Solo: w.solo != nil, Declare: w.declare}
}

type writer struct {
	*plan.Plan
	fused       *fuse.Automaton
	solo        *fuse.Solo // or nil
	runs        []uint16
	step        int
	pairClasses int // or 0, for one byte a step
}

func (w writer) declare(f *jen.File) (tableBytes int) {
	a := w.fused
	filled := 2 * 256 * len(a.Rows)
	f.Comment("fusedTable is the fused δ, in a row of 256 entries for each state. It is filled on first use.")
	size := jen.Id("fusedStates").Op("*").Lit(256)
	if w.step == wideStep {
		f.Comment("It is as long as any uint16 could need, which spares a bounds check. What is never touched takes no memory.")
		size = jen.Parens(jen.Lit(1).Op("<<").Lit(16).Op("/").Id("tagStep").Op("+").Lit(1)).Op("*").Lit(256)
	}
	f.Var().Id("fusedTable").Index(size).Uint16().Line()
	if n := w.pairClasses; n > 0 {
		filled += 8*len(a.Rows)*n*n + 2<<16
		f.Const().Id("pairClasses").Op("=").Lit(n).Line()
		f.Var().Id("pairColumns").Index(jen.Lit(1).Op("<<").Lit(16)).Uint16().Line()
		f.Var().Id("pairTable").Index(jen.Id("fusedStates").Op("*").Id("pairClasses").Op("*").Id("pairClasses")).Uint64().Line()
	}
	if w.solo != nil {
		filled += w.declareSolo(f)
	}

	f.Comment("The fused states are sorted so that each question of the kernels is a test of a range.")
	f.Comment("State 0 is never entered, and serves as padding. The numbers go up by tagStep.")
	f.Const().Defs(
		jen.Id("fusedStates").Op("=").Lit(len(a.Rows)),
		jen.Id("keptStates").Op("=").Lit(a.Kept*w.step).Comment("a token that ends below this is skipped"),
		jen.Id("firstStates").Op("=").Lit(a.First*w.step).Comment("from here, a token has just had its first byte"),
		jen.Id("laterStates").Op("=").Lit(a.Later*w.step).Comment("and from here, more than one"),
	).Line()
	f.Comment("warmUp is how much input repays the filling of the tables and of a block.")
	f.Const().Id("warmUp").Op("=").Lit(filled + 200_000).Line()
	f.Comment("fusedStarts holds two states for each config: within a line, and at its start.")
	f.Add(literal.Array("fusedStarts", "uint16", literal.Each(a.Starts, literal.Decimal))).Line()
	if w.HasModes() {
		w.declareConfigs(f)
	}
	f.Comment("fusedRuns is fusedTable by class, then by state, as pairs of a count and a state.")
	f.Add(literal.Array("fusedRuns", "uint16", literal.Each(w.runs, literal.Decimal))).Line()
	return filled + direct.Declare(w.Plan, direct.Tags{Taken: a.Labels, Step: w.step}, f)
}

func (w writer) declareSolo(f *jen.File) (tableBytes int) {
	s := w.solo
	f.Comment("soloOrder holds the fused states in their order for short input. See soloTable.")
	f.Add(literal.Array("soloOrder", "uint16", literal.Each(s.Order, literal.Decimal))).Line()
	f.Const().List(jen.Id("soloLater"), jen.Id("soloPassed"), jen.Id("soloTraps")).Op("=").List(jen.Lit(s.Later), jen.Lit(s.Passed), jen.Lit(s.Traps)).Line()
	f.Var().Id("soloEntries").Index(jen.Lit(1 + len(w.Table.Samples)).Op("*").Len(jen.Id("soloOrder"))).Uint32().Line()
	f.Var().Id("soloStarts").Op("=").Index(jen.Op("...")).Id("soloStart").CustomFunc(literal.Lines, func(g *jen.Group) {
		for _, start := range s.Starts {
			g.Values(jen.Index(jen.Lit(16)).Uint8().Add(literal.Elements(literal.Each(start.Blanks[:], literal.Decimal))), jen.Lit(4*start.Place))
		}
	}).Line()
	return 4 * len(w.Table.Samples) * len(s.Order)
}

func (w writer) declareConfigs(f *jen.File) {
	f.Var().Id("configs").Op("=").Index(jen.Op("...")).Id("config").CustomFunc(literal.Lines, func(g *jen.Group) {
		name := func(m spec.ModeID) string { return w.Names.Modes[m] }
		for _, c := range w.fused.Configs {
			top := jen.Id("top").Op(":").Index(jen.Id("stackChunk")).Id("mode").Add(literal.Elements(literal.Each(c.Stack, name)))
			g.Values(jen.Id(name(c.Mode)), jen.Id("modeStack").Values(jen.Id("depth").Op(":").Lit(len(c.Stack)), top))
		}
	}).Line()
	f.Comment("fusedConfigs holds the config of each state.")
	configs, _ := literal.Numbers("fusedConfigs", w.fused.Config)
	f.Add(configs).Line()
}
