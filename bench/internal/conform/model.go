package conform

import (
	"fmt"
	"slices"
	"unicode/utf16"
	"unicode/utf8"

	"github.com/deltalex/deltalex/automata"
	"github.com/deltalex/deltalex/bench/internal/harness"
	"github.com/deltalex/deltalex/internal/explain"
	"github.com/deltalex/deltalex/spec"
)

// A model is the API for parsers done plainly. It never reads ahead, and all
// that it knows is one value, so that a mark is a copy and Peek is Next on a copy.
type model struct {
	state
	*matcher
	keepsSkipped bool
	marks        []state
	explainer    *explain.Explainer
}

type state struct {
	place
	last       automata.Lexeme
	beforeLast place
}

func newModel(m *automata.Machine, src []byte, explainer *explain.Explainer) *model {
	l := &model{matcher: newMatcher(m, src), explainer: explainer}
	l.start, l.pos = l.origin, l.origin
	return l
}

// take makes matches up to a token. It matches by the rules of a given mode
// until one of them changes the mode.
func (l *model) take(rules spec.ModeID) harness.Token {
	for {
		if l.start == l.pos {
			l.beforeLast = l.place
		}
		t, fate, moved := l.match(&l.place, rules)
		if fate == automata.Emit || fate == automata.Skip && l.keepsSkipped {
			l.last = t
			return harness.Token{Kind: uint16(t.Kind), Start: t.Start, End: t.End}
		}
		if moved {
			rules = l.mode
		}
	}
}

func (l *model) Next() harness.Token { return l.take(l.mode) }

func (l *model) Peek() harness.Token {
	copied := *l
	return copied.Next()
}

func (l *model) Rescan(_ harness.Token, mode int) harness.Token {
	l.place = l.beforeLast
	return l.take(spec.ModeID(mode))
}

func (l *model) Mark() int {
	l.marks = append(l.marks, l.state)
	return len(l.marks) - 1
}

func (l *model) Rewind(mark int)             { l.state = l.marks[mark] }
func (l *model) Release(int)                 {}
func (l *model) KeepSkipped(on bool)         { l.keepsSkipped = on }
func (l *model) Text(t harness.Token) []byte { return l.src[t.Start:t.End] }
func (l *model) Mode() int                   { return int(l.mode) }
func (l *model) Push(mode int)               { l.turn(spec.Move{Op: spec.Push, Mode: spec.ModeID(mode)}) }
func (l *model) Pop()                        { l.turn(spec.Move{Op: spec.Pop}) }

func (l *model) Begin(mode int) {
	if mode != l.Mode() {
		l.turn(spec.Move{Op: spec.Begin, Mode: spec.ModeID(mode)})
	}
}

// turn makes a parser's move, which Rescan does not undo.
func (l *model) turn(move spec.Move) {
	if !l.move(move) {
		panic("there is no mode to return to")
	}
	l.beforeLast.mode, l.beforeLast.stack = l.mode, l.stack
}

// Explain is asked only about the last token.
func (l *model) Explain(t harness.Token) string {
	if automata.Kind(t.Kind) != automata.Invalid {
		return ""
	}
	line, column := l.PositionAt(t.Start)
	return fmt.Sprintf("%d:%d: %s", line, column, l.explainer.Explain(&l.last))
}

func (l *model) PositionAt(offset int) (line, column int) {
	line, chars := l.lineUpTo(offset)
	return line, 1 + len(chars)
}

func (l *model) UTF16Column(offset int) int {
	_, chars := l.lineUpTo(offset)
	return 1 + len(utf16.Encode(chars))
}

// lineUpTo returns the number of the line that holds an offset, and its characters that end at or before it.
func (l *model) lineUpTo(offset int) (line int, chars []rune) {
	line, _ = slices.BinarySearch(l.lineStarts, max(offset, l.origin)+1)
	for pos := l.lineStarts[line-1]; pos < offset; {
		c, _ := utf8.DecodeRune(l.src[pos:])
		if l.Spec.Bytes {
			c = rune(l.src[pos])
		}
		if pos = l.afterChar(pos); pos <= offset {
			chars = append(chars, c)
		}
	}
	return line, chars
}
