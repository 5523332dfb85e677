package driver

import (
	"maps"
	"sync"
)

// A note is a match of a rule that the kind and the text of its token do not tell.
type note struct {
	rule       rule
	start, end int
	kept       int   // the offset up to which it was not given back
	earlier    *note // in the same token
}

// takeNote notes a match at pos, before it gives characters back.
func (l *Lexer) takeNote(r rule, length int) {
	n := note{rule: r, start: l.pos, end: l.pos + length, kept: l.pos + length}
	if canJoin && l.lastNote.rule != noRule {
		n.earlier = new(note)
		*n.earlier = l.lastNote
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
		if l.notes == nil {
			l.notes = &notebook{byToken: map[Token]note{}}
		}
		l.notes.add(t, l.lastNote, l.base)
	}
	l.lastNote = note{}
}

// A notebook has the last note of each token. The copies of a lexer share it.
type notebook struct {
	lock    sync.Mutex
	byToken map[Token]note
	kept    int // how many there were when those of text that is gone were last forgotten
}

func (b *notebook) add(t Token, n note, base int) {
	b.lock.Lock()
	defer b.lock.Unlock()
	if base > 0 && len(b.byToken) > 2*b.kept {
		maps.DeleteFunc(b.byToken, func(old Token, _ note) bool { return old.Start < base })
		b.kept = len(b.byToken)
	}
	b.byToken[t] = n
}

// noteOf returns the last note of t, or the zero note.
func (l *Lexer) noteOf(t Token) note {
	// A token that lies ahead was made by another lexer, as those of Tokenize are.
	if !hasActions && l.notes == nil && t.End > l.pos && (!streams || l.base == 0 && l.isComplete()) && (!batches || l.head == 0) {
		scout := New(l.buf)
		l.notes = &notebook{byToken: map[Token]note{}}
		scout.notes = l.notes
		for scout.Next().Kind != EOF {
			continue
		}
	}
	if l.notes == nil {
		return note{}
	}
	l.notes.lock.Lock()
	defer l.notes.lock.Unlock()
	return l.notes.byToken[t]
}

// findInNotes adds the fields of a token's matches. It goes backwards, so the first that has a field gives it.
func (l *Lexer) findInNotes(n *note) {
	for ; n != nil; n = n.earlier {
		kept := min(n.kept, l.found.token.End)
		if n.rule == noRule || kept <= n.start {
			continue
		}
		var at registers
		findByRule(n.rule, l.buf[n.start-l.base:n.end-l.base], n.start+1, &at)
		for i := 0; i < 2*len(fieldNames); i += 2 {
			if start, end := at[i]-1, at[i+1]-1; start >= 0 && (start < kept || end == kept) {
				l.found.at[i], l.found.at[i+1] = start+1, min(end, kept)+1
			}
		}
	}
}
