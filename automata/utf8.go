package automata

import (
	"slices"
	"unicode"
	"unicode/utf8"
)

// lowerToUTF8 turns a DFA over characters into one over their UTF-8 bytes, or
// returns nil if the budget runs out. The states inside a character accept
// nothing, and equal ones are shared, so if d is minimal the result is too.
func lowerToUTF8(d *DFA, b *budget) *DFA {
	l := &lowering{
		out:    &DFA{States: slices.Clone(d.States), Starts: slices.Clone(d.Starts)},
		budget: b,
		inner:  edgeMap[StateID]{},
	}
	// Most states treat all non-ASCII characters as some other state does.
	leads := edgeMap[[]Edge]{}
	for s, state := range d.States {
		ascii, wide := splitEdges(state.Edges, utf8.RuneSelf)
		lead := leads.get(wide, func() []Edge { return l.leadEdges(wide) })
		edges := slices.Grow([]Edge(nil), len(ascii)+len(lead))
		for _, e := range ascii {
			edges = append(edges, Edge{e.Lo, min(e.Hi, utf8.RuneSelf-1), e.To})
		}
		l.out.States[s].Edges = append(edges, lead...)
		if b.spend(cap(edges)*edgeSize, len(state.Edges)); b.err != nil {
			return nil
		}
	}
	l.out.renumber()
	return l.out
}

type lowering struct {
	out    *DFA
	budget *budget
	inner  edgeMap[StateID] // the states inside characters, by their edges
}

// An encoding is the UTF-8 form of the characters from lo through hi.
type encoding struct {
	lead          rune // the fixed bits of the first byte
	continuations int
	lo, hi        rune
}

var encodings = []encoding{
	{0xc0, 1, 0x80, 0x7ff},
	{0xe0, 2, 0x800, 0xffff},
	{0xf0, 3, 0x10000, unicode.MaxRune},
}

// leadEdges returns the edges on the first bytes of the non-ASCII characters.
func (l *lowering) leadEdges(chars []Edge) []Edge {
	var edges []Edge
	for _, enc := range encodings {
		edges = append(edges, l.byteEdges(chars, enc.lo, enc.hi, enc.lead, enc.continuations)...)
	}
	return edges
}

// byteEdges returns the edges on one byte of the characters from lo through hi,
// which agree in all earlier bytes and have rest more after it. The byte is
// prefix plus six bits of the character.
func (l *lowering) byteEdges(chars []Edge, lo, hi, prefix rune, rest int) []Edge {
	const stepsPerRun = 16
	shift := 6 * rest
	size := rune(1) << shift // how many characters share a value of this byte
	var edges []Edge
	for lo <= hi {
		if _, chars = splitEdges(chars, lo); len(chars) == 0 || chars[0].Lo > hi {
			break
		}
		l.budget.spend(0, stepsPerRun)
		lo = max(lo, chars[0].Lo&^(size-1))
		last := lo | (size - 1)
		end := last
		if chars[0].Lo <= lo && lo&(size-1) == 0 {
			// The values whose characters all lie in one edge lead to one state.
			end = max(last, (min(chars[0].Hi, hi)+1)&^(size-1)-1)
		}
		to := chars[0].To
		if rest > 0 {
			to = l.innerState(l.byteEdges(chars, lo, last, 0x80, rest-1))
		}
		edges = appendEdge(edges, Edge{prefix | lo>>shift&0x3f, prefix | end>>shift&0x3f, to})
		lo = end + 1
	}
	return edges
}

func (l *lowering) innerState(edges []Edge) StateID {
	return l.inner.get(edges, func() StateID {
		l.out.States = append(l.out.States, State{Edges: edges})
		l.budget.spend(cap(edges)*edgeSize, 0)
		l.budget.checkStates(len(l.out.States))
		return StateID(len(l.out.States) - 1)
	})
}

// splitEdges returns the edges that have symbols below c, and those that have
// symbols from c on. One edge may be in both.
func splitEdges(edges []Edge, c rune) (below, rest []Edge) {
	i := 0
	for i < len(edges) && edges[i].Hi < c {
		i++
	}
	if i < len(edges) && edges[i].Lo < c {
		return edges[:i+1], edges[i:]
	}
	return edges[:i], edges[i:]
}

// An edgeMap is a map whose keys are lists of edges.
type edgeMap[V any] map[uint64][]edgeMapEntry[V]

type edgeMapEntry[V any] struct {
	key   []Edge
	value V
}

// get returns the value for key, calling create if there is none yet.
func (m edgeMap[V]) get(key []Edge, create func() V) V {
	var hash uint64
	for _, e := range key {
		hash += mix(uint64(e.Lo)<<42 ^ uint64(e.Hi)<<21 ^ uint64(e.To))
	}
	for _, entry := range m[hash] {
		if slices.Equal(entry.key, key) {
			return entry.value
		}
	}
	value := create()
	m[hash] = append(m[hash], edgeMapEntry[V]{key, value})
	return value
}
