package automata

import "maps"

// A matcher finds longest matches in one input, in linear time overall.
//
// Setting back makes the plain algorithm quadratic: it can run far from every
// position, only to fail each time. So the matcher remembers the pairs of state
// and position from which it reached no accepting state, and stops when it meets
// one again (Reps, "Maximal-munch" tokenization in linear time, 1998).
type matcher struct {
	window
	dfa     *DFA
	rows    []*[256]StateID // if not nil, δ of the first states as a table, filled as needed
	failed  map[visit]bool
	horizon int // no failed visit lies beyond this
	steps   int // transitions taken
}

// A visit is a state at an offset in the whole input.
type visit struct {
	state  StateID
	offset int
}

// memoStride is the distance between the positions at which failures are
// remembered. A run that joins a failed one goes on for at most this far.
const memoStride = 32

// longest returns the label and end of the longest match at pos, or Reject and pos.
// It reads no input beyond what decides that.
func (m *matcher) longest(state StateID, pos int) (Label, int) {
	if m.base+pos > m.horizon {
		m.failed = nil
	}
	label, accepted, begin := Reject, visit{state, m.base + pos}, pos
	for {
		if pos == len(m.src) {
			s := &m.dfa.States[state]
			if len(s.Edges) == 0 && s.Accept == s.AcceptAtEnd {
				break
			}
			if !m.fill() {
				if s.AcceptAtEnd != Reject {
					label, accepted = s.AcceptAtEnd, visit{state, m.base + pos}
				}
				break
			}
		}
		if c := m.src[pos]; int(state) < len(m.rows) && m.rows[state] != nil {
			state = m.rows[state][c]
		} else {
			state = m.step(state, c)
		}
		if state == Dead {
			break
		}
		pos++
		if l, at := m.dfa.States[state].Accept, m.base+pos; l != Reject {
			label, accepted = l, visit{state, at}
		} else if at <= m.horizon && at%memoStride == 0 && m.failed[visit{state, at}] {
			break
		}
	}
	m.steps += pos - begin + 1
	if m.base+pos-accepted.offset > memoStride {
		m.remember(accepted, m.base+pos)
	}
	return label, accepted.offset - m.base
}

// step is δ. It also fills in the state's row, if it can have one.
func (m *matcher) step(s StateID, c byte) StateID {
	if int(s) < len(m.rows) {
		m.rows[s] = new([256]StateID)
		for b := range m.rows[s] {
			m.rows[s][b] = m.dfa.Step(s, rune(b))
		}
	}
	return m.dfa.Step(s, rune(c))
}

// remember records that the run from v to end found nothing.
func (m *matcher) remember(v visit, end int) {
	if m.failed == nil {
		m.failed = map[visit]bool{}
	}
	for v.offset < end {
		m.steps++
		v = visit{m.dfa.Step(v.state, rune(m.src[v.offset-m.base])), v.offset + 1}
		if v.offset%memoStride == 0 {
			m.failed[v] = true
		}
	}
	m.horizon = max(m.horizon, end)
}

// forget drops the failures that lie before the window.
func (m *matcher) forget() {
	maps.DeleteFunc(m.failed, func(v visit, _ bool) bool { return v.offset < m.base })
}
