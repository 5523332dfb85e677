package gen

import (
	"maps"
	"slices"

	"github.com/dave/jennifer/jen"

	"github.com/deltalex/deltalex/automata"
	"github.com/deltalex/deltalex/gen/internal/table"
)

// A coder writes scanCoded: the automaton as one function with a label for each
// state, which loops from token to token and stores them in a batch.
//
// It keeps no last accept. Where the DFA's shape says what that is, the set-back
// is in the code; elsewhere the function returns, and the driver makes the match.
type coder struct {
	*job
	backs []table.SetBack
	whole bool // every state has a label, or is inside a wide character

	bodies   map[table.State][]jen.Code
	pending  []table.State
	used     map[string]bool      // labels and variables, since Go refuses unused ones
	arrivals map[table.State]bool // where the loop over a wide character can end
	sets     [][256]bool          // of bytes, tested through a table
}

// maxCodedStates bounds the labels: the compiler's time grows faster than their number.
const maxCodedStates = 30000

func newCoder(j *job) *coder {
	c := &coder{
		job: j, backs: j.table.SetBacks(), whole: true,
		bodies: map[table.State][]jen.Code{}, used: map[string]bool{}, arrivals: map[table.State]bool{},
	}
	for _, s := range j.table.Starts {
		c.enter(s)
	}
	for i := 0; i < len(c.pending); i++ {
		s := c.pending[i]
		if i < maxCodedStates {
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
	return c.jump("to" + decimal(s))
}

// enter goes to s with nothing consumed.
func (c *coder) enter(s table.State) jen.Code {
	c.need(s)
	return c.jump("in" + decimal(s))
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

func (c *coder) declare(f *jen.File) {
	// Written first, since they decide which labels are used.
	opening, wide, outcomes := c.opening(), c.wideLoop(), c.outcomes()

	f.Comment("scanCoded stores the tokens at the start of text in out, and returns how many.")
	f.Comment("The next match begins at start. It is of the rule r and ends at p, or else r is")
	f.Comment("noRule and the driver has to find it. atEnd says that the input ends with text.")
	f.Comment("Each state shows the shortest input that reaches it.")
	f.Func().Params(jen.Id("l").Op("*").Id("Lexer")).Id("scanCoded").
		Params(jen.Id("text").Index().Byte(), jen.Id("atEnd").Bool(), jen.Id("out").Op("*").Index(jen.Id("codedBatch")).Id("record")).
		Params(jen.List(jen.Id("n"), jen.Id("start"), jen.Id("p")).Uint(), jen.Id("r").Id("rule")).
		BlockFunc(func(g *jen.Group) {
			if c.used["c"] {
				g.Var().Id("c").Byte()
			}
			if c.used["s"] {
				g.Var().Id("s").Id("state")
			}
			c.label(g, "next")
			addAll(g, opening)
			for _, s := range slices.Sorted(maps.Keys(c.bodies)) {
				g.Line().Comment(c.describe(s))
				if c.label(g, "to"+decimal(s)) {
					g.Id("p").Op("++")
				}
				c.label(g, "in"+decimal(s))
				addAll(g, c.bodies[s])
			}
			addAll(g, wide)
			addAll(g, outcomes)
		}).Line()
	c.declareSets(f)
}

func addAll(g *jen.Group, statements []jen.Code) {
	for _, s := range statements {
		g.Add(s)
	}
}

// opening begins a token in the start state of the current mode.
func (c *coder) opening() []jen.Code {
	starts := c.table.Starts
	startOf := func(mode int) []jen.Code {
		within, atLineStart := starts[2*mode], starts[2*mode+1]
		if within == atLineStart {
			return []jen.Code{c.enter(within)}
		}
		test := jen.Id("p").Op("==").Lit(0).Op("&&").Id("l").Dot("atLineStart").Call().Op("||").
			Id("p").Op(">").Lit(0).Op("&&").Id("text").Index(jen.Id("p").Op("-").Lit(1)).Op("==").Add(char('\n'))
		return []jen.Code{jen.If(test).Block(c.enter(atLineStart)), c.enter(within)}
	}
	opening := []jen.Code{jen.Id("start").Op("=").Id("p")}
	if len(c.names.modes) > 1 {
		var cases []jen.Code
		for mode := 1; mode < len(c.names.modes); mode++ {
			cases = append(cases, jen.Case(jen.Id(c.names.modes[mode])).Block(startOf(mode)...))
		}
		opening = append(opening, jen.Switch(jen.Id("l").Dot("mode")).Block(cases...))
	}
	return append(opening, startOf(0)...)
}

// outcomes returns the code that ends a match, for each rule that is jumped to.
func (c *coder) outcomes() (code []jen.Code) {
	full := jen.Id("n").Op(">=").Id("codedBatch").Op("||").Id("p").Op(">").Id("maxRecordOffset")
	for i, o := range c.machine.Outcomes {
		label := automata.Label(i)
		if c.used[endLabel(label)] {
			code = append(code, jen.Line().Id(endLabel(label)).Op(":"),
				jen.If(jen.Op("!").Id("atEnd")).Block(c.jump("stop")), c.jump(acceptLabel(label)))
		}
		if c.used[acceptLabel(label)] {
			code = append(code, jen.Line().Id(acceptLabel(label)).Op(":").Comment(c.names.kinds[o.Kind]))
			code = append(code, c.outcome(label, full)...)
		}
	}
	if c.used["emit"] {
		mark := jen.Id("ruleMarks").Op("+").Uint16().Call(jen.Id("r"))
		code = append(code, jen.Line().Id("emit").Op(":"),
			jen.If(full).Block(hold(jen.Id("r"))),
			jen.Id("out").Index(jen.Id("n")).Op("=").Id("newRecord").Call(jen.Id("start"), jen.Id("p"), mark),
			jen.Id("n").Op("++"),
			c.jump("next"))
	}
	if c.used["stop"] {
		code = append(code, jen.Line().Id("stop").Op(":"), hold(jen.Id("noRule")))
	}
	return code
}

func acceptLabel(l automata.Label) string { return "accept" + decimal(l) }
func endLabel(l automata.Label) string    { return "end" + decimal(l) }

// hold leaves the match to the driver.
func hold(rule jen.Code) jen.Code {
	return jen.Return(jen.Id("n"), jen.Id("start"), jen.Id("p"), rule)
}
