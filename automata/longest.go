package automata

// A matcher finds longest matches in one input, in linear time overall.
//
// Setting back makes the plain algorithm quadratic: it can run far from every
// position, only to fail each time. So the matcher remembers the pairs of state
// and position from which it reached no accepting state, and stops when it meets
// one again (Reps, "Maximal-munch" tokenization in linear time, 1998).
type matcher struct {
	dfa     *DFA
	src     []byte
	failed  map[visit]bool
	horizon int // no failed visit lies beyond this
	steps   int // transitions taken
}

type visit struct {
	state StateID
	pos   int
}

// memoStride is the distance between the positions at which failures are
// remembered. A run that joins a failed one goes on for at most this far.
const memoStride = 32

// longest returns the label and end of the longest match at pos, or Reject and pos.
func (m *matcher) longest(state StateID, pos int) (Label, int) {
	if pos > m.horizon {
		m.failed = nil
	}
	label, accepted := Reject, visit{state, pos}
	for pos < len(m.src) {
		m.steps++
		if state = m.dfa.Step(state, rune(m.src[pos])); state == Dead {
			break
		}
		pos++
		if l := m.dfa.States[state].label(pos == len(m.src)); l != Reject {
			label, accepted = l, visit{state, pos}
		} else if pos%memoStride == 0 && m.failed[visit{state, pos}] {
			break
		}
	}
	if pos-accepted.pos > memoStride {
		m.remember(accepted, pos)
	}
	return label, accepted.pos
}

// remember records that the run from v to end found nothing.
func (m *matcher) remember(v visit, end int) {
	if m.failed == nil {
		m.failed = map[visit]bool{}
	}
	for v.pos < end {
		m.steps++
		v = visit{m.dfa.Step(v.state, rune(m.src[v.pos])), v.pos + 1}
		if v.pos%memoStride == 0 {
			m.failed[v] = true
		}
	}
	m.horizon = max(m.horizon, end)
}
