package layout

import (
	"cmp"
	"slices"
)

// order sorts each column so that few edges cross. It starts from the order of
// a depth-first search, in which a tree has no crossing.
func (l *layering) order() {
	l.searchOrder()
	best, fewest := l.snapshot(), l.crossings()
	for sweep := 0; sweep < 32 && fewest > 0; sweep++ {
		l.sortByNeighbours(sweep%2 == 0)
		l.transpose(sweep%4 >= 2)
		if n := l.crossings(); n < fewest {
			best, fewest = l.snapshot(), n
		}
	}
	l.columns = best
	for _, column := range l.columns {
		number(column)
	}
}

func number(column []*vertex) {
	for row, v := range column {
		v.row = row
	}
}

func (l *layering) snapshot() [][]*vertex {
	columns := make([][]*vertex, len(l.columns))
	for i, column := range l.columns {
		columns[i] = slices.Clone(column)
	}
	return columns
}

// searchOrder follows the edges in their own direction, so that the rows of a
// folded tail come one below the other.
func (l *layering) searchOrder() {
	out := make([][]int, len(l.nodes))
	for i, e := range l.Edges {
		out[e.From] = append(out[e.From], i)
	}
	all := slices.Concat(l.columns...)
	clear(l.columns)
	seen := make([]bool, l.size)
	var visit func(*vertex)
	visit = func(v *vertex) {
		if seen[v.id] {
			return
		}
		seen[v.id] = true
		v.row = len(l.columns[v.column])
		l.columns[v.column] = append(l.columns[v.column], v)
		if v.node < 0 {
			return
		}
		for _, i := range out[v.node] {
			for _, u := range l.chains[i] {
				if u.node < 0 {
					visit(u)
				}
			}
			visit(l.nodes[l.Edges[i].To])
		}
	}
	for _, v := range all {
		if v.node >= 0 {
			visit(v)
		}
	}
}

// sortByNeighbours puts each vertex at the mean row of its neighbours in the
// column just sorted. One with no neighbour there keeps its row.
func (l *layering) sortByNeighbours(rightward bool) {
	columns := slices.All(l.columns)
	if !rightward {
		columns = slices.Backward(l.columns)
	}
	mean := make([]float64, l.size)
	for _, column := range columns {
		var moving []*vertex
		var rows []int
		for _, v := range column {
			neighbours := v.right
			if rightward {
				neighbours = v.left
			}
			if len(neighbours) == 0 {
				continue
			}
			sum := 0
			for _, u := range neighbours {
				sum += u.row
			}
			mean[v.id] = float64(sum) / float64(len(neighbours))
			moving, rows = append(moving, v), append(rows, v.row)
		}
		slices.SortStableFunc(moving, func(a, b *vertex) int { return cmp.Compare(mean[a.id], mean[b.id]) })
		for i, v := range moving {
			column[rows[i]], v.row = v, rows[i]
		}
	}
}

// transpose swaps neighbours in a column while that removes crossings. With
// ties set it also makes swaps that change nothing, to get out of a dead end.
func (l *layering) transpose(ties bool) {
	for pass, improved := 0, true; improved && pass < 16; pass++ {
		improved = false
		for _, column := range l.columns {
			for i := 1; i < len(column); i++ {
				a, b := column[i-1], column[i]
				now, swapped := tangle(a, b), tangle(b, a)
				if swapped < now || ties && now > 0 && swapped == now {
					column[i-1], column[i], a.row, b.row = b, a, i, i-1
					improved = improved || swapped < now
				}
			}
		}
	}
}

// tangle counts the crossings between the edges of a and b if a is the higher.
func tangle(a, b *vertex) int { return inversions(a.left, b.left) + inversions(a.right, b.right) }

func inversions(high, low []*vertex) int {
	n := 0
	for _, a := range high {
		for _, b := range low {
			if a.row > b.row {
				n++
			}
		}
	}
	return n
}

func (l *layering) crossings() int {
	n := 0
	for _, column := range l.columns {
		var higher []*vertex
		for _, v := range column {
			n += inversions(higher, v.right)
			higher = append(higher, v.right...)
		}
	}
	return n
}
