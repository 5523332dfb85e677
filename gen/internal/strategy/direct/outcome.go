package direct

import (
	"unicode/utf8"

	"github.com/dave/jennifer/jen"

	"github.com/deltalex/deltalex/automata"
	"github.com/deltalex/deltalex/gen/internal/literal"
	"github.com/deltalex/deltalex/gen/internal/plan"
	"github.com/deltalex/deltalex/spec"
)

func acceptLabel(l automata.Label) string { return "accept" + literal.Decimal(l) }
func endLabel(l automata.Label) string    { return "end" + literal.Decimal(l) }

// offset turns an index into text to an offset in the input.
func offset(index string) *jen.Statement {
	return jen.Id("l").Dot("origin").Op("+").Int().Call(jen.Id(index))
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
	for i, o := range c.Machine.Outcomes {
		label := automata.Label(i)
		section(endLabel(label), "the window ends", func() []jen.Code {
			return []jen.Code{jen.If(jen.Op("!").Id("atEnd")).Block(c.jump("stop")), c.jump(acceptLabel(label))}
		})
		section(acceptLabel(label), c.Names.Kinds[o.Kind], func() []jen.Code { return c.outcome(label) })
	}
	section("unmatched", "the first character is Invalid", c.unmatched)
	store := jen.Id("l").Dot("batch").Index(jen.Id("n")).Op("=").Id("newRecord").Call(jen.Id("tag"), jen.Id("start"), jen.Id("p"))
	section("emit", "a token", func() []jen.Code {
		return []jen.Code{jen.If(jen.Id("n").Op(">=").Id("batchSize")).Block(c.jump("last")), store, jen.Id("n").Op("++"), c.jump("next")}
	})
	section("empty", "on short input, EOF is a good part of the work", func() []jen.Code {
		return []jen.Code{
			jen.If(jen.Op("!").Id("atEnd").Op("||").Op("!").Id("l").Dot("endsPlainly").Call()).Block(c.jump("stop")),
			jen.Id("tag").Op("=").Id("endTag"), c.jump("last"),
		}
	})
	end := func(index jen.Code, offset string) []jen.Code {
		return []jen.Code{
			jen.Id("l").Dot("batch").Index(index).Op("=").Id("newRecord").Call(jen.Lit(0), jen.Id(offset), jen.Lit(0)),
			jen.Return(jen.Id("start"), jen.Id("p")),
		}
	}
	section("last", "a token after which the batch cannot go on", func() []jen.Code {
		return append([]jen.Code{store}, end(jen.Id("n").Op("+").Lit(1), "p")...)
	})
	section("stop", "the driver has to make this match", func() []jen.Code { return end(jen.Id("n"), "start") })
	return code
}

func setTag(tag int) jen.Code { return jen.Id("tag").Op("=").Lit(tag) }

// unmatched leaves a wide character to the driver, and any Invalid token if a parser may ask for its cause.
func (c *coder) unmatched() (code []jen.Code) {
	if c.API.Parser {
		return []jen.Code{c.jump("stop")}
	}
	if !c.Machine.Spec.Bytes {
		code = append(code, jen.If(jen.Id("text").Index(jen.Id("start")).Op(">=").Add(literal.Char(utf8.RuneSelf))).Block(c.jump("stop")))
	}
	return append(code, jen.Id("p").Op("=").Id("start").Op("+").Lit(1), setTag(c.tagOf(automata.Reject)), c.jump("emit"))
}

// outcome returns the code for a match of one rule. It does the common effects
// itself: trailing context of which one side has a fixed length, and one move.
func (c *coder) outcome(label automata.Label) (code []jen.Code) {
	o, tag := c.Machine.Outcomes[label], setTag(c.tagOf(label))
	if c.defers(label) {
		if plan.Reshapes(o) || len(o.Rule.Moves) > 0 || c.ActionSteers(o.Rule) {
			return []jen.Code{tag, c.jump("last")}
		}
		return []jen.Code{tag, c.jump("emit")}
	}
	for _, m := range o.Rule.Moves {
		move := jen.Id("l").Dot("move").Call(jen.Id("move").Op(c.MoveText(m)))
		if m.Op == spec.Pop {
			move = jen.If(jen.Op("!").Add(move)).Block(c.jump("stop"))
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
	return append(code, tag, c.jump("emit"))
}

// defers reports whether the code leaves a rule's effects to the driver.
func (c *coder) defers(label automata.Label) bool {
	return c.Defers(label) || len(c.Machine.Outcomes[label].Rule.Moves) > 1
}
