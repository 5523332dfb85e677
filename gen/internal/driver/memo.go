package driver

import (
	"maps"
	"sync"
)

// A memo keeps longest match linear. A match that is set back has read bytes
// that the next one reads again, and on some input every match does so to the
// end. The cure (Reps, "Maximal-munch" tokenization in linear time, 1998) is to
// remember the pairs of state and position from which nothing was accepted, and
// to stop on meeting one.
//
// Pairs are kept only at checkpoints, which costs a match at most checkpointGap
// steps more, and only once rescanning has passed a budget that ordinary input
// never reaches.
type memo struct {
	rescanned int64 // bytes read and given back so far
	horizon   int   // the offset of the last checkpoint
	failed    *failures
}

// The failures are facts about the input, so the copies of a lexer share them.
type failures struct {
	lock  sync.Mutex
	pairs map[pair]bool
	kept  int // how many there were when those behind were last forgotten
}

type pair struct{ state, offset int }

const (
	checkpointGap = 16
	freeRescans   = 4096 // the budget is this, and two for each byte consumed
)

// remembering reports whether a match could meet a failed pair.
func (l *Lexer) remembering() bool { return l.pos < l.memo.horizon }

func (f *failures) has(s state, offset int) bool {
	f.lock.Lock()
	defer f.lock.Unlock()
	return f.pairs[pair{number(s), offset}]
}

// mayRescan counts n bytes as given back, and reports whether they can be forgotten.
func (l *Lexer) mayRescan(n int) bool {
	l.memo.rescanned += int64(n)
	return n < checkpointGap || l.memo.rescanned <= freeRescans+2*int64(l.pos)
}

// remember walks a match of n bytes again, to record the pairs after the length that it accepted.
func (l *Lexer) remember(length, n int) {
	if l.memo.failed == nil {
		l.memo.failed = &failures{pairs: map[pair]bool{}}
	}
	f := l.memo.failed
	f.lock.Lock()
	defer f.lock.Unlock()
	if len(f.pairs) > 2*f.kept+freeRescans {
		maps.DeleteFunc(f.pairs, func(p pair, _ bool) bool { return p.offset < l.pos })
		f.kept = len(f.pairs)
	}
	s := l.startState()
	for i, c := range l.ahead()[:n] {
		s = delta(s, c)
		if offset := l.pos + i + 1; i >= length && offset%checkpointGap == 0 {
			f.pairs[pair{number(s), offset}] = true
			l.memo.horizon = max(l.memo.horizon, offset)
		}
	}
}
