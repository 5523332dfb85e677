package driver

import "strconv"

// A Mode is a set of rules that are active together.
type Mode uint16

// String returns the mode's name as the spec has it.
func (m Mode) String() string {
	if int(m) < len(modeNames) {
		return modeNames[m]
	}
	return "Mode(" + strconv.Itoa(int(m)) + ")"
}

// A steering is what a lexer keeps so that a parser can change its course.
type steering struct {
	last       Token // the one that Next returned last, or zero
	undoable   bool  // last had effects, and beforeLast is from before them
	beforeLast place

	peeking, peeked bool     // Peek is making a token, or has made last
	beforePeek      bookmark // the lexer as the parser knows it meanwhile
	headAfterPeek   uint     `if:"batches"`

	settled   uint // the head of the batch when last and the cursor were set
	batchName uint // the number of the first mark made in this batch, or 0

	keepsSkipped bool
	rescanning   bool // mode is that of Rescan, and home is the real one
	home         mode

	marks  *marks
	faults *faults
	resets uint  // how many inputs came before this one
	reread int64 // bytes that Explain has run over
	units  spot  // where UTF16Column last looked; its column counts surrogate pairs
}

// A place is all that must be put back to go on from an earlier point.
type place struct {
	cursor
	State stateFields `if:"hasState"`
	acted bool        `if:"hasState"` // an action has run since, so State must be put back
}

// A bookmark is a place, with what Rescan needs there.
type bookmark struct {
	place
	last       Token
	undoable   bool
	beforeLast place
}

func (l *Lexer) resetSteering() {
	l.last, l.undoable, l.peeked, l.units = Token{}, false, false, spot{}
	l.peeking, l.rescanning = false, false // an action may have panicked
	l.resets, l.reread = l.resets+1, 0
	l.marks = l.marks.cleared(l)
	l.faults = l.faults.cleared(l)
}

// settle brings last and the cursor up to the token that Next took last from the batch.
func (l *Lexer) settle() {
	if l.head > l.settled {
		r := l.batch[l.head-1]
		l.last = Token{r.kind(), l.origin + r.start(), l.origin + r.end()}
		l.settled = l.head
		l.pass(l.last)
	}
}

// note stores in b where the lexer is, apart from State.
func (l *Lexer) note(b *bookmark) {
	b.cursor, b.last, b.undoable = l.cursor, l.last, l.undoable
	if l.undoable {
		b.beforeLast = l.beforeLast
	}
}

func (l *Lexer) goBackTo(b *bookmark) {
	l.restore(&b.place)
	l.last, l.undoable, l.peeked = b.last, b.undoable, false
	if l.undoable {
		l.beforeLast = b.beforeLast
	}
}

func (l *Lexer) restore(p *place) {
	l.cursor = p.cursor
	if passesBOM {
		l.pos = max(l.pos, l.first.offset) // a reader may not have seen it yet
	}
	if p.acted {
		l.State = p.State.copied()
	}
}

// saveCursor is called before a token that has effects, which Rescan may undo.
func (l *Lexer) saveCursor() {
	l.beforeLast.cursor, l.beforeLast.acted, l.undoable = l.cursor, false, true
	if l.rescanning {
		l.beforeLast.mode = l.home
	}
}

// saveState is called before an action, which Rescan may undo, or a move after Peek.
func (l *Lexer) saveState() {
	if l.undoable && !l.beforeLast.acted {
		l.beforeLast.State, l.beforeLast.acted = l.State.copied(), true
	}
	if l.peeking && !l.beforePeek.acted {
		l.beforePeek.State, l.beforePeek.acted = l.State.copied(), true
	}
}

// copied returns s with its own copy of each field that the spec wants restored.
func (s stateFields) copied() stateFields {
	if restoresState {
		s.clone()
	}
	return s
}

// stop puts the cursor at the end of the last token that Next returned, and forgets all after it.
func (l *Lexer) stop() {
	if l.peeked {
		l.head = l.headAfterPeek
		l.goBackTo(&l.beforePeek)
	} else if batches {
		l.settle()
	}
	if batches {
		l.dropBatch()
	}
}

// Peek returns the token that Next would return. If that runs a Go action, the
// action runs now and not again, unless the parser changes course in between.
func (l *Lexer) Peek() Token {
	if batches {
		return l.front(callLookAhead)
	}
	return l.lookAhead()
}

// front is pop, but leaves the token in the batch.
func (l *Lexer) front(otherwise func(*Lexer) Token) Token {
	r := l.batch[l.head]
	if k := tagKinds[r/record(tagStep)%record(tagCount)]; k != dropped {
		return Token{k, l.origin + int(r>>48), l.origin + int(uint32(r)>>16)}
	}
	return otherwise(l)
}

func callLookAhead(l *Lexer) Token { return l.lookAhead() }

// lookAhead makes the next token, and leaves it in last.
func (l *Lexer) lookAhead() Token {
	if l.peeked {
		return l.last
	}
	if batches {
		l.settle()
	}
	l.note(&l.beforePeek)
	l.beforePeek.acted, l.peeking = false, true
	l.Next()
	l.peeking, l.peeked = false, true
	if batches {
		l.headAfterPeek, l.head = l.head, 0
	}
	return l.last
}

func (l *Lexer) takePeeked() Token {
	l.peeked = false
	if batches {
		l.head = l.headAfterPeek
	}
	return l.last
}

// Mode returns the mode after the last token that Next returned.
func (l *Lexer) Mode() Mode {
	if l.peeked {
		return l.beforePeek.mode
	}
	return l.mode
}

// Begin replaces the mode, from the end of the last token that Next returned.
func (l *Lexer) Begin(m Mode) {
	if m != l.Mode() {
		l.turnTo(move{to: m})
	}
}

// Push saves the mode, then replaces it as Begin does.
func (l *Lexer) Push(m Mode) { l.turnTo(move{push: true, to: m}) }

// Pop returns to the mode saved last. It panics if there is none.
func (l *Lexer) Pop() { l.turnTo(move{pop: true}) }

func (l *Lexer) turnTo(v move) {
	checkMode(v.to)
	l.stop()
	if !l.move(v) {
		panic("Pop with no mode to return to; each Pop needs a Push before it")
	}
	// Rescan goes back to before the last token, but keeps what the parser has done since.
	l.beforeLast.mode, l.beforeLast.stack = l.mode, l.stack
}

func checkMode(m Mode) {
	if int(m) >= len(modeNames) {
		panic(m.String() + " is not a mode of this lexer")
	}
}

// KeepSkipped says whether Next also returns skipped tokens, from the end of the
// last token that it returned. Reset and Rewind leave the setting as it is.
func (l *Lexer) KeepSkipped(on bool) {
	if on != l.keepsSkipped {
		l.stop()
		l.keepsSkipped = on
	}
}

// Rescan undoes t, the last token that Next returned, and returns the token that
// the rules of mode m make from its start. After that the mode is as it was before
// t, with any change that the new token's rule makes. Tokens that were emitted
// before t are not returned again.
func (l *Lexer) Rescan(t Token, m Mode) Token {
	checkMode(m)
	l.stop()
	if t != l.last {
		panic("Rescan of a token that is not the last one from Next; take a peeked token first, and use Mark and Rewind to go further back")
	}
	if t.Kind == EOF {
		return t
	}
	seen := 0 // how many emitted tokens came before t
	if emits {
		seen = l.pending.returned - min(l.pending.count, 1)
	}
	if l.undoable {
		l.restore(&l.beforeLast)
	} else {
		l.pos = t.Start
	}
	l.home, l.mode, l.rescanning = l.mode, m, true
	for t.Kind = dropped; t.Kind == dropped || emits && l.pending.count > 0 && l.pending.returned <= seen; {
		t = l.step()
	}
	if emits {
		l.pending.returned = max(l.pending.returned, seen)
	}
	if l.rescanning {
		l.mode, l.rescanning = l.home, false
	}
	l.last = t
	return t
}
