package finder

import (
	"slices"
	"strconv"
	"unicode/utf8"

	"github.com/dave/jennifer/jen"

	"github.com/deltalex/deltalex/gen/internal/literal"
	"github.com/deltalex/deltalex/internal/fields"
)

// A coder writes a TDFA as code, with a label for each state. The text is known
// to match, so the code looks at a character only where it has a choice to make.
// On any other text it still ends, and reads nothing out of bounds.
type coder struct {
	*writer
	*fields.TDFA
	continues bool // other code follows

	steps    [][]step // of each state
	waiting  []int
	written  map[int]bool
	targets  map[int]bool // of a goto
	stops    []rune       // the bytes whose next offset is kept
	usesPos  bool
	usesChar bool
	usesSize bool
}

// done stands for the state after the last.
const done = -1

func (w *writer) automaton(a *fields.TDFA, continues bool) (code []jen.Code) {
	c := &coder{writer: w, TDFA: a, continues: continues, waiting: []int{0}, written: map[int]bool{}, targets: map[int]bool{}}
	c.findSteps()
	var order []int
	blocks := map[int][]jen.Code{}
	for i := 0; i < len(c.waiting); i++ {
		// A state's likeliest successor comes straight after it, if it can.
		for s, next := c.waiting[i], 0; s != done && !c.written[s]; s = next {
			c.written[s], order = true, append(order, s)
			if blocks[s], next = c.state(s); next == done || c.written[next] {
				blocks[s] = append(blocks[s], c.jump(next))
			}
		}
	}
	if c.usesPos {
		code = append(code, jen.Id("p").Op(":=").Lit(0))
	}
	for i, stop := range c.stops {
		code = append(code, nextOf(i).Op(":=").Lit(-1).Comment("where the next "+literal.CharText(byte(stop))+" is"))
	}
	if c.usesChar {
		code = append(code, jen.Var().Id("c").Rune())
	}
	if c.usesSize {
		code = append(code, jen.Var().Id("size").Int())
	}
	if last := order[len(order)-1]; len(order) == 1 && !c.usesPos {
		return blocks[last][:len(blocks[last])-1] // there is nothing to jump over
	}
	for _, s := range append(order, done) {
		if c.targets[s] {
			code = append(code, label(s).Op(":"))
		}
		code = append(code, blocks[s]...)
	}
	return code
}

func label(s int) *jen.Statement {
	if s == done {
		return jen.Id("done")
	}
	return jen.Id("s" + strconv.Itoa(s))
}

func (c *coder) jump(s int) jen.Code {
	if s != done && c.States[s].Edges == nil && c.States[s].Final == nil {
		s = done
	}
	if s == done && !c.continues {
		return jen.Return()
	}
	c.targets[s], c.waiting = true, append(c.waiting, s)
	return jen.Goto().Add(label(s))
}

// state returns the code of a state, and where control goes from its end.
func (c *coder) state(s int) (code []jen.Code, next int) {
	state := c.States[s]
	if len(state.Edges) == 0 {
		return c.moves(state.Final, atEnd), done
	}
	c.usesPos = true
	edges := slices.Clone(c.steps[s])
	if i := slices.IndexFunc(edges, func(e step) bool { return e.To == s && e.Moves == nil }); i >= 0 {
		loop := edges[i]
		edges = slices.Delete(edges, i, i+1)
		if skip := c.skip(edges); skip != nil {
			code = skip
		} else {
			edges = slices.Insert(edges, 0, loop)
		}
	}
	varies := slices.ContainsFunc(edges, func(e step) bool { return e.length == 0 })
	ended := jen.If(jen.Id("p").Op(">=").Len(jen.Id("text")))
	if state.Accepts {
		code = append(code, ended.Block(append(c.moves(state.Final, atEnd), c.jump(done))...))
	} else if varies || len(edges) > 1 || edges[0].To <= s { // every cycle has an edge that leads back
		code = append(code, ended.Block(jen.Return()))
	}
	if read := c.read(edges, varies); read != nil {
		code = append(code, read)
	}
	tests, otherwise := c.tests(edges)
	var cases []jen.Code
	for i, e := range edges {
		if i == otherwise {
			continue
		}
		body, to := c.take(e)
		if body = append(body, c.jump(to)); len(edges) == 2 {
			code = append(code, jen.If(tests[i]).Block(body...))
		} else {
			cases = append(cases, jen.Case(tests[i]).Block(body...))
		}
	}
	if cases != nil {
		code = append(code, jen.Switch().Block(cases...))
	}
	body, next := c.take(edges[otherwise])
	return append(code, body...), next
}

// maxStops is how many bytes are worth searching for, each by itself.
const maxStops = 3

// skip returns the code that passes over a loop with these exits, or nil if they
// are too many. With several, it keeps the offset of each until that is passed,
// so that no text is searched twice for one byte.
func (c *coder) skip(exits []step) (code []jen.Code) {
	var stops []rune
	for _, e := range exits {
		for _, r := range e.On {
			if len(stops)+int(r.Hi-r.Lo) >= maxStops || !c.plan.Machine.Spec.Bytes && r.Hi >= utf8.RuneSelf {
				return nil
			}
			for stop := r.Lo; stop <= r.Hi; stop++ {
				stops = append(stops, stop)
			}
		}
	}
	var nexts []jen.Code
	for _, stop := range stops {
		if len(stops) == 1 { // an empty run is common, and a branch that is foreseen costs less than a call
			return []jen.Code{jen.If(jen.Id("p").Op("<").Len(jen.Id("text")).Op("&&").Id("text").Index(jen.Id("p")).Op("!=").Add(c.char(stop))).Block(
				jen.Id("p").Op("=").Id("indexNear").Call(jen.Id("text"), jen.Id("p"), c.char(stop)))}
		}
		search := jen.Id("indexFrom").Call(jen.Id("text"), jen.Id("p"), c.char(stop))
		if !slices.Contains(c.stops, stop) {
			c.stops = append(c.stops, stop)
		}
		next := nextOf(slices.Index(c.stops, stop))
		code, nexts = append(code, jen.If(next.Clone().Op("<").Id("p")).Block(next.Clone().Op("=").Add(search))), append(nexts, next)
	}
	if nexts == nil {
		return nil
	}
	return append(code, jen.Id("p").Op("=").Min(nexts...))
}

func nextOf(stop int) *jen.Statement { return jen.Id("next" + strconv.Itoa(stop)) }

// read returns the code that gets what the edges need to know of the next character.
func (c *coder) read(edges []step, needsSize bool) jen.Code {
	char, size := jen.Id("_"), jen.Id("_")
	if len(edges) > 1 {
		char, c.usesChar = jen.Id("c"), true
	}
	if needsSize {
		size, c.usesSize = jen.Id("size"), true
	}
	switch {
	case len(edges) == 1 && !needsSize:
		return nil
	case slices.ContainsFunc(edges, func(e step) bool { return c.width(e.On) != 1 }):
		return jen.List(char, size).Op("=").Id("charIn").Call(jen.Id("text"), jen.Id("p"))
	}
	return char.Op("=").Rune().Call(jen.Id("text").Index(jen.Id("p")))
}

// take returns the code of a step, and where it leads.
func (c *coder) take(s step) (code []jen.Code, to int) {
	code = c.moves(s.Moves, func() *jen.Statement { return jen.Id("at").Op("+").Id("p") })
	switch s = c.extended(s); s.length {
	case 0:
		return append(code, jen.Id("p").Op("+=").Id("size")), s.To
	case 1:
		return append(code, jen.Id("p").Op("++")), s.To
	}
	return append(code, jen.Id("p").Op("+=").Lit(s.length)), s.To
}

// moves returns assignments that have the effect of making all the moves at once.
func (c *coder) moves(moves []fields.Move, here func() *jen.Statement) (code []jen.Code) {
	var to, from []jen.Code
	for _, m := range moves {
		if m.From != fields.Here {
			to, from = append(to, register(m.To)), append(from, register(m.From))
		}
	}
	if to != nil {
		code = append(code, jen.List(to...).Op("=").List(from...))
	}
	for _, m := range moves {
		if m.From == fields.Here {
			code = append(code, c.named(register(m.To).Op("=").Add(here()), m.To))
		}
	}
	return code
}
