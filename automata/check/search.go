package check

import (
	"iter"
	"slices"
)

// A search is a breadth-first search over nodes of type K, whose edges are
// characters. The first input found for a node is therefore a shortest one.
type search[K comparable] struct {
	seen  map[K]bool
	nodes []node[K]
	steps int // what is left to spend; one for each edge tried
}

type node[K any] struct {
	key    K
	parent int // -1 at a root
	on     rune
}

// Searches over products of automata can be vast. These keep each analysis to a
// few seconds and some 100 MB.
const (
	maxSteps = 30_000_000
	maxNodes = 400_000
)

func newSearch[K comparable](roots ...K) *search[K] {
	s := &search[K]{seen: map[K]bool{}, steps: maxSteps}
	s.restart(roots...)
	return s
}

// restart forgets all nodes, but not the steps that were spent.
func (s *search[K]) restart(roots ...K) {
	if len(s.nodes) > maxNodes {
		s.steps = 0
	}
	// To clear a map costs as much as its largest size, so a small search leaves a new one.
	if len(s.nodes) < cap(s.nodes)/16 {
		s.seen, s.nodes = map[K]bool{}, nil
	}
	clear(s.seen)
	s.nodes = s.nodes[:0]
	for _, root := range roots {
		s.add(-1, 0, root)
	}
}

// add records that a character leads from node number parent to key.
func (s *search[K]) add(parent int, on rune, key K) {
	if s.steps--; !s.seen[key] {
		s.seen[key] = true
		s.nodes = append(s.nodes, node[K]{key, parent, on})
	}
}

// all yields the nodes in order, with those that are added meanwhile.
func (s *search[K]) all() iter.Seq2[int, K] {
	return func(yield func(int, K) bool) {
		for i := 0; i < len(s.nodes) && !s.stopped() && yield(i, s.nodes[i].key); {
			i++
		}
	}
}

// stopped reports whether the search has met its limits.
func (s *search[K]) stopped() bool { return s.steps <= 0 || len(s.nodes) > maxNodes }

// path returns the nodes from a root to node number i, and the characters between them.
func (s *search[K]) path(i int) (keys []K, chars []rune) {
	for ; i >= 0; i = s.nodes[i].parent {
		s.steps--
		keys, chars = append(keys, s.nodes[i].key), append(chars, s.nodes[i].on)
	}
	slices.Reverse(keys)
	slices.Reverse(chars)
	return keys, chars[1:]
}
