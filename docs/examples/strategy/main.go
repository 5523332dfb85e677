// Strategy is the whole deltalex command, with one more strategy: shift.
package main

import (
	"fmt"

	"github.com/dave/jennifer/jen"

	"github.com/deltalex/deltalex/cli"
	"github.com/deltalex/deltalex/gen/delta"
)

func main() { cli.Main(shift{}) }

// shift keeps the next state of every state, for one byte, in a 64-bit word. The
// word can be loaded before the state is known, so δ only waits for a shift.
type shift struct{}

const (
	width     = 4            // bits for a state
	maxStates = 64/width - 1 // the dead state has a place too
)

func (shift) Name() string { return "shift" }

func (shift) Fits(d *delta.DFA) error {
	if d.Len() > maxStates {
		return fmt.Errorf("it has %d states, and a word holds only %d", d.Len(), maxStates)
	}
	return nil
}

func (shift) Write(d *delta.DFA, f *delta.File) {
	f.NumberedStates(d)

	f.Comment("delta is δ as a shift.")
	word := jen.Id("words").Index(jen.Id("c"))
	place := jen.Parens(jen.Id("s").Op("*").Lit(width).Op("%").Lit(64))
	f.Delta().Block(jen.Return(jen.Id("state").Call(word.Op(">>").Add(place).Op("&").Lit(1<<width - 1)))).Line()

	var words []string
	for c := range 256 {
		var word uint64
		for _, s := range d.States() {
			word |= uint64(d.Next(s, byte(c))) << (s * width)
		}
		if word != 0 {
			words = append(words, fmt.Sprintf("%s: %#x", delta.Char(byte(c)), word))
		}
	}
	f.Comment("words has a hexadecimal digit for each state, from the right.")
	f.Var().Id("words").Op("=").Index(jen.Lit(256)).Uint64().Add(delta.List(words))
	f.TableBytes += 256 * 8
}
