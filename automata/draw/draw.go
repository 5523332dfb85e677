// Package draw shows each stage on the way from token rules to a minimal DFA:
// as a transition table, as input for Graphviz, as an SVG picture that needs no
// Graphviz, or as a web page on which to step through an input.
//
// Text from a spec stays text in every format.
package draw

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/deltalex/deltalex/automata"
	"github.com/deltalex/deltalex/spec"
)

// A Stage is something to show.
type Stage string

// The stages. The first three are the route by Thompson's construction, and the
// others that by syntax diagrams, which takes each token on its own.
const (
	NFA      Stage = "nfa"      // the rules, joined by ε-moves
	DFA      Stage = "dfa"      // with the NFA states in each subset
	Minimal  Stage = "min"      // with the DFA states that were merged
	Railroad Stage = "railroad" // the rules as they were written; only as SVG
	Diagram  Stage = "diagram"  // the numbered nodes of a syntax diagram, and its arcs
	Sets     Stage = "sets"     // the DFA whose states are sets of those nodes
)

// A Format is a way to show a [Stage].
type Format string

// The formats.
const (
	Table Format = "table"
	Dot   Format = "dot"
	SVG   Format = "svg"
	HTML  Format = "html" // one offline page with NFA, DFA and Minimal, which opens at the chosen one
)

// Options say what [Render] shows.
type Options struct {
	Stage  Stage  // Minimal if empty
	Format Format // if empty, Table; or SVG for Railroad
	Rule   string // if set, only the rules of this token, or this named pattern
	Dead   bool   // a DFA is shown with its dead state
	Limits automata.Limits
}

// Validate reports whether the stage and the format exist and go together.
func (o Options) Validate() error {
	o = o.withDefaults()
	switch {
	case !slices.Contains([]Stage{NFA, DFA, Minimal, Railroad, Diagram, Sets}, o.Stage):
		return fmt.Errorf("unknown stage %q; use nfa, dfa, min, railroad, diagram or sets", o.Stage)
	case !slices.Contains([]Format{Table, Dot, SVG, HTML}, o.Format):
		return fmt.Errorf("unknown format %q; use table, dot, svg or html", o.Format)
	case o.Stage == Railroad && o.Format != SVG:
		return errors.New("the stage railroad is only a picture; use the format svg, or the stage diagram")
	case o.Format == HTML && !slices.Contains(pageStages, o.Stage):
		return fmt.Errorf("the format html has the stages nfa, dfa and min; use table, dot or svg for %s", o.Stage)
	}
	return nil
}

func (o Options) withDefaults() Options {
	if o.Stage == Railroad {
		o.Format = cmp.Or(o.Format, SVG)
	}
	o.Stage, o.Format = cmp.Or(o.Stage, Minimal), cmp.Or(o.Format, Table)
	return o
}

// ErrTooBig is wrapped in the error for a picture that nobody could read.
// Choose one rule, or a table.
var ErrTooBig = errors.New("too big to draw")

// Render returns one stage of s in one format. A spec that was read from a
// 5-tuple is shown with the names of its own states. If the spec is at fault,
// the error is a [spec.Diagnostics].
func Render(s *spec.Spec, o Options) ([]byte, error) {
	if err := o.Validate(); err != nil {
		return nil, err
	}
	w, err := newWorkbench(s, o.withDefaults())
	if err != nil {
		return nil, err
	}
	out, err := w.render()
	return []byte(out), err
}

// An exhibit is an automaton or a syntax diagram.
type exhibit interface {
	table() table
	graph() graph
}

func (w *workbench) render() (string, error) {
	if w.Format == HTML {
		return w.page()
	}
	if w.Stage == Railroad {
		return w.railroad()
	}
	exhibits, err := w.exhibits()
	if err != nil {
		return "", err
	}
	if w.Format == Table {
		tables := make([]string, len(exhibits))
		for i, e := range exhibits {
			tables[i] = e.table().String()
		}
		return strings.Join(tables, "\n"), nil
	}
	g := exhibits[0].graph()
	for _, e := range exhibits[1:] {
		g.include(e.graph())
		g.title = w.title(w.Stage)
	}
	if w.Format == Dot {
		return g.dot(), nil
	}
	return g.svg()
}

func (w *workbench) exhibits() ([]exhibit, error) {
	if w.Stage == Diagram || w.Stage == Sets {
		return w.diagramRoute()
	}
	f, err := w.figure(w.Stage)
	return []exhibit{f}, err
}
