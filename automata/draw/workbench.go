package draw

import (
	"fmt"
	"slices"
	"strings"
	"sync"

	"github.com/agnivade/levenshtein"

	"github.com/deltalex/deltalex/automata"
	"github.com/deltalex/deltalex/internal/class"
	"github.com/deltalex/deltalex/spec"
	"github.com/deltalex/deltalex/spec/tuple"
)

// A workbench builds the stages of one spec as they are asked for.
type workbench struct {
	Options
	spec    *spec.Spec // narrowed to the chosen rule
	subject string     // what titles call it
	namer   *class.Namer
	tuple   *tuple.Automaton // what the spec was read from, or nil
	partial bool             // the rule is a named pattern, which may match the empty string
	machine func() (*automata.Machine, error)
}

func newWorkbench(s *spec.Spec, o Options) (*workbench, error) {
	w := &workbench{Options: o, spec: s, subject: s.Name, namer: class.NewNamer(s)}
	if a, ok := tuple.FromSpec(s); ok {
		w.tuple = a
	}
	w.machine = sync.OnceValues(func() (*automata.Machine, error) {
		m, diags := automata.Compile(w.spec, o.Limits)
		return m, diags.Err()
	})
	if o.Rule != "" {
		return w, w.narrow()
	}
	return w, nil
}

// narrow makes a spec of the chosen rules alone, in one mode and with no effects.
func (w *workbench) narrow() error {
	alone := *w.spec
	alone.Modes, alone.Rules = alone.Modes[:1], nil
	var names []string
	for _, r := range w.spec.Rules {
		if names = append(names, r.Token); r.Token == w.Rule {
			alone.Rules = append(alone.Rules, &spec.Rule{
				Token: r.Token, Pos: r.Pos, Modes: []spec.ModeID{0},
				LineStart: r.LineStart, Pattern: r.Pattern, Before: r.Before,
			})
		}
	}
	for _, d := range w.spec.Defs {
		if names = append(names, d.Name); d.Name == w.Rule && alone.Rules == nil {
			alone.Rules, w.partial = []*spec.Rule{{Token: d.Name, Pos: d.Pos, Modes: []spec.ModeID{0}, Pattern: d.Expr}}, true
		}
	}
	if alone.Rules == nil {
		return fmt.Errorf("%q has no rule named %q%s", w.spec.Name, w.Rule, nearest(w.Rule, names))
	}
	w.spec, w.subject = &alone, w.Rule
	return nil
}

func nearest(name string, names []string) string {
	if len(names) == 0 {
		return ""
	}
	distance := func(s string) int { return levenshtein.ComputeDistance(strings.ToLower(s), strings.ToLower(name)) }
	return fmt.Sprintf("; the nearest is %q", slices.MinFunc(names, func(a, b string) int { return distance(a) - distance(b) }))
}

var stageNames = map[Stage]string{
	NFA: "NFA", DFA: "DFA", Minimal: "Minimal DFA",
	Railroad: "Railroad diagram", Diagram: "Syntax diagram", Sets: "DFA by sets of nodes",
}

func (w *workbench) title(stage Stage) string { return stageNames[stage] + " of " + w.subject }

// figure returns one of the stages NFA, DFA and Minimal.
func (w *workbench) figure(stage Stage) (*figure, error) {
	f := &figure{title: w.title(stage), namer: w.namer}
	if w.tuple != nil {
		return f, w.fromTuple(f, stage)
	}
	return f, w.fromRules(f, stage)
}

// fault reports an error of package automata. Compiling finds the rule to
// blame, so its verdict is the better one if it has any.
func (w *workbench) fault(err error) error {
	if _, blamed := w.machine(); blamed != nil {
		return blamed
	}
	return fmt.Errorf("%q %w", w.subject, err)
}
