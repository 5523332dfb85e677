package driver

import (
	"maps"
	"sync"
)

// A note is a match of a rule that the kind and the text of its token do not tell.
type note struct {
	rule       rule
	start, end int
	kept       int // the offset up to which it was not given back
	earlier    int // that offset of the note before it in the same token, or 0
}

// partOf is the key of a note that is not the last of the token that starts at an offset.
func partOf(start, kept int) Token { return Token{dropped, start, kept} }

// takeNote notes a match at pos, before it gives characters back.
func (l *Lexer) takeNote(r rule, length int) {
	n := note{rule: r, start: l.pos, end: l.pos + length, kept: l.pos + length}
	if canJoin {
		if n.earlier = l.lastNote.earlier; l.lastNote.kept > l.lastNote.start {
			n.earlier = l.lastNote.kept
			l.addNote(partOf(l.pos-l.joined, n.earlier), l.lastNote)
		}
	}
	l.lastNote = n
	l.found.token = Token{Start: -1}
}

// fileNotes keeps the notes of a token that has been made up to its end.
func (l *Lexer) fileNotes(t Token) {
	l.lastNote.kept = min(l.lastNote.kept, t.End)
	if canJoin && l.joined > 0 {
		return
	}
	if t.Kind != dropped {
		l.addNote(t, l.lastNote)
	}
	l.lastNote = note{}
}

// A notebook has the notes of an input's tokens. The copies of a lexer share it.
// Its owner empties it for the next input, unless a copy has been seen to use it.
type notebook struct {
	lock    sync.Mutex
	owner   *Lexer // nil once it is shared
	edition uint   // how often it was emptied
	byToken map[Token]note
	kept    int // how many there were when those of text that is gone were last forgotten
	most    int // that any earlier input had
	lost    int // the offset before which notes were in a notebook that has been emptied
}

// The notes are what a lexer knows of its notebook.
type notes struct {
	book    *notebook
	edition uint
	upTo    int // where the last noted token ends
}

// lockNotes returns l's notebook, locked.
func (l *Lexer) lockNotes() *notebook {
	if b := l.notes.book; b != nil {
		if b.lock.Lock(); b.edition == l.notes.edition {
			if b.owner != l {
				b.owner = nil
			}
			return b
		}
		b.lock.Unlock()
	}
	b := &notebook{owner: l, byToken: map[Token]note{}, lost: l.notes.upTo}
	l.notes.book, l.notes.edition = b, 0
	b.lock.Lock()
	return b
}

func (l *Lexer) resetNotes() {
	if l.notes.upTo == 0 {
		return
	}
	b := l.lockNotes()
	defer b.lock.Unlock()
	l.notes = notes{}
	// Emptying a map takes as long as its largest size asks for.
	if b.most = max(b.most, len(b.byToken)); b.owner == l && b.most <= 1024+64*len(b.byToken) {
		clear(b.byToken)
		b.edition, b.kept, b.lost = b.edition+1, 0, 0
		l.notes = notes{book: b, edition: b.edition}
	}
}

func (l *Lexer) addNote(t Token, n note) {
	b := l.lockNotes()
	defer b.lock.Unlock()
	if l.base > 0 && len(b.byToken) > 2*b.kept {
		maps.DeleteFunc(b.byToken, func(old Token, _ note) bool { return old.Start < l.base })
		b.kept = len(b.byToken)
	}
	b.byToken[t], l.notes.upTo = n, max(l.notes.upTo, t.End, 1)
}

// noteOf returns the last note of t, or the zero note.
func (l *Lexer) noteOf(t Token) note {
	// A token that lies ahead was made by another lexer, as those of Tokenize are.
	if !hasActions && l.notes.upTo == 0 && t.End > l.pos && (!streams || l.base == 0 && l.isComplete()) && (!batches || l.head == 0) {
		scout := New(l.buf)
		for scout.Next().Kind != EOF {
			continue
		}
		scout.addNote(Token{End: len(l.buf)}, note{}) // so that this is done once
		l.notes = scout.notes
	}
	if l.notes.upTo == 0 {
		return note{}
	}
	b := l.lockNotes()
	defer b.lock.Unlock()
	n, ok := b.byToken[t]
	if !ok && t.Start < b.lost {
		panic("a copy of a lexer was asked for the fields of a token from before the copy, and the original has been Reset; read them before Reset")
	}
	return n
}

// findInNotes adds the fields of a token's matches. It goes backwards, so the first that has a field gives it.
func (l *Lexer) findInNotes(n note) {
	for l.findInNote(n); canJoin && n.earlier > 0; l.findInNote(n) {
		n = l.noteOf(partOf(l.found.token.Start, n.earlier))
	}
}

func (l *Lexer) findInNote(n note) {
	kept := min(n.kept, l.found.token.End)
	if kept <= n.start {
		return
	}
	var at registers
	findByRule(n.rule, l.buf[n.start-l.base:n.end-l.base], n.start+1, &at)
	for i := 0; i < 2*len(fieldNames); i += 2 {
		if start, end := at[i]-1, at[i+1]-1; start >= 0 && (start < kept || end == kept) {
			l.found.at[i], l.found.at[i+1] = start+1, min(end, kept)+1
		}
	}
}
