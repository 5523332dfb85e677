package antlr

import (
	"encoding/binary"
	"slices"

	"github.com/deltalex/deltalex/spec"
)

// A dfa is the automaton of one pattern, which starts in state 0. If the
// pattern matches nothing, it has no states.
type dfa []state

type state struct {
	accept bool
	arcs   []arc // in the order of their characters
}

type arc struct {
	spec.Range
	to int
}

const stepsPerArc = 4

// equal reports whether two minimal DFAs match the same strings.
func (d dfa) equal(e dfa) bool {
	return slices.EqualFunc(d, e, func(a, b state) bool { return a.accept == b.accept && slices.Equal(a.arcs, b.arcs) })
}

// trim removes the arcs into states that cannot lead to a match.
func (d dfa) trim() dfa {
	sources, live := make([][]int, len(d)), make([]bool, len(d))
	var queue []int
	for i, s := range d {
		for _, a := range s.arcs {
			sources[a.to] = append(sources[a.to], i)
		}
		if s.accept {
			queue = append(queue, i)
		}
	}
	for ; len(queue) > 0; queue = queue[1:] {
		if i := queue[0]; !live[i] {
			live[i], queue = true, append(queue, sources[i]...)
		}
	}
	if !live[0] {
		return nil
	}
	for i := range d {
		d[i].arcs = slices.DeleteFunc(d[i].arcs, func(a arc) bool { return !live[a.to] })
	}
	return d
}

// minimize merges equivalent states by Moore's method, and numbers the rest
// breadth first, so that one language has one DFA.
func (d dfa) minimize(b *budget) dfa {
	if len(d) == 0 {
		return nil
	}
	block := make([]int, len(d))
	for blocks := 0; ; {
		ids, refined := map[string]int{}, make([]int, len(d))
		for i, s := range d {
			if !b.spend(stepsPerArc + len(s.arcs)) {
				return nil
			}
			key := s.renamed(func(to int) int { return block[to] }).key()
			if ids[key] == 0 {
				ids[key] = len(ids) + 1
			}
			refined[i] = ids[key]
		}
		if block = refined; len(ids) == blocks {
			break
		}
		blocks = len(ids)
	}
	var minimal dfa
	members, ids := []int{0}, map[int]int{block[0]: 0}
	for i := 0; i < len(members); i++ {
		minimal = append(minimal, d[members[i]].renamed(func(to int) int {
			if _, ok := ids[block[to]]; !ok {
				ids[block[to]], members = len(members), append(members, to)
			}
			return ids[block[to]]
		}))
	}
	return minimal
}

// renamed returns the state with other targets, and with the arcs joined that then touch.
func (s state) renamed(name func(to int) int) state {
	var arcs []arc
	for _, a := range s.arcs {
		a.to = name(a.to)
		if n := len(arcs); n > 0 && arcs[n-1].to == a.to && arcs[n-1].Hi+1 == a.Lo {
			arcs[n-1].Hi = a.Hi
		} else {
			arcs = append(arcs, a)
		}
	}
	return state{s.accept, arcs}
}

func (s state) key() string {
	key := []byte{0}
	if s.accept {
		key[0] = 1
	}
	for _, a := range s.arcs {
		for _, n := range []int{int(a.Lo), int(a.Hi), a.to} {
			key = binary.AppendUvarint(key, uint64(n))
		}
	}
	return string(key)
}

// An edge is all the arcs from one state to another.
type edge struct {
	on spec.Set
	to int
}

func (s state) edges() (edges []edge) {
	index := map[int]int{}
	for _, a := range s.arcs {
		if _, ok := index[a.to]; !ok {
			index[a.to], edges = len(edges), append(edges, edge{to: a.to})
		}
		edges[index[a.to]].on = append(edges[index[a.to]].on, a.Range)
	}
	return edges
}

// meets reports whether some match of d is a match of e too, and whether one
// is the beginning of a longer match of e.
func (d dfa) meets(e dfa, b *budget) (same, shorter bool) {
	if len(d) == 0 || len(e) == 0 {
		return false, false
	}
	seen := map[[2]int]bool{{}: true}
	for queue := [][2]int{{}}; len(queue) > 0; queue = queue[1:] {
		s, t := d[queue[0][0]], e[queue[0][1]]
		same, shorter = same || s.accept && t.accept, shorter || s.accept && len(t.arcs) > 0
		for x, y := s.arcs, t.arcs; len(x) > 0 && len(y) > 0 && b.spend(stepsPerArc); {
			if pair := [2]int{x[0].to, y[0].to}; x[0].Lo <= y[0].Hi && y[0].Lo <= x[0].Hi && !seen[pair] {
				seen[pair], queue = true, append(queue, pair)
			}
			if x[0].Hi < y[0].Hi {
				x = x[1:]
			} else {
				y = y[1:]
			}
		}
	}
	return same, shorter
}
