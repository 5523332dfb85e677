package driver

// A trail splits the match of "A before B" where both sides vary in length.
type trail struct {
	head, tail []node // A, read forwards, and B, read backwards
	// The tail has a start of its own for a match that ends with the input.
	headStart, tailStart, tailStartAtEnd int
}

// A node is a state of a trail's automata.
type node struct {
	accepts bool
	arcs    []arc
}

// An arc leads to a node on the bytes from lo through hi.
type arc struct {
	lo, hi byte
	to     int
}

// next returns -1 if there is no arc.
func (n *node) next(c byte) int {
	for _, a := range n.arcs {
		if a.lo <= c && c <= a.hi {
			return a.to
		}
	}
	return -1
}

// split returns the length of the longest A in a match.
func (t *trail) split(l *Lexer, length int) int {
	s := t.tailStart
	if streams && t.tailStartAtEnd != s && length == len(l.ahead()) {
		l.fill()
	}
	if l.endsAfter(length) {
		s = t.tailStartAtEnd
	}
	text := l.ahead()[:length]

	cuts := make([]int, 0, 64) // where B could start, the last first
	for i := length; i > 0 && s >= 0; i-- {
		if t.tail[s].accepts {
			cuts = append(cuts, i)
		}
		s = t.tail[s].next(text[i-1])
	}
	if len(cuts) == 1 {
		return cuts[0]
	}

	for i, s := 0, t.headStart; len(cuts) > 0; {
		if s = t.head[s].next(text[i]); s < 0 {
			break
		}
		if i++; i == cuts[len(cuts)-1] {
			cuts = cuts[:len(cuts)-1]
			if t.head[s].accepts {
				length = i
			}
		}
	}
	return length
}
