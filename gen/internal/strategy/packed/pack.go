package packed

import (
	"cmp"
	"encoding/binary"
	"slices"

	"github.com/deltalex/deltalex/gen/delta"
)

// A layout is a table after row displacement (Tarjan and Yao, 1979). The entry
// of state s for class k is next[bases[s]+k] if check there is k, and otherwise
// that of fallbacks[s].
type layout struct {
	bases     []int
	fallbacks []delta.State
	next      []delta.State
	check     []int // the number of classes in a free slot
}

// An entry is a cell of a row that has to be stored.
type entry struct {
	class int
	to    delta.State
}

// searchWindow bounds how far back a row looks for a gap, to keep packing linear.
const searchWindow = 4096

// A table has a row for each state, the dead one too, and a column for each class of bytes.
type table [][]delta.State

func tabulate(d *delta.DFA) table {
	t, samples := make(table, 1+d.Len()), d.Classes()
	for s := range t {
		t[s] = make([]delta.State, len(samples))
		for class, c := range samples {
			t[s][class] = d.Next(delta.State(s), c)
		}
	}
	return t
}

// pack overlaps the rows of d.
func pack(d *delta.DFA) *layout {
	t := tabulate(d)
	p := &layout{bases: make([]int, len(t)), fallbacks: t.fallbacks(d)}
	rows := make([][]entry, len(t))
	order := make([]delta.State, len(t))
	for s := range t {
		rows[s], order[s] = t.differences(delta.State(s), p.fallbacks[s]), delta.State(s)
	}
	// First fit, decreasing: small rows fill the gaps that large ones leave.
	slices.SortStableFunc(order, func(a, b delta.State) int { return cmp.Compare(len(rows[b]), len(rows[a])) })

	// check holds only the class, so rows that differ may not share a base.
	var taken []bool
	placed := map[string]int{}
	free := len(t[0])
	from, size := 0, -1
	for _, s := range order {
		key := keyOf(rows[s])
		base, ok := placed[key]
		if !ok {
			if len(rows[s]) != size {
				from, size = 0, len(rows[s])
			}
			for base = max(from-searchWindow, 0); ; base++ {
				for len(p.next) < base+free {
					p.next, p.check, taken = append(p.next, delta.Dead), append(p.check, free), append(taken, false)
				}
				if !taken[base] && !slices.ContainsFunc(rows[s], func(e entry) bool { return p.check[base+e.class] != free }) {
					break
				}
			}
			for _, e := range rows[s] {
				p.next[base+e.class], p.check[base+e.class] = e.to, e.class
			}
			taken[base], placed[key], from = true, base, max(from, base)
		}
		p.bases[s] = base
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
func (t table) fallbacks(d *delta.DFA) []delta.State {
	targets, weights := make([]delta.State, len(t)), make([]int, len(t))
	order := make([]delta.State, len(t))
	for i := range t {
		s := delta.State(i)
		order[s] = s
		if targets[s], weights[s] = d.Commonest(s); targets[s] == s {
			weights[s] = len(t[0]) + 1 // a loop is the hottest row, so it comes first and is stored whole
		}
	}
	slices.SortStableFunc(order, func(a, b delta.State) int { return cmp.Compare(weights[b], weights[a]) })

	fallback, chain := make([]delta.State, len(t)), make([]int, len(t))
	candidates := map[delta.State][]delta.State{}
	for _, s := range order {
		cost := t.distance(s, delta.Dead)
		for _, c := range candidates[targets[s]] {
			if cost <= 2 {
				break
			}
			if n := t.distance(s, c); n+chain[c] < cost {
				cost, fallback[s], chain[s] = n, c, chain[c]+1
			}
		}
		if group := candidates[targets[s]]; cost > 2 && chain[s] < maxChain && len(group) < maxCandidates {
			candidates[targets[s]] = append(group, s)
		}
	}
	return fallback
}

func (t table) distance(s, from delta.State) (n int) {
	for class, to := range t[s] {
		if to != t[from][class] {
			n++
		}
	}
	return n
}

func (t table) differences(s, from delta.State) []entry {
	var entries []entry
	for class, to := range t[s] {
		if to != t[from][class] {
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
