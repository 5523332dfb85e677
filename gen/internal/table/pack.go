package table

import (
	"cmp"
	"encoding/binary"
	"slices"
)

// A Packed is a table after row displacement (Tarjan and Yao, 1979). The entry
// of state s for class k is Next[Base[s]+k] if Check there is k, and otherwise
// that of Fallback[s].
type Packed struct {
	Base     []int
	Fallback []State
	Next     []State
	Check    []int // the number of classes in a free slot
}

// An entry is a cell of a row that has to be stored.
type entry struct {
	class int
	to    State
}

// searchWindow bounds how far back a row looks for a gap, to keep packing linear.
const searchWindow = 4096

// Pack overlaps the rows of t.
func (t *Table) Pack() *Packed {
	p := &Packed{Base: make([]int, len(t.Rows)), Fallback: t.fallbacks()}
	rows := make([][]entry, len(t.Rows))
	order := make([]State, len(t.Rows))
	for s := range t.Rows {
		rows[s], order[s] = t.differences(State(s), p.Fallback[s]), State(s)
	}
	// First fit, decreasing: small rows fill the gaps that large ones leave.
	slices.SortStableFunc(order, func(a, b State) int { return cmp.Compare(len(rows[b]), len(rows[a])) })

	// Check holds only the class, so rows that differ may not share a base.
	var taken []bool
	placed := map[string]int{}
	free := len(t.Samples)
	from, size := 0, -1
	for _, s := range order {
		key := keyOf(rows[s])
		base, ok := placed[key]
		if !ok {
			if len(rows[s]) != size {
				from, size = 0, len(rows[s])
			}
			for base = max(from-searchWindow, 0); ; base++ {
				for len(p.Next) < base+free {
					p.Next, p.Check, taken = append(p.Next, Dead), append(p.Check, free), append(taken, false)
				}
				if !taken[base] && !slices.ContainsFunc(rows[s], func(e entry) bool { return p.Check[base+e.class] != free }) {
					break
				}
			}
			for _, e := range rows[s] {
				p.Next[base+e.class], p.Check[base+e.class] = e.to, e.class
			}
			taken[base], placed[key], from = true, base, max(from, base)
		}
		p.Base[s] = base
	}
	return p
}

// The search for a fallback is bounded in breadth to keep packing linear, and
// in depth to keep δ quick.
const (
	maxCandidates = 128
	maxChain      = 2
)

// fallbacks lets a row be stored as its differences from a similar one, sought
// among those that mostly lead to the same state. So the states inside keywords
// cost an entry or two each, beside the one row of the identifier.
func (t *Table) fallbacks() []State {
	targets, weights := make([]State, len(t.Rows)), make([]int, len(t.Rows))
	order := make([]State, len(t.Rows))
	for i := range t.Rows {
		s := State(i)
		order[s] = s
		if targets[s], weights[s] = t.Commonest(s); targets[s] == s {
			weights[s] = len(t.Samples) + 1 // a loop is the hottest row, so it comes first and is stored whole
		}
	}
	slices.SortStableFunc(order, func(a, b State) int { return cmp.Compare(weights[b], weights[a]) })

	fallback, chain := make([]State, len(t.Rows)), make([]int, len(t.Rows))
	candidates := map[State][]State{}
	for _, s := range order {
		cost := t.distance(s, Dead)
		for _, c := range candidates[targets[s]] {
			if cost <= 2 {
				break
			}
			if d := t.distance(s, c); d+chain[c] < cost {
				cost, fallback[s], chain[s] = d, c, chain[c]+1
			}
		}
		if group := candidates[targets[s]]; cost > 2 && chain[s] < maxChain && len(group) < maxCandidates {
			candidates[targets[s]] = append(group, s)
		}
	}
	return fallback
}

func (t *Table) distance(s, from State) (n int) {
	for class, to := range t.Rows[s] {
		if to != t.Rows[from][class] {
			n++
		}
	}
	return n
}

func (t *Table) differences(s, from State) []entry {
	var entries []entry
	for class, to := range t.Rows[s] {
		if to != t.Rows[from][class] {
			entries = append(entries, entry{class, to})
		}
	}
	return entries
}

func keyOf(row []entry) string {
	var key []byte
	for _, e := range row {
		key = binary.AppendUvarint(append(key, byte(e.class)), uint64(e.to))
	}
	return string(key)
}
