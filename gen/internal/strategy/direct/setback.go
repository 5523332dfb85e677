package direct

import (
	"maps"
	"slices"

	"github.com/dave/jennifer/jen"

	"github.com/deltalex/deltalex/automata"
	"github.com/deltalex/deltalex/gen/internal/literal"
	"github.com/deltalex/deltalex/gen/internal/table"
)

// stuck returns what s does with a byte that it has no transition on.
func (c *coder) stuck(s table.State) jen.Code {
	switch back := c.backs[s]; {
	case !back.Known && c.isInside(s):
		return c.jump("stop")
	case !back.Known && c.afterAccept[s]:
		return c.jump("back")
	case !back.Known:
		return c.jump("backToStart")
	case back.Label == automata.Reject:
		return c.jump("unmatched")
	case back.Bytes == 0:
		return c.jump(acceptLabel(back.Label))
	default:
		return jen.Id("p").Op("-=").Lit(back.Bytes).Line().Add(c.jump(acceptLabel(back.Label)))
	}
}

// findMarks finds the states that lead, with no accept, to one whose set-back
// depends on the input. Bad UTF-8 is too rare to leave marks for.
func (c *coder) findMarks() {
	into := make([][]table.State, len(c.Table.Rows))
	var accepting, work []table.State
	for _, s := range c.Table.States() {
		if c.Table.Accept[s] != automata.Reject {
			accepting = append(accepting, s)
			continue
		}
		for _, to := range slices.Compact(slices.Clone(c.Table.Rows[s])) {
			into[to] = append(into[to], s)
		}
		if !c.backs[s].Known && !c.isInside(s) {
			work = append(work, s)
		}
	}

	c.afterAccept, c.needsMark = make([]bool, len(into)), make([]bool, len(into))
	for _, s := range c.Table.Reach(table.Any, accepting...) {
		c.afterAccept[s] = true
	}
	for ; len(work) > 0; work = work[1:] {
		s := work[0]
		c.needsMark[s] = true
		work, into[s] = append(work, into[s]...), nil
	}
}

// leave returns the statement, if any, by which s marks its accept on going to one of these states.
func (c *coder) leave(s table.State, to ...table.State) *jen.Statement {
	label := c.Table.Accept[s]
	if label == automata.Reject || !slices.ContainsFunc(to, func(to table.State) bool { return c.needsMark[to] }) {
		return jen.Null()
	}
	c.marked[label] = true
	return jen.List(jen.Id("r"), jen.Id("mark")).Op("=").List(literal.Int(label), jen.Id("p")).Line()
}

func (c *coder) declareMark(g *jen.Group) {
	if c.used["back"] || len(c.marked) > 0 {
		g.List(jen.Id("r"), jen.Id("mark")).Op(":=").List(jen.Id("noRule"), jen.Uint().Call(jen.Lit(0))).Comment("the last accept of this match, and where it was")
		if !c.used["back"] {
			g.List(jen.Id("_"), jen.Id("_")).Op("=").List(jen.Id("r"), jen.Id("mark"))
		}
	}
}

// mayRescan returns code that leaves the match to the driver, and so to its
// memo, if too much has been read again and again.
func (c *coder) mayRescan(from string) jen.Code {
	if !c.rescans {
		return jen.Null()
	}
	length := jen.Int().Call(jen.Id("p").Op("-").Id(from))
	return jen.If(jen.Op("!").Id("l").Dot("mayRescan").Call(length)).Block(c.jump("stop"))
}

// backToMark returns the code that ends a match at its last accept.
func (c *coder) backToMark() []jen.Code {
	var cases []jen.Code
	for _, label := range slices.Sorted(maps.Keys(c.marked)) {
		cases = append(cases, jen.Case(literal.Int(label)).Block(c.jump(acceptLabel(label))))
	}
	return []jen.Code{
		jen.If(jen.Id("mark").Op(">").Lit(0)).Block(
			c.mayRescan("mark"),
			jen.Id("p").Op("=").Id("mark"),
			jen.Switch(jen.Id("r")).Block(cases...),
		),
		c.jump("backToStart"),
	}
}
