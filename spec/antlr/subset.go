package antlr

import (
	"encoding/binary"
	"slices"

	"github.com/deltalex/deltalex/spec"
)

// ANTLR follows all paths through a rule at once, in order of priority, and
// takes the longest match. But when one path reaches the rule's end, it drops
// the later paths that have been through a non-greedy loop. Other rules play no
// part in that, so each rule still stands for a regular language, and a subset
// construction over ordered lists of paths finds it.

// A reading says which strings of a pattern are wanted.
type reading uint8

const (
	anywhere   reading = iota // those that it matches without EOF
	atEnd                     // those that it matches with EOF after them
	firstMatch                // those that have no shorter match at their start
)

// A path is a node times two, plus one if it has been through a non-greedy decision.
type path int

func (p path) node() int  { return int(p / 2) }
func (p path) lazy() bool { return p%2 == 1 }

// A frontier is the paths that are alive after some input.
type frontier struct {
	paths   []path // those that wait for input
	matched bool
}

// determinize returns the minimal DFA of a pattern. It is wrong if the budget runs out.
func (b *budget) determinize(x spec.Expr, r reading) dfa {
	a := newNFA(b)
	return a.subsets(a.build(x, final), r)
}

func (a *nfa) subsets(start int, r reading) dfa {
	s := &subsets{nfa: a, ids: map[string]int{}, seen: make([]int, 2*len(a.nodes))}
	s.intern(s.follow(func(f *frontier) { s.close(f, start, false, false) }))
	var d dfa
	for i := 0; i < len(s.frontiers) && a.spend(stepsPerNode); i++ {
		f := s.frontiers[i]
		st := state{accept: f.matched}
		if r == atEnd {
			st.accept = s.advance(f.paths, true).matched
		}
		if r != firstMatch || !f.matched {
			st.arcs = s.arcs(f)
		}
		d = append(d, st)
	}
	if !a.spend(0) {
		return nil
	}
	return d.trim().minimize(a.budget)
}

type subsets struct {
	*nfa
	frontiers []frontier
	ids       map[string]int
	seen      []int // by path, the last round that met it
	round     int
}

func (s *subsets) follow(extend func(*frontier)) (f frontier) {
	s.round++
	extend(&f)
	return f
}

// close adds the paths that lead from a node to one that reads. At the end of the input, EOF reads nothing.
func (s *subsets) close(f *frontier, from int, lazy, eof bool) {
	type visit struct {
		node int
		lazy bool
	}
	for stack := []visit{{from, lazy}}; len(stack) > 0 && s.spend(1); {
		v := stack[len(stack)-1]
		stack = stack[:len(stack)-1]
		n, p := &s.nodes[v.node], path(2*v.node)
		if v.lazy || n.lazy {
			p++
		}
		if s.seen[p] == s.round {
			continue
		}
		switch s.seen[p] = s.round; {
		case v.node == final:
			f.matched = true
		case !n.reads && (!n.eof || eof):
			for _, next := range slices.Backward(n.next) {
				stack = append(stack, visit{next, p.lazy()})
			}
		case !f.matched || !p.lazy():
			f.paths = append(f.paths, p)
		}
	}
}

// advance moves the paths over one character that they all read, or over the end of the input.
func (s *subsets) advance(paths []path, eof bool) frontier {
	return s.follow(func(f *frontier) {
		for _, p := range paths {
			if n := &s.nodes[p.node()]; n.eof == eof {
				for _, next := range n.next {
					s.close(f, next, p.lazy(), eof)
				}
			}
		}
	})
}

func (s *subsets) intern(f frontier) int {
	key := pathsKey(f.paths)
	if f.matched {
		key += "\x00" // no path is at the final node
	}
	id, ok := s.ids[key]
	if !ok {
		id = len(s.frontiers)
		s.ids[key], s.frontiers = id, append(s.frontiers, f)
	}
	return id
}

func pathsKey(paths []path) string {
	var key []byte
	for _, p := range paths {
		key = binary.AppendUvarint(key, uint64(p))
	}
	return string(key)
}

func (s *subsets) arcs(f frontier) (arcs []arc) {
	var bounds []rune
	for _, p := range f.paths {
		if on := s.nodes[p.node()].on; s.spend(len(on)) {
			for _, r := range on {
				bounds = append(bounds, r.Lo, r.Hi+1)
			}
		}
	}
	slices.Sort(bounds)
	bounds = slices.Compact(bounds)
	targets := map[string]int{}
	var readers []path
	for i := 1; i < len(bounds) && s.spend(len(f.paths)+stepsPerArc); i++ {
		readers = slices.DeleteFunc(append(readers[:0], f.paths...), func(p path) bool { return !s.nodes[p.node()].on.Contains(bounds[i-1]) })
		if len(readers) == 0 {
			continue
		}
		key := pathsKey(readers)
		if _, ok := targets[key]; !ok {
			targets[key] = s.intern(s.advance(readers, false))
		}
		arcs = append(arcs, arc{spec.Range{Lo: bounds[i-1], Hi: bounds[i] - 1}, targets[key]})
	}
	return arcs
}
