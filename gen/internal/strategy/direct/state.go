package direct

import (
	"maps"
	"slices"
	"unicode/utf8"

	"github.com/dave/jennifer/jen"

	"github.com/deltalex/deltalex/automata"
	"github.com/deltalex/deltalex/gen/internal/branch"
	"github.com/deltalex/deltalex/gen/internal/literal"
	"github.com/deltalex/deltalex/gen/internal/table"
)

// wide stands in a row for every state inside a wide character.
const wide table.State = -1

func textLength() *jen.Statement { return jen.Uint().Call(jen.Len(jen.Id("text"))) }

// stateBody returns the code that leaves s.
func (c *coder) stateBody(s table.State) []jen.Code {
	if c.Table.Decides(s) {
		return []jen.Code{c.stuck(s)}
	}
	atEnd := "stop"
	if label := c.Table.AcceptAtEnd[s]; label != automata.Reject {
		atEnd = endLabel(label)
	}
	code := []jen.Code{c.skipWords(s), c.skipBytes(s), jen.If(jen.Id("p").Op(">=").Add(textLength())).Block(c.jump(atEnd))}

	tests, otherwise := c.dispatch(s)
	if len(tests) > 0 {
		code = append(code, c.variable("c").Op("=").Id("text").Index(jen.Id("p")))
	}
	return append(append(code, tests...), otherwise)
}

// dispatch returns the tests of c that s makes, and what it does if none holds.
func (c *coder) dispatch(s table.State) (tests []jen.Code, otherwise jen.Code) {
	row := c.Table.Row(s)
	take := func(to table.State) jen.Code {
		c.size++
		switch to {
		case table.Dead:
			return c.stuck(s)
		case wide:
			all := c.Table.Row(s)
			return c.leave(s, all[utf8.RuneSelf:]...).Add(c.variable("s")).Op("=").Add(literal.Int(s)).Line().Add(c.jump("wide"))
		}
		return c.leave(s, to).Add(c.advance(to))
	}

	// A state inside a keyword tests its own letters, and leaves the rest to the identifier.
	if like, differences := branch.Lookalike(c.Table, s); like != table.Dead {
		if c.Table.Accept[s] != c.Table.Accept[like] { // then like would leave the wrong mark
			differences = branch.Group(row, func(b byte) bool { return row[b] != c.Table.Next(like, b) || c.needsMark[row[b]] })
		}
		if len(differences) > 0 {
			tests = append(tests, branch.Switch(differences, take))
		}
		if c.Table.Accept[s] == c.Table.Accept[like] && c.Table.Accept[s] != automata.Reject {
			return tests, c.enter(like)
		}
		live := c.inSet(jen.Id("c"), func(b byte) bool { return c.Table.Next(like, b) != table.Dead })
		return append(tests, jen.If(live).Block(c.enter(like))), c.stuck(s)
	}

	c.markWide(s, &row)
	groups := branch.Group(row, branch.Any)
	// A loop is the likeliest branch, so it comes first, and as a single test.
	if i := slices.IndexFunc(groups, func(b branch.Branch) bool { return b.To == s }); i >= 0 && len(groups) > 1 {
		test := groups[i].Test()
		if len(groups[i].Runs()) > 1 {
			test = c.inSet(jen.Id("c"), func(b byte) bool { return row[b] == s })
		}
		if !c.loopsByBytes(s) {
			tests = append(tests, jen.If(test).Block(take(s)))
		}
		groups = slices.Delete(groups, i, i+1)
	}
	groups, rest := branch.SplitDefault(groups)
	if len(groups) > 0 {
		tests = append(tests, branch.Switch(groups, take))
	}
	return tests, take(rest)
}

// maxInsideStates is enough for "any character". A class such as \p{L} takes
// hundreds, which cost the compiler much and are seldom run.
const maxInsideStates = 10

// markWide sends the characters beyond ASCII through δ's table if they take many states.
func (c *coder) markWide(s table.State, row *[256]table.State) {
	if c.Machine.Spec.Bytes || c.isInside(s) {
		return
	}
	inside := c.Table.Reach(c.isInside, row[utf8.RuneSelf:]...)
	if len(inside) <= maxInsideStates {
		return
	}
	for _, from := range inside {
		for _, to := range c.Table.Rows[from] {
			if to != table.Dead && !c.arrivals[to] && !c.isInside(to) {
				c.arrivals[to] = true
				c.need(to)
			}
		}
	}
	for b := utf8.RuneSelf; b < len(row); b++ {
		row[b] = wide
	}
}

// isInside reports whether s is within a character: only those states go on with a continuation byte.
func (c *coder) isInside(s table.State) bool {
	edges := c.Machine.Bytes.States[s-1].Edges
	return len(edges) > 0 && !utf8.RuneStart(byte(edges[0].Lo))
}

// wideLoop returns the code that takes the state s over one wide character.
func (c *coder) wideLoop() []jen.Code {
	if !c.used["wide"] {
		return nil
	}
	cases := []jen.Code{jen.Case(jen.Id("dead")).Block(c.jump("stop"))}
	for _, s := range slices.Sorted(maps.Keys(c.arrivals)) {
		cases = append(cases, jen.Case(literal.Int(s)).Block(c.advance(s)))
	}
	return []jen.Code{
		jen.Line().Comment("A character of a large class goes through the table."),
		jen.Id("wide").Op(":"),
		jen.For(jen.Empty(), jen.Id("p").Op("<").Add(textLength()), jen.Id("p").Op("++")).Block(
			jen.Switch(jen.Id("s").Op("=").Id("delta").Call(jen.Id("s"), jen.Id("text").Index(jen.Id("p"))), jen.Id("s")).Block(cases...),
		),
		c.jump("stop"),
	}
}

// inSet returns the condition that a byte is in a set. Eight sets share a table.
func (c *coder) inSet(char jen.Code, contains func(byte) bool) *jen.Statement {
	var set [256]bool
	for b := range set {
		set[b] = contains(byte(b))
	}
	i := slices.Index(c.sets, set)
	if i < 0 {
		i, c.sets = len(c.sets), append(c.sets, set)
	}
	return jen.Id("byteSets").Index(jen.Lit(i / 8)).Index(char).Op("&").Lit(1 << (i % 8)).Op("!=").Lit(0)
}

func (c *coder) declareSets(f *jen.File) (size int) {
	if len(c.sets) == 0 {
		return 0
	}
	f.Comment("byteSets holds sets of bytes, one in each bit.")
	f.Var().Id("byteSets").Op("=").Index(jen.Op("...")).Index(jen.Lit(256)).Uint8().CustomFunc(literal.Lines, func(g *jen.Group) {
		for sets := range slices.Chunk(c.sets, 8) {
			var bits [256]uint8
			for i, set := range sets {
				for b, in := range set {
					if in {
						bits[b] |= 1 << i
					}
				}
			}
			g.Add(literal.Elements(literal.Each(bits[:], literal.Decimal)))
			size += len(bits)
		}
	})
	return size
}
