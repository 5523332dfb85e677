package layout

// A constraint asks that value[to] - value[from] be at least min, and charges
// weight for each unit of that difference.
type constraint struct{ from, to, min, weight int }

// simplex is the network simplex method. It keeps a spanning tree of
// constraints that hold exactly, and exchanges them while that lowers the cost.
type simplex struct {
	cons     []constraint
	touching [][]int // the constraints on each variable
	value    []int
	inTree   []bool

	// The tree as seen from the root, which is the last variable.
	parent      []int // the constraint that leads towards the root
	first, last []int // the range of preorder numbers in each subtree
	outflow     []int // weight that leaves each subtree, less weight that enters
}

// simplexBudget bounds the constraints visited. Every step leaves the values
// feasible, so stopping early costs only looks.
const simplexBudget = 30_000_000

// solve returns the cheapest values of n variables, none of them negative,
// under constraints that form no cycle. With centre set, it puts a group of
// variables that can move at no cost in the middle of its room.
func solve(n int, cons []constraint, centre bool) []int {
	s := newSimplex(n, cons)
	for range simplexBudget / (len(s.cons) + 1) {
		s.walk(n, -1, 0)
		worst, cut := -1, 0
		for v := range n {
			if c := s.cut(v); c < cut {
				worst, cut = v, c
			}
		}
		if worst < 0 {
			break
		}
		enter := s.blocker(worst)
		s.stretch(worst, s.slack(enter))
		s.inTree[s.parent[worst]], s.inTree[enter] = false, true
	}
	s.walk(n, -1, 0)
	for v := range n {
		if !centre || s.cut(v) != 0 {
			continue
		}
		if c := s.blocker(v); c >= 0 {
			s.stretch(v, s.slack(c)/2)
		}
	}
	return s.value[:n]
}

// newSimplex starts each variable at its lowest value. A root at zero below
// them all joins the constraints that set those values into one tree.
func newSimplex(n int, cons []constraint) *simplex {
	for v := range n {
		cons = append(cons, constraint{from: n, to: v})
	}
	ints := func() []int { return make([]int, n+1) }
	s := &simplex{
		cons: cons, touching: make([][]int, n+1), inTree: make([]bool, len(cons)),
		value: ints(), parent: ints(), first: ints(), last: ints(), outflow: ints(),
	}
	waiting := ints()
	for i, c := range cons {
		s.touching[c.from] = append(s.touching[c.from], i)
		s.touching[c.to] = append(s.touching[c.to], i)
		waiting[c.to]++
	}
	for ready := []int{n}; len(ready) > 0; ready = ready[1:] {
		v := ready[0]
		if v != n {
			s.inTree[s.parent[v]] = true
		}
		for _, i := range s.touching[v] {
			c := cons[i]
			if c.from != v {
				continue
			}
			if s.slack(i) <= 0 {
				s.value[c.to], s.parent[c.to] = s.value[v]+c.min, i
			}
			if waiting[c.to]--; waiting[c.to] == 0 {
				ready = append(ready, c.to)
			}
		}
	}
	return s
}

func (s *simplex) slack(i int) int {
	c := s.cons[i]
	return s.value[c.to] - s.value[c.from] - c.min
}

// walk numbers the subtree of v from number on, and sums its outflow.
func (s *simplex) walk(v, via, number int) {
	s.parent[v], s.first[v], s.last[v], s.outflow[v] = via, number, number, 0
	for _, i := range s.touching[v] {
		c := &s.cons[i]
		other, weight := c.to, c.weight
		if other == v {
			other, weight = c.from, -weight
		}
		s.outflow[v] += weight
		if s.inTree[i] && i != via {
			s.walk(other, i, s.last[v]+1)
			s.last[v] = s.last[other]
			s.outflow[v] += s.outflow[other]
		}
	}
}

func (s *simplex) under(v, u int) bool { return s.first[v] <= s.first[u] && s.first[u] <= s.last[v] }

// isTail reports whether the tree constraint above v starts at v.
func (s *simplex) isTail(v int) bool { return s.cons[s.parent[v]].from == v }

// cut returns the cost of stretching the tree constraint above v by one unit.
func (s *simplex) cut(v int) int {
	if s.isTail(v) {
		return s.outflow[v]
	}
	return -s.outflow[v]
}

// blocker returns the constraint that first stops such stretching, or -1.
func (s *simplex) blocker(v int) int {
	best, tail := -1, s.isTail(v)
	for i, c := range s.cons {
		if s.under(v, c.to) == tail && s.under(v, c.from) != tail && (best < 0 || s.slack(i) < s.slack(best)) {
			best = i
		}
	}
	return best
}

// stretch lengthens the tree constraint above v by moving v's subtree.
func (s *simplex) stretch(v, by int) {
	if s.isTail(v) {
		by = -by
	}
	for u := range s.value {
		if s.under(v, u) {
			s.value[u] += by
		}
	}
}
