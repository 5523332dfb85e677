package table

import "github.com/deltalex/deltalex/automata"

// A SetBack says that the last accept before a state is always of this label,
// and this many bytes back; with Reject, that there is none since the start,
// which is that far back. The zero SetBack says that it depends on the input.
type SetBack struct {
	Known bool
	Label automata.Label
	Bytes int
}

// SetBacks returns the SetBack of each state.
func (t *Table) SetBacks() []SetBack {
	backs := make([]SetBack, len(t.Rows))
	seen := make([]bool, len(t.Rows))
	var work []State
	// A state's answer changes at most twice: it is found, then contradicted.
	offer := func(s State, b SetBack) {
		if t.Accept[s] != automata.Reject {
			b = SetBack{Known: true, Label: t.Accept[s]}
		}
		if seen[s] {
			if backs[s] == b || backs[s] == (SetBack{}) {
				return
			}
			b = SetBack{}
		}
		seen[s], backs[s], work = true, b, append(work, s)
	}
	for _, s := range t.Starts {
		offer(s, SetBack{Known: true})
	}
	for ; len(work) > 0; work = work[1:] {
		b := backs[work[0]]
		if b.Known {
			b.Bytes++
		}
		for _, to := range t.Rows[work[0]] {
			if to != Dead {
				offer(to, b)
			}
		}
	}
	return backs
}

// CanRescan reports whether a match can give back any number of bytes, which
// makes plain longest match quadratic. It can if states that do not accept
// form a cycle.
func (t *Table) CanRescan() bool {
	// Peel off states that nothing leads to; a cycle is what remains.
	rejects := func(s State) bool { return s != Dead && t.Accept[s] == automata.Reject }
	into := make([]int, len(t.Rows))
	remaining := 0
	for s, row := range t.Rows {
		if rejects(State(s)) {
			remaining++
			for _, to := range row {
				into[to]++
			}
		}
	}
	var peeled []State
	for s, n := range into {
		if n == 0 && rejects(State(s)) {
			peeled = append(peeled, State(s))
		}
	}
	for i := 0; i < len(peeled); i++ {
		for _, to := range t.Rows[peeled[i]] {
			if into[to]--; into[to] == 0 && rejects(to) {
				peeled = append(peeled, to)
			}
		}
	}
	return len(peeled) < remaining
}

// Anchored reports whether some mode starts differently at the start of a line.
func (t *Table) Anchored() bool {
	for i := 0; i < len(t.Starts); i += 2 {
		if t.Starts[i] != t.Starts[i+1] {
			return true
		}
	}
	return false
}

// Loops returns how many ASCII characters lead from s to itself.
func (t *Table) Loops(s State) (n int) {
	for c := range byte(0x80) {
		if t.Next(s, c) == s {
			n++
		}
	}
	return n
}
