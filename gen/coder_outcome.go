package gen

import (
	"github.com/dave/jennifer/jen"

	"github.com/deltalex/deltalex/automata"
	"github.com/deltalex/deltalex/gen/internal/fuse"
	"github.com/deltalex/deltalex/spec"
)

// outcome returns the code for a match of one rule. It does the common effects
// itself: trailing context of which one side has a fixed length, and one move.
func (c *coder) outcome(label automata.Label, full jen.Code) (code []jen.Code) {
	o := c.machine.Outcomes[label]
	if fuse.NeedsDriver(o) || splitsByAutomata(o) || len(o.Rule.Moves) > 1 {
		return []jen.Code{hold(lit(label))}
	}
	if !isPlain(o) && !o.Rule.Skip {
		// The driver must get the match with none of its effects done.
		code = append(code, jen.If(full).Block(hold(lit(label))))
	}
	for _, m := range o.Rule.Moves {
		move := jen.Id("l").Dot("move").Call(jen.Id("move").Op(c.moveText(m)))
		if m.Op == spec.Pop {
			move = jen.If(jen.Op("!").Add(move)).Block(hold(lit(label)))
		}
		code = append(code, move)
	}
	switch t := o.Trail; {
	case t == nil || t.TailLen == 0:
	case t.TailLen != automata.Varies:
		code = append(code, jen.Id("p").Op("-=").Lit(t.TailLen))
	default:
		code = append(code, jen.Id("p").Op("=").Id("start").Op("+").Lit(t.HeadLen))
	}
	if o.Rule.Skip {
		return append(code, c.jump("next"))
	}
	return append(code, jen.Id("r").Op("=").Add(lit(label)), c.jump("emit"))
}
