package fsm

import (
	"slices"
	"strconv"
	"strings"

	"github.com/deltalex/deltalex/automata"
	"github.com/deltalex/deltalex/spec/tuple"
)

// A group is the states, in increasing order, that one new state stands for.
// The empty group is a new trap.
type group = []automata.StateID

// withStates returns an automaton over a's alphabet that has a state for each
// group and no rules yet.
func withStates(a *tuple.Automaton, groups []group, b *budget) (*tuple.Automaton, error) {
	out := &tuple.Automaton{
		States: make([]string, len(groups)), Final: make([]bool, len(groups)),
		Alphabet: a.Alphabet, Caseless: a.Caseless,
	}
	var members []string
	for i, g := range groups {
		members = members[:0]
		for _, s := range g {
			members = append(members, a.States[s])
			out.Final[i] = out.Final[i] || a.Final[s]
		}
		if out.States[i] = strings.Join(members, "_"); len(g) == 0 {
			out.States[i] = trapName(a)
		}
		// A name is stored, and printed among the states and perhaps the final ones.
		if err := b.spend(3 * len(out.States[i])); err != nil {
			return nil, err
		}
	}
	makeDistinct(out.States, groups)
	return out, nil
}

func trapName(a *tuple.Automaton) string {
	if a.Caseless {
		return "qfalse"
	}
	return "qFALSE"
}

// makeDistinct adds _2, _3 and so on to names that clash, as those of {a, b} and
// {a_b} do. A state that is not new keeps its name, and otherwise the first does.
func makeDistinct(names []string, groups []group) {
	if !slices.ContainsFunc(groups, func(g group) bool { return len(g) != 1 }) {
		return
	}
	owner := make(map[string]int, len(names))
	for i, name := range names {
		if _, taken := owner[name]; !taken || len(groups[i]) == 1 {
			owner[name] = i
		}
	}
	suffixes := map[string]int{}
	for i, name := range names {
		for owner[names[i]] != i {
			suffixes[name]++
			names[i] = name + "_" + strconv.Itoa(suffixes[name]+1)
			if _, taken := owner[names[i]]; !taken {
				owner[names[i]] = i
			}
		}
	}
}
