// Package finder writes the functions that find the fields in a token's text.
// They are the same under every strategy, and the driver's fields.go calls them.
package finder

import (
	"fmt"
	"strconv"

	"github.com/dave/jennifer/jen"

	"github.com/deltalex/deltalex/gen/internal/assemble"
	"github.com/deltalex/deltalex/gen/internal/literal"
	"github.com/deltalex/deltalex/gen/internal/plan"
	"github.com/deltalex/deltalex/internal/fields"
)

// Decls returns what a lexer with fields declares.
func Decls(p *plan.Plan) []assemble.Decl {
	w := &writer{plan: p, sets: map[string]string{}, registers: 2 * len(p.Fields)}
	w.dispatch("findByKind", "Kind", p.Finders.ByKind, func(kind int) (string, string) { return p.Names.Kinds[kind], p.Machine.Kinds[kind] })
	w.dispatch("findByRule", "rule", p.Finders.ByLabel, func(label int) (string, string) {
		return strconv.Itoa(label), p.Machine.Outcomes[label].Rule.Token
	})
	w.declare("registers", jen.Type().Id("registers").Index(jen.Lit(w.registers)).Int())
	constants := jen.Comment("The fields.").Line().Add(literal.Enumeration("Field", p.Fields)).Line().Line().
		Add(literal.Array("fieldNames", "string", literal.Each(p.Machine.Fields, strconv.Quote)))
	return append(w.decls, assemble.Decl{Names: []string{"fieldNames"}, After: "Field", Code: func() *jen.Statement { return constants }})
}

type writer struct {
	plan      *plan.Plan
	decls     []assemble.Decl
	registers int               // the most that a finder needs
	sets      map[string]string // the name of each that is declared
}

func (w *writer) declare(name string, code *jen.Statement) {
	w.decls = append(w.decls, assemble.Decl{Names: []string{name}, Code: func() *jen.Statement { return code }})
}

// fresh returns a name for the next declaration.
func (w *writer) fresh(stem string) string { return stem + strconv.Itoa(len(w.decls)) }

func parameters() *jen.Statement {
	return jen.List(jen.Id("text").Index().Byte(), jen.Id("at").Int(), jen.Id("r").Op("*").Id("registers"))
}

// dispatch declares the finders, and a function that calls the one for a key.
func (w *writer) dispatch(name, keyType string, finders []*fields.Finder, describe func(int) (key, token string)) {
	var cases []jen.Code
	for i, f := range finders {
		if f == nil {
			continue
		}
		key, token := describe(i)
		body := w.body(f)
		find := w.fresh("findFields")
		w.declare(find, jen.Commentf("The fields of %s.", strconv.Quote(token)).Line().Func().Id(find).Params(parameters()).Block(body...))
		cases = append(cases, jen.Case(jen.Id(key)).Block(jen.Id(find).Call(jen.Id("text"), jen.Id("at"), jen.Id("r"))))
	}
	w.declare(name, jen.Func().Id(name).Params(jen.Id("key").Id(keyType), parameters()).BlockFunc(func(g *jen.Group) {
		if cases != nil {
			g.Switch(jen.Id("key")).Block(cases...)
		}
	}))
}

func (w *writer) body(f *fields.Finder) (code []jen.Code) {
	for _, fixed := range f.Fixed {
		offset := jen.Id("at")
		if fixed.FromEnd {
			offset = atEnd()
		}
		if sign := map[bool]string{false: "+", true: "-"}[fixed.FromEnd]; fixed.Distance > 0 {
			offset.Op(sign).Lit(fixed.Distance)
		}
		code = append(code, w.named(register(fixed.Slot).Op("=").Add(offset), fixed.Slot))
	}
	if f.TDFA == nil {
		w.registers = max(w.registers, f.Slots)
		code = append(code, jen.Id(w.program(f.Program)).Dot("run").Call(jen.Id("text"), jen.Id("at"), jen.Id("r").Index(jen.Op(":").Lit(f.Slots))))
	} else {
		w.registers = max(w.registers, f.TDFA.Registers)
		code = append(code, w.automaton(f.TDFA, len(f.Spares) > 0)...)
	}
	for _, s := range f.Spares {
		code = append(code, jen.If(register(2*s.Field).Op("==").Lit(0)).Block(
			jen.List(register(2*s.Field), register(2*s.Field+1)).Op("=").List(register(s.Slot), register(s.Slot+1))))
	}
	return code
}

func register(n int) *jen.Statement { return jen.Id("r").Index(jen.Lit(n)) }

func atEnd() *jen.Statement { return jen.Id("at").Op("+").Len(jen.Id("text")) }

// named says after an assignment which end of which field its register is, if any.
func (w *writer) named(code *jen.Statement, register int) *jen.Statement {
	if names := w.plan.Machine.Fields; register < 2*len(names) {
		return code.Commentf("%s %s", names[register/2], [2]string{"starts", "ends"}[register%2])
	}
	return code
}

// program declares a program for the simulation, and returns its name.
func (w *writer) program(p *fields.Program) string {
	insts, sets := p.Table()
	name := w.fresh("fieldProgram")
	w.declare(name, jen.Var().Id(name).Op("=").Id("fieldProgram").Custom(literal.Lines,
		jen.Id("start").Op(":").Lit(p.Start),
		jen.Id("bytes").Op(":").Lit(w.plan.Machine.Spec.Bytes),
		jen.Id("insts").Op(":").Index().Id("fieldInst").Add(literal.Elements(literal.Each(insts, func(i fields.Inst) string {
			return fmt.Sprintf("{%d, %d, %d}", i.Op, i.Next, i.Arg)
		}))),
		jen.Id("sets").Op(":").Index().Index().Rune().CustomFunc(literal.Lines, func(g *jen.Group) {
			for _, bounds := range sets {
				g.Add(literal.Elements(literal.Each(bounds, literal.Decimal)))
			}
		})))
	return name
}
