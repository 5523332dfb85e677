package rules

import (
	"fmt"
	"strconv"

	"github.com/dave/jennifer/jen"

	"github.com/deltalex/deltalex/automata"
	"github.com/deltalex/deltalex/gen/internal/literal"
	"github.com/deltalex/deltalex/gen/internal/plan"
	"github.com/deltalex/deltalex/spec"
)

// effects declares what each rule does with its match.
func effects(p *plan.Plan) *jen.Statement {
	outcomes := p.Machine.Outcomes
	code := jen.Var().Id("effects").Op("=").Index(jen.Lit(len(outcomes))).Id("effect").CustomFunc(literal.Lines, func(g *jen.Group) {
		for label := 1; label < len(outcomes); label++ {
			g.Lit(label).Op(":").Values(effect(p, label)...)
		}
	})
	for label, o := range outcomes {
		if plan.SplitsByAutomata(o) {
			code.Line().Line().Var().Id(trailName(label)).Op("=").Id("trail").Custom(literal.Lines, trailFields(o.Trail)...)
		}
	}
	return code
}

func field(name string, value jen.Code) jen.Code { return jen.Id(name).Op(":").Add(value) }

func effect(p *plan.Plan, label int) []jen.Code {
	o := p.Machine.Outcomes[label]
	fields := []jen.Code{field("kind", jen.Id(p.Names.Kinds[o.Kind]))}
	flag := func(name string, set bool) {
		if set {
			fields = append(fields, field(name, jen.True()))
		}
	}
	flag("stuck", o.Stuck)
	if o.Trail != nil {
		fields = append(fields, field("head", headFunc(o.Trail, label)))
	}
	flag("needsEnd", plan.SplitsByAutomata(o) && o.Trail.Tail.Starts[0] != o.Trail.Tail.Starts[1])
	switch cut := o.Rule.Cut; cut.Op {
	case spec.Keep:
		fields = append(fields, field("keep", jen.Lit(cut.N).Op("+").Lit(1)))
	case spec.Back:
		fields = append(fields, field("back", jen.Lit(cut.N)))
	}
	if moves := o.Rule.Moves; len(moves) > 0 {
		fields = append(fields, field("moves", jen.Index().Id("move").Add(literal.Elements(literal.Each(moves, p.MoveText)))))
	}
	flag("skip", o.Rule.Skip)
	flag("more", o.Rule.More)
	flag("noted", o.Noted)
	flag("action", o.Rule.Action != nil)
	return fields
}

func trailName(label int) string { return "trail" + strconv.Itoa(label) }

func headFunc(t *automata.Trail, label int) jen.Code {
	head := jen.Func().Params(jen.Id("_").Op("*").Id("Lexer"), jen.Id("n").Int()).Int()
	switch {
	case t.TailLen != automata.Varies:
		return head.Values(jen.Return(jen.Id("n").Op("-").Lit(t.TailLen)))
	case t.HeadLen != automata.Varies:
		return head.Values(jen.Return(jen.Lit(t.HeadLen)))
	}
	return jen.Id(trailName(label)).Dot("split")
}

func trailFields(t *automata.Trail) []jen.Code {
	nodes := func(d *automata.DFA) jen.Code {
		return jen.Index().Id("node").CustomFunc(literal.Lines, func(g *jen.Group) {
			for _, s := range d.States {
				g.Values(jen.Lit(s.Accept != automata.Reject), jen.Index().Id("arc").Add(literal.Elements(literal.Each(s.Edges, func(e automata.Edge) string {
					return fmt.Sprintf("{%s, %s, %d}", literal.CharText(byte(e.Lo)), literal.CharText(byte(e.Hi)), e.To)
				}))))
			}
		})
	}
	return []jen.Code{
		field("head", nodes(t.Head)), field("tail", nodes(t.Tail)),
		field("headStart", literal.Int(t.Head.Starts[0])),
		field("tailStart", literal.Int(t.Tail.Starts[0])), field("tailStartAtEnd", literal.Int(t.Tail.Starts[1])),
	}
}
