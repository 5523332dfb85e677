package delta

import (
	"errors"

	"github.com/dave/jennifer/jen"

	"github.com/deltalex/deltalex/gen/internal/branch"
	"github.com/deltalex/deltalex/gen/internal/literal"
	"github.com/deltalex/deltalex/gen/internal/table"
)

// A File is where a strategy writes. The driver expects it to declare:
//
//	type state                          a comparable type
//	dead                                the state Dead
//	startStates                         an array of the states in DFA.Starts
//	func delta(s state, c byte) state   δ, which is never given dead
//	func accepts(s state) rule          as DFA.Accepts
//	func number(s state) int            the State that s stands for
//	func numbered(n int) state          the way back
//
// [File.NumberedStates] writes all of that but delta. Further names should be
// unexported. Gen moves them out of the way of the user's.
type File struct {
	*jen.File
	// TableBytes is the memory that δ's tables take. [File.Table] adds to it.
	TableBytes int
}

// ErrTooLarge is the reason to give if the Go compiler would take minutes or gigabytes.
var ErrTooLarge = errors.New("too much for the Go compiler")

// NumberedStates declares all but δ, with states that are their own numbers. It
// returns the size of a state in bytes.
func (f *File) NumberedStates(d *DFA) (size int) {
	stateType, size := literal.UnsignedFor(d.Len())
	f.Type().Id("state").Id(stateType).Line()
	f.Const().Id("dead").Id("state").Op("=").Add(Lit(Dead)).Line()
	f.Add(literal.Array("startStates", "state", literal.Each(d.Starts(), literal.Decimal))).Line()

	s := jen.Id("s").Id("state")
	f.Func().Id("number").Params(s).Int().Values(jen.Return(jen.Int().Call(jen.Id("s")))).Line()
	f.Func().Id("numbered").Params(jen.Id("n").Int()).Id("state").Values(jen.Return(jen.Id("state").Call(jen.Id("n")))).Line()
	f.Func().Id("accepts").Params(s).Id("rule").Values(jen.Return(jen.Id("rule").Call(jen.Id("acceptedRules").Index(jen.Id("s"))))).Line()
	accepted := make([]int, 1+d.Len())
	for s := range accepted {
		accepted[s] = d.Accepts(State(s))
	}
	f.Table("acceptedRules", accepted)
	return size
}

// Delta adds the head of δ, whose parameters are s and c, and returns it for a block to follow.
func (f *File) Delta() *jen.Statement {
	return f.Func().Id("delta").Params(jen.Id("s").Id("state"), jen.Id("c").Byte()).Id("state")
}

// Table declares an array of the smallest unsigned type that holds the values.
func (f *File) Table(name string, values []int) {
	array, size := literal.Numbers(name, values)
	f.Add(array).Line()
	f.TableBytes += size
}

// Lit writes the number of a state.
func Lit(s State) *jen.Statement { return literal.Int(s) }

// Char returns a byte as a person would write it: 'a', '\n' or 0xc3.
func Char(c byte) string { return literal.CharText(c) }

// List writes the braces of a composite literal, and the items in lines of a
// readable length. For a large table it is many times faster than jennifer's Values.
func List(items []string) *jen.Statement { return literal.Elements(items) }

// Branches writes statements that test the byte c, and return the state after s.
// The function value says how to write a live state. A state with many edges may
// leave most bytes to a similar one, and next says how to write that one's δ of c.
func Branches(d *DFA, s State, value, next func(State) jen.Code) []jen.Code {
	return branch.Transitions(d.table, table.State(s),
		func(s table.State) jen.Code { return value(State(s)) },
		func(s table.State) jen.Code { return next(State(s)) })
}

// BranchesFit reports whether the Go compiler can take the [Branches] of all
// states in seconds. Its time grows faster than the length of a function.
func BranchesFit(d *DFA) bool {
	const maxRanges = 30_000
	return branch.CodeSize(d.table) <= maxRanges
}
