package draw

import (
	"fmt"
	"strings"

	"github.com/deltalex/deltalex/automata/draw/internal/svg"
	"github.com/deltalex/deltalex/internal/text"
)

var dotShapes = map[shape]string{
	hidden:         "shape=point, style=invis",
	plainState:     "shape=circle",
	acceptingState: fmt.Sprintf("shape=doublecircle, style=filled, fillcolor=%q", svg.PaleGreen),
	deadState:      fmt.Sprintf("shape=circle, style=filled, fillcolor=%q", svg.PaleGrey),
	diagramNode:    "shape=box, style=rounded",
}

// dot returns g in the language of Graphviz.
func (g graph) dot() string {
	var b strings.Builder
	fmt.Fprintf(&b, "digraph {\n\tlabel=%s;\n\trankdir=LR;\n", dotString(g.title))
	b.WriteString("\tnode [fontname=monospace];\n\tedge [fontname=monospace];\n")
	for i, n := range g.nodes {
		var lines []string
		for _, l := range n.lines {
			if l.Text != "" {
				lines = append(lines, l.Text)
			}
		}
		fmt.Fprintf(&b, "\t%d [%s, label=%s];\n", i, dotShapes[n.shape], dotString(lines...))
	}
	for _, a := range g.arrows {
		style := ""
		if a.faint {
			style = ", color=gray, fontcolor=gray40"
		}
		fmt.Fprintf(&b, "\t%d -> %d [label=%s%s];\n", a.from, a.to, dotString(text.Clip(a.label, maxDotLabel)), style)
	}
	b.WriteString("}\n")
	return b.String()
}

// maxDotLabel keeps well within the longest string that Graphviz reads.
const maxDotLabel = 200

// dotEscaper also covers '&', because Graphviz expands HTML entities in any label.
var dotEscaper = strings.NewReplacer(`\`, `\\`, `"`, `\"`, "&", "&amp;")

func dotString(lines ...string) string {
	escaped := make([]string, len(lines))
	for i, l := range lines {
		escaped[i] = dotEscaper.Replace(text.Printable(l))
	}
	return `"` + strings.Join(escaped, `\n`) + `"`
}
