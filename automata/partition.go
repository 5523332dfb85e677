package automata

// A partition divides the numbers 0 to n-1 into blocks that can be refined in
// time proportional to the elements marked (Valmari and Lehtinen, 2008).
type partition struct {
	elements []int32 // each block is a stretch of this, marked elements first
	index    []int32 // of each element in elements
	blockOf  []int32
	blocks   []block
	touched  []int32 // blocks that may have marked elements
}

type block struct{ first, unmarked, end int32 }

// newPartition returns the partition of n elements into one block.
func newPartition(n int) *partition {
	p := &partition{
		elements: make([]int32, n),
		index:    make([]int32, n),
		blockOf:  make([]int32, n),
		blocks:   []block{{end: int32(n)}},
	}
	for i := range int32(n) {
		p.elements[i], p.index[i] = i, i
	}
	return p
}

func (p *partition) members(b int32) []int32 {
	return p.elements[p.blocks[b].first:p.blocks[b].end]
}

// toggle marks an element, or unmarks it if it is marked.
func (p *partition) toggle(e int32) {
	b := &p.blocks[p.blockOf[e]]
	if b.unmarked == b.first {
		p.touched = append(p.touched, p.blockOf[e])
	}
	i, j := p.index[e], b.unmarked
	if i < b.unmarked {
		b.unmarked--
		j--
	} else {
		b.unmarked++
	}
	other := p.elements[j]
	p.elements[i], p.elements[j] = other, e
	p.index[other], p.index[e] = i, j
}

// split parts the marked elements of each block from the rest, and clears the
// marks. The smaller part becomes a new block, at the end of blocks.
func (p *partition) split() {
	for _, id := range p.touched {
		b := p.blocks[id]
		p.blocks[id].unmarked = b.first
		if b.unmarked == b.first || b.unmarked == b.end {
			continue
		}
		small, large := block{b.first, b.first, b.unmarked}, block{b.unmarked, b.unmarked, b.end}
		if small.end-small.first > large.end-large.first {
			small, large = large, small
		}
		for _, e := range p.elements[small.first:small.end] {
			p.blockOf[e] = int32(len(p.blocks))
		}
		p.blocks[id] = large
		p.blocks = append(p.blocks, small)
	}
	p.touched = p.touched[:0]
}
