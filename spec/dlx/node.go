package dlx

import "github.com/deltalex/deltalex/spec"

// A node is a pattern as written, in EBNF or in a regex.
type node struct {
	op       op
	folding  folding
	at       int // offset in the file
	subs     []*node
	text     string
	char     rune
	min, max int
	class    *class
	arcs     *spec.Diagram
	group    *group // the innermost that it is the whole of
}

// A group is a name given to a node, as in (?P<name>...).
type group struct {
	name  string
	at    int
	outer *group
}

type op uint8

const (
	opString    op = iota // text, which holds UTF-8 or, with option bytes, any bytes
	opChar                // char, written as an escape in a regex
	opClass               // class, written as text
	opName                // the let called text
	opSeq                 // subs in turn
	opAlt                 // any of subs
	opRepeat              // subs[0], from min to max times
	opUpto                // through the first subs[0]
	opNot                 // all but subs[0]
	opDiff                // subs[0] without the other subs
	opDiagram             // arcs, whose labels are subs
	opEOF                 // eof
	opCaret               // ^, until it is found to open a rule
	opDollar              // $, until it is found to close a rule
	opLineBreak           // what $ looks ahead for
)

// A folding says whether case matters in a node and below it.
type folding uint8

const (
	inherited folding = iota
	caseless
	exact
)

// join returns subs under one operator, or the only sub as it is.
func join(op op, at int, subs []*node) *node {
	if len(subs) == 1 {
		return subs[0]
	}
	return &node{op: op, at: at, subs: subs}
}

// A class is a set of characters as written: operands joined by -- and &&.
// Case is folded in each operand, before any negation, so that [^a] with the
// suffix i matches neither a nor A.
type class struct {
	negated  bool
	operands []operand
	wideAt   int // the offset of something that is not a byte, or 0
}

// An operand is a union of characters and classes.
type operand struct {
	intersect bool // what it does to the operands before it; otherwise it is subtracted
	set       spec.Set
	classes   []*class
}

func classOf(set spec.Set, negated bool) *class {
	return &class{negated: negated, operands: []operand{{set: set}}}
}
