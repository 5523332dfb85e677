// Package fields finds the named groups inside a token, by a second pass over a
// text that is known to match. The answer is that of Go's regexp: of the ways to
// match the whole text, the one that takes earlier alternatives and longer repeats.
//
// A [Finder] writes offsets to slots. Field f has the slots 2f and 2f+1, which
// are -1 if it took no part.
package fields

import (
	"cmp"
	_ "embed" // for the simulation
	"maps"
	"slices"

	"github.com/deltalex/deltalex/automata"
	"github.com/deltalex/deltalex/spec"
)

// Simulation is the Go source that runs a [Program], for generated lexers to copy.
//
//go:embed vm.go
var Simulation string

// A Plan says how to find the fields of each token of a machine.
type Plan struct {
	Machine *automata.Machine
	// ByKind has the finder for the text of each kind of token. It is nil for a
	// kind whose fields, if it has any, are those of its noted matches.
	ByKind []*Finder
	// ByLabel has the finder for each label that is noted and has groups.
	ByLabel []*Finder
}

// A Finder finds the fields of one pattern. To do so, run the TDFA, or the
// Program if there is none; then fill in the Fixed slots; then apply the Spares.
type Finder struct {
	Rules   []*spec.Rule
	Slots   int
	Program *Program
	TDFA    *TDFA
	Fixed   []Fixed
	Spares  []Spare
}

// A Fixed slot lies at the same distance from the start of every text, or from its end.
type Fixed struct {
	Slot, Distance int
	FromEnd        bool
}

// A Spare is the pair of slots of a later group with a field's name. It counts
// if no earlier one took part, as in regexp's Expand.
type Spare struct{ Field, Slot int }

// For returns the plan of a machine.
func For(m *automata.Machine) *Plan {
	p := &Plan{m, make([]*Finder, len(m.Kinds)), make([]*Finder, len(m.Outcomes))}
	if len(m.Fields) == 0 {
		return p
	}
	rules := make([][]*spec.Rule, len(m.Kinds))
	for i, r := range m.Spec.Rules {
		if label := m.Labels[i]; m.Outcomes[label].Noted {
			p.ByLabel[label] = newFinder(m, r)
		} else if kind := m.Outcomes[label].Kind; r.Pattern != nil && !r.More {
			rules[kind] = append(rules[kind], r)
		}
	}
	for kind := range rules {
		p.ByKind[kind] = newFinder(m, rules[kind]...)
	}
	return p
}

// newFinder returns the finder for the first of the rules that matches, or nil if they have no group.
func newFinder(m *automata.Machine, rules ...*spec.Rule) *Finder {
	var patterns spec.Alt
	for _, r := range rules {
		patterns = append(patterns, r.Pattern)
	}
	if !hasGroup(map[*spec.Def]bool{}, patterns...) {
		return nil
	}
	b := &treeBuilder{bytes: m.Spec.Bytes, field: map[string]int{}, slots: 2 * len(m.Fields), spares: map[[2]int]int{}, passed: map[int]int{}}
	for f, name := range m.Fields {
		b.field[name] = f
	}
	tree := b.build(patterns)
	if len(tree.subs) == 1 {
		tree = tree.subs[0]
	}
	f := &Finder{Rules: rules, Slots: b.slots, Fixed: tree.fixed(nil, 0, 0)}
	for _, nth := range slices.SortedFunc(maps.Keys(b.spares), func(a, b [2]int) int { return cmp.Or(a[0]-b[0], a[1]-b[1]) }) {
		f.Spares = append(f.Spares, Spare{nth[0], b.spares[nth]})
	}
	f.Program = compile(tree, f.Fixed, false)
	// If the relaxed pattern gives each text one answer, that is the pattern's own.
	var ambiguous bool
	if f.TDFA, ambiguous = determinize(compile(tree, f.Fixed, true), f.Slots); ambiguous {
		f.TDFA, _ = determinize(f.Program, f.Slots)
	}
	return f
}

func hasGroup(seen map[*spec.Def]bool, parts ...spec.Expr) bool {
	return slices.ContainsFunc(parts, func(e spec.Expr) bool {
		switch e := e.(type) {
		case spec.Group:
			return true
		case spec.Seq:
			return hasGroup(seen, e...)
		case spec.Alt:
			return hasGroup(seen, e...)
		case spec.Repeat:
			return hasGroup(seen, e.X)
		case spec.Ref:
			first := !seen[e.Def]
			seen[e.Def] = true
			return first && hasGroup(seen, e.Def.Expr)
		}
		return false
	})
}
