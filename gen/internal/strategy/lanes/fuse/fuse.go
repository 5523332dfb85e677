// Package fuse builds the automaton of the lanes strategy, which runs from one
// token into the next without stopping.
//
// Where a state of the DFA has no transition, its fused state goes where the
// start state would, into a copy marked "first". A first state thus says that a
// token ended before this byte, and the state before it says which token. If that
// state does not accept, or its rule moves the boundary, the token is a trap. The
// walk goes on all the same, with a guess that the driver checks later.
package fuse

import (
	"cmp"
	"slices"

	"github.com/deltalex/deltalex/automata"
	"github.com/deltalex/deltalex/gen/internal/plan"
	"github.com/deltalex/deltalex/gen/internal/table"
	"github.com/deltalex/deltalex/spec"
)

// MaxStates is how many states fit the kernels' 16 bits, with room to spare
// for the marks of the rules.
const MaxStates = 1 << 15

// An Automaton is a fused automaton. State 0 is padding.
type Automaton struct {
	Rows    [][]uint16       // by state, then by class of the table
	Labels  []automata.Label // of the token that ends in each state, or Reject for a trap
	Config  []int            // of each state
	Configs []Config
	Starts  []uint16 // two for each config, like a machine's for each mode

	// States are sorted so that these are ranges: skipped tokens end below Kept,
	// and the first states are [First, Later).
	Kept, First, Later int
}

// A node is a fused state.
type node struct {
	config int
	state  table.State // Dead before the first byte, and after one that starts no token
	first  bool
	line   lineState
}

type builder struct {
	machine  *automata.Machine
	table    *table.Table
	plan     *plan.Plan
	lineEnds []string

	configs     []Config
	configIndex map[string]int
	likeliest   []table.State // by mode
	afterAccept []bool        // by state: some path to it passes an accept

	nodes []node
	index map[node]int
}

// New fuses the table of a plan. It returns nil if that takes over MaxStates.
func New(p *plan.Plan) *Automaton {
	m, t := p.Machine, p.Table
	if len(t.Rows) > MaxStates {
		return nil
	}
	b := &builder{machine: m, table: t, plan: p, lineEnds: t.LineEnds(), configIndex: map[string]int{}, index: map[node]int{}}
	b.chooseConfigs()
	b.findAfterAccept()

	b.nodes = []node{{}}
	var starts []int
	for i := range b.configs {
		starts = append(starts, b.number(node{config: i}), b.number(node{config: i, line: b.lineAfter("", '\n')}))
	}
	rows := [][]uint16{make([]uint16, len(t.Samples))}
	for i := 1; i < len(b.nodes); i++ {
		if len(b.nodes) > MaxStates {
			return nil
		}
		rows = append(rows, b.row(b.nodes[i]))
	}
	return b.sorted(rows, starts)
}

func (b *builder) start(mode spec.ModeID, atLineStart bool) table.State {
	return b.table.Starts[automata.StartIndex(mode, atLineStart)]
}

func (b *builder) number(n node) int {
	i, ok := b.index[n]
	if !ok {
		i = len(b.nodes)
		b.index[n], b.nodes = i, append(b.nodes, n)
	}
	return i
}

func (b *builder) row(n node) []uint16 {
	config := n.config
	if label := b.table.Accept[n.state]; label != automata.Reject {
		config, _ = b.configAfter(config, label)
	}
	mode := b.configs[config].Mode
	// With no accept to set back to, the input is wrong, or more likely the
	// guess was, and the walk is really inside a string. Unless it goes on
	// there, it takes each closing quote for an opening one and never recovers.
	isStart := n.state == table.Dead && !n.first
	lost := !isStart && !b.afterAccept[n.state] && b.likeliest[mode] != table.Dead

	row := make([]uint16, len(b.table.Samples))
	var last node
	for class, c := range b.table.Samples {
		next := node{n.config, b.table.Next(n.state, c), false, b.lineAfter(n.line, c)}
		if next.state == table.Dead {
			from := b.start(mode, n.line.starts(c))
			if lost && c != '\n' {
				from = b.likeliest[mode]
			}
			next = node{config, b.table.Next(from, c), true, next.line}
		}
		if class > 0 && next == last {
			row[class] = row[class-1]
		} else {
			row[class], last = uint16(b.number(next)), next
		}
	}
	return row
}

// likeliestOf returns the state that is most like the inside of a one-line
// string, or Dead. A wrong guess of such a state ends with the line.
func (b *builder) likeliestOf(states []table.State) table.State {
	best, most := table.Dead, 64
	for _, s := range states {
		if b.table.Accept[s] == automata.Reject && b.table.Next(s, '\n') == table.Dead {
			if n := b.table.Loops(s); n > most {
				best, most = s, n
			}
		}
	}
	return best
}

func (b *builder) findAfterAccept() {
	var accepting []table.State
	for s, label := range b.table.Accept {
		if label != automata.Reject {
			accepting = append(accepting, table.State(s))
		}
	}
	b.afterAccept = make([]bool, len(b.table.Rows))
	for _, s := range b.table.Reach(table.Any, accepting...) {
		b.afterAccept[s] = true
	}
}

// label returns the label of a token that ends in n, or Reject if that is a trap.
func (b *builder) label(n node) automata.Label {
	label := b.table.Accept[n.state]
	if label == automata.Reject {
		return label
	}
	if _, ok := b.configAfter(n.config, label); !ok || plan.Reshapes(b.machine.Outcomes[label]) {
		return automata.Reject
	}
	return label
}

// The ranges of states, in order.
const (
	skippedLater = iota
	skippedFirst
	keptFirst
	keptLater
	rangeCount
)

func (b *builder) rangeOf(n node) int {
	label := b.label(n)
	skipped := label != automata.Reject && b.machine.Outcomes[label].Rule.Skip && !b.plan.Defers(label)
	switch {
	case skipped && n.first:
		return skippedFirst
	case skipped:
		return skippedLater
	case n.first:
		return keptFirst
	}
	return keptLater
}

// sorted renumbers the states by range. Within one they stay breadth first,
// which keeps the common ones on the same cache lines.
func (b *builder) sorted(rows [][]uint16, starts []int) *Automaton {
	ranges, order := make([]int, len(b.nodes)), make([]int, len(b.nodes))
	var begins [rangeCount + 1]int
	for i, n := range b.nodes {
		if order[i] = i; i > 0 {
			ranges[i] = b.rangeOf(n)
		}
		for r := ranges[i] + 1; r <= rangeCount; r++ {
			begins[r]++
		}
	}
	slices.SortStableFunc(order, func(i, j int) int { return cmp.Compare(ranges[i], ranges[j]) })
	renamed := make([]uint16, len(order))
	for to, from := range order {
		renamed[from] = uint16(to)
	}

	a := &Automaton{
		Configs: b.configs,
		Kept:    begins[keptFirst], First: begins[skippedFirst], Later: begins[keptLater],
	}
	for _, from := range order {
		for class, to := range rows[from] {
			rows[from][class] = renamed[to]
		}
		n := b.nodes[from]
		a.Rows, a.Config = append(a.Rows, rows[from]), append(a.Config, n.config)
		a.Labels = append(a.Labels, b.label(n))
	}
	for _, s := range starts {
		a.Starts = append(a.Starts, renamed[s])
	}
	return a
}

// Runs run-length encodes the table, a column for each class.
func (a *Automaton) Runs() (runs []uint16) {
	for class := range a.Rows[0] {
		for s, row := range a.Rows {
			if n := len(runs); s > 0 && runs[n-1] == row[class] {
				runs[n-2]++
			} else {
				runs = append(runs, 1, row[class])
			}
		}
	}
	return runs
}
