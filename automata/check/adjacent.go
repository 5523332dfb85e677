package check

import (
	"slices"
	"strings"

	"github.com/deltalex/deltalex/automata"
	"github.com/deltalex/deltalex/spec"
)

// A clash is two tokens whose texts, side by side, are not read as those tokens.
type clash struct {
	rule        *spec.Rule // of the first
	second      automata.Kind
	mode        spec.ModeID
	start       automata.StateID
	left, right string
}

// A junction is the search for a clash part way through the two texts. In the
// left text only joined runs. In the right one, alone runs as if a separator had
// come first, until joined shows that the lexer takes more than the left text.
type junction struct {
	joined automata.StateID // or overran
	alone  automata.StateID // or notBegun
	line   linePlace        // at the end of the left text, while in it
}

func (j junction) inLeft() bool { return j.alone == notBegun }

const (
	notBegun = automata.Dead - 1 - iota
	overran
)

// maxPairs is how many clashes get a note each. Hundreds of keywords all clash
// with each other, and then there is one note for each first token.
const maxPairs = 2000

func (a *analysis) adjacentTokens() {
	f := &clashFinder{analysis: a, search: newSearch[junction](), found: make([]findings, len(a.Kinds))}
	f.findTerminals()
	for _, mode := range a.modes {
		searched := map[automata.Kind]bool{}
		for _, w := range a.winsIn[mode] {
			if kind, ok := a.tokenOf(w.label); ok && !searched[kind] {
				searched[kind] = true
				f.find(mode, kind)
			}
		}
	}
	if f.stopped() {
		a.incomplete("adjacent-tokens")
	}
	for _, found := range f.found {
		if f.count > maxPairs && len(found.seconds) > 0 {
			a.reportClash(found.examples[0], found.seconds...)
			continue
		}
		slices.SortFunc(found.examples, func(c, d clash) int { return int(c.second) - int(d.second) })
		for _, c := range found.examples {
			a.reportClash(c, c.second)
		}
	}
}

// reportClash reports the clashes of one first token, of which c is the example.
func (a *analysis) reportClash(c clash, seconds ...automata.Kind) {
	slices.Sort(seconds)
	names := make([]string, len(seconds))
	for i, kind := range seconds {
		names[i] = a.Kinds[kind]
	}
	a.report(spec.Note, "adjacent-tokens", c.rule.Pos, a.example(c.mode, c.start, c.left+c.right),
		"%s needs a separator before %s: %s then %s run together%s",
		c.rule.Token, strings.Join(names, ", "), quote(c.left), quote(c.right), a.inMode(c.mode))
}

// tokenOf returns the kind of a label, if it is one that a parser is given.
func (l *lexer) tokenOf(label automata.Label) (automata.Kind, bool) {
	o := &l.Outcomes[label]
	return o.Kind, label != automata.Reject && o.Kind != automata.Invalid && !o.Rule.Skip && !o.Rule.More
}

type clashFinder struct {
	*analysis
	*search[junction]
	terminals [][]string // of each kind, in the grammar
	found     []findings // of each first kind
	count     int
}

// findings are the clashes of one first kind.
type findings struct {
	seen     map[automata.Kind]bool
	seconds  []automata.Kind // those that the grammar allows
	examples []clash         // shortest first; past maxPairs, only one
}

// find finds the shortest clash of a kind, read in a mode, with each other kind.
func (f *clashFinder) find(mode spec.ModeID, kind automata.Kind) {
	starts := f.starts(mode)
	f.restart(junction{starts[0], notBegun, inLine}, junction{starts[1], notBegun, inLine})
	for i, at := range f.all() {
		if at.inLeft() {
			f.extendLeft(i, at, mode, kind)
			continue
		}
		second, ok := f.tokenOf(f.acceptAtEnd(at.alone))
		if ok && (at.joined == overran || f.overruns(f.acceptAtEnd(at.joined), kind)) {
			f.record(i, mode, kind, second)
		}
		f.extendRight(i, at, kind)
	}
}

func (f *clashFinder) extendLeft(i int, at junction, mode spec.ModeID, kind automata.Kind) {
	for _, m := range f.successors(at.joined) {
		if m.to != automata.Dead {
			f.add(i, m.on, junction{m.to, notBegun, f.placeAfter(m.on)})
		}
	}
	// A rule that gives text back is meant to depend on what follows it.
	label := f.accept(at.joined)
	if k, ok := f.tokenOf(label); ok && k == kind && !givesBack(f.Outcomes[label].Rule) {
		for _, next := range f.modesAfter(mode, f.Outcomes[label].Rule.Moves) {
			f.steps -= len(f.symbols)
			for _, c := range f.symbols {
				f.take(i, junction{joined: at.joined, alone: f.start(next, at.line.startsWith(c))}, c, kind)
			}
		}
	}
}

func (f *clashFinder) extendRight(i int, at junction, kind automata.Kind) {
	if at.joined == overran {
		for _, m := range f.successors(at.alone) {
			if m.to != automata.Dead {
				f.add(i, m.on, junction{joined: overran, alone: m.to})
			}
		}
		return
	}
	f.steps -= len(f.symbols)
	for _, c := range f.symbols {
		f.take(i, at, c, kind)
	}
}

// take moves both runs over a character of the right text.
func (f *clashFinder) take(i int, at junction, c rune, kind automata.Kind) {
	next := junction{joined: f.step(at.joined, c), alone: f.step(at.alone, c)}
	if next.joined == automata.Dead || next.alone == automata.Dead {
		return
	}
	if f.Spec.Stuck || f.overruns(f.accept(next.joined), kind) {
		next.joined = overran
	}
	f.add(i, c, next)
}

// overruns reports whether a longer match, with this label, spoils a token of the kind.
func (f *clashFinder) overruns(label automata.Label, kind automata.Kind) bool {
	o := &f.Outcomes[label]
	return label != automata.Reject && (o.Kind != kind || !givesBack(o.Rule))
}

// modesAfter returns the modes in which moves made in a mode may end.
func (f *clashFinder) modesAfter(mode spec.ModeID, moves []spec.Move) []spec.ModeID {
	stack := [][]spec.ModeID{{mode}}
	for _, move := range moves {
		switch top := len(stack) - 1; {
		case move.Op == spec.Begin:
			stack[top] = []spec.ModeID{move.Mode}
		case move.Op == spec.Push:
			stack = append(stack, []spec.ModeID{move.Mode})
		case top > 0:
			stack = stack[:top]
		default:
			stack[0] = f.modesThatPush()
		}
	}
	return stack[len(stack)-1]
}

// modesThatPush returns the modes that a pop may return to.
func (f *clashFinder) modesThatPush() []spec.ModeID {
	return slices.DeleteFunc(slices.Clone(f.modes), func(mode spec.ModeID) bool {
		f.steps -= len(f.winsIn[mode])
		return !slices.ContainsFunc(f.winsIn[mode], func(w win) bool {
			r := f.Outcomes[w.label].Rule
			return r.Action != nil || slices.ContainsFunc(r.Moves, func(m spec.Move) bool { return m.Op == spec.Push })
		})
	})
}

// record notes the clash that node number i shows, if its pair is new.
func (f *clashFinder) record(i int, mode spec.ModeID, first, second automata.Kind) {
	found := &f.found[first]
	if found.seen == nil {
		found.seen = map[automata.Kind]bool{}
	}
	if found.seen[second] {
		return
	}
	if found.seen[second] = true; !f.inGrammar(first, second) {
		return
	}
	found.seconds = append(found.seconds, second)
	if f.count++; f.count <= maxPairs || found.examples == nil {
		path, chars := f.path(i)
		split := slices.IndexFunc(path, func(j junction) bool { return !j.inLeft() }) - 1
		rule := f.Outcomes[f.accept(path[split].joined)].Rule
		found.examples = append(found.examples, clash{rule, second, mode, path[0].joined, f.Encode(chars[:split]), f.Encode(chars[split:])})
	}
}
