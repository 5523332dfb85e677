package dlx

import (
	"strings"

	"github.com/deltalex/deltalex/spec"
)

// atDiagram tells a diagram from a let called diagram that a repeat follows.
func (p *parser) atDiagram() bool {
	if leadingName(p.rest()) != "diagram" {
		return false
	}
	body, braced := strings.CutPrefix(strings.TrimLeft(p.rest()[len("diagram"):], blanks), "{")
	body = skipEmptyLines(body)
	entry, started := strings.CutPrefix(body, "start")
	return braced && (leadingDigits(body) != "" || started && strings.HasPrefix(strings.TrimLeft(entry, blanks), "->"))
}

// An arc is a mention of a diagram's node.
type arc struct{ to, at int }

// diagram parses a syntax diagram:
//
//	diagram = "diagram" "{" "start" arcs { number ":" atom arcs } "}"
//	arcs    = "->" target { "," target } [ ";" ]
//	target  = number | "end"
func (p *parser) diagram() *node {
	n := &node{op: opDiagram, at: p.off, arcs: &spec.Diagram{}}
	p.accept("diagram")
	p.openBracket()
	if !p.acceptWord("start") {
		p.expected("the arcs from the entry, as in start -> 1")
	}
	var all []arc
	n.arcs.Entry = p.arcs(&all)
	for leadingDigits(p.rest()) != "" {
		if at, want := p.off, len(n.subs)+1; p.number("which node this is") != want {
			p.failf(at, "nodes are numbered in order from 1, so this one must be %d", want)
		}
		if !p.accept(":") {
			p.expected(`: and the node's label, as in 1: "a" -> end`)
		}
		n.subs = append(n.subs, p.alternatives())
		n.arcs.Nodes = append(n.arcs.Nodes, spec.Node{Next: p.arcs(&all)})
	}
	p.closeBracket()
	for _, a := range all {
		if a.to > len(n.subs) {
			p.errorf(a.at, "the diagram has no node %d; add it, or write end for the exit", a.to)
		}
	}
	return n
}

// arcs returns the targets of the arcs that leave one place, and adds them to all.
func (p *parser) arcs(all *[]arc) (targets []int) {
	if !p.accept("->") {
		p.expected("-> and the nodes that follow")
	}
	if p.accept(";") {
		return nil // a dead end
	}
	for more := true; more; more = p.accept(",") {
		a := arc{at: p.off}
		if !p.acceptWord("end") {
			a.to = p.number("which node follows, or end")
		}
		*all, targets = append(*all, a), append(targets, a.to)
	}
	p.accept(";")
	return targets
}
