package driver

// A move changes the mode: it pops, or enters a mode with or without a push.
type move struct {
	push, pop bool
	to        mode
}

// move reports false if it cannot pop.
func (l *Lexer) move(v move) bool {
	if v.pop && l.stack.depth == 0 {
		return false
	}
	if l.rescanning {
		l.mode, l.rescanning = l.home, false
	}
	if v.pop {
		v.to = l.stack.pop()
	}
	if v.push {
		l.stack.push(l.mode)
	}
	l.mode = v.to
	return true
}

// depthAfter returns how deep the moves leave a stack.
func depthAfter(moves []move, depth int) int {
	for _, v := range moves {
		switch {
		case v.push:
			depth++
		case v.pop && depth == 0:
			return 0
		case v.pop:
			depth--
		}
	}
	return depth
}

// A modeStack is a value: a copy of one shares nothing that either changes.
// The top is in place, and the full chunks below it are on the heap.
type modeStack struct {
	depth int
	top   [stackChunk]mode // zero where it is not in use
	below *modeStack
}

const stackChunk = 16

func (s *modeStack) push(m mode) {
	i := uint(s.depth) % stackChunk
	if i == 0 && s.depth > 0 {
		full := *s
		*s = modeStack{depth: s.depth, below: &full}
	}
	s.top[i] = m
	s.depth++
}

func (s *modeStack) pop() (m mode) {
	s.depth--
	i := uint(s.depth) % stackChunk
	m, s.top[i] = s.top[i], 0
	if i == 0 && s.depth > 0 {
		*s = *s.below
	}
	return m
}

func (s *modeStack) equals(t *modeStack) bool {
	for s != t && s.depth == t.depth && s.top == t.top {
		s, t = s.below, t.below
	}
	return s == t
}
