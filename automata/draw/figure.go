package draw

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/deltalex/deltalex/internal/class"
	"github.com/deltalex/deltalex/spec"
)

// A figure is an automaton of any stage, in the words that every format shows.
type figure struct {
	title    string
	namer    *class.Namer
	states   []state
	edges    []edge // by source; at most one from a state to another
	starts   []start
	entries  []int  // the start states as a machine indexes them, if it was made from rules
	legend   string // what the members of a state are
	merges   bool   // a state with one member is nothing to point out
	thompson bool   // it is an NFA made from rules
}

type state struct {
	name    string
	accepts bool
	token   string // what it accepts, if that has a name
	members string // the states or nodes that it was made from
	dead    bool
}

type edge struct {
	from, to int
	on       spec.Set
	epsilon  bool // it may be taken without reading
	atEnd    bool // it may be taken at the end of the input
}

type start struct {
	state int
	when  string // empty if there is only one
}

// Labels of the edges that read no character.
const (
	epsilonLabel = "ε"
	atEndLabel   = "eof"
)

// connect adds edges that leave one state, joining those that go to one place.
func (f *figure) connect(edges []edge) {
	index := map[int]int{}
	first := len(f.edges)
	for _, e := range edges {
		i, ok := index[e.to]
		if !ok {
			i, index[e.to] = len(f.edges), len(f.edges)
			f.edges = append(f.edges, edge{from: e.from, to: e.to})
		}
		joined := &f.edges[i]
		joined.on = append(joined.on, e.on...)
		joined.epsilon, joined.atEnd = joined.epsilon || e.epsilon, joined.atEnd || e.atEnd
	}
	added := f.edges[first:]
	for i, e := range added {
		added[i].on = spec.NewSet(e.on...)
	}
	slices.SortFunc(added, func(a, b edge) int { return cmp.Compare(a.to, b.to) })
}

// leaving returns the edges of each state.
func (f *figure) leaving() [][]edge {
	out := make([][]edge, len(f.states))
	for _, e := range f.edges {
		out[e.from] = append(out[e.from], e)
	}
	return out
}

// addDead sends every missing move on the alphabet to a new state.
func (f *figure) addDead(alphabet spec.Set) {
	dead := len(f.states)
	f.states = append(f.states, state{name: "dead", dead: true})
	out := f.leaving()
	f.edges = nil
	for from, edges := range out {
		missing := alphabet
		for _, e := range edges {
			missing = missing.Minus(e.on)
		}
		f.edges = append(f.edges, edges...)
		if len(missing) > 0 {
			f.edges = append(f.edges, edge{from: from, to: dead, on: missing})
		}
	}
}

// label returns what is written on e.
func (f *figure) label(e edge) string {
	var parts []string
	if e.epsilon {
		parts = append(parts, epsilonLabel)
	}
	if e.atEnd {
		parts = append(parts, atEndLabel)
	}
	if len(e.on) > 0 {
		parts = append(parts, f.namer.Name(e.on))
	}
	return strings.Join(parts, ", ")
}

// heading returns the title and the size.
func (f *figure) heading() string { return f.title + ": " + count(len(f.states), "state") }

func count(n int, noun string) string {
	if n == 1 {
		return "1 " + noun
	}
	return fmt.Sprintf("%d %ss", n, noun)
}

// numbers writes a set of numbers such as {1,4-7}.
func numbers[N ~int | ~int32](set []N) string {
	set = slices.Sorted(slices.Values(set))
	var parts []string
	for len(set) > 0 {
		run := 1
		for run < len(set) && set[run] == set[run-1]+1 {
			run++
		}
		part := strconv.Itoa(int(set[0]))
		if run > 2 {
			part += "-" + strconv.Itoa(int(set[run-1]))
		} else {
			run = 1
		}
		parts, set = append(parts, part), set[run:]
	}
	return "{" + strings.Join(parts, ",") + "}"
}
