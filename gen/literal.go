package gen

import (
	"fmt"
	"math"
	"strconv"
	"strings"

	"github.com/dave/jennifer/jen"

	"github.com/deltalex/deltalex/gen/internal/table"
)

type integer interface {
	~int | ~int32 | ~uint8 | ~uint16
}

func lit[T integer](n T) *jen.Statement { return jen.Lit(int(n)) }

// char writes a byte as a person would.
func char(c byte) *jen.Statement { return jen.Op(charText(c)) }

func charText(c byte) string {
	if c < 0x80 {
		return strconv.QuoteRune(rune(c))
	}
	return fmt.Sprintf("%#x", c)
}

// wrapped joins items with commas, in lines of a readable length. A table goes
// to jennifer as one such piece of text, which is many times faster than a
// token for each element.
func wrapped(items []string) string {
	const width = 96
	var text strings.Builder
	lineStart := 0
	for i, item := range items {
		switch {
		case i == 0:
		case text.Len()-lineStart+len(item) > width:
			text.WriteString(",\n")
			lineStart = text.Len()
		default:
			text.WriteString(", ")
		}
		text.WriteString(item)
	}
	return text.String()
}

// elements returns the braces of a composite literal and what is in them.
func elements(items []string) *jen.Statement {
	text := wrapped(items)
	if strings.Contains(text, "\n") {
		text = "\n" + text + ",\n"
	}
	return jen.Values(jen.Op(text))
}

func each[T any](values []T, text func(T) string) []string {
	items := make([]string, len(values))
	for i, v := range values {
		items[i] = text(v)
	}
	return items
}

func decimal[T integer](n T) string { return strconv.Itoa(int(n)) }

// array declares an array variable.
func array(name, element string, items []string) *jen.Statement {
	return jen.Var().Id(name).Op("=").Index(jen.Op("...")).Id(element).Add(elements(items))
}

// numbers declares an array of the smallest type that holds the values, and
// returns its size in bytes too.
func numbers[T integer](name string, values []T) (*jen.Statement, int) {
	largest := 0
	for _, v := range values {
		largest = max(largest, int(v))
	}
	element, size := unsignedFor(largest)
	return array(name, element, each(values, decimal)), size * len(values)
}

// unsignedFor returns the smallest type that holds n, and its size.
func unsignedFor(n int) (name string, size int) {
	switch {
	case n <= math.MaxUint8:
		return "uint8", 1
	case n <= math.MaxUint16:
		return "uint16", 2
	}
	return "uint32", 4
}

// lines are the options for a list with one item to a line.
var lines = jen.Options{Open: "{", Close: "}", Separator: ",", Multi: true}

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
