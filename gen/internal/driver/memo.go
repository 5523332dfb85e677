package driver

import "slices"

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
	rescanned int64     // bytes read and given back so far
	failed    [][]state // by checkpoint
	first     int       // the checkpoint of failed[0]
	horizon   int       // the offset of the last checkpoint
}

const (
	checkpointGap = 16
	freeRescans   = 4096 // the budget is this, and two for each byte consumed
)

func (m *memo) reset() { m.rescanned, m.failed, m.horizon = 0, nil, 0 }

// remembering reports whether a match could meet a failed pair.
func (l *Lexer) remembering() bool { return canRescan && l.pos < l.memo.horizon }

func (m *memo) failedBefore(s state, offset int) bool {
	i := offset/checkpointGap - m.first
	return offset%checkpointGap == 0 && i >= 0 && i < len(m.failed) && slices.Contains(m.failed[i], s)
}

// setBack notes that a match read n bytes, and accepted only length of them.
func (l *Lexer) setBack(length, n int) {
	if !l.mayRescan(n - length) {
		l.remember(length, n)
	}
}

// mayRescan counts n bytes as given back, and reports whether they can be forgotten.
func (l *Lexer) mayRescan(n int) bool {
	l.memo.rescanned += int64(n)
	return !canRescan || n < checkpointGap || l.memo.rescanned <= freeRescans+2*int64(l.pos)
}

// remember walks a match again to record the pairs after its last accept.
func (l *Lexer) remember(length, n int) {
	m := &l.memo
	passed := l.pos/checkpointGap - m.first
	if passed < 0 || passed > len(m.failed) {
		m.failed, passed = nil, 0
	}
	m.failed, m.first = m.failed[passed:], l.pos/checkpointGap

	s := l.startState()
	for i, c := range l.ahead()[:n] {
		s = delta(s, c)
		offset := l.pos + i + 1
		if i < length || offset%checkpointGap != 0 || m.failedBefore(s, offset) {
			continue
		}
		k := offset/checkpointGap - m.first
		for len(m.failed) <= k {
			m.failed = append(m.failed, nil)
		}
		m.failed[k] = append(m.failed[k], s)
		m.horizon = max(m.horizon, offset)
	}
}
