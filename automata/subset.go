package automata

import (
	"slices"

	"github.com/deltalex/deltalex/spec"
)

// Determinize is the subset construction. It returns the DFA, numbered
// breadth-first from its starts, and for each of its states the ε-closed set of
// NFA states that it stands for, in increasing order. Where a set holds several
// accepting states the lowest label wins. The empty set is [Dead].
func Determinize(n *NFA, limits Limits) (d *DFA, subsets [][]StateID, err error) {
	return determinize(n, func(StateID) bool { return true }, newBudget(limits))
}

// determinize is [Determinize] with subsets cut down to the states to keep,
// which must include the important ones.
func determinize(n *NFA, keep func(StateID) bool, b *budget) (*DFA, [][]StateID, error) {
	c := constructSubsets(n, keep, b)
	if b.err != nil {
		return nil, nil, b.err
	}
	d := c.classes.expand(c.dfa, b)
	if b.err != nil {
		return nil, nil, b.err
	}
	for _, subset := range c.subsets {
		slices.Sort(subset)
	}
	return d, c.subsets, nil
}

// A construction is the subset construction, over classes of characters.
type construction struct {
	nfa     *NFA
	classes *classes
	dfa     *DFA        // over class numbers
	subsets [][]StateID // of each state of dfa, unsorted

	budget *budget
	closer *closer
	keep   []bool
	moves  [][]move             // the arcs of each NFA state
	byHash map[uint64][]StateID // states of dfa, by hashStates of their subsets

	// Scratch space, reused for each state.
	cuts    []rune      // class numbers at which the set of targets may change
	cutAt   []int32     // for each class number, 1 + its index in cuts
	targets [][]StateID // for each cut, the NFA states that its classes lead to
	recent  map[uint64]int
	dests   []StateID
	kept    []StateID
	edges   []Edge
}

// A move is an [Arc] over class numbers.
type move struct {
	on spec.Set
	to StateID
}

// constructSubsets runs the construction until it ends or the budget does.
func constructSubsets(n *NFA, keep func(StateID) bool, b *budget) *construction {
	c := &construction{nfa: n, dfa: &DFA{}, budget: b}
	if b.err != nil {
		return c
	}
	c.classes = newClasses(n, b)
	c.closer = newCloser(n)
	c.byHash, c.recent = map[uint64][]StateID{}, map[uint64]int{}
	c.cutAt = make([]int32, len(c.classes.intervals)+1)
	c.targets = make([][]StateID, len(c.cutAt))
	c.keep, c.moves = make([]bool, len(n.States)), make([][]move, len(n.States))
	for s := range n.States {
		c.keep[s] = keep(StateID(s))
		for _, arc := range n.States[s].Arcs {
			c.moves[s] = append(c.moves[s], move{c.classes.ofSet[idOf(arc.On.Set)], arc.To})
		}
	}
	for i := 0; i < len(n.Starts) && b.err == nil; i++ {
		c.dfa.Starts = append(c.dfa.Starts, c.stateOf(n.Starts[i:i+1]))
	}
	for s := 0; s < len(c.subsets) && b.err == nil; s++ {
		c.findCuts(c.subsets[s])
		c.findTargets(c.subsets[s])
		edges := c.findEdges()
		c.dfa.States[s].Edges = edges
	}
	return c
}

// findCuts divides the classes into runs on which all of a subset's arcs agree.
func (c *construction) findCuts(subset []StateID) {
	for _, cut := range c.cuts {
		c.cutAt[cut] = 0
	}
	c.cuts = c.cuts[:0]
	for _, s := range subset {
		for _, m := range c.moves[s] {
			for _, r := range m.on {
				c.addCut(r.Lo)
				c.addCut(r.Hi + 1)
			}
			if c.budget.spend(0, 2*len(m.on)); c.budget.err != nil {
				return
			}
		}
	}
	slices.Sort(c.cuts)
	for i, cut := range c.cuts {
		c.cutAt[cut] = int32(i + 1)
		c.targets[i] = c.targets[i][:0]
	}
}

func (c *construction) addCut(class rune) {
	if c.cutAt[class] == 0 {
		c.cutAt[class] = 1
		c.cuts = append(c.cuts, class)
	}
}

// findTargets is the textbook's move(T, a), for every run at once.
func (c *construction) findTargets(subset []StateID) {
	for _, s := range subset {
		for _, m := range c.moves[s] {
			if c.budget.err != nil {
				return
			}
			steps, grown := 0, 0
			for _, r := range m.on {
				for i := c.cutAt[r.Lo] - 1; i < c.cutAt[r.Hi+1]-1; i++ {
					before := cap(c.targets[i])
					c.targets[i] = append(c.targets[i], m.to)
					grown += cap(c.targets[i]) - before
					steps++
				}
			}
			c.budget.spend(grown*idSize, 2*steps)
		}
	}
}

// findEdges closes each run's targets. Many runs have the same targets, and
// share one closure.
func (c *construction) findEdges() []Edge {
	const stepsPerRun = 16
	clear(c.recent)
	c.edges, c.dests = c.edges[:0], c.dests[:0]
	for i := 0; i < len(c.cuts)-1 && c.budget.err == nil; i++ {
		to := Dead
		if targets := c.targets[i]; len(targets) > 0 {
			hash := hashStates(targets)
			if j, ok := c.recent[hash]; ok && slices.Equal(targets, c.targets[j]) {
				to = c.dests[j]
			} else {
				to, c.recent[hash] = c.stateOf(targets), i
			}
		}
		c.dests = append(c.dests, to)
		c.edges = appendEdge(c.edges, Edge{c.cuts[i], c.cuts[i+1] - 1, to})
	}
	// Minimisation will need each edge twice more: reversed, and in its result.
	c.budget.spend(3*len(c.edges)*edgeSize, stepsPerRun*len(c.cuts))
	return cloneEdges(c.edges)
}

// stateOf returns the DFA state for the ε-closure of seeds, adding it if new.
func (c *construction) stateOf(seeds []StateID) StateID {
	const stepsPerLookup = 32
	c.kept = c.kept[:0]
	for _, s := range c.closer.closure(seeds, false) {
		if c.keep[s] {
			c.kept = append(c.kept, s)
		}
	}
	c.budget.spend(0, stepsPerLookup+c.closer.steps+len(c.kept))
	hash := hashStates(c.kept)
	for _, id := range c.byHash[hash] {
		if c.isLastClosure(c.subsets[id]) {
			return id
		}
	}
	id := StateID(len(c.subsets))
	c.byHash[hash] = append(c.byHash[hash], id)
	c.subsets = append(c.subsets, slices.Clone(c.kept))
	c.dfa.States = append(c.dfa.States, c.newState(c.kept))
	c.budget.spend(len(c.kept)*idSize, len(c.kept))
	c.budget.checkStates(len(c.subsets))
	return id
}

// isLastClosure compares by the closer's marks, so subsets need no sorting.
func (c *construction) isLastClosure(subset []StateID) bool {
	return len(subset) == len(c.kept) && !slices.ContainsFunc(subset, func(s StateID) bool { return !c.closer.has(s) })
}

func (c *construction) newState(subset []StateID) State {
	label := c.nfa.winner(subset)
	state := State{Accept: label, AcceptAtEnd: label}
	if slices.ContainsFunc(subset, func(s StateID) bool { return len(c.nfa.States[s].AtEnd) > 0 }) {
		state.AcceptAtEnd = c.nfa.winner(c.closer.closure(subset, true))
		c.budget.spend(0, c.closer.steps)
	}
	return state
}

// hashStates hashes a set, whatever the order of its members.
func hashStates(states []StateID) (sum uint64) {
	for _, s := range states {
		sum += mix(uint64(s))
	}
	return sum
}

// mix scatters the bits of x.
func mix(x uint64) uint64 {
	x = (x + 1) * 0x9e3779b97f4a7c15
	x = (x ^ x>>32) * 0xd6e8feb86659fd93
	return x ^ x>>32
}
