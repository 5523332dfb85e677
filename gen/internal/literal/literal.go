// Package literal writes numbers, characters and tables as Go, for jennifer.
package literal

import (
	"fmt"
	"math"
	"strconv"
	"strings"

	"github.com/dave/jennifer/jen"
)

// An Integer is any number that a table holds.
type Integer interface {
	~int | ~int32 | ~uint8 | ~uint16 | ~uint32
}

// Int writes a number with no conversion round it.
func Int[T Integer](n T) *jen.Statement { return jen.Lit(int(n)) }

// Char writes a byte as a person would.
func Char(c byte) *jen.Statement { return jen.Op(CharText(c)) }

// CharText is Char as text.
func CharText(c byte) string {
	if c < 0x80 {
		return strconv.QuoteRune(rune(c))
	}
	return fmt.Sprintf("%#x", c)
}

// Wrapped joins items with commas, in lines of a readable length. A table goes
// to jennifer as one such piece of text, which is many times faster than a
// token for each element.
func Wrapped(items []string) string {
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

// Elements returns the braces of a composite literal and what is in them.
func Elements(items []string) *jen.Statement {
	text := Wrapped(items)
	if strings.Contains(text, "\n") {
		text = "\n" + text + ",\n"
	}
	return jen.Values(jen.Op(text))
}

// Each returns the text of every value.
func Each[T any](values []T, text func(T) string) []string {
	items := make([]string, len(values))
	for i, v := range values {
		items[i] = text(v)
	}
	return items
}

// Decimal is Int as text.
func Decimal[T Integer](n T) string { return strconv.Itoa(int(n)) }

// Enumeration declares constants of a type, from 0 up.
func Enumeration(typeName string, constants []string) *jen.Statement {
	return jen.Const().DefsFunc(func(g *jen.Group) {
		g.Id(constants[0]).Id(typeName).Op("=").Iota()
		for _, name := range constants[1:] {
			g.Id(name)
		}
	})
}

// Array declares an array variable.
func Array(name, element string, items []string) *jen.Statement {
	return jen.Var().Id(name).Op("=").Index(jen.Op("...")).Id(element).Add(Elements(items))
}

// Numbers declares an array of the smallest type that holds the values, and
// returns its size in bytes too.
func Numbers[T Integer](name string, values []T) (*jen.Statement, int) {
	largest := 0
	for _, v := range values {
		largest = max(largest, int(v))
	}
	element, size := UnsignedFor(largest)
	return Array(name, element, Each(values, Decimal)), size * len(values)
}

// UnsignedFor returns the smallest type that holds n, and its size.
func UnsignedFor(n int) (name string, size int) {
	switch {
	case n <= math.MaxUint8:
		return "uint8", 1
	case n <= math.MaxUint16:
		return "uint16", 2
	}
	return "uint32", 4
}

// Lines are the options for a list with one item to a line.
var Lines = jen.Options{Open: "{", Close: "}", Separator: ",", Multi: true}
