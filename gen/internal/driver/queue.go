package driver

// A queue holds tokens that were found ahead of Next. Nothing of them shows
// until they are taken: actions, reads and errors still happen on demand.
type queue struct {
	// head is the next record of batch. While it is 0 there is no batch, and the
	// cursor is where the next token starts. Otherwise the cursor is out of
	// date, and the batch ends in a record with no tag that starts where to go on.
	head   uint
	origin int // the offset that records count from
	currentLine
	shortfall uint // by how many records the next batch is cut short
	lanes     `if:"hasLanes"`
	batch     [1 + batchSize + 1]record
}

const (
	batchSize = 64
	// maxWindow bounds the text of a batch, and so the work that is lost with one.
	maxWindow = 4 << 10
)

// A record is a token in a batch. The assembly knows its layout.
type record struct{ tag, end, _, start uint16 }

// kind returns dropped unless the record is a token and no more.
func (r *record) kind() Kind { return tagKinds[r.tag/tagStep%tagCount] }

// pop takes what it otherwise does as a parameter because the compiler prices
// such a call lower, which lets it inline Next.
func (l *Lexer) pop(otherwise func(*Lexer) Token) Token {
	r := &l.batch[l.head]
	if k := tagKinds[r.tag/tagStep%tagCount]; k != dropped {
		l.head++
		return Token{k, l.origin + int(r.start), l.origin + int(r.end)}
	}
	return otherwise(l)
}

// callAdvance is inlined in its turn, which makes the call a direct one.
func callAdvance(l *Lexer) Token { return l.advance() }

// advance is Next where the batch has no plain token to give.
func (l *Lexer) advance() (t Token) {
	if streams {
		l.claim()
	}
	if steers && l.peeked {
		return l.takePeeked()
	}
	for {
		r := &l.batch[l.head]
		switch start, end := l.origin+int(r.start), l.origin+int(r.end); {
		case r.tag == 0:
			if l.head > 0 {
				l.pos, l.head = start, 0
			}
			t = l.gather()
		case r.kind() != dropped:
			t = Token{r.kind(), start, end}
			l.pass(t)
			l.head++
		case hasLanes && tagRules[r.tag/tagStep] == noRule:
			l.pos = start
			t = l.trapped(r.tag)
		case hasEffects:
			l.pos = start
			l.head++
			if t = l.applyTag(r.tag, end-start); l.pos != end || l.joined > 0 || l.done {
				l.dropBatch()
			}
		}
		if t.Kind != dropped {
			l.last, l.settled = t, l.head
			return t
		}
	}
}

// gather fills the batch and returns a dropped token, or else makes one match.
func (l *Lexer) gather() Token {
	if l.mustStep() {
		return l.step()
	}
	if hasLanes && l.pos >= l.resting && (len(l.ahead()) >= minBlock || l.block != nil) && l.walkAhead() {
		return Token{Kind: dropped}
	}
	if l.shortfall == batchSize-1 {
		l.shortfall--
		return l.scanOne()
	}
	text, atEnd := l.window(maxWindow)
	head := 1 + l.shortfall
	l.origin, l.batchName = l.pos, 0
	next, start, end := scanCoded(l, text, head, atEnd)
	if next == head {
		l.pos += int(start)
		return l.scanOne()
	}
	if l.batch[next-1].end == uint16(end) {
		start = end
	}
	l.head, l.batch[next] = head, record{start: uint16(start)}
	l.shortfall -= min(l.shortfall, batchSize-l.shortfall)
	return Token{Kind: dropped}
}

// mustStep reports whether the next match has to mind something that only step does.
func (l *Lexer) mustStep() bool {
	return l.done || l.joined > 0 || l.keepsSkipped || canRescan && l.remembering() ||
		emits && l.pending.count > 0 || pushes && l.suspended.n > 0
}

// window returns at most size bytes of the text ahead, in which no token can
// be too long, and reports whether the input ends with them.
func (l *Lexer) window(size int) (text []byte, atEnd bool) {
	if l.maxLen > 0 {
		size = min(size, l.maxLen)
	}
	if text = l.ahead(); len(text) > size {
		return text[:size], false
	}
	return text, !streams || l.isComplete()
}

// scanOne makes one token of any length, by scanCoded if that can.
func (l *Lexer) scanOne() Token {
	text, atEnd := l.window(len(l.buf))
	l.origin, l.batchName = l.pos, 0
	next, start, end := scanCoded(l, text, batchSize, atEnd)
	l.pos += int(start)
	length := int(end - start)
	if next == batchSize {
		// Starting again is quicker than step, and linear if the text has doubled.
		if streams && length > maxWindow && length == len(l.ahead()) && l.source != nil && l.fill() && len(l.ahead()) >= 2*length {
			return Token{Kind: dropped}
		}
		return l.step()
	}
	r := &l.batch[batchSize]
	if hasEffects && r.kind() == dropped {
		return l.applyTag(r.tag, length)
	}
	t := Token{r.kind(), l.pos, l.pos + length}
	l.pass(t)
	return t
}

// pass moves the cursor past a token that is no more than that.
func (l *Lexer) pass(t Token) {
	l.pos, l.undoable = t.End, false
	if steers {
		l.done = t.Kind == EOF
	}
}

// applyTag carries out the match of a record that is more than a token.
func (l *Lexer) applyTag(tag uint16, length int) Token {
	r := tagRules[tag/tagStep]
	if pushes && (getsStuck || hasTrails) && l.mustWait(r, length) {
		return Token{EOF, l.pos, l.pos}
	}
	return l.apply(r, length)
}

// endsPlainly reports whether the end of the input, in the current mode, is only EOF.
func (l *Lexer) endsPlainly() bool {
	return (!hasModes || l.stack.depth == 0) && (!hasEOFRules || eofRules[l.mode] == noRule)
}

// dropBatch forgets the tokens ahead, as the cursor has been set. If that wastes
// any, the next batch has only one, and those after it double.
func (l *Lexer) dropBatch() {
	if l.batch[l.head].tag != 0 {
		l.shortfall = batchSize - 1
		l.waste += dropCost
	}
	l.head, l.follows = 0, -1
}

func (l *Lexer) resetQueue() {
	l.head, l.shortfall = 0, 0
	l.lineFrom, l.lineLength, l.asciiUntil = 0, 0, 0
	if hasLanes {
		l.resetLanes()
	}
}

// drain passes over the plain tokens at the head of the batch, and returns their number.
func (l *Lexer) drain() int {
	head := l.head
	for k := l.batch[head].kind(); k != dropped && k != EOF; k = l.batch[head].kind() {
		head++
	}
	n := head - l.head
	if l.head = head; head > 0 && l.batch[head].tag == 0 {
		l.pos, l.head = l.origin+int(l.batch[head].start), 0
	}
	return int(n)
}
