package fields

import (
	"maps"
	"math"
	"slices"
	"unicode/utf8"

	"github.com/deltalex/deltalex/automata"
	"github.com/deltalex/deltalex/spec"
)

// A node is a pattern with its names expanded, and slots given to its groups.
type node struct {
	op       nodeOp
	set      spec.Set
	subs     []*node
	min, max int
	slot     int // of a group's start; its end has the next one
	nfa      *automata.NFA

	width    int // in bytes, or varies
	nullable bool
}

type nodeOp uint8

const (
	opSet    nodeOp = iota // one character of set
	opSeq                  // subs in turn
	opAlt                  // the first of subs that leads to a match
	opRepeat               // subs[0], from min to max times, as often as can be
	opGroup                // subs[0], whose offsets go to slot
	opNFA                  // what nfa accepts
)

const varies = -1

// A treeBuilder turns patterns into nodes, from left to right.
type treeBuilder struct {
	bytes  bool
	field  map[string]int
	slots  int
	spares map[[2]int]int // the slot of each field's second and later groups
	// passed counts each field's groups that can take part together with what comes next.
	passed   map[int]int
	inRepeat bool
}

func (b *treeBuilder) build(e spec.Expr) *node {
	switch e := e.(type) {
	case spec.Literal:
		chars := make(spec.Seq, len(e.Chars))
		for i, c := range e.Chars {
			set := spec.Set{{Lo: c, Hi: c}}
			if e.Fold {
				set = set.Fold(b.bytes)
			}
			chars[i] = spec.Class{Set: set}
		}
		return b.build(chars)
	case spec.Class:
		return b.class(e.Set)
	case spec.Seq:
		n := &node{op: opSeq, nullable: true}
		for _, part := range e {
			sub := b.build(part)
			n.subs, n.width, n.nullable = append(n.subs, sub), sum(n.width, sub.width), n.nullable && sub.nullable
		}
		return n
	case spec.Alt:
		return b.alt(e)
	case spec.Repeat:
		return b.repeat(e)
	case spec.Ref:
		return b.build(e.Def.Expr)
	case spec.Group:
		slot := b.slot(b.field[e.Name])
		sub := b.build(e.X)
		return &node{op: opGroup, subs: []*node{sub}, slot: slot, width: sub.width, nullable: sub.nullable}
	}
	return b.throughNFA(e)
}

func (b *treeBuilder) class(set spec.Set) *node {
	n := &node{op: opSet, set: set, width: 1}
	if last := len(set) - 1; !b.bytes && last >= 0 {
		if n.width = utf8.RuneLen(set[0].Lo); n.width != utf8.RuneLen(set[last].Hi) {
			n.width = varies
		}
	}
	return n
}

// alt lets the branches share slots, since only one takes part unless they are repeated.
func (b *treeBuilder) alt(e spec.Alt) *node {
	if len(e) == 0 {
		return b.class(nil)
	}
	n := &node{op: opAlt}
	before, most := b.passed, maps.Clone(b.passed)
	for i, part := range e {
		if !b.inRepeat {
			b.passed = maps.Clone(before)
		}
		sub := b.build(part)
		for field, count := range b.passed {
			most[field] = max(most[field], count)
		}
		if i == 0 {
			n.width = sub.width
		} else if n.width != sub.width {
			n.width = varies
		}
		n.subs, n.nullable = append(n.subs, sub), n.nullable || sub.nullable
	}
	b.passed = most
	return n
}

func (b *treeBuilder) repeat(e spec.Repeat) *node {
	if e.Max == 0 {
		return b.build(spec.Seq{})
	}
	outer := b.inRepeat
	b.inRepeat = outer || e.Max != 1
	sub := b.build(e.X)
	b.inRepeat = outer
	n := &node{op: opRepeat, subs: []*node{sub}, min: e.Min, max: e.Max, width: varies, nullable: e.Min == 0 || sub.nullable}
	if e.Min == e.Max && sub.width != varies {
		n.width = e.Min * sub.width
	}
	return n
}

// slot returns where the next group of a field keeps its offsets.
func (b *treeBuilder) slot(field int) int {
	nth := [2]int{field, b.passed[field]}
	if b.passed[field]++; nth[1] == 0 {
		return 2 * field
	}
	if _, ok := b.spares[nth]; !ok {
		b.spares[nth] = b.slots
		b.slots += 2
	}
	return b.spares[nth]
}

// throughNFA is for what regexp has no syntax for. Such a pattern holds no group.
func (b *treeBuilder) throughNFA(e spec.Expr) *node {
	// It cannot fail, and ends: it was built once before, within the limits that the spec's user chose.
	unlimited := automata.Limits{MaxStates: math.MaxInt, MaxNFAStates: math.MaxInt, MaxMemory: math.MaxInt}
	nfa, _ := automata.ThompsonRule(&spec.Spec{Bytes: b.bytes, Rules: []*spec.Rule{{Pattern: e}}}, 0, unlimited)
	accepts := func(s automata.StateID) bool { return nfa.States[s].Accept != automata.Reject }
	return &node{op: opNFA, nfa: nfa, width: varies, nullable: slices.ContainsFunc(nfa.Closure()(nfa.Starts[0]), accepts)}
}

func sum(a, b int) int {
	if a == varies || b == varies {
		return varies
	}
	return a + b
}

// fixed appends the slots whose offsets lie at one distance from an end of every
// match, given how many bytes come before and after n.
func (n *node) fixed(all []Fixed, before, after int) []Fixed {
	switch n.op {
	case opGroup:
		for i, at := range [2][2]int{{before, sum(n.width, after)}, {sum(before, n.width), after}} {
			if at[0] != varies {
				all = append(all, Fixed{Slot: n.slot + i, Distance: at[0]})
			} else if at[1] != varies {
				all = append(all, Fixed{Slot: n.slot + i, Distance: at[1], FromEnd: true})
			}
		}
		return n.subs[0].fixed(all, before, after)
	case opSeq:
		afters := make([]int, len(n.subs))
		for i, sub := range slices.Backward(n.subs) {
			afters[i], after = after, sum(after, sub.width)
		}
		for i, sub := range n.subs {
			all, before = sub.fixed(all, before, afters[i]), sum(before, sub.width)
		}
	}
	return all
}
