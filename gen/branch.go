package gen

import (
	"math"

	"github.com/dave/jennifer/jen"

	"github.com/deltalex/deltalex/gen/internal/table"
)

// A branch is the bytes on which a state goes to one other.
type branch struct {
	to    table.State
	bytes []byte
}

// branches groups the bytes that pass the test by where they lead, in order of their first.
func branches(row [256]table.State, wanted func(c byte) bool) []branch {
	var groups []branch
	index := map[table.State]int{}
	for c, to := range row {
		if !wanted(byte(c)) {
			continue
		}
		i, ok := index[to]
		if !ok {
			i, index[to], groups = len(groups), len(groups), append(groups, branch{to: to})
		}
		groups[i].bytes = append(groups[i].bytes, byte(c))
	}
	return groups
}

// runs returns the branch's bytes as ranges.
func (b branch) runs() (runs [][2]byte) {
	for _, c := range b.bytes {
		if last := len(runs) - 1; last >= 0 && runs[last][1] == c-1 {
			runs[last][1] = c
		} else {
			runs = append(runs, [2]byte{c, c})
		}
	}
	return runs
}

// test returns the condition that c is one of the branch's bytes.
func (b branch) test() *jen.Statement {
	test := jen.Null()
	for i, run := range b.runs() {
		if i > 0 {
			test.Op("||")
		}
		switch lo, hi := run[0], run[1]; {
		case lo == hi:
			test.Id("c").Op("==").Add(char(lo))
		case lo == 0:
			test.Id("c").Op("<=").Add(char(hi))
		case hi == math.MaxUint8:
			test.Id("c").Op(">=").Add(char(lo))
		default:
			test.Add(char(lo)).Op("<=").Id("c").Op("&&").Id("c").Op("<=").Add(char(hi))
		}
	}
	return test
}

// maxTests is how many ranges are tested in turn. For more, a switch on the
// value lets the compiler search or jump.
const maxTests = 4

// switchOnChar returns a switch that takes the branch for c, or nothing if there are none.
func switchOnChar(groups []branch, take func(table.State) jen.Code) *jen.Statement {
	tests := 0
	for _, b := range groups {
		tests += len(b.runs())
	}
	var cases []jen.Code
	for _, b := range groups {
		if tests <= maxTests {
			cases = append(cases, jen.Case(b.test()).Block(take(b.to)))
		} else {
			cases = append(cases, jen.Case(jen.Op(wrapped(each(b.bytes, charText)))).Block(take(b.to)))
		}
	}
	switch {
	case len(groups) == 0:
		return jen.Null()
	case tests > maxTests:
		return jen.Switch(jen.Id("c")).Block(cases...)
	case len(groups) == 1:
		return jen.If(groups[0].test()).Block(take(groups[0].to))
	}
	return jen.Switch().Block(cases...)
}

// splitDefault takes out the branch with the most bytes, which needs no test.
func splitDefault(groups []branch) (tested []branch, otherwise table.State) {
	most := 0
	for i, b := range groups {
		if len(b.bytes) > len(groups[most].bytes) {
			most = i
		}
	}
	return append(groups[:most:most], groups[most+1:]...), groups[most].to
}

func anyByte(byte) bool { return true }

// lookalike returns a looping state whose row s has, but for a few bytes, and
// the branches for those. So the states inside keywords resemble the identifier.
func (j *job) lookalike(s table.State) (table.State, []branch) {
	like, _ := j.table.Commonest(s)
	if to, _ := j.table.Commonest(like); like == s || to != like || like == table.Dead {
		return table.Dead, nil
	}
	row, differs, same := j.table.Row(s), 0, 0
	for b, to := range row {
		if to != j.table.Next(like, byte(b)) {
			differs++
		} else if to != table.Dead {
			same++
		}
	}
	if same < 16 || differs > same {
		return table.Dead, nil
	}
	return like, branches(row, func(b byte) bool { return row[b] != j.table.Next(like, b) })
}

// maxSpelledEdges is how many ranges a state spells out even if it has a lookalike.
// With Unicode identifiers, every state inside a keyword has far more.
const maxSpelledEdges = 24

// deferral returns the state to which s leaves most bytes, or Dead, and the branches that it keeps.
func (j *job) deferral(s table.State) (table.State, []branch) {
	if len(j.machine.Bytes.States[s-1].Edges) <= maxSpelledEdges {
		return table.Dead, nil
	}
	return j.lookalike(s)
}

// transitions returns statements that return the state after s on c. The
// functions say how to write a state, and δ of another state.
func (j *job) transitions(s table.State, value, deltaOf func(table.State) jen.Code) []jen.Code {
	take := func(to table.State) jen.Code {
		if to == table.Dead {
			return jen.Return(jen.Id("dead"))
		}
		return jen.Return(value(to))
	}
	if like, own := j.deferral(s); like != table.Dead {
		return []jen.Code{switchOnChar(own, take), jen.Return(deltaOf(like))}
	}
	tested, otherwise := splitDefault(branches(j.table.Row(s), anyByte))
	return []jen.Code{switchOnChar(tested, take), take(otherwise)}
}

// codeSize estimates the length of all states' transitions, in ranges of bytes.
func (j *job) codeSize() (n int) {
	for _, s := range j.states() {
		if like, own := j.deferral(s); like != table.Dead {
			n += 1 + len(own)
		} else {
			n += 1 + len(j.machine.Bytes.States[s-1].Edges)
		}
	}
	return n
}
