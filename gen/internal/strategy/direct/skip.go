package direct

import (
	"slices"
	"unicode/utf8"

	"github.com/dave/jennifer/jen"

	"github.com/deltalex/deltalex/gen/internal/branch"
	"github.com/deltalex/deltalex/gen/internal/literal"
	"github.com/deltalex/deltalex/gen/internal/table"
	"github.com/deltalex/deltalex/spec"
)

// maxWordTests is how many tests of a word still beat going byte by byte.
const maxWordTests = 5

// wordTests returns tests that between them find every byte on which s does not
// loop, and maybe others. It returns nil unless s is like the inside of a string,
// or loops on one range, such as the digits.
func (c *coder) wordTests(s table.State) []jen.Code {
	if loops := c.Table.Loops(s); loops < 80 {
		row := c.Table.Row(s)
		if loops >= 8 {
			if runs := branch.Group(row, func(b byte) bool { return row[b] == s })[0].Runs(); len(runs) == 1 && runs[0][1] < utf8.RuneSelf {
				return []jen.Code{jen.Id("bytesOutside").Call(jen.Id("w"), literal.Char(runs[0][0]), literal.Char(runs[0][1]))}
			}
		}
		return nil
	}
	var controls, others []byte
	beyondASCII := false
	for b, to := range c.Table.Row(s) {
		switch {
		case to == s:
		case b < ' ':
			controls = append(controls, byte(b))
		case b < utf8.RuneSelf:
			others = append(others, byte(b))
		default:
			beyondASCII = true
		}
	}
	var tests []jen.Code
	if beyondASCII {
		tests = append(tests, jen.Id("w"))
	}
	if len(controls) > 2 {
		tests, controls = append(tests, jen.Id("bytesBelow").Call(jen.Id("w"), literal.Char(slices.Max(controls)+1))), nil
	}
	for _, b := range append(controls, others...) {
		tests = append(tests, jen.Id("bytesEqual").Call(jen.Id("w"), literal.Char(b)))
	}
	if len(tests) > maxWordTests {
		return nil
	}
	return tests
}

// skipWords returns a loop that passes over the bytes on which s loops, eight at a time.
func (c *coder) skipWords(s table.State) jen.Code {
	tests := c.wordTests(s)
	if len(tests) == 0 {
		return jen.Null()
	}
	wordEnd := jen.Id("p").Op("+").Lit(8)
	found := jen.Custom(jen.Options{Open: "(", Close: ")", Separator: "|"}, tests...).Op("&").Id("highBits")
	return jen.For(jen.Empty(), wordEnd.Clone().Op("<=").Add(textLength()), jen.Id("p").Op("+=").Lit(8)).Block(
		jen.Id("w").Op(":=").Qual("encoding/binary", "LittleEndian").Dot("Uint64").Call(jen.Id("text").Index(jen.Id("p"), wordEnd)),
		jen.If(jen.Id("found").Op(":=").Add(found), jen.Id("found").Op("!=").Lit(0)).Block(
			jen.Id("p").Op("+=").Uint().Call(jen.Qual("math/bits", "TrailingZeros64").Call(jen.Id("found"))).Op("/").Lit(8),
			jen.Break(),
		),
	)
}

// loopsByBytes reports whether s passes over its own bytes in a loop of one at a time.
// The compiler makes better code of a for statement than of a goto.
func (c *coder) loopsByBytes(s table.State) bool {
	like, _ := branch.Lookalike(c.Table, s)
	return like == table.Dead && c.Table.Loops(s) > 1 && len(c.wordTests(s)) == 0
}

// skipBytes returns that loop. Indentation is first taken four spaces at a time.
func (c *coder) skipBytes(s table.State) jen.Code {
	code := jen.Null()
	if !c.loopsByBytes(s) {
		return code
	}
	row := c.Table.Row(s)
	if row[' '] == s && c.Table.Loops(s) < 8 {
		end := jen.Id("p").Op("+").Lit(4)
		isIndent := jen.String().Call(jen.Id("text").Index(jen.Id("p"), end)).Op("==").Lit("    ")
		code.For(end.Clone().Op("<=").Add(textLength()).Op("&&").Add(isIndent)).Block(jen.Id("p").Op("+=").Lit(4)).Line()
	}
	loops := c.inSet(jen.Id("text").Index(jen.Id("p")), func(b byte) bool { return row[b] == s })
	return code.For(jen.Id("p").Op("<").Add(textLength()).Op("&&").Add(loops)).Block(jen.Id("p").Op("++"))
}

// skipSpace returns code by which a token passes over the usual one space before it.
func (c *coder) skipSpace(mode spec.ModeID) jen.Code {
	if blanks := c.Blanks(mode); !blanks[' '] || slices.Contains(blanks[' '+1:], true) {
		return jen.Null()
	}
	next := jen.Id("p").Op("+").Lit(1)
	isAlone := next.Clone().Op("<").Add(textLength()).Op("&&").Id("text").Index(next).Op(">").LitRune(' ')
	return jen.If(jen.Id("text").Index(jen.Id("p")).Op("==").LitRune(' ').Op("&&").Add(isAlone)).Block(
		jen.Id("p").Op("++"),
		jen.Id("start").Op("=").Id("p"),
	)
}
