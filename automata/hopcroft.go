package automata

// Minimize returns the smallest DFA that gives every input the same labels as
// d, by Hopcroft's algorithm, and for each of its states the states of d that
// were merged into it, in increasing order. States that cannot be reached, or
// from which nothing is accepted, are dropped; but if that leaves a start with
// no state, it gets one that has no edges.
//
// The result is numbered breadth-first from its starts, so two DFAs are
// equivalent exactly if their minimal DFAs are equal.
func Minimize(d *DFA) (minimal *DFA, merged [][]StateID) {
	in := reverseEdges(d)
	live := liveStates(d, in)
	p := partitionByLabel(d, live)

	// Each block serves once as a splitter. When one splits, the smaller half
	// joins the end of the list, which makes the whole O(m log n).
	//
	// Edges are ranges, so in place of splitting by the states that enter the
	// splitter on each symbol, we split by those for which that changes from
	// one symbol to the next. The result is the same, at a cost that does not
	// depend on the size of the alphabet.
	changes := make([][]int32, in.bounds)
	var touched []int32
	for splitter := int32(0); int(splitter) < len(p.blocks) && len(p.blocks) < len(d.States); splitter++ {
		for _, s := range p.members(splitter) {
			if !live[s] {
				break // an edge to such a state is the same as no edge
			}
			for _, e := range in.into(StateID(s)) {
				if len(p.members(p.blockOf[e.from])) == 1 {
					continue // nothing is left to split
				}
				for _, bound := range [2]int32{e.lo, e.end} {
					if len(changes[bound]) == 0 {
						touched = append(touched, bound)
					}
					changes[bound] = append(changes[bound], int32(e.from))
				}
			}
		}
		for _, bound := range touched {
			for _, s := range changes[bound] {
				p.toggle(s)
			}
			p.split()
			changes[bound] = changes[bound][:0]
		}
		touched = touched[:0]
	}
	return quotient(d, p, live)
}

// incoming holds the edges of a DFA by their targets.
type incoming struct {
	first  []int // state s has edges[first[s]:first[s+1]]
	edges  []reversedEdge
	bounds int // how many different symbols begin a range or follow one
}

// A reversedEdge has the bounds of its range replaced by small numbers.
type reversedEdge struct {
	from    StateID
	lo, end int32
}

func (in *incoming) into(s StateID) []reversedEdge { return in.edges[in.first[s]:in.first[s+1]] }

func reverseEdges(d *DFA) *incoming {
	in := &incoming{first: make([]int, len(d.States)+1), bounds: 257}
	for _, s := range d.States {
		for _, e := range s.Edges {
			in.first[e.To]++
		}
	}
	for s := range d.States {
		in.first[s+1] += in.first[s]
	}
	// Bytes and most class numbers are small already.
	large := map[rune]int32{}
	number := func(bound rune) int32 {
		if 0 <= bound && bound <= 256 {
			return bound
		}
		if _, ok := large[bound]; !ok {
			large[bound] = int32(in.bounds)
			in.bounds++
		}
		return large[bound]
	}
	in.edges = make([]reversedEdge, in.first[len(d.States)])
	for from, s := range d.States {
		for _, e := range s.Edges {
			in.first[e.To]--
			in.edges[in.first[e.To]] = reversedEdge{StateID(from), number(e.Lo), number(e.Hi + 1)}
		}
	}
	return in
}

// liveStates reports for each state whether it can lead to acceptance.
func liveStates(d *DFA, in *incoming) []bool {
	live := make([]bool, len(d.States))
	var queue []StateID
	for s, state := range d.States {
		if state.Accept != Reject || state.AcceptAtEnd != Reject {
			live[s] = true
			queue = append(queue, StateID(s))
		}
	}
	for i := 0; i < len(queue); i++ {
		for _, e := range in.into(queue[i]) {
			if !live[e.from] {
				live[e.from] = true
				queue = append(queue, e.from)
			}
		}
	}
	return live
}

// partitionByLabel groups live states by what they accept, and the rest in one block.
func partitionByLabel(d *DFA, live []bool) *partition {
	groups := map[[2]Label][]int32{}
	for s, state := range d.States {
		if live[s] {
			labels := [2]Label{state.Accept, state.AcceptAtEnd}
			groups[labels] = append(groups[labels], int32(s))
		}
	}
	p := newPartition(len(d.States))
	for _, group := range groups {
		for _, s := range group {
			p.toggle(s)
		}
		p.split()
	}
	return p
}

// quotient makes one state of each block that the starts reach.
func quotient(d *DFA, p *partition, live []bool) (*DFA, [][]StateID) {
	blocks := &DFA{States: make([]State, len(p.blocks))}
	var edges []Edge
	for s, state := range d.States {
		b := p.blockOf[s]
		if p.members(b)[0] != int32(s) {
			continue // one member speaks for its block
		}
		edges = edges[:0]
		for _, e := range state.Edges {
			if live[e.To] {
				edges = appendEdge(edges, Edge{e.Lo, e.Hi, StateID(p.blockOf[e.To])})
			}
		}
		state.Edges = cloneEdges(edges)
		blocks.States[b] = state
	}
	for _, s := range d.Starts {
		blocks.Starts = append(blocks.Starts, StateID(p.blockOf[s]))
	}
	number := blocks.renumber()
	merged := make([][]StateID, len(blocks.States))
	for s, b := range p.blockOf {
		if n := number[b]; n != Dead {
			merged[n] = append(merged[n], StateID(s))
		}
	}
	return blocks, merged
}
