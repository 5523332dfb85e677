package layout

// A vertex is a place in a column: a node, or where an edge crosses the column.
type vertex struct {
	id           int
	node         int // its index in the graph, or -1 for an edge
	column, row  int
	width        float64
	above, below float64 // the room it needs on each side of y
	y            float64
	left, right  []*vertex // its neighbours in the next columns
}

// A layering is a graph with every edge cut into steps of one column.
type layering struct {
	Graph
	size    int // how many vertices there are
	columns [][]*vertex
	nodes   []*vertex
	chains  [][]*vertex // of each edge from left to right, with its ends; nil for a loop
	labels  []*vertex   // where each edge's label is
	spans   []span      // of each column
}

// A span is the stretch of x that a column takes up.
type span struct{ left, right float64 }

func (s span) middle() float64 { return (s.left + s.right) / 2 }

// Room around things, in pixels.
const (
	nodeRoom   = 11
	edgeRoom   = 8
	labelLift  = 3 // between a label and its edge
	loopHeight = 24
)

// layers cuts the edges of g. It gives up once there are too many vertices.
func layers(g Graph, ranks []int) *layering {
	l := &layering{Graph: g, chains: make([][]*vertex, len(g.Edges)), labels: make([]*vertex, len(g.Edges))}
	for i, size := range g.Nodes {
		v := l.add(2*ranks[i], size.H/2+nodeRoom)
		v.node, v.width = i, size.W
		l.nodes = append(l.nodes, v)
	}
	for i, e := range g.Edges {
		from, to := l.nodes[e.From], l.nodes[e.To]
		if from == to {
			from.above += loopHeight + labelLift + e.Label.H
			from.width = max(from.width, e.Label.W)
			continue
		}
		if from.column > to.column {
			from, to = to, from
		}
		chain := []*vertex{from}
		for column := from.column + 1; column < to.column; column++ {
			chain = append(chain, l.add(column, edgeRoom))
		}
		chain = append(chain, to)
		for k, v := range chain[1:] {
			chain[k].right, v.left = append(chain[k].right, v), append(v.left, chain[k])
		}
		label := chain[(len(chain)/2-1)|1]
		label.width = e.Label.W
		label.above += e.Label.H
		l.chains[i], l.labels[i] = chain, label
		if l.size > maxVertices {
			break
		}
	}
	return l
}

func (l *layering) add(column int, room float64) *vertex {
	v := &vertex{id: l.size, node: -1, column: column, above: room, below: room}
	l.size++
	for len(l.columns) <= column {
		l.columns = append(l.columns, nil)
	}
	l.columns[column] = append(l.columns[column], v)
	return v
}
