package gen

import (
	"fmt"
	"math"
	"strconv"
	"strings"

	"github.com/dave/jennifer/jen"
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
