package draw

import (
	"cmp"
	"errors"
	"fmt"
	"strconv"

	"github.com/deltalex/deltalex/automata"
	"github.com/deltalex/deltalex/automata/draw/internal/layout"
	"github.com/deltalex/deltalex/automata/draw/internal/railroad"
	"github.com/deltalex/deltalex/automata/draw/internal/svg"
	"github.com/deltalex/deltalex/internal/class"
	"github.com/deltalex/deltalex/internal/text"
	"github.com/deltalex/deltalex/spec"
)

// A diagram is a syntax diagram, shown by its numbered nodes and its arcs.
type diagram struct {
	spec.Diagram
	token string
	namer *class.Namer
}

func (d diagram) heading() string {
	return stageNames[Diagram] + " of " + d.token + ": " + count(len(d.Nodes), "node")
}

func (d diagram) table() table {
	t := table{
		Heading: d.heading(),
		Rows:    [][]string{{"node", "label", "next"}, {"entry", "", numbers(d.Entry)}},
		Notes:   []string{"0 is the exit"},
	}
	for i, n := range d.Nodes {
		t.Rows = append(t.Rows, []string{strconv.Itoa(i + 1), d.namer.Name(n.Label.Set), numbers(n.Next)})
	}
	return t
}

// graph indexes each node by its number, and puts the entry last.
func (d diagram) graph() graph {
	g := graph{title: d.heading()}
	add := func(shape shape, number, label string, next []int) {
		for _, to := range next {
			g.arrows = append(g.arrows, arrow{from: len(g.nodes), to: to})
		}
		g.nodes = append(g.nodes, node{shape: shape, tip: label, lines: []svg.Line{
			{Text: number, Points: 11, Colour: svg.Faint},
			{Text: text.Clip(label, maxLabel), Points: 15, Colour: svg.Ink},
		}})
	}
	add(acceptingState, "0", "exit", nil)
	for i, n := range d.Nodes {
		add(diagramNode, strconv.Itoa(i+1), d.namer.Name(n.Label.Set), n.Next)
	}
	add(plainState, "", cmp.Or(d.token, "entry"), d.Entry)
	return g
}

// diagramRoute returns the syntax diagram of each token, or the DFA made from
// it. A table of sets comes after the nodes that it refers to.
func (w *workbench) diagramRoute() ([]exhibit, error) {
	var tokens []string
	patterns := map[string]spec.Alt{}
	for _, r := range w.spec.Rules {
		if r.Pattern == nil {
			continue
		}
		if patterns[r.Token] == nil {
			tokens = append(tokens, r.Token)
		}
		patterns[r.Token] = append(patterns[r.Token], r.Pattern)
	}
	if len(tokens) == 0 {
		return nil, fmt.Errorf("%q has no pattern to make a syntax diagram of; choose a rule that reads something", w.subject)
	}
	var exhibits []exhibit
	for _, token := range tokens {
		nodes, err := w.nodes(patterns[token])
		if err != nil {
			return nil, w.fault(err)
		}
		if w.Stage == Diagram || w.Format == Table {
			exhibits = append(exhibits, diagram{nodes, token, w.namer})
		}
		if w.Stage == Sets {
			f, err := w.sets(token, nodes)
			if err != nil {
				return nil, w.fault(err)
			}
			exhibits = append(exhibits, f)
		}
	}
	return exhibits, nil
}

// nodes keeps the numbers of a pattern that was written as a diagram.
func (w *workbench) nodes(patterns spec.Alt) (spec.Diagram, error) {
	e := patterns[0]
	for ref, ok := e.(spec.Ref); ok; ref, ok = e.(spec.Ref) {
		e = ref.Def.Expr
	}
	if d, ok := e.(spec.Diagram); ok && len(patterns) == 1 {
		return d, nil
	}
	return automata.ToDiagram(patterns, w.spec.Bytes, w.Limits)
}

func (w *workbench) sets(token string, nodes spec.Diagram) (*figure, error) {
	dfa, members, err := automata.FromDiagram(nodes, w.Limits)
	if err != nil {
		return nil, err
	}
	f := &figure{title: stageNames[Sets] + " of " + token, namer: w.namer, legend: "nodes"}
	f.addDFA(dfa, members, func(automata.Label) string { return token })
	f.addStarts(dfa.Starts, nil)
	if w.Dead {
		f.addDead(w.namer.Alphabet())
	}
	return f, nil
}

func (w *workbench) railroad() (string, error) {
	paint := func(d spec.Diagram) (layout.Size, func(*svg.Canvas), error) {
		g := diagram{d, "", w.namer}.graph()
		g.title = w.title(Railroad)
		return g.paint()
	}
	picture, err := railroad.SVG(w.title(Railroad), w.spec.Rules, w.namer, paint)
	if errors.Is(err, railroad.ErrTooBig) {
		err = fmt.Errorf("%s is %w", text.Printable(w.title(Railroad)), ErrTooBig)
	}
	return picture, err
}
