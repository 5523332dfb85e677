// Package rules declares what the driver needs to know of a spec, apart from δ.
package rules

import (
	"strconv"

	"github.com/dave/jennifer/jen"

	"github.com/deltalex/deltalex/automata"
	"github.com/deltalex/deltalex/gen/internal/assemble"
	"github.com/deltalex/deltalex/gen/internal/literal"
	"github.com/deltalex/deltalex/gen/internal/plan"
	"github.com/deltalex/deltalex/internal/explain"
)

// Decls returns all that there is to declare. The assembler takes what the lexer uses.
func Decls(p *plan.Plan) []assemble.Decl {
	decl := func(after string, code func(*plan.Plan) *jen.Statement, names ...string) assemble.Decl {
		return assemble.Decl{Names: names, After: after, Code: func() *jen.Statement { return code(p) }}
	}
	return []assemble.Decl{
		decl("Kind", kinds, "EOF", "kindNames"),
		decl("Mode", exportedModes, "ModeMain", "modeNames"),
		decl("", modes, append([]string{"mode"}, p.Names.Modes...)...),
		decl("", plainKinds, "plainKinds"),
		decl("", lightKinds, "lightKinds"),
		decl("", effects, "effects"),
		decl("", eofRules, "eofRules"),
		decl("", acceptsAtEnd, "acceptsAtEnd"),
		decl("", isFinal, "isFinal"),
		decl("", reasons, "reasons"),
	}
}

func commented(comment string, code *jen.Statement) *jen.Statement {
	return jen.Comment(comment).Line().Add(code)
}

func kinds(p *plan.Plan) *jen.Statement {
	return commented("The kinds of token in "+strconv.Quote(p.Machine.Spec.Name)+".", literal.Enumeration("Kind", p.Names.Kinds)).Line().Line().
		Add(literal.Array("kindNames", "string", literal.Each(p.Machine.Kinds, strconv.Quote)))
}

func exportedModes(p *plan.Plan) *jen.Statement {
	return commented("The modes.", literal.Enumeration("Mode", p.Modes)).Line().Line().
		Add(literal.Array("modeNames", "string", literal.Each(p.ModeNames(), strconv.Quote)))
}

func modes(p *plan.Plan) *jen.Statement {
	code := commented("A mode is a set of rules that are active together.", jen.Type().Id("mode").Uint16())
	if p.API.Parser {
		code = jen.Type().Id("mode").Op("=").Id("Mode")
	}
	return code.Line().Line().Add(literal.Enumeration("mode", p.Names.Modes))
}

func plainKinds(p *plan.Plan) *jen.Statement {
	kinds := []string{"EOF"}
	for label := automata.Label(1); int(label) < len(p.Machine.Outcomes); label++ {
		switch o := p.Machine.Outcomes[label]; {
		case p.Defers(label) || o.Trail != nil || len(o.Rule.Moves) > 0:
			kinds = append(kinds, "EOF")
		case o.Rule.Skip:
			kinds = append(kinds, "dropped")
		default:
			kinds = append(kinds, p.Names.Kinds[o.Kind])
		}
	}
	return commented("plainKinds holds the kind that each rule makes, or EOF if that is not all that it does.", literal.Array("plainKinds", "Kind", kinds))
}

func lightKinds(p *plan.Plan) *jen.Statement {
	kinds := []string{"EOF"}
	for _, o := range p.Machine.Outcomes[1:] {
		if !p.IsLight(o) {
			o.Kind = automata.EOF
		}
		kinds = append(kinds, p.Names.Kinds[o.Kind])
	}
	return commented("lightKinds holds the kind of each rule that takeActed can carry out, or else EOF.", literal.Array("lightKinds", "Kind", kinds))
}

func eofRules(p *plan.Plan) *jen.Statement {
	return commented("eofRules holds each mode's rule for the end of the input.",
		literal.Array("eofRules", "rule", literal.Each(p.Machine.AtEOF, literal.Decimal)))
}

func acceptsAtEnd(p *plan.Plan) *jen.Statement {
	return commented("acceptsAtEnd holds the rule that each state accepts if the input ends there.",
		literal.Array("acceptsAtEnd", "rule", literal.Each(p.Table.AcceptAtEnd, literal.Decimal)))
}

func isFinal(p *plan.Plan) *jen.Statement {
	var final []string
	for _, s := range p.Table.States() {
		if p.Table.Decides(s) {
			final = append(final, literal.Decimal(s)+": true")
		}
	}
	return commented("isFinal marks the states in which nothing that follows can change the match.",
		jen.Var().Id("isFinal").Op("=").Index(jen.Lit(len(p.Table.Rows))).Bool().Add(literal.Elements(final)))
}

// reasons declares the messages of Explain, each once.
func reasons(p *plan.Plan) *jen.Statement {
	all, index := []string{""}, map[string]int{"": 0}
	indices := func(name string, messages []string) *jen.Statement {
		numbers := make([]int, len(messages))
		for i, message := range messages {
			if _, ok := index[message]; !ok {
				index[message], all = len(all), append(all, message)
			}
			numbers[i] = index[message]
		}
		array, _ := literal.Numbers(name, numbers)
		return array.Line().Line()
	}
	messages := explain.For(p.Machine)
	return commented("Why a token is Invalid, as an index into the reasons: by the last state of its match, by rule, and by mode.",
		indices("stateReasons", append([]string{""}, messages.States...))).
		Add(indices("ruleReasons", messages.Labels)).Add(indices("modeReasons", messages.Modes)).
		Add(literal.Array("reasons", "string", literal.Each(all, strconv.Quote)))
}
