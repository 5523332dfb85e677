package fields

import (
	"slices"

	"github.com/deltalex/deltalex/automata"
	"github.com/deltalex/deltalex/spec"
)

// A Program is an NFA whose ε-moves are ordered by preference, in the shape that
// Go's regexp gives it, since the shape decides what a repeat of nothing captures.
type Program struct {
	Insts []Inst // Insts[0] is the match
	Start int
}

// An Inst is one state of a [Program].
type Inst struct {
	Op        Op
	Next, Arg int
	Set       spec.Set
}

// An Op says what an [Inst] does.
type Op uint8

// The instructions.
const (
	Match Op = iota
	Char     // take a character of Set, and go to Next
	Split    // go to Next, or failing that to Arg
	Save     // put the offset into the slot Arg, and go to Next
)

type compiler struct {
	Program
	unsaved map[int]bool // slots
	relax   bool
}

// compile returns the program of a tree, which saves no slot that is fixed. With
// relax it matches more, in fewer states: a count such as {1,255} has no bound.
func compile(n *node, fixed []Fixed, relax bool) *Program {
	c := &compiler{Program: Program{Insts: []Inst{{Op: Match}}}, unsaved: map[int]bool{}, relax: relax}
	for _, f := range fixed {
		c.unsaved[f.Slot] = true
	}
	c.Start = c.node(n, 0)
	return &c.Program
}

func (c *compiler) add(inst Inst) int {
	c.Insts = append(c.Insts, inst)
	return len(c.Insts) - 1
}

func (c *compiler) split(first, second int) int {
	return c.add(Inst{Op: Split, Next: first, Arg: second})
}

func (c *compiler) save(slot, next int) int {
	if c.unsaved[slot] {
		return next
	}
	return c.add(Inst{Op: Save, Arg: slot, Next: next})
}

// node returns the instruction that matches n and goes on to next.
func (c *compiler) node(n *node, next int) int {
	switch n.op {
	case opSet:
		return c.add(Inst{Op: Char, Set: n.set, Next: next})
	case opSeq:
		for _, sub := range slices.Backward(n.subs) {
			next = c.node(sub, next)
		}
		return next
	case opAlt:
		entry := c.node(n.subs[0], next)
		for _, sub := range n.subs[1:] {
			entry = c.split(entry, c.node(sub, next))
		}
		return entry
	case opRepeat:
		return c.repeat(n, next)
	case opGroup:
		return c.save(n.slot, c.node(n.subs[0], c.save(n.slot+1, next)))
	}
	return c.nfa(n.nfa, next)
}

// shortCount is how many optional copies are better written out than looped over.
const shortCount = 3

func (c *compiler) repeat(n *node, next int) int {
	sub, required, entry := n.subs[0], n.min, next
	if n.max == spec.Unbounded || c.relax && n.max-n.min > shortCount {
		loop := c.split(0, next)
		entry = c.node(sub, loop)
		c.Insts[loop].Next = entry
		switch required--; {
		case n.min > 0:
		case sub.nullable:
			entry = c.split(entry, next)
		default:
			entry = loop
		}
	} else {
		for range n.max - n.min {
			entry = c.split(c.node(sub, entry), next)
		}
	}
	for range required {
		entry = c.node(sub, entry)
	}
	return entry
}

// nfa embeds an NFA, in which each state would rather go on than stop.
func (c *compiler) nfa(a *automata.NFA, next int) int {
	fail := c.add(Inst{Op: Char})
	base := len(c.Insts)
	for range a.States {
		c.split(fail, fail)
	}
	for s, state := range a.States {
		ways, exit := fail, fail
		for _, to := range slices.Backward(state.Epsilon) {
			if a.States[to].Accept != automata.Reject {
				exit = base + int(to)
			} else {
				ways = c.split(base+int(to), ways)
			}
		}
		for _, arc := range state.Arcs {
			ways = c.split(c.add(Inst{Op: Char, Set: arc.On.Set, Next: base + int(arc.To)}), ways)
		}
		if state.Accept != automata.Reject {
			exit = next
		}
		c.Insts[base+s].Next, c.Insts[base+s].Arg = ways, exit
	}
	return base + int(a.Starts[0])
}
