package explain

import (
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/deltalex/deltalex/automata"
	"github.com/deltalex/deltalex/internal/class"
	"github.com/deltalex/deltalex/spec"
)

// How much a message spells out.
const (
	maxNames   = 3  // tokens that the text may begin
	maxChoices = 3  // characters listed one by one
	maxText    = 12 // characters that must follow one another
	maxClass   = 40 // bytes in the name of a set
)

// An outlook is what lies ahead of each state of Machine.Chars.
type outlook struct {
	*automata.Machine
	namer    *class.Namer
	distance []int      // to the nearest state that accepts, or -1
	names    [][]string // of the rules that can accept first; at most maxNames+1
}

func stateMessages(m *automata.Machine) []string {
	o := newOutlook(m)
	messages := make([]string, len(m.Bytes.States))
	for s, inBytes := range pairStates(m) {
		if inBytes != automata.Dead && m.Chars.States[s].Accept == automata.Reject {
			messages[inBytes] = o.message(automata.StateID(s))
		}
	}
	return messages
}

// pairStates returns the state of Bytes for each state of Chars that some text
// leads to, and Dead for the others.
func pairStates(m *automata.Machine) []automata.StateID {
	pairs := slices.Repeat([]automata.StateID{automata.Dead}, len(m.Chars.States))
	var queue []automata.StateID
	follow := func(from, inBytes automata.StateID, passed spec.Set) {
		for _, e := range m.Chars.States[from].Edges {
			if pairs[e.To] != automata.Dead {
				continue
			}
			if chars := (spec.Set{{Lo: e.Lo, Hi: e.Hi}}).Minus(passed); len(chars) > 0 {
				pairs[e.To], queue = inBytes, append(queue, e.To)
				for _, c := range []byte(m.Encode([]rune{chars[0].Lo})) {
					pairs[e.To] = m.Bytes.Step(pairs[e.To], rune(c))
				}
			}
		}
	}
	var passed spec.Set
	if m.Spec.Stuck {
		passed = automata.WhiteSpace()
	}
	for i, start := range m.Chars.Starts {
		follow(start, m.Bytes.Starts[i], passed)
	}
	for i := 0; i < len(queue); i++ {
		follow(queue[i], pairs[queue[i]], nil)
	}
	return pairs
}

// newOutlook searches backwards from the states that accept.
func newOutlook(m *automata.Machine) *outlook {
	states := m.Chars.States
	o := &outlook{m, class.NewNamer(m.Spec), slices.Repeat([]int{-1}, len(states)), make([][]string, len(states))}
	type arrival struct {
		state int
		name  string
	}
	var queue []arrival
	sources := make([][]int, len(states))
	for s, state := range states {
		if label := state.AcceptAtEnd; label != automata.Reject {
			name := m.Outcomes[label].Rule.Token
			o.distance[s], o.names[s], queue = 0, []string{name}, append(queue, arrival{s, name})
		}
		for _, e := range state.Edges {
			if from := sources[e.To]; state.Accept == automata.Reject && (from == nil || from[len(from)-1] != s) {
				sources[e.To] = append(from, s)
			}
		}
	}
	for i := 0; i < len(queue); i++ {
		at := queue[i]
		for _, s := range sources[at.state] {
			if o.distance[s] < 0 {
				o.distance[s] = o.distance[at.state] + 1
			}
			if len(o.names[s]) <= maxNames && !slices.Contains(o.names[s], at.name) {
				o.names[s], queue = append(o.names[s], at.name), append(queue, arrival{s, at.name})
			}
		}
	}
	return o
}

func (o *outlook) message(s automata.StateID) string {
	what := "token"
	if names := o.names[s]; len(names) > 0 && len(names) <= maxNames && !slices.Contains(names, "Invalid") {
		what = either(names)
	}
	if expected := o.expected(s); expected != "" {
		return "unfinished " + what + ": expected " + expected
	}
	return "unfinished " + what
}

// expected names what should follow in a state, unless that would be too long.
func (o *outlook) expected(s automata.StateID) string {
	var choices []string
	switch set := o.wanted(s); {
	case size(set) == 1:
		choices = append(choices, o.quote(o.forced(s)))
	case size(set) <= maxChoices:
		for _, r := range set {
			for c := r.Lo; c <= r.Hi; c++ {
				choices = append(choices, o.quote([]rune{c}))
			}
		}
	case slices.Equal(set, o.namer.Alphabet()):
		choices = append(choices, "a character")
	case len(o.namer.Name(set)) <= maxClass:
		choices = append(choices, o.namer.Name(set))
	default:
		return ""
	}
	if o.distance[s] == 0 {
		choices = append(choices, "the end of the input")
	}
	return either(choices)
}

// wanted returns the characters worth naming in a state. Where there are few,
// that is all that it takes. In the body of a string or a comment, it is those
// that lead towards the end.
func (o *outlook) wanted(s automata.StateID) spec.Set {
	var all, nearer []spec.Range
	inBody := false
	for _, e := range o.Chars.States[s].Edges {
		all = append(all, spec.Range{Lo: e.Lo, Hi: e.Hi})
		inBody = inBody || e.To == s || e.Hi >= utf8.RuneSelf
		if o.distance[e.To] < max(o.distance[s], 1) && e.To != s {
			nearer = append(nearer, spec.Range{Lo: e.Lo, Hi: e.Hi})
		}
	}
	if inBody {
		return spec.NewSet(nearer...)
	}
	return spec.NewSet(all...)
}

// forced returns the text that follows from a state for as long as just one character is wanted.
func (o *outlook) forced(s automata.StateID) (text []rune) {
	for set := o.wanted(s); size(set) == 1 && len(text) < maxText; set = o.wanted(s) {
		text = append(text, set[0].Lo)
		if s = o.Chars.Step(s, set[0].Lo); o.distance[s] == 0 {
			break
		}
	}
	return text
}

func (o *outlook) quote(chars []rune) string {
	if len(chars) == 1 && (!o.Spec.Bytes || chars[0] < utf8.RuneSelf) {
		return strconv.QuoteRune(chars[0])
	}
	return strconv.Quote(o.Encode(chars))
}

func size(set spec.Set) (n int) {
	for _, r := range set {
		n += int(r.Hi-r.Lo) + 1
	}
	return n
}

// either joins words as in "a, b or c".
func either(words []string) string {
	if n := len(words) - 1; n > 0 {
		return strings.Join(words[:n], ", ") + " or " + words[n]
	}
	return strings.Join(words, "")
}
