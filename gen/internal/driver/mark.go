package driver

import (
	"slices"
	"sync"
)

// A Mark is a place in one input, to which its lexer can go back.
type Mark struct {
	at     bookmark
	marks  *marks
	number uint
	resets uint
	// If the batch is still the same, going back only moves its head.
	batchOf, headAt uint `if:"batches"`
}

// Mark returns the place after the last token that Next returned.
func (l *Lexer) Mark() (m Mark) {
	if l.marks == nil {
		l.marks = &marks{owner: l}
	}
	if l.peeked {
		m.at = l.beforePeek
	} else {
		if batches {
			l.settle()
		}
		l.note(&m.at)
	}
	if hasState && (!l.peeked || !m.at.acted) {
		m.at.State, m.at.acted = l.State.copied(), true
	}
	m.marks, m.resets, m.number = l.marks, l.resets, l.marks.add(l, m.at.last.Start, streams && l.source != nil)
	if batches && l.head > 0 {
		if l.batchName == 0 {
			l.batchName = m.number
		}
		m.batchOf, m.headAt = l.batchName, l.head
	}
	return m
}

// Rewind goes back, or forwards, to m: to its offset, modes, State and pending
// tokens. State is copied as by assignment, so its slices and maps keep changes
// made in place, unless the spec declares them in "state restored". The mark stays valid.
func (l *Lexer) Rewind(m Mark) {
	l.checkMark(&m, "Rewind", false)
	if batches {
		if m.headAt > 0 && m.batchOf == l.batchName && !l.keepsSkipped {
			l.head, l.settled = m.headAt, m.headAt
		} else {
			l.dropBatch()
		}
	}
	l.follows = -1
	l.goBackTo(&m.at)
}

// Release gives up m. A lexer on a reader keeps its input from the oldest mark
// that is not released; otherwise there is no need to call it.
func (l *Lexer) Release(m Mark) { l.checkMark(&m, "Release", true) }

// checkMark panics unless m is a live mark of l. It can release m as well.
func (l *Lexer) checkMark(m *Mark, method string, release bool) {
	switch {
	case m.marks == nil:
		panic(method + " of the zero Mark; get one from the lexer's Mark method")
	case m.marks != l.marks:
		panic(method + " of a mark of another lexer")
	case m.resets != l.resets:
		panic(method + " of a mark from before Reset")
	case !l.marks.find(m.number, release):
		panic(method + " of a mark that was released")
	}
}

// A marks knows which marks are not released. They are numbered from 1 and kept
// as runs, so it stays small whether a parser releases all of them or none. The
// copies of a lexer share it.
type marks struct {
	lock  sync.Mutex
	owner *Lexer // only it may empty them for a new input; nil once a copy has made one
	made  uint
	live  []markRun
}

type markRun struct {
	low, high uint
	keeps     int // the offset from which a stream's input is needed
}

// add numbers a new mark. One that is to keep input has a run of its own.
func (k *marks) add(l *Lexer, offset int, keeps bool) uint {
	k.lock.Lock()
	defer k.lock.Unlock()
	if k.owner != l {
		k.owner = nil
	}
	k.made++
	if n := len(k.live); n > 0 && !keeps && k.live[n-1].high == k.made-1 {
		k.live[n-1].high++
	} else {
		k.live = append(k.live, markRun{k.made, k.made, offset})
	}
	return k.made
}

// find reports whether a mark is live, and can release it.
func (k *marks) find(number uint, release bool) bool {
	k.lock.Lock()
	defer k.lock.Unlock()
	i := len(k.live) - 1
	if i > 0 && number < k.live[i].low {
		i, _ = slices.BinarySearchFunc(k.live, number, func(r markRun, n uint) int { return int(r.high - n) })
	}
	if i < 0 || number < k.live[i].low || number > k.live[i].high {
		return false
	}
	if release {
		k.remove(i, number)
	}
	return true
}

func (k *marks) remove(i int, number uint) {
	switch r := &k.live[i]; {
	case r.low == r.high && i < len(k.live)/2: // move the shorter side
		copy(k.live[1:], k.live[:i])
		k.live = k.live[1:]
	case r.low == r.high:
		k.live = slices.Delete(k.live, i, i+1)
	case number == r.low:
		r.low++
	case number == r.high:
		r.high--
	default:
		after := markRun{number + 1, r.high, r.keeps}
		r.high = number - 1
		k.live = slices.Insert(k.live, i+1, after)
	}
}

func (k *marks) areHeld() bool { return k != nil && len(k.live) > 0 }

// cleared returns marks for l's next input.
func (k *marks) cleared(l *Lexer) *marks {
	if k == nil {
		return nil
	}
	k.lock.Lock()
	defer k.lock.Unlock()
	if k.owner != l {
		return nil
	}
	k.live = k.live[:0]
	return k
}

// oldestInUse returns the least offset to which the parser can still go back.
func (l *Lexer) oldestInUse() int {
	offset := l.pos - l.joined
	if l.peeking {
		offset = min(offset, l.beforePeek.last.Start)
	}
	if l.marks != nil {
		for _, r := range l.marks.live {
			offset = min(offset, r.keeps)
		}
	}
	return offset
}
