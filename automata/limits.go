package automata

import (
	"cmp"
	"fmt"
)

// Limits bound what building an automaton may cost, so that a pattern whose
// DFA is exponential is refused in seconds. A zero field takes its default.
type Limits struct {
	MaxStates    int // states of any one DFA
	MaxNFAStates int // NFA states, once names and repeats are expanded
	// MaxMemory is the megabytes of subsets and edges that are kept. It also
	// bounds the time spent on those that are built and thrown away.
	MaxMemory int
}

// The defaults of [Limits]. The largest real specs have some 15,000 states.
const (
	DefaultMaxStates    = 250_000
	DefaultMaxNFAStates = 1_000_000
	DefaultMaxMemory    = 400
)

// A LimitError says that an automaton would pass one of the [Limits].
type LimitError struct {
	Limit int
	Unit  string // what Limit counts, such as "DFA states"
	Flag  string // the option of the deltalex command that raises it
}

func (e *LimitError) Error() string {
	return fmt.Sprintf("needs more than %d %s; simplify it, or raise the limit with %s", e.Limit, e.Unit, e.Flag)
}

// stepsPerMB turns MaxMemory into a bound on time. A step is a visit to one
// state or edge, and takes a few nanoseconds. Counting steps, rather than
// reading a clock, gives the same verdict on every machine.
const stepsPerMB = 500_000

// A budget is what one compilation has spent. The first limit passed stays in
// err, so inner loops only charge it and outer loops look at it.
type budget struct {
	Limits
	nfaStates    int
	bytes, steps int64
	err          error
}

func newBudget(l Limits) *budget {
	return &budget{Limits: Limits{
		MaxStates:    cmp.Or(l.MaxStates, DefaultMaxStates),
		MaxNFAStates: cmp.Or(l.MaxNFAStates, DefaultMaxNFAStates),
		MaxMemory:    cmp.Or(l.MaxMemory, DefaultMaxMemory),
	}}
}

func (b *budget) fail(err error) {
	if b.err == nil {
		b.err = err
	}
}

func (b *budget) addNFAState() {
	if b.nfaStates++; b.nfaStates > b.MaxNFAStates {
		b.fail(&LimitError{b.MaxNFAStates, "NFA states", "--max-nfa-states"})
	}
}

func (b *budget) checkStates(n int) {
	if n > b.MaxStates {
		b.fail(&LimitError{b.MaxStates, "DFA states", "--max-states"})
	}
}

func (b *budget) spend(bytes, steps int) {
	b.bytes += int64(bytes)
	b.steps += int64(steps)
	switch limit := int64(b.MaxMemory); {
	case b.bytes>>20 >= limit:
		b.fail(&LimitError{b.MaxMemory, "MB of subsets and edges", "--max-memory"})
	case b.steps/stepsPerMB >= limit:
		b.fail(&LimitError{b.MaxMemory, "MB of subsets, counting those that are built and thrown away", "--max-memory"})
	}
}

// Sizes in bytes, for [budget.spend].
const (
	idSize   = 4
	edgeSize = 12
	arcSize  = 48
)
