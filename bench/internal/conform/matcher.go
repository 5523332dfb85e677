package conform

import (
	"unicode/utf8"

	"github.com/deltalex/deltalex/automata"
	"github.com/deltalex/deltalex/spec"
)

// A matcher makes one match from any place in an input. The interpreter cannot
// stand in for it, since that only goes forwards, and in modes of its own choosing.
type matcher struct {
	*automata.Machine
	src        []byte
	origin     int // after any byte-order mark
	lineStarts []int
	hopeless   map[visit]bool // nothing is accepted from there on
}

type visit struct {
	state automata.StateID
	pos   int
}

// A place is where a lexer stands between two matches.
type place struct {
	start, pos int // the text between them is pending
	mode       spec.ModeID
	stack      *savedMode
	stalls     int
	ended      bool
}

type savedMode struct {
	mode  spec.ModeID
	depth int
	below *savedMode
}

func (p *place) depth() int {
	if p.stack == nil {
		return 0
	}
	return p.stack.depth
}

// move reports false at a pop of the empty stack.
func (p *place) move(moves ...spec.Move) bool {
	for _, move := range moves {
		switch {
		case move.Op == spec.Begin:
			p.mode = move.Mode
		case move.Op == spec.Push:
			p.mode, p.stack = move.Mode, &savedMode{p.mode, p.depth() + 1, p.stack}
		case p.stack == nil:
			return false
		default:
			p.mode, p.stack = p.stack.mode, p.stack.below
		}
	}
	return true
}

func newMatcher(m *automata.Machine, src []byte) *matcher {
	x := &matcher{Machine: m, src: src, origin: m.Spec.Origin(src), hopeless: map[visit]bool{}}
	for pos := x.origin; pos <= len(src); pos++ {
		if x.startsLine(pos) {
			x.lineStarts = append(x.lineStarts, pos)
		}
	}
	return x
}

func (x *matcher) startsLine(pos int) bool {
	return pos == x.origin || x.Spec.LineEnds.EndAt(x.src, pos, x.Spec.Bytes)
}

func (x *matcher) afterChar(pos int) int {
	_, size := utf8.DecodeRune(x.src[pos:])
	if x.Spec.Bytes {
		size = min(size, 1)
	}
	return pos + size
}

// match moves p past one match of a mode's rules, and reports whether the rule changed the mode.
func (x *matcher) match(p *place, rules spec.ModeID) (t automata.Lexeme, fate automata.Op, moved bool) {
	atEnd, depth := p.pos == len(x.src), p.depth()
	t = automata.Lexeme{
		Window: x.src, From: p.pos, Mode: rules, Depth: depth, Label: x.AtEOF[rules],
		Entry: x.Bytes.Starts[automata.StartIndex(rules, x.startsLine(p.pos))],
	}
	end := p.pos
	if !atEnd {
		t.Label, end = x.token(t.Entry, p.pos)
	}
	after, sound := *p, false
	stalled := false
	if t.Label != automata.Reject {
		moves := x.Outcomes[t.Label].Rule.Moves
		sound, moved = after.move(moves...), len(moves) > 0 && (moves[0].Op != spec.Pop || depth > 0)
		if end == p.pos && after.depth() >= depth {
			after.stalls++
			stalled = after.stalls > automata.MaxStall
		}
	}
	if atEnd && (p.ended || stalled || t.Label == automata.Reject && depth == 0 && p.start == p.pos) {
		t.Token, p.ended = automata.Token{Kind: automata.EOF, Start: end, End: end}, true
		return t, automata.Emit, false
	}
	if stalled || t.Label == automata.Reject {
		t.Label, end, after, sound, moved = automata.Reject, x.afterChar(p.pos), *p, false, false
	}
	t.Token, fate = automata.Token{Kind: automata.Invalid, Start: p.start, End: end}, automata.Emit
	if o := x.Outcomes[t.Label]; sound {
		if t.Kind = o.Kind; o.Rule.More && !atEnd {
			fate = automata.More
		} else if o.Rule.Skip {
			fate = automata.Skip
		}
	}
	if end > p.pos {
		after.stalls = 0
	}
	if after.pos = end; fate != automata.More {
		after.start = end
	}
	after.ended = atEnd && (!moved || after.mode == rules && after.depth() == depth)
	*p = after
	return t, fate, moved
}

// token returns the label of the longest match, and where its token ends.
func (x *matcher) token(entry automata.StateID, pos int) (automata.Label, int) {
	label, end := x.longest(entry, pos)
	if label == automata.Reject {
		return label, pos
	}
	o := x.Outcomes[label]
	if o.Stuck {
		end = x.afterChar(end)
	} else if o.Trail != nil {
		end = x.headEnd(o.Trail, pos, end)
	}
	if o.Rule.Cut.Op == spec.Whole {
		return label, end
	}
	bounds := []int{pos}
	for pos < end {
		pos = x.afterChar(pos)
		bounds = append(bounds, pos)
	}
	n := min(o.Rule.Cut.N, len(bounds)-1)
	if o.Rule.Cut.Op == spec.Back {
		n = len(bounds) - 1 - n
	}
	return label, bounds[n]
}

func (x *matcher) longest(s automata.StateID, pos int) (label automata.Label, end int) {
	const stride = 32 // between the visits that are remembered, which keeps a lexer linear
	var unrewarded []visit
	for ; pos < len(x.src); pos++ {
		if pos%stride == 0 {
			if unrewarded = append(unrewarded, visit{s, pos}); x.hopeless[visit{s, pos}] {
				break
			}
		}
		if s = x.Bytes.Step(s, rune(x.src[pos])); s == automata.Dead {
			break
		}
		accept := x.Bytes.States[s].Accept
		if atEnd := x.Bytes.States[s].AcceptAtEnd; pos+1 == len(x.src) && atEnd != automata.Reject {
			accept = atEnd
		}
		if accept != automata.Reject {
			label, end, unrewarded = accept, pos+1, unrewarded[:0]
		}
	}
	for _, v := range unrewarded {
		x.hopeless[v] = true
	}
	return label, end
}

// headEnd splits a match into the longest token and its trailing context.
func (x *matcher) headEnd(t *automata.Trail, start, end int) int {
	switch {
	case t.HeadLen != automata.Varies:
		return start + t.HeadLen
	case t.TailLen != automata.Varies:
		return end - t.TailLen
	}
	accepts := func(d *automata.DFA, s automata.StateID) bool {
		return s != automata.Dead && d.States[s].Accept != automata.Reject
	}
	isHead := make([]bool, end-start+1)
	for i, s := 0, t.Head.Starts[0]; s != automata.Dead; i++ {
		if isHead[i] = accepts(t.Head, s); start+i == end {
			break
		}
		s = t.Head.Step(s, rune(x.src[start+i]))
	}
	s := t.Tail.Starts[0]
	if end == len(x.src) {
		s = t.Tail.Starts[1]
	}
	for ; end > start && (!isHead[end-start] || !accepts(t.Tail, s)); end-- {
		s = t.Tail.Step(s, rune(x.src[end-1]))
	}
	return end
}
