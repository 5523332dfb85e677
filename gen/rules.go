package gen

import (
	"fmt"
	"slices"
	"strconv"

	"github.com/dave/jennifer/jen"

	"github.com/deltalex/deltalex/automata"
	"github.com/deltalex/deltalex/gen/internal/fuse"
	"github.com/deltalex/deltalex/gen/internal/table"
	"github.com/deltalex/deltalex/spec"
)

// emitRules adds what the driver needs to know of the spec, apart from δ.
func (j *job) emitRules() {
	j.render("rules.go", func(f *jen.File) {
		j.declareKinds(f)
		j.declareFeatures(f)
		j.declareEffects(f)
		j.declareEnds(f)
	})
	if slices.ContainsFunc(j.machine.Outcomes, splitsByAutomata) {
		j.copyDriver("trail.go")
	}
}

func enumeration(typeName string, constants []string) *jen.Statement {
	return jen.Const().DefsFunc(func(g *jen.Group) {
		g.Id(constants[0]).Id(typeName).Op("=").Iota()
		for _, name := range constants[1:] {
			g.Id(name)
		}
	})
}

func (j *job) declareKinds(f *jen.File) {
	f.Commentf("The kinds of token in %q.", j.machine.Spec.Name)
	f.Add(enumeration("Kind", j.names.kinds)).Line()
	f.Add(array("kindNames", "string", each(j.machine.Kinds, strconv.Quote))).Line()
	f.Add(enumeration("mode", j.names.modes)).Line()
}

func (j *job) declareFeatures(f *jen.File) {
	s := j.machine.Spec
	joins := slices.ContainsFunc(s.Rules, func(r *spec.Rule) bool { return r.More })
	moves := slices.ContainsFunc(s.Rules, func(r *spec.Rule) bool { return len(r.Moves) > 0 })
	f.Comment("What this spec needs of the driver. The compiler drops the rest.")
	f.Const().Defs(
		jen.Id("byteMode").Op("=").Lit(s.Bytes),
		jen.Id("passesBOM").Op("=").Lit(!s.Bytes && !s.KeepBOM),
		jen.Id("hasModes").Op("=").Lit(moves || s.HasActions()),
		jen.Id("hasAnchors").Op("=").Lit(j.table.Anchored()),
		jen.Id("hasActions").Op("=").Lit(s.HasActions()),
		jen.Id("canJoin").Op("=").Lit(joins || s.HasActions()),
		jen.Id("canRescan").Op("=").Lit(j.table.CanRescan()),
		jen.Id("maxStall").Op("=").Lit(automata.MaxStall),
	).Line()
}

// isPlain reports whether a match is no more than a token, or a skipped one.
func isPlain(o automata.Outcome) bool {
	return o.Rule != nil && o.Trail == nil && len(o.Rule.Moves) == 0 && !fuse.NeedsDriver(o)
}

func (j *job) declareEffects(f *jen.File) {
	outcomes := j.machine.Outcomes
	f.Comment("plainKinds holds the kind that each rule makes, or EOF if its effect is more than that.")
	f.Add(array("plainKinds", "Kind", each(outcomes, func(o automata.Outcome) string {
		switch {
		case !isPlain(o):
			return "EOF"
		case o.Rule.Skip:
			return "dropped"
		}
		return j.names.kinds[o.Kind]
	}))).Line()

	f.Var().Id("effects").Op("=").Index(jen.Op("...")).Id("effect").CustomFunc(lines, func(g *jen.Group) {
		for label := 1; label < len(outcomes); label++ {
			g.Lit(label).Op(":").Values(j.effect(label)...)
		}
	}).Line()
	for label, o := range outcomes {
		if splitsByAutomata(o) {
			f.Var().Id(trailName(label)).Op("=").Id("trail").Custom(lines, trailFields(o.Trail)...).Line()
		}
	}
}

func field(name string, value jen.Code) jen.Code { return jen.Id(name).Op(":").Add(value) }

func (j *job) effect(label int) []jen.Code {
	o := j.machine.Outcomes[label]
	fields := []jen.Code{field("kind", jen.Id(j.names.kinds[o.Kind]))}
	flag := func(name string, set bool) {
		if set {
			fields = append(fields, field(name, jen.True()))
		}
	}
	flag("stuck", o.Stuck)
	if o.Trail != nil {
		fields = append(fields, field("head", headFunc(o.Trail, label)))
	}
	switch cut := o.Rule.Cut; cut.Op {
	case spec.Keep:
		fields = append(fields, field("keep", jen.Lit(cut.N).Op("+").Lit(1)))
	case spec.Back:
		fields = append(fields, field("back", jen.Lit(cut.N)))
	}
	if moves := o.Rule.Moves; len(moves) > 0 {
		fields = append(fields, field("moves", jen.Index().Id("move").Add(elements(each(moves, j.moveText)))))
	}
	flag("skip", o.Rule.Skip)
	flag("more", o.Rule.More)
	flag("action", o.Rule.Action != nil)
	return fields
}

func (j *job) moveText(m spec.Move) string {
	switch m.Op {
	case spec.Pop:
		return "{pop: true}"
	case spec.Push:
		return "{push: true, to: " + j.names.modes[m.Mode] + "}"
	}
	return "{to: " + j.names.modes[m.Mode] + "}"
}

func splitsByAutomata(o automata.Outcome) bool {
	return o.Trail != nil && o.Trail.HeadLen == automata.Varies && o.Trail.TailLen == automata.Varies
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
		return jen.Index().Id("node").CustomFunc(lines, func(g *jen.Group) {
			for _, s := range d.States {
				g.Values(jen.Lit(s.Accept != automata.Reject), jen.Index().Id("arc").Add(elements(each(s.Edges, func(e automata.Edge) string {
					return fmt.Sprintf("{%s, %s, %d}", charText(byte(e.Lo)), charText(byte(e.Hi)), e.To)
				}))))
			}
		})
	}
	return []jen.Code{
		field("head", nodes(t.Head)), field("tail", nodes(t.Tail)),
		field("headStart", lit(t.Head.Starts[0])),
		field("tailStart", lit(t.Tail.Starts[0])), field("tailStartAtEnd", lit(t.Tail.Starts[1])),
	}
}

// declareEnds adds what matters only when the text at hand runs out.
func (j *job) declareEnds(f *jen.File) {
	f.Comment("eofRules holds each mode's rule for the end of the input.")
	f.Add(array("eofRules", "rule", each(j.machine.AtEOF, decimal))).Line()

	f.Comment("acceptsAtEnd holds the rule that each state accepts if the input ends there.")
	acceptsAtEnd, _ := numbers("acceptsAtEnd", j.table.AcceptAtEnd)
	f.Add(acceptsAtEnd).Line()

	var final []string
	for _, s := range j.states() {
		if j.table.IsFinal(s) && j.table.Accept[s] == j.table.AcceptAtEnd[s] {
			final = append(final, decimal(s)+": true")
		}
	}
	f.Comment("isFinal marks the states in which nothing that follows can change the match.")
	f.Var().Id("isFinal").Op("=").Index(jen.Lit(len(j.table.Rows))).Bool().Add(elements(final))
}

// declareNumberedStates adds all but δ for the strategies whose states are
// numbers, and returns the size of a state.
func (j *job) declareNumberedStates(f *jen.File) (size int) {
	stateType, size := unsignedFor(len(j.table.Rows) - 1)
	f.Type().Id("state").Id(stateType).Line()
	f.Const().Id("dead").Id("state").Op("=").Add(lit(table.Dead)).Line()
	f.Add(array("startStates", "state", each(j.table.Starts, decimal))).Line()

	s := jen.Id("s").Id("state")
	f.Func().Id("accepts").Params(s).Id("rule").Values(jen.Return(jen.Id("rule").Call(jen.Id("acceptedRules").Index(jen.Id("s"))))).Line()
	f.Func().Id("number").Params(s).Int().Values(jen.Return(jen.Int().Call(jen.Id("s")))).Line()
	f.Func().Id("numbered").Params(jen.Id("n").Int()).Id("state").Values(jen.Return(jen.Id("state").Call(jen.Id("n")))).Line()
	accepted, bytes := numbers("acceptedRules", j.table.Accept)
	f.Add(accepted).Line()
	j.tableBytes += bytes
	return size
}

// deltaFunc returns the head of δ.
func deltaFunc() *jen.Statement {
	return jen.Func().Id("delta").Params(jen.Id("s").Id("state"), jen.Id("c").Byte()).Id("state")
}
