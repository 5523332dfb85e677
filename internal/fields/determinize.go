package fields

import (
	"encoding/binary"
	"slices"

	"github.com/deltalex/deltalex/spec"
)

// A thread is a place in the program, with the version of each slot that it sees.
// Threads that agree about a slot share a register.
type thread struct {
	pc       int
	versions []uint8
}

const (
	pending     = 255 // saved on the way here, so it will be the offset of the next character
	current     = 254 // the offset of the character being taken
	maxVersions = 32

	// Past these, code for a TDFA would be too large, or take too long to build.
	maxSize = 6000 // edges and moves
	maxWork = 20_000_000
)

type determinizer struct {
	*Program
	dfa       *TDFA
	threads   [][]thread // of each state, in order of preference
	states    map[string]int
	registers map[[2]int]int // of each slot and version but the first
	visited   map[int][]uint8
	work      int
	ambiguous bool // two ways to match may give different offsets
}

// determinize returns the TDFA of a program, or nil if it would be too large. It
// also reports whether preference ever decides an offset.
func determinize(p *Program, slots int) (dfa *TDFA, ambiguous bool) {
	if !slices.ContainsFunc(p.Insts, func(i Inst) bool { return i.Op == Save }) {
		return &TDFA{States: []State{{Accepts: true}}, Registers: slots}, false
	}
	d := &determinizer{
		Program: p, dfa: &TDFA{Registers: slots},
		states: map[string]int{}, registers: map[[2]int]int{}, visited: map[int][]uint8{},
	}
	d.state(d.closure(nil, p.Start, make([]uint8, slots)))
	for s, size := 0, 0; s < len(d.threads); s++ {
		state := d.expand(d.threads[s])
		for _, e := range state.Edges {
			size += 1 + len(e.Moves)
		}
		if d.dfa.States = append(d.dfa.States, state); size > maxSize || d.work > maxWork {
			return nil, true
		}
	}
	d.dfa.settle()
	d.dfa.prune()
	return d.dfa, d.ambiguous
}

// closure appends the threads that ε-moves lead to from pc, in order of preference.
func (d *determinizer) closure(threads []thread, pc int, versions []uint8) []thread {
	if first, ok := d.visited[pc]; ok || d.work > maxWork {
		d.ambiguous = d.ambiguous || !slices.Equal(first, versions)
		return threads
	}
	d.visited[pc] = versions
	d.work += 8 + len(versions)
	switch inst := &d.Insts[pc]; inst.Op {
	case Split:
		return d.closure(d.closure(threads, inst.Next, versions), inst.Arg, versions)
	case Save:
		versions = slices.Clone(versions)
		versions[inst.Arg] = pending
		return d.closure(threads, inst.Next, versions)
	}
	return append(threads, thread{pc, slices.Clone(versions)})
}

func (d *determinizer) state(threads []thread) int {
	var key []byte
	for _, t := range threads {
		key = append(binary.AppendUvarint(key, uint64(t.pc)), t.versions...)
	}
	s, ok := d.states[string(key)]
	if !ok {
		s = len(d.threads)
		d.states[string(key)], d.threads = s, append(d.threads, threads)
	}
	return s
}

func (d *determinizer) register(slot int, version uint8) int {
	switch version {
	case 0:
		return slot
	case pending, current:
		return Here
	}
	key := [2]int{slot, int(version)}
	if _, ok := d.registers[key]; !ok {
		d.registers[key] = d.dfa.Registers
		d.dfa.Registers++
	}
	return d.registers[key]
}

func (d *determinizer) expand(threads []thread) (s State) {
	for _, t := range threads {
		if d.Insts[t.pc].Op != Match {
			continue
		}
		s.Accepts = true
		for slot, version := range t.versions {
			if version != 0 {
				s.Final = append(s.Final, Move{slot, d.register(slot, version)})
			}
		}
	}
	for _, c := range d.classes(threads) {
		e := d.edge(c.takers)
		if i := slices.IndexFunc(s.Edges, func(f Edge) bool { return f.To == e.To && slices.Equal(f.Moves, e.Moves) }); i >= 0 {
			s.Edges[i].On = s.Edges[i].On.Union(c.set)
		} else {
			e.On = c.set
			s.Edges = append(s.Edges, e)
		}
	}
	slices.SortFunc(s.Edges, func(a, b Edge) int { return int(a.On[0].Lo - b.On[0].Lo) })
	return s
}

// A share is the characters that the same threads take.
type share struct {
	set    spec.Set
	takers []thread
}

func (d *determinizer) classes(threads []thread) (classes []share) {
	for _, t := range threads {
		rest := d.Insts[t.pc].Set
		for i := 0; i < len(classes) && len(rest) > 0 && d.work <= maxWork; i++ {
			c := classes[i]
			d.work += len(c.set) + len(rest) + len(c.takers)
			both := c.set.Intersect(rest)
			if len(both) == 0 {
				continue
			}
			if others := c.set.Minus(both); len(others) > 0 {
				classes = append(classes, share{others, c.takers})
			}
			classes[i], rest = share{both, append(slices.Clip(c.takers), t)}, rest.Minus(both)
		}
		if len(rest) > 0 {
			classes = append(classes, share{rest, []thread{t}})
		}
	}
	return classes
}

// edge moves threads over a character. It numbers the versions of each slot in
// the order of the new threads, so that states which differ only in their
// registers are one state.
func (d *determinizer) edge(takers []thread) (e Edge) {
	d.visited = map[int][]uint8{}
	var next []thread
	for _, t := range takers {
		versions := slices.Clone(t.versions)
		for slot, version := range versions {
			versions[slot] = min(version, current)
		}
		next = d.closure(next, d.Insts[t.pc].Next, versions)
	}
	var old []uint8
	for slot := range takers[0].versions {
		old = old[:0]
		for _, t := range next {
			version := t.versions[slot]
			if version == pending {
				continue
			}
			i := slices.Index(old, version)
			if i < 0 {
				if i, old = len(old), append(old, version); i == maxVersions {
					d.work += maxWork
					return e
				}
				if uint8(i) != version {
					e.Moves = append(e.Moves, Move{d.register(slot, uint8(i)), d.register(slot, version)})
				}
			}
			t.versions[slot] = uint8(i)
		}
	}
	e.To = d.state(next)
	return e
}
