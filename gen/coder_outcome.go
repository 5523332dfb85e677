package gen

import (
	"unicode/utf8"

	"github.com/dave/jennifer/jen"

	"github.com/deltalex/deltalex/automata"
	"github.com/deltalex/deltalex/gen/internal/fuse"
	"github.com/deltalex/deltalex/spec"
)

func acceptLabel(l automata.Label) string { return "accept" + decimal(l) }
func endLabel(l automata.Label) string    { return "end" + decimal(l) }

// offset turns an index into text to an offset in the input.
func offset(index string) *jen.Statement {
	return jen.Id("l").Dot("base").Op("+").Int().Call(jen.Id(index))
}

// outcomes returns the code that ends a match, for each rule that is jumped to.
func (c *coder) outcomes() (code []jen.Code) {
	// A body is made only if its label is used, as it may use labels itself.
	section := func(label, comment string, body func() []jen.Code) {
		if c.used[label] {
			code = append(append(code, jen.Line().Id(label).Op(":").Comment(comment)), body()...)
		}
	}
	section("back", "set back to the mark", c.backToMark)
	section("backToStart", "nothing was accepted", func() []jen.Code { return []jen.Code{c.mayRescan("start"), c.jump("unmatched")} })
	for i, o := range c.machine.Outcomes {
		label := automata.Label(i)
		section(endLabel(label), "the window ends", func() []jen.Code {
			return []jen.Code{jen.If(jen.Op("!").Id("l").Dot("atEnd")).Block(c.jump("stop")), c.jump(acceptLabel(label))}
		})
		section(acceptLabel(label), c.names.kinds[o.Kind], func() []jen.Code { return c.outcome(label) })
	}
	section("unmatched", "the first character is Invalid", func() []jen.Code {
		return append([]jen.Code{
			jen.If(jen.Op("!").Id("byteMode").Op("&&").Id("text").Index(jen.Id("start")).Op(">=").Add(char(utf8.RuneSelf))).Block(c.jump("stop")),
			jen.Id("p").Op("=").Id("start").Op("+").Lit(1),
		}, c.emit(automata.Invalid)...)
	})
	section("emit", "a token", func() []jen.Code {
		return []jen.Code{
			jen.Id("l").Dot("pos").Op("=").Add(offset("p")),
			jen.Return(jen.Id("Token").Values(jen.Id("kind"), offset("start"), jen.Id("l").Dot("pos"))),
		}
	})
	section("empty", "on short input, EOF is a good part of the work", func() []jen.Code {
		return []jen.Code{
			jen.If(jen.Op("!").Id("l").Dot("endsPlainly").Call()).Block(c.jump("stop")),
			jen.List(jen.Id("l").Dot("pos"), jen.Id("l").Dot("done")).Op("=").List(offset("p"), jen.True()),
			jen.Id("l").Dot("release").Call(),
			jen.Return(jen.Id("Token").Values(jen.Id("EOF"), jen.Id("l").Dot("pos"), jen.Id("l").Dot("pos"))),
		}
	})
	section("stop", "the driver has to make this match", func() []jen.Code {
		return []jen.Code{jen.Id("r").Op("=").Id("noRule")}
	})
	section("apply", "the driver does the rest", func() []jen.Code { return nil })
	handOver := jen.Id("l").Dot("handOver").Call(jen.Id("r"), jen.Int().Call(jen.Id("p").Op("-").Id("start")))
	return append(code,
		jen.Id("l").Dot("pos").Op("=").Add(offset("start")),
		jen.If(jen.Id("t").Op(":=").Add(handOver), jen.Id("t").Dot("Kind").Op("!=").Id("dropped")).Block(jen.Return(jen.Id("t"))),
		jen.Goto().Id("resume"),
	)
}

// outcome returns the code for a match of one rule. It does the common effects
// itself: trailing context of which one side has a fixed length, and one move.
func (c *coder) outcome(label automata.Label) (code []jen.Code) {
	o := c.machine.Outcomes[label]
	handOver := func() []jen.Code { return []jen.Code{jen.Id("r").Op("=").Add(lit(label)), c.jump("apply")} }
	if fuse.NeedsDriver(o) || splitsByAutomata(o) || len(o.Rule.Moves) > 1 {
		return handOver()
	}
	for _, m := range o.Rule.Moves {
		move := jen.Id("l").Dot("move").Call(jen.Id("move").Op(c.moveText(m)))
		if m.Op == spec.Pop {
			move = jen.If(jen.Op("!").Add(move)).Block(handOver()...)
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
	return append(code, c.emit(o.Kind)...)
}

func (c *coder) emit(k automata.Kind) []jen.Code {
	return []jen.Code{c.variable("kind").Op("=").Id(c.names.kinds[k]), c.jump("emit")}
}
