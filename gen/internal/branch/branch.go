// Package branch writes the transitions of a state as tests of a byte c.
package branch

import (
	"math"
	"slices"
	"unicode/utf8"

	"github.com/dave/jennifer/jen"

	"github.com/deltalex/deltalex/gen/internal/literal"
	"github.com/deltalex/deltalex/gen/internal/table"
)

// A Branch is the bytes on which a state goes to one other.
type Branch struct {
	To    table.State
	Bytes []byte
}

// Group groups the bytes that pass the test by where they lead, in order of their first.
func Group(row [256]table.State, wanted func(c byte) bool) []Branch {
	var groups []Branch
	index := map[table.State]int{}
	for c, to := range row {
		if !wanted(byte(c)) {
			continue
		}
		i, ok := index[to]
		if !ok {
			i, index[to], groups = len(groups), len(groups), append(groups, Branch{To: to})
		}
		groups[i].Bytes = append(groups[i].Bytes, byte(c))
	}
	return groups
}

// Runs returns the branch's bytes as ranges.
func (b Branch) Runs() (runs [][2]byte) {
	for _, c := range b.Bytes {
		if last := len(runs) - 1; last >= 0 && runs[last][1] == c-1 {
			runs[last][1] = c
		} else {
			runs = append(runs, [2]byte{c, c})
		}
	}
	return runs
}

// Test returns the condition that c is one of the branch's bytes.
func (b Branch) Test() *jen.Statement {
	test := jen.Null()
	for i, run := range b.Runs() {
		if i > 0 {
			test.Op("||")
		}
		switch lo, hi := run[0], run[1]; {
		case lo == hi:
			test.Id("c").Op("==").Add(literal.Char(lo))
		case lo == 0:
			test.Id("c").Op("<=").Add(literal.Char(hi))
		case hi == math.MaxUint8:
			test.Id("c").Op(">=").Add(literal.Char(lo))
		default:
			test.Add(literal.Char(lo)).Op("<=").Id("c").Op("&&").Id("c").Op("<=").Add(literal.Char(hi))
		}
	}
	return test
}

// maxTests is how many ranges are tested in turn.
const maxTests = 4

// minRange is the least number of bytes that is written as a range, not as a list.
const minRange = 4

// Switch returns statements that take the branch for c, or fall through if none is for it.
func Switch(groups []Branch, take func(table.State) jen.Code) *jen.Statement {
	// Bytes beyond ASCII are rare, so one test takes them all out of the way.
	if ascii, beyond := split(groups, utf8.RuneSelf); countRuns(beyond) > 1 {
		if len(ascii) == 0 {
			return jen.If(jen.Id("c").Op(">=").Add(literal.Char(utf8.RuneSelf))).Block(tests(beyond, take))
		}
		return jen.If(jen.Id("c").Op("<").Add(literal.Char(utf8.RuneSelf))).Block(tests(ascii, take)).Else().Block(tests(beyond, take))
	}
	return tests(groups, take)
}

func tests(groups []Branch, take func(table.State) jen.Code) *jen.Statement {
	var ranges, singles []Branch
	for _, b := range groups {
		long, short := Branch{To: b.To}, Branch{To: b.To}
		for _, run := range b.Runs() {
			bytes := b.Bytes[slices.Index(b.Bytes, run[0]):][:run[1]-run[0]+1]
			if len(bytes) >= minRange {
				long.Bytes = append(long.Bytes, bytes...)
			} else {
				short.Bytes = append(short.Bytes, bytes...)
			}
		}
		ranges, singles = appendSome(ranges, long), appendSome(singles, short)
	}
	switch {
	case countRuns(groups) <= maxTests:
		return inTurn(groups, take)
	case countRuns(ranges) > maxTests:
		return bisect(groups, ranges, take)
	}
	// A switch on the value lets the compiler search or jump.
	code := inTurn(ranges, take)
	if len(ranges) > 0 {
		code.Line()
	}
	return code.Switch(jen.Id("c")).BlockFunc(func(g *jen.Group) {
		for _, b := range singles {
			g.Case(jen.Op(literal.Wrapped(literal.Each(b.Bytes, literal.CharText)))).Block(take(b.To))
		}
	})
}

func appendSome(groups []Branch, b Branch) []Branch {
	if len(b.Bytes) == 0 {
		return groups
	}
	return append(groups, b)
}

func countRuns(groups []Branch) (n int) {
	for _, b := range groups {
		n += len(b.Runs())
	}
	return n
}

func inTurn(groups []Branch, take func(table.State) jen.Code) *jen.Statement {
	switch len(groups) {
	case 0:
		return jen.Null()
	case 1:
		return jen.If(groups[0].Test()).Block(take(groups[0].To))
	}
	return jen.Switch().BlockFunc(func(g *jen.Group) {
		for _, b := range groups {
			g.Case(b.Test()).Block(take(b.To))
		}
	})
}

// bisect halves the ranges by one test.
func bisect(groups, ranges []Branch, take func(table.State) jen.Code) *jen.Statement {
	var starts []byte
	for _, b := range ranges {
		for _, run := range b.Runs() {
			starts = append(starts, run[0])
		}
	}
	slices.Sort(starts)
	pivot := starts[len(starts)/2]
	below, above := split(groups, pivot)
	return jen.If(jen.Id("c").Op("<").Add(literal.Char(pivot))).Block(tests(below, take)).Else().Block(tests(above, take))
}

func split(groups []Branch, pivot byte) (below, above []Branch) {
	for _, b := range groups {
		i, _ := slices.BinarySearch(b.Bytes, pivot)
		below, above = appendSome(below, Branch{b.To, b.Bytes[:i]}), appendSome(above, Branch{b.To, b.Bytes[i:]})
	}
	return below, above
}

// SplitDefault takes out the branch with the most bytes, which needs no test.
func SplitDefault(groups []Branch) (tested []Branch, otherwise table.State) {
	most := 0
	for i, b := range groups {
		if len(b.Bytes) > len(groups[most].Bytes) {
			most = i
		}
	}
	return append(groups[:most:most], groups[most+1:]...), groups[most].To
}

// Any is the test that every byte passes.
func Any(byte) bool { return true }

// Lookalike returns a looping state whose row s has, but for a few bytes, and
// the branches for those. So the states inside keywords resemble the identifier.
func Lookalike(t *table.Table, s table.State) (table.State, []Branch) {
	like, _ := t.Commonest(s)
	if to, _ := t.Commonest(like); like == s || to != like || like == table.Dead {
		return table.Dead, nil
	}
	row, differs, same := t.Row(s), 0, 0
	for b, to := range row {
		if to != t.Next(like, byte(b)) {
			differs++
		} else if to != table.Dead {
			same++
		}
	}
	if same < 16 || differs > same {
		return table.Dead, nil
	}
	return like, Group(row, func(b byte) bool { return row[b] != t.Next(like, b) })
}

// maxSpelledEdges is how many ranges a state spells out even if it has a lookalike.
// With Unicode identifiers, every state inside a keyword has far more.
const maxSpelledEdges = 24

// deferral returns the state to which s leaves most bytes, or Dead, and the branches that it keeps.
func deferral(t *table.Table, s table.State) (table.State, []Branch) {
	if t.Edges(s) <= maxSpelledEdges {
		return table.Dead, nil
	}
	return Lookalike(t, s)
}

// Transitions returns statements that return the state after s on c. The
// functions say how to write a state, and δ of another state.
func Transitions(t *table.Table, s table.State, value, deltaOf func(table.State) jen.Code) []jen.Code {
	take := func(to table.State) jen.Code {
		if to == table.Dead {
			return jen.Return(jen.Id("dead"))
		}
		return jen.Return(value(to))
	}
	if like, own := deferral(t, s); like != table.Dead {
		return []jen.Code{Switch(own, take), jen.Return(deltaOf(like))}
	}
	tested, otherwise := SplitDefault(Group(t.Row(s), Any))
	return []jen.Code{Switch(tested, take), take(otherwise)}
}

// CodeSize estimates the length of all states' transitions, in ranges of bytes.
func CodeSize(t *table.Table) (n int) {
	for _, s := range t.States() {
		if like, own := deferral(t, s); like != table.Dead {
			n += 1 + len(own)
		} else {
			n += 1 + t.Edges(s)
		}
	}
	return n
}
