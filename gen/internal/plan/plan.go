// Package plan says what one lexer needs. A [Plan] is read, and never changed,
// by all that write a part of the lexer.
package plan

import (
	"slices"

	"github.com/dave/jennifer/jen"

	"github.com/deltalex/deltalex/automata"
	"github.com/deltalex/deltalex/gen/internal/naming"
	"github.com/deltalex/deltalex/gen/internal/table"
	"github.com/deltalex/deltalex/gen/internal/usercode"
	"github.com/deltalex/deltalex/internal/fields"
	"github.com/deltalex/deltalex/spec"
)

// A Plan is a machine, the API that is wanted for it, and the names of its constants.
type Plan struct {
	Machine *automata.Machine
	Table   *table.Table
	Code    *usercode.Code
	API     API
	Names   naming.Names
	// Modes holds the exported constant of each mode, if a parser can set it.
	Modes []string
	// Fields holds the constant of each field.
	Fields []string
	// Finders says how to find the fields. It is nil if there are none.
	Finders *fields.Plan

	hasActions bool
}

// New makes a plan. Reserved holds the exported names that adapters add.
func New(m *automata.Machine, code *usercode.Code, api API, reserved ...string) *Plan {
	p := &Plan{Machine: m, Table: table.New(m), Code: code, API: api, hasActions: m.Spec.HasActions()}
	if api.Parser {
		p.Modes = naming.Family("Mode", p.ModeNames())
	}
	if p.Fields = naming.Family("Field", m.Fields); p.Fields != nil {
		p.Finders = fields.For(m)
		reserved = slices.Concat(reserved, p.Fields, []string{"Field"})
	}
	p.Names = naming.Constants(m, slices.Concat(api.Declarations(), p.Modes, reserved))
	return p
}

// ModeNames returns the names of the modes as the spec has them.
func (p *Plan) ModeNames() (names []string) {
	for _, mode := range p.Machine.Spec.Modes {
		names = append(names, mode.Name)
	}
	return names
}

// A Tuning is what a tuned strategy adds to its δ: a way to find tokens in batches.
type Tuning struct {
	Lanes, Pairs, Solo bool
	Declare            func(*jen.File) (tableBytes int)
}

// HasModes reports whether the mode can change.
func (p *Plan) HasModes() bool {
	return p.defersMoves() || p.some(moves) || p.API.ANTLR && len(p.Machine.Spec.Modes) > 1
}

// defersMoves reports whether anyone can see the mode between two tokens of a batch.
func (p *Plan) defersMoves() bool { return p.hasActions || p.API.Parser }

// Defers reports whether a batch leaves the effects of a label to the driver,
// which carries them out when the token is taken.
func (p *Plan) Defers(label automata.Label) bool {
	o := p.Machine.Outcomes[label]
	return o.Stuck || o.Noted || cuts(o) || o.Rule.More || o.Rule.Action != nil || SplitsByAutomata(o) ||
		moves(o) && p.defersMoves() || o.Kind == automata.Invalid && p.API.Parser
}

// ActionSteers reports whether a rule's action may make the tokens after it other than they seemed.
func (p *Plan) ActionSteers(r *spec.Rule) bool {
	return r.Action != nil && p.Code.UsesOf(r).May("More", "Begin", "Push", "Pop", "Keep", "Back", "Read", "Accept", "Emit")
}

// IsLight reports whether an outcome is a token with an action that can change only its kind, or drop it.
func (p *Plan) IsLight(o automata.Outcome) bool {
	r := o.Rule
	return r.Action != nil && r.Pattern != nil && !r.Skip && o.Kind != automata.Invalid && !o.Noted && !Reshapes(o) && !moves(o) &&
		!p.ActionSteers(r) && !p.Code.UsesOf(r).May("Peek")
}

// Reshapes reports whether a token is other than its match.
func Reshapes(o automata.Outcome) bool { return o.Stuck || o.Trail != nil || cuts(o) || o.Rule.More }

// SplitsByAutomata reports whether both a token and its trailing context vary in length.
func SplitsByAutomata(o automata.Outcome) bool {
	return o.Trail != nil && o.Trail.HeadLen == automata.Varies && o.Trail.TailLen == automata.Varies
}

func moves(o automata.Outcome) bool { return len(o.Rule.Moves) > 0 }
func cuts(o automata.Outcome) bool  { return o.Rule.Cut.Op != spec.Whole }

func (p *Plan) some(test func(automata.Outcome) bool) bool {
	return slices.ContainsFunc(p.Machine.Outcomes[1:], test)
}

// MoveText returns a move as a literal of the driver's, without its type.
func (p *Plan) MoveText(m spec.Move) string {
	switch m.Op {
	case spec.Pop:
		return "{pop: true}"
	case spec.Push:
		return "{push: true, to: " + p.Names.Modes[m.Mode] + "}"
	}
	return "{to: " + p.Names.Modes[m.Mode] + "}"
}

// Blanks returns the bytes of which any run, where a token starts in a mode, is
// skipped and changes nothing. It finds only those that go with the space.
func (p *Plan) Blanks(mode spec.ModeID) (set [256]bool) {
	t := p.Table
	start := t.Starts[automata.StartIndex(mode, false)]
	run := t.Next(start, ' ')
	label := t.Accept[run]
	if t.Anchored() || label == automata.Reject || label != t.AcceptAtEnd[run] {
		return set
	}
	if o := p.Machine.Outcomes[label]; !o.Rule.Skip || p.Defers(label) || Reshapes(o) || moves(o) {
		return set
	}
	for c, to := range t.Row(run) {
		if set[c] = t.Next(start, byte(c)) == run; to != table.Dead && (to != run || !set[c]) {
			return [256]bool{}
		}
	}
	return set
}

// HasWords reports whether some token is like an identifier. Where one ends is
// hard to predict, so a scanner that branches on each byte is then at its worst.
func (p *Plan) HasWords() bool {
	return slices.ContainsFunc(p.Table.States(), func(s table.State) bool {
		return p.Table.Accept[s] != automata.Reject && p.Table.Loops(s) >= 26 && p.Table.Loops(s) < 80
	})
}
