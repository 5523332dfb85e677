// Package switchcase writes δ as a switch on the state, holding a switch on the byte.
package switchcase

import (
	"github.com/dave/jennifer/jen"

	"github.com/deltalex/deltalex/gen/delta"
)

// Strategy is the switch strategy.
type Strategy struct{}

// Name returns "switch".
func (Strategy) Name() string { return "switch" }

// Fits refuses a δ that is too long for one function.
func (Strategy) Fits(d *delta.DFA) error {
	if !delta.BranchesFit(d) {
		return delta.ErrTooLarge
	}
	return nil
}

// Write declares δ.
func (Strategy) Write(d *delta.DFA, f *delta.File) {
	value := func(s delta.State) jen.Code { return delta.Lit(s) }
	next := func(s delta.State) jen.Code { return jen.Id("delta").Call(delta.Lit(s), jen.Id("c")) }

	f.NumberedStates(d)
	f.Comment("delta is δ as a switch on the state, and within it on the character.")
	f.Comment("Each state shows the shortest input that reaches it.")
	f.Delta().Block(
		jen.Switch(jen.Id("s")).BlockFunc(func(g *jen.Group) {
			for _, s := range d.States() {
				g.Id("case").Add(delta.Lit(s)).Op(":").Comment(d.Describe(s))
				for _, statement := range delta.Branches(d, s, value, next) {
					g.Add(statement)
				}
			}
		}),
		jen.Return(jen.Id("dead")),
	)
}
