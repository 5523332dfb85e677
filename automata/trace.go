package automata

import (
	"iter"

	"github.com/deltalex/deltalex/spec"
)

// An Op says what a [Step] does.
type Op uint8

// Each match is some Reads, the last of which leads to [Dead]; then a SetBack,
// if characters were read beyond the token; then one of Emit, Skip and More.
// There are no Reads for the white space that the stuck driver passes over, nor
// for what happens at the end of the input.
const (
	Read    Op = iota // try a character
	SetBack           // return to the end of the token
	Emit              // hand out the token
	Skip              // drop the token
	More              // keep the text as the beginning of the next token
)

// What a [Step] may read in place of a character. Both lead to [Dead].
const (
	EndOfInput rune = -1
	BadByte    rune = -2 // a byte that is not valid UTF-8
)

// A Step is one thing that a lexer does. Offsets are in bytes.
type Step struct {
	Op   Op
	Mode spec.ModeID // in which the match began

	// Read takes Char, at Pos, from one state of Chars to another. SetBack
	// returns from Pos to Token.End.
	Pos      int
	Char     rune
	From, To StateID

	// LastAccept is where the longest match so far ends, or -1, and Label is
	// that match's. In the last step of a match, Label is what made the token:
	// Reject if no rule did.
	LastAccept int
	Label      Label

	Token Token // set in every step but Read
}

// Trace returns the steps by which [Machine.Tokens] comes to its tokens, as the
// textbook takes them: over characters, and without remembering failures.
func (m *Machine) Trace(src []byte) iter.Seq[Step] {
	return func(yield func(Step) bool) {
		in := newInterpreter(m, window{src: src})
		for match := range in.matches {
			if !in.replay(match, func(step Step, _ []byte) bool { return yield(step) }) {
				return
			}
		}
	}
}

// replay yields the steps of one match, and reports whether to go on.
func (in *interpreter) replay(m match, trace func(Step, []byte) bool) bool {
	yield := func(step Step, from, to int) bool {
		if step.Pos += in.base; step.LastAccept >= 0 {
			step.LastAccept += in.base
		}
		if step.Op != Read {
			step.Token.Start, step.Token.End = in.base+step.Token.Start, in.base+step.Token.End
		}
		return in.err == nil && trace(step, in.src[from:to])
	}
	step := Step{Mode: m.mode, Pos: m.pos, To: in.Chars.Starts[m.entry], LastAccept: -1}
	if c, _ := in.char(m.pos); c == EndOfInput || in.Spec.Stuck && whiteSpace.Contains(c) {
		step.To = Dead
	}
	for width := 0; step.To != Dead; {
		step.Pos += width
		step.Char, width = in.char(step.Pos)
		step.From, step.To = step.To, in.Chars.Step(step.To, step.Char)
		if end := step.Pos + width; step.To != Dead {
			if label := in.Chars.States[step.To].label(end == len(in.src) && !in.fill()); label != Reject {
				step.LastAccept, step.Label = end, label
			}
		}
		if !yield(step, step.Pos, step.Pos+width) {
			return false
		}
	}
	step.Char, step.From, step.Token = 0, Dead, m.token
	if step.Op = SetBack; step.Pos > m.token.End && !yield(step, m.token.Start, m.token.End) {
		return false
	}
	step.Op, step.Pos, step.Label = m.fate, m.token.End, m.label
	return yield(step, m.token.Start, m.token.End)
}
