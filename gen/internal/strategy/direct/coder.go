package direct

import (
	"maps"
	"slices"

	"github.com/dave/jennifer/jen"

	"github.com/deltalex/deltalex/automata"
	"github.com/deltalex/deltalex/gen/internal/literal"
	"github.com/deltalex/deltalex/gen/internal/plan"
	"github.com/deltalex/deltalex/gen/internal/table"
	"github.com/deltalex/deltalex/spec"
)

// A coder writes scanCoded: the automaton as one function with a label for each
// state.
//
// Where the DFA's shape says what the last accept is, the set-back is in the code.
// Only a transition that leads elsewhere from an accepting state has to leave a mark.
type coder struct {
	*plan.Plan
	tags    Tags
	rescans bool
	backs   []table.SetBack
	size    int  // so far
	whole   bool // every state has a label, or is inside a wide character

	// By state: whether it may come after an accept, and whether one just before it has to be marked.
	afterAccept, needsMark []bool
	marked                 map[automata.Label]bool

	bodies   map[table.State][]jen.Code
	pending  []table.State
	used     map[string]bool      // labels and variables, since Go refuses unused ones
	arrivals map[table.State]bool // where the loop over a wide character can end
	sets     [][256]bool          // of bytes, tested through a table
}

// maxCodedSize bounds the states and their branches, as the compiler's time grows
// faster than their number. Past it, the states furthest from a start have no code.
const maxCodedSize = 15_000

func newCoder(p *plan.Plan, tags Tags) *coder {
	c := &coder{
		Plan: p, tags: tags, rescans: p.Table.CanRescan(), backs: p.Table.SetBacks(), whole: true,
		bodies: map[table.State][]jen.Code{}, used: map[string]bool{}, arrivals: map[table.State]bool{},
		marked: map[automata.Label]bool{},
	}
	c.findMarks()
	c.opening()
	for i := 0; i < len(c.pending); i++ {
		s := c.pending[i]
		if c.size < maxCodedSize {
			c.size++
			c.bodies[s] = c.stateBody(s)
		} else {
			c.bodies[s], c.whole = []jen.Code{c.jump("stop")}, false
		}
	}
	return c
}

// jump returns a goto, and notes that its label is needed.
func (c *coder) jump(label string) jen.Code {
	c.used[label] = true
	return jen.Goto().Id(label)
}

func (c *coder) variable(name string) *jen.Statement {
	c.used[name] = true
	return jen.Id(name)
}

// advance consumes a byte and goes to s.
func (c *coder) advance(s table.State) jen.Code {
	c.need(s)
	return c.jump("to" + literal.Decimal(s))
}

// enter goes to s with nothing consumed.
func (c *coder) enter(s table.State) jen.Code {
	c.need(s)
	return c.jump("in" + literal.Decimal(s))
}

func (c *coder) need(s table.State) {
	if _, ok := c.bodies[s]; !ok {
		c.bodies[s], c.pending = nil, append(c.pending, s)
	}
}

// label adds a label to g and reports true, if something jumps to it.
func (c *coder) label(g *jen.Group, label string) bool {
	if c.used[label] {
		g.Id(label).Op(":")
	}
	return c.used[label]
}

// declare adds scanCoded and its tables, and returns their size.
func (c *coder) declare(f *jen.File) (tableBytes int) {
	// Written first, since they decide which labels are used.
	opening, wide, outcomes := c.opening(), c.wideLoop(), c.outcomes()

	f.Comment("scanCoded is the automaton as code. It fills the batch from the record n on with")
	f.Comment("the tokens of text, and ends the batch. It returns the last match, which")
	f.Comment("runs from start to p. If that one has no record, the driver has to make it.")
	f.Comment("Each state shows the shortest input that reaches it.")
	f.Func().Id("scanCoded").Params(jen.Id("l").Op("*").Id("Lexer"), jen.Id("text").Index().Byte(), jen.Id("n").Uint(), jen.Id("atEnd").Bool()).
		Params(jen.List(jen.Id("start"), jen.Id("p")).Uint()).
		BlockFunc(func(g *jen.Group) {
			g.Var().Id("tag").Uint16()
			if c.used["c"] {
				g.Var().Id("c").Byte()
			}
			if c.used["s"] {
				g.Var().Id("s").Id("state")
			}
			g.Id("text").Op("=").Qual("slices", "Clip").Call(jen.Id("text")).Comment("frees the register of the capacity")
			c.label(g, "next")
			c.declareMark(g)
			addAll(g, opening)
			for _, s := range slices.Sorted(maps.Keys(c.bodies)) {
				g.Line().Comment(c.Table.Describe(s))
				if c.label(g, "to"+literal.Decimal(s)) {
					g.Id("p").Op("++")
				}
				c.label(g, "in"+literal.Decimal(s))
				addAll(g, c.bodies[s])
			}
			addAll(g, wide)
			addAll(g, outcomes)
		}).Line()
	c.declareTags(f)
	return c.declareSets(f)
}

func addAll(g *jen.Group, statements []jen.Code) {
	for _, s := range statements {
		g.Add(s)
	}
}

// opening begins a token in the start state of the current mode.
func (c *coder) opening() []jen.Code {
	starts := c.Table.Starts
	startOf := func(mode int) []jen.Code {
		within, atLineStart := starts[2*mode], starts[2*mode+1]
		if within == atLineStart {
			return []jen.Code{c.skipSpace(spec.ModeID(mode)), c.enter(within)}
		}
		test := jen.Id("l").Dot("startsLine").Call(offset("p"))
		return []jen.Code{jen.If(test).Block(c.enter(atLineStart)), c.enter(within)}
	}
	opening := []jen.Code{jen.Id("start").Op("=").Id("p"), jen.If(jen.Id("p").Op(">=").Add(textLength())).Block(c.jump("empty"))}
	if c.HasModes() && len(c.Names.Modes) > 1 {
		var cases []jen.Code
		for mode := 1; mode < len(c.Names.Modes); mode++ {
			cases = append(cases, jen.Case(jen.Id(c.Names.Modes[mode])).Block(startOf(mode)...))
		}
		opening = append(opening, jen.Switch(jen.Id("l").Dot("mode")).Block(cases...))
	}
	return append(opening, startOf(0)...)
}
