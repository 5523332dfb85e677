//go:build !single

package driver

// A queue holds tokens that were found ahead of Next, in a loop with no calls
// in it. The cursor is past them. Whatever such a loop cannot do, step does,
// once the queue is empty: so actions and reads still happen on demand.
type queue struct {
	batch  []record
	head   uint // the next of batch to return
	origin int  // the offset that batch counts from

	// What follows the batch: a match that has yet to be applied, or a call of step.
	held       rule
	heldLength int
	mustStep   bool

	lanes
	space [codedBatch]record
}

// Next returns the next token that is not skipped. After EOF it returns EOF.
func (l *Lexer) Next() Token { return l.pop((*Lexer).refill) }

// pop takes refill as a parameter because the compiler prices such a call
// lower, which lets it inline Next.
func (l *Lexer) pop(refill func(*Lexer) Token) Token {
	if l.head < uint(len(l.batch)) {
		r := l.batch[l.head]
		l.head++
		return Token{markKinds[uint16(r)], l.origin + int(r>>48), l.origin + int(uint32(r)>>16)}
	}
	return refill(l)
}

// refill returns the next token when the queue is empty.
func (l *Lexer) refill() Token {
	for {
		var t Token
		switch {
		case l.held != noRule:
			r := l.held
			l.held = noRule
			t = l.apply(r, l.heldLength)
		case len(l.ahead()) == 0 && l.reader == nil:
			l.release()
			t = l.finish()
		case l.mustStep || l.remembering() || canJoin && l.joined > 0:
			l.mustStep = false
			t = l.step()
		default:
			text := l.ahead()
			l.origin = l.pos
			l.gather(text[:min(len(text), l.limit)])
			if l.head = 0; len(l.batch) == 0 {
				continue
			}
			return l.pop(nil)
		}
		if t.Kind != dropped {
			return t
		}
	}
}

// gatherCoded fills the queue by the automaton as code.
func (l *Lexer) gatherCoded(text []byte) {
	atEnd := l.reader == nil && len(text) == len(l.ahead())
	n, start, end, r := l.scanCoded(text, atEnd, &l.space)
	l.batch = l.space[:n]
	l.pos += int(start)
	l.held, l.heldLength, l.mustStep = r, int(end-start), r == noRule
}

func (l *Lexer) resetQueue() {
	l.batch, l.held, l.mustStep = nil, noRule, false
	l.resetLanes()
}

// drain empties the queue, and returns how many tokens it held.
func (l *Lexer) drain() int {
	n := max(len(l.batch)-int(l.head), 0)
	l.batch = nil
	return n
}
