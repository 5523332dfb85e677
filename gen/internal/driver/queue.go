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
	shortfall uint // by how many records the next batch is cut short; batchSize stands for one token, and then none
	isShort   bool // the input is new, and can be scanned as it is
	isClean   bool // nothing but the batch has changed since, so Reset has little to do
	lanes     `if:"hasLanes"`
	batch     [1 + batchSize + 1]record
}

const (
	batchSize = 64
	// maxWindow bounds the text of a batch, and so the work that is lost with one.
	maxWindow = 4 << 10
)

// A record is a token in a batch, as one word so that it takes one load. It has
// the start in its top 16 bits, then 16 that mean nothing, the end, and a tag.
type record uint64

func newRecord(tag uint16, start, end uint) record {
	return record(start)<<48 + record(end)<<16 + record(tag)
}

func (r record) start() int  { return int(r >> 48) }
func (r record) end() int    { return int(uint32(r) >> 16) }
func (r record) tag() uint16 { return uint16(r) }

// kind returns dropped unless the record is a token and no more.
func (r record) kind() Kind { return tagKinds[r/record(tagStep)%record(tagCount)] }

// pop takes what it otherwise does as a parameter because the compiler prices
// such a call lower, which lets it inline Next.
func (l *Lexer) pop(otherwise func(*Lexer) Token) Token {
	r := l.batch[l.head]
	if k := tagKinds[r/record(tagStep)%record(tagCount)]; k != dropped {
		l.head++
		return Token{k, l.origin + int(r>>48), l.origin + int(uint32(r)>>16)}
	}
	return otherwise(l)
}

// callAdvance is inlined in its turn, which makes the call a direct one.
func callAdvance(l *Lexer) Token {
	if hasLightActions {
		return l.takeActed()
	}
	return l.advance()
}

// takeActed is the short way for a token whose action can change only its kind.
func (l *Lexer) takeActed() Token {
	r := l.batch[l.head]
	by := tagRules[r/record(tagStep)%record(tagCount)]
	kind := lightKinds[by]
	if kind == EOF {
		return l.advance()
	}
	if streams {
		l.checkTurn()
	}
	l.head++
	l.pos = l.origin + r.start()
	if steers {
		l.saveCursor()
		l.saveState()
	}
	a := action{lexer: l, match: match{length: r.end() - r.start(), kind: kind}, State: &l.State}
	a.run(by)
	t := Token{a.match.kind, l.pos, l.pos + a.match.length}
	if a.match.skip || t.Kind <= Invalid {
		if t = l.consume(a.outcome(by)); l.done {
			l.dropBatch()
		}
		if t.Kind == dropped {
			return l.advance()
		}
	}
	if steers {
		l.pos, l.last, l.settled = t.End, t, l.head
	}
	return t
}

// advance is Next where the batch has no plain token to give.
func (l *Lexer) advance() (t Token) {
	if streams {
		l.claim()
	}
	if steers && l.peeked {
		return l.takePeeked()
	}
	// On short input the way through gather would be a good part of the work.
	if l.isShort {
		l.isShort = false
		if hasLanes {
			l.scanShort(l.buf, true)
		} else {
			scanCoded(l, l.buf, 1, true)
		}
		if r := l.batch[1]; r.kind() != dropped {
			t = Token{r.kind(), r.start(), r.end()}
			l.head, l.last, l.settled = 2, t, 1
			return t
		}
		l.head = 1
	}
	l.isClean = false
	for {
		r := l.batch[l.head]
		switch start, end := l.origin+r.start(), l.origin+r.end(); {
		case r.tag() == 0:
			if l.head > 0 {
				l.pos, l.head = start, 0
			}
			t = l.gather()
		case r.kind() != dropped:
			t = Token{r.kind(), start, end}
			l.pass(t)
			l.head++
		case hasLanes && tagRules[r.tag()/tagStep] == noRule:
			l.pos = start
			t = l.trapped(r.tag())
		case hasEffects:
			l.pos = start
			l.head++
			if t = l.applyTag(r.tag(), end-start); l.pos != end || l.joined > 0 || l.done {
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
	if l.shortfall >= batchSize-1 {
		if l.shortfall--; hasLanes && l.shortfall == batchSize-1 {
			l.shortfall = 0
		}
		return l.scanOne()
	}
	text, atEnd := l.window(maxWindow)
	head := 1 + l.shortfall
	l.origin, l.batchName = l.pos, 0
	l.shortfall -= min(l.shortfall, batchSize-l.shortfall)
	if hasLanes && head == 1 {
		l.scanShort(text, atEnd)
	} else {
		scanCoded(l, text, head, atEnd)
	}
	if r := l.batch[head]; r.tag() == 0 {
		l.pos += r.start()
		return l.scanOne()
	}
	l.head = head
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
	start, end := scanCoded(l, text, batchSize, atEnd)
	l.pos += int(start)
	r, length := l.batch[batchSize], int(end-start)
	if r.tag() == 0 {
		// Starting again is quicker than step, and linear if the text has doubled.
		if streams && length > maxWindow && length == len(l.ahead()) && l.source != nil && l.fill() && len(l.ahead()) >= 2*length {
			return Token{Kind: dropped}
		}
		return l.step()
	}
	if hasEffects && r.kind() == dropped {
		return l.applyTag(r.tag(), length)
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
	if l.batch[l.head].tag() != 0 {
		l.shortfall = batchSize - 1
		l.waste += dropCost
	}
	l.head, l.follows, l.isShort = 0, -1, false
}

func (l *Lexer) clearQueue() {
	l.origin, l.batchName = 0, 0
	l.lineFrom, l.lineLength, l.asciiUntil = 0, 0, 0
	if hasLanes {
		l.resetLanes()
	}
}

// startQueue is called when l has a new input.
func (l *Lexer) startQueue() {
	l.head, l.shortfall = 0, 0
	l.isShort = len(l.buf) < minBlock && l.pos == 0 && l.maxLen == 0 && !l.keepsSkipped
	l.isClean = l.isShort && !steers && !hasMoves && !hasLightActions && !adaptsANTLR
}

// drain appends the plain tokens at the head of the batch. If that is all of it, the cursor is then up to date.
func (l *Lexer) drain(dst []Token) []Token {
	origin, before := l.origin, len(dst)
	for _, r := range l.batch[l.head:] {
		k := r.kind()
		if k == dropped || k == EOF {
			break
		}
		dst = append(dst, Token{k, origin + r.start(), origin + r.end()})
	}
	if l.head += uint(len(dst) - before); l.head > 0 && l.batch[l.head].tag() == 0 {
		l.pos, l.head = origin+l.batch[l.head].start(), 0
	}
	return dst
}
