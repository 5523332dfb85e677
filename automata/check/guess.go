package check

import (
	"slices"

	"github.com/deltalex/deltalex/automata"
	"github.com/deltalex/deltalex/spec"
)

// Where a token ends depends on input that may lie far ahead, so a lexer cannot
// be followed one character at a time. A search instead guesses each end as it
// comes, and watches the run that it cut short: if that accepts again the guess
// was wrong, and is dropped. On any input just one series of guesses survives.
// That makes the whole lexer a nondeterministic automaton, and a finite one but
// for the stack of modes.

// A guess is a state of that automaton. Unused parts of its arrays are zero.
type guess struct {
	state    automata.StateID // of the token being read, or one of those below
	watched  [6]automata.StateID
	modes    [8]int32 // the stack, with the current mode at modes[depth]
	watching uint8
	depth    uint8
	length   uint8 // of the token so far, up to maxLength, if rules give text back
	line     linePlace
}

// States of a guess that are not in a match.
const (
	beforeInput automata.StateID = automata.Dead - 1 - iota
	inInvalid                    // the last character ends an Invalid token
	inPassed                     // the last character is passed over by the driver
)

// maxLength is how many lengths of token are told apart. Where a rule gives text
// back, matches that end in one state may yet be split differently.
const maxLength = 5

// An ending is what a lexer does between two characters.
type ending struct {
	op   automata.Op // Read if the token goes on; otherwise Emit, Skip or More
	kind string      // if emitted
}

var invalid = ending{automata.Emit, "Invalid"}

// A guesser follows a lexer by guesses. It takes each token to be its rule's
// whole match, and runs no Go code.
type guesser struct {
	*lexer
	setsBack bool // whatever the spec's driver is
	maxDepth uint8
	overflow bool // a guess was dropped only because it did not fit
}

func (g *guess) mode() spec.ModeID { return spec.ModeID(g.modes[g.depth]) }

func firstGuess(mode spec.ModeID) guess {
	return guess{state: beforeInput, modes: [8]int32{int32(mode)}, line: atLineStart}
}

// An advance is one way to take a character, and what is done just before.
type advance struct {
	guess
	ending
}

// advances appends the ways in which g can take c.
func (r *guesser) advances(ways []advance, g guess, c rune) []advance {
	take := func(g guess, state automata.StateID, e ending) {
		if r.take(&g, state, c) {
			ways = append(ways, advance{g, e})
		}
	}
	if g.state == beforeInput && c == bom && r.Spec.PassesBOM() {
		g.state = inPassed
		return append(ways, advance{g, ending{op: automata.Skip}})
	}
	if g.state >= 0 {
		to := r.step(g.state, c)
		if to != automata.Dead {
			take(g, to, ending{})
		} else if !r.setsBack && r.accept(g.state) == automata.Reject {
			take(g, inInvalid, ending{})
		}
		if r.accept(g.state) == automata.Reject || to != automata.Dead && !r.setsBack {
			return ways
		}
	}
	e, ok := r.endToken(&g)
	if !ok {
		return ways
	}
	start := r.start(g.mode(), g.line.startsWith(c))
	switch to := r.step(start, c); {
	case r.passesOver(start, c):
		take(g, inPassed, e)
	case to == automata.Dead:
		take(g, inInvalid, e)
	default:
		take(g, to, e)
		if r.setsBack && r.watch(&g, start) {
			take(g, inInvalid, e)
		}
	}
	return ways
}

// take moves g over c into a state, and reports whether it survives.
func (r *guesser) take(g *guess, state automata.StateID, c rune) bool {
	g.state, g.line = state, r.placeAfter(c)
	if r.cuts {
		g.length = min(g.length+1, maxLength)
	}
	watched := g.watched[:g.watching]
	for i, s := range watched {
		if watched[i] = r.step(s, c); r.accept(watched[i]) != automata.Reject {
			return false
		}
	}
	watched = slices.DeleteFunc(watched, func(s automata.StateID) bool { return s == automata.Dead })
	slices.Sort(watched)
	g.watching = uint8(len(slices.Compact(watched)))
	return true
}

// watch adds a run that must not accept again, and reports whether it fits.
func (r *guesser) watch(g *guess, s automata.StateID) bool {
	if int(g.watching) == len(g.watched) {
		r.overflow = true
		return false
	}
	g.watched[g.watching] = s
	g.watching++
	return true
}

// endToken ends the token of g, and reports whether the result fits.
func (r *guesser) endToken(g *guess) (ending, bool) {
	g.length = 0
	switch g.state {
	case beforeInput, inPassed:
		return ending{op: automata.Skip}, true
	case inInvalid:
		return invalid, true
	}
	if !r.watch(g, g.state) {
		return ending{}, false
	}
	return r.fire(g, &r.Outcomes[r.accept(g.state)])
}

// fire makes an outcome's moves, and reports whether the result fits.
func (r *guesser) fire(g *guess, outcome *automata.Outcome) (ending, bool) {
	for _, move := range outcome.Rule.Moves {
		switch {
		case move.Op == spec.Begin:
			g.modes[g.depth] = int32(move.Mode)
		case move.Op == spec.Push && g.depth == r.maxDepth:
			r.overflow = true
			return ending{}, false
		case move.Op == spec.Push:
			g.depth++
			g.modes[g.depth] = int32(move.Mode)
		case g.depth == 0:
			return invalid, true
		default:
			g.modes[g.depth] = 0
			g.depth--
		}
	}
	return r.endingOf(outcome), true
}

func (l *lexer) endingOf(o *automata.Outcome) ending {
	switch {
	case o.Rule.More && o.Rule.Pattern != nil:
		return ending{op: automata.More}
	case o.Rule.Skip:
		return ending{op: automata.Skip}
	}
	return ending{automata.Emit, l.Kinds[o.Kind]}
}

// stepsPerAdvance is what a call of advances costs a search, beside what it adds.
const stepsPerAdvance = 2
