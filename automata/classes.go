package automata

import (
	"math/bits"
	"slices"

	"github.com/deltalex/deltalex/automata/internal/legible"
	"github.com/deltalex/deltalex/spec"
)

// classes divides the characters into classes that no arc of an NFA tells
// apart. \p{L} is over 600 ranges but usually a handful of classes, so the
// constructions read class numbers, and characters come back at the end.
//
// Classes are numbered in the order of their lowest characters, so that
// breadth-first numbering is the same over either alphabet.
type classes struct {
	bounds    []rune    // interval i is bounds[i] up to bounds[i+1]
	intervals [][]int32 // of each class
	ofSet     map[setID]spec.Set
}

func newClasses(n *NFA, b *budget) *classes {
	c := &classes{ofSet: map[setID]spec.Set{}}
	var sets []spec.Set
	isBound := map[rune]bool{}
	for i := range n.States {
		for _, arc := range n.States[i].Arcs {
			set := arc.On.Set
			if _, seen := c.ofSet[idOf(set)]; seen {
				continue
			}
			c.ofSet[idOf(set)] = nil
			sets = append(sets, set)
			for _, r := range set {
				isBound[r.Lo], isBound[r.Hi+1] = true, true
			}
		}
	}
	for bound := range isBound {
		c.bounds = append(c.bounds, bound)
	}
	slices.Sort(c.bounds)

	p := newPartition(max(len(c.bounds)-1, 0))
	for _, set := range sets {
		if c.eachInterval(set, b, p.toggle); b.err != nil {
			return c
		}
		p.split()
	}
	classOf := make([]rune, len(p.blockOf))
	for i, block := range p.blockOf {
		if classOf[i] == 0 { // the first of its class; classOf counts from 1
			c.intervals = append(c.intervals, p.members(block))
			for _, member := range p.members(block) {
				classOf[member] = rune(len(c.intervals))
			}
		}
	}
	for _, set := range sets {
		// A set holds whole classes, and meets them in increasing order.
		var numbers spec.Set
		c.eachInterval(set, b, func(i int32) {
			switch class, last := classOf[i]-1, len(numbers)-1; {
			case last < 0 || class > numbers[last].Hi+1:
				numbers = append(numbers, spec.Range{Lo: class, Hi: class})
			case class == numbers[last].Hi+1:
				numbers[last].Hi = class
			}
		})
		if b.spend(len(numbers)*edgeSize, 0); b.err != nil {
			return c
		}
		c.ofSet[idOf(set)] = numbers
	}
	return c
}

func (c *classes) eachInterval(set spec.Set, b *budget, visit func(int32)) {
	for _, r := range set {
		first, _ := slices.BinarySearch(c.bounds, r.Lo)
		i := first
		for ; c.bounds[i] <= r.Hi; i++ {
			visit(int32(i))
		}
		b.spend(0, bits.Len(uint(len(c.bounds)))+i-first)
	}
}

// sets returns the characters of each class.
func (c *classes) sets() []spec.Set {
	sets := make([]spec.Set, len(c.intervals))
	for class, intervals := range c.intervals {
		ranges := make([]spec.Range, len(intervals))
		for n, i := range intervals {
			ranges[n] = spec.Range{Lo: c.bounds[i], Hi: c.bounds[i+1] - 1}
		}
		sets[class] = spec.NewSet(ranges...)
	}
	return sets
}

// expand turns a DFA over class numbers into the same one over characters. It
// returns nil if the budget runs out.
func (c *classes) expand(d *DFA, b *budget) *DFA {
	out := &DFA{States: slices.Clone(d.States), Starts: d.Starts}
	target := make([]StateID, len(c.bounds))
	used := make([]uint64, len(c.bounds)/64+1) // a bit for each interval: cheaper than sorting
	var edges []Edge
	for s := range out.States {
		steps := len(used)
		for _, e := range d.States[s].Edges {
			for _, intervals := range c.intervals[e.Lo : e.Hi+1] {
				steps += len(intervals)
				for _, i := range intervals {
					target[i] = e.To
					used[i/64] |= 1 << (i % 64)
				}
			}
		}
		edges = edges[:0]
		for w, word := range used {
			for ; word != 0; word &= word - 1 {
				i := 64*w + bits.TrailingZeros64(word)
				edges = appendEdge(edges, Edge{c.bounds[i], c.bounds[i+1] - 1, target[i]})
			}
		}
		clear(used)
		if b.spend(len(edges)*edgeSize, steps); b.err != nil {
			return nil
		}
		out.States[s].Edges = cloneEdges(edges)
	}
	return out
}

// samples turns a DFA over class numbers into one that has a single legible
// character for each edge, which is enough to find examples in. Its edges are
// not sorted.
func (c *classes) samples(d *DFA) *DFA {
	var sample []rune
	for _, set := range c.sets() {
		sample = append(sample, legible.Member(set))
	}
	out := &DFA{States: make([]State, len(d.States)), Starts: d.Starts}
	for s, state := range d.States {
		for _, e := range state.Edges {
			char := slices.MinFunc(sample[e.Lo:e.Hi+1], legible.Compare)
			out.States[s].Edges = append(out.States[s].Edges, Edge{char, char, e.To})
		}
	}
	return out
}
