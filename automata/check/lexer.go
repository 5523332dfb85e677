package check

import (
	"slices"

	"github.com/deltalex/deltalex/automata"
	"github.com/deltalex/deltalex/spec"
)

// A lexer is a machine made ready for searching. Its states are those of Chars,
// then one for each of the Starts: a state of Chars may be both a start and the
// middle of a token, but these are only where a token begins.
type lexer struct {
	*automata.Machine
	symbols  []rune
	anchored bool     // some rule asks for the start of a line
	cuts     bool     // some rule gives characters back
	moves    [][]move // of each state, once asked for
}

// A move is a character and the state that it leads to.
type move struct {
	on rune
	to automata.StateID
}

func newLexer(m *automata.Machine, symbols []rune) *lexer {
	return &lexer{
		Machine:  m,
		symbols:  symbols,
		anchored: slices.ContainsFunc(m.Spec.Rules, func(r *spec.Rule) bool { return r.LineStart }),
		cuts:     slices.ContainsFunc(m.Spec.Rules, givesBack),
		moves:    make([][]move, len(m.Chars.States)+len(m.Chars.Starts)),
	}
}

// givesBack reports whether a rule's token may be shorter than its match.
func givesBack(r *spec.Rule) bool { return r.Before != nil || r.Cut.Op != spec.Whole }

// A linePlace says whether a line starts after a character.
type linePlace uint8

const (
	inLine linePlace = iota
	atLineStart
	afterCR // one does, unless '\n' follows
)

func (l *lexer) placeAfter(c rune) linePlace {
	switch {
	case !l.anchored || !l.Spec.LineEnds.Chars(l.Spec.Bytes).Contains(c):
		return inLine
	case c == '\r':
		return afterCR
	}
	return atLineStart
}

// startsWith reports whether a line starts here if c is next.
func (p linePlace) startsWith(c rune) bool { return p == atLineStart || p == afterCR && c != '\n' }

func (l *lexer) start(mode spec.ModeID, lineStart bool) automata.StateID {
	return automata.StateID(len(l.Chars.States) + automata.StartIndex(mode, lineStart && l.anchored))
}

// starts returns both starts of a mode. An input begins at the first.
func (l *lexer) starts(mode spec.ModeID) [2]automata.StateID {
	return [2]automata.StateID{l.start(mode, true), l.start(mode, false)}
}

func (l *lexer) isStart(s automata.StateID) bool { return int(s) >= len(l.Chars.States) }

// inChars returns the state of Chars that s stands for.
func (l *lexer) inChars(s automata.StateID) automata.StateID {
	if l.isStart(s) {
		return l.Chars.Starts[int(s)-len(l.Chars.States)]
	}
	return s
}

// passesOver reports whether the driver takes c from s without asking the rules.
func (l *lexer) passesOver(s automata.StateID, c rune) bool {
	return l.Spec.Stuck && l.isStart(s) && whiteSpace.Contains(c)
}

func (l *lexer) step(s automata.StateID, c rune) automata.StateID {
	if l.passesOver(s, c) {
		return automata.Dead
	}
	return l.Chars.Step(l.inChars(s), c)
}

// accept returns what s accepts if the input goes on.
func (l *lexer) accept(s automata.StateID) automata.Label {
	if s < 0 || l.isStart(s) {
		return automata.Reject
	}
	return l.Chars.States[s].Accept
}

// acceptAtEnd returns what s accepts if the input ends.
func (l *lexer) acceptAtEnd(s automata.StateID) automata.Label {
	if s < 0 || l.isStart(s) {
		return automata.Reject
	}
	return l.Chars.States[s].AcceptAtEnd
}

// successors returns one move for each state that s leads to, Dead included,
// and for each place in a line that it can be entered at.
func (l *lexer) successors(s automata.StateID) []move {
	if s == automata.Dead {
		return nil
	}
	if l.moves[s] == nil {
		seen := map[automata.StateID]uint8{}
		for _, c := range l.symbols {
			if to, place := l.step(s, c), uint8(1)<<l.placeAfter(c); seen[to]&place == 0 && !l.passesOver(s, c) {
				seen[to] |= place
				l.moves[s] = append(l.moves[s], move{c, to})
			}
		}
	}
	return l.moves[s]
}

// A win is a shortest text that gives a label, and the start that it is read from.
type win struct {
	label automata.Label
	start automata.StateID
	text  string
}

// wins returns each label that can win in a mode, once, shortest text first.
func (l *lexer) wins(mode spec.ModeID) []win {
	var wins []win
	found := map[automata.Label]bool{automata.Reject: true}
	starts := l.starts(mode)
	s := newSearch(starts[:]...)
	// This visits a state only once, so it needs none of the limits of s.all.
	for i := 0; i < len(s.nodes); i++ {
		state := s.nodes[i].key
		for _, label := range [2]automata.Label{l.acceptAtEnd(state), l.accept(state)} {
			if !found[label] {
				found[label] = true
				states, chars := s.path(i)
				wins = append(wins, win{label, states[0], l.Encode(chars)})
			}
		}
		for _, m := range l.successors(state) {
			s.add(i, m.on, m.to)
		}
	}
	return wins
}
