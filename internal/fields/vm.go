package fields

import (
	"slices"
	"sync"
	"unicode/utf8"
)

// A fieldProgram is an NFA whose ε-moves are ordered by preference.
type fieldProgram struct {
	insts []fieldInst // insts[0] is the match
	sets  [][]rune    // of each range, its first character and the one after its last
	start int32
	bytes bool // a character is a byte
}

type fieldInst struct {
	op        uint8
	next, arg int32
}

const (
	fieldMatch = iota
	fieldChar  // take a character of sets[arg]
	fieldSplit // go to next, or failing that to arg
	fieldSave  // put the offset into the slot arg
)

// A fieldVM follows all the ways through a program at once (Pike's simulation),
// in time that is linear in the text. It allocates only until its lists have grown.
type fieldVM struct {
	now, next fieldThreads
	visitedIn []uint64 // the last round that reached each instruction
	round     uint64
}

// fieldThreads are places in a program, in order of preference, and the slots of each.
type fieldThreads struct {
	pcs   []int32
	slots []int
}

var idleFieldVMs = sync.Pool{New: func() any { return new(fieldVM) }}

// run sets the slots that take part in a text which p matches, counting its offsets from at.
func (p *fieldProgram) run(text []byte, at int, slots []int) {
	vm, _ := idleFieldVMs.Get().(*fieldVM)
	defer idleFieldVMs.Put(vm)
	if len(vm.visitedIn) < len(p.insts) {
		vm.visitedIn = make([]uint64, len(p.insts))
	}
	vm.turn()
	vm.add(p, p.start, at, slots)
	n := len(slots)
	for pos := 0; pos < len(text); {
		c, size := rune(text[pos]), 1
		if c >= utf8.RuneSelf && !p.bytes {
			c, size = utf8.DecodeRune(text[pos:])
		}
		pos += size
		vm.turn()
		for i, pc := range vm.now.pcs {
			if inst := p.insts[pc]; inst.op == fieldChar && fieldSetHas(p.sets[inst.arg], c) {
				vm.add(p, inst.next, at+pos, vm.now.slots[i*n:][:n])
			}
		}
	}
	if i := slices.Index(vm.next.pcs, fieldMatch); i >= 0 {
		copy(slots, vm.next.slots[i*n:])
	}
}

// turn begins a round, in which the next threads are the current ones.
func (vm *fieldVM) turn() {
	vm.now, vm.next = vm.next, fieldThreads{vm.now.pcs[:0], vm.now.slots[:0]}
	vm.round++
}

// add appends the threads that ε-moves lead to from pc.
func (vm *fieldVM) add(p *fieldProgram, pc int32, pos int, slots []int) {
	if vm.visitedIn[pc] == vm.round {
		return
	}
	vm.visitedIn[pc] = vm.round
	switch inst := p.insts[pc]; inst.op {
	case fieldSplit:
		vm.add(p, inst.next, pos, slots)
		vm.add(p, inst.arg, pos, slots)
	case fieldSave:
		old := slots[inst.arg]
		slots[inst.arg] = pos
		vm.add(p, inst.next, pos, slots)
		slots[inst.arg] = old
	default:
		vm.next.pcs, vm.next.slots = append(vm.next.pcs, pc), append(vm.next.slots, slots...)
	}
}

func fieldSetHas(bounds []rune, c rune) bool {
	i, _ := slices.BinarySearch(bounds, c+1)
	return i%2 == 1
}
