package draw

import (
	"strings"

	"github.com/deltalex/deltalex/automata/draw/internal/svg"
	"github.com/deltalex/deltalex/internal/text"
)

// A graph is what a picture shows: shapes with text in them, and arrows.
type graph struct {
	title  string
	nodes  []node
	arrows []arrow
	copies bool // it is an NFA by Thompson's construction, which may be abridged
}

type node struct {
	shape  shape
	lines  []svg.Line
	tip    string // the text in full
	covers []int  // the states that it stands for, which the page lights it by
}

type shape int

const (
	hidden shape = iota // where a start arrow comes from
	plainState
	acceptingState
	deadState
	diagramNode
	omission // states that are left out
)

type arrow struct {
	from, to int
	label    string
	faint    bool
	covers   []int // the edges that it stands for
}

// Longer text is clipped in a picture. A table has all of it.
const (
	maxLabel       = 44
	maxMemberWidth = 20
	maxMemberLines = 4
)

// graph returns the states and edges of f in order, and then the start arrows.
func (f *figure) graph() graph {
	g := graph{title: f.heading(), copies: f.thompson}
	for i, s := range f.states {
		n := node{shape: plainState, covers: []int{i}, tip: strings.Join(strings.Fields(s.name+" "+s.token+" "+s.members), " ")}
		n.lines = append(n.lines, svg.Line{Text: text.Clip(s.name, maxLabel), Points: 16, Colour: svg.Ink})
		if !f.merges || strings.ContainsAny(s.members, ",-") {
			for _, line := range wrapMembers(s.members) {
				n.lines = append(n.lines, svg.Line{Text: line, Points: 11, Colour: svg.Faint})
			}
		}
		if s.token != "" {
			n.lines = append(n.lines, svg.Line{Text: text.Clip(s.token, maxLabel), Points: 12, Colour: svg.Green, Bold: true})
		}
		if s.accepts {
			n.shape = acceptingState
		} else if s.dead {
			n.shape = deadState
		}
		g.nodes = append(g.nodes, n)
	}
	for i, e := range f.edges {
		g.arrows = append(g.arrows, arrow{e.from, e.to, f.label(e), f.states[e.to].dead, []int{i}})
	}
	for _, s := range f.starts {
		g.arrows = append(g.arrows, arrow{from: len(g.nodes), to: s.state, label: s.when})
		g.nodes = append(g.nodes, node{shape: hidden})
	}
	return g
}

// include adds another graph beside g.
func (g *graph) include(other graph) {
	for _, a := range other.arrows {
		a.from, a.to = a.from+len(g.nodes), a.to+len(g.nodes)
		g.arrows = append(g.arrows, a)
	}
	g.nodes = append(g.nodes, other.nodes...)
}

// wrapMembers breaks a set into short lines after its commas.
func wrapMembers(set string) []string {
	var lines []string
	for item := range strings.SplitAfterSeq(set, ",") {
		switch last := len(lines) - 1; {
		case item == "":
		case last >= 0 && len(lines[last])+len(item) <= maxMemberWidth:
			lines[last] += item
		case len(lines) == maxMemberLines:
			lines[last] += "…}"
			return lines
		default:
			lines = append(lines, item)
		}
	}
	return lines
}
