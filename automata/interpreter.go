package automata

import (
	"bytes"
	"iter"
	"unicode/utf8"

	"github.com/deltalex/deltalex/spec"
)

// Tokens returns the tokens of src, up to but not including EOF. It is the
// reference for generated lexers, except that it does not run Go actions. It
// takes linear time, unless rules give back unbounded amounts of text.
func (m *Machine) Tokens(src []byte) iter.Seq[Token] {
	return func(yield func(Token) bool) {
		for match := range newInterpreter(m, window{src: src}).matches {
			if match.fate == Emit && !yield(match.token) {
				return
			}
		}
	}
}

// An interpreter is the state of a machine on one input. Its offsets are into the window.
type interpreter struct {
	*Machine
	matcher
	origin int // where the text begins, after any byte-order mark
	start  int // where the next token begins: before pos if text is pending
	pos    int
	mode   spec.ModeID
	stack  []spec.ModeID
	stalls int // matches in a row that consumed nothing
}

// A match is one round of the interpreter.
type match struct {
	mode  spec.ModeID
	pos   int   // where it began
	entry int   // the index of its start state
	label Label // Reject if no rule made it
	token Token
	fate  Op // Emit, Skip or More

	depth      int // of the stack when it began
	patternEnd int // before any trailing context, and before the rule's cut
}

func newInterpreter(m *Machine, w window) *interpreter {
	in := &interpreter{Machine: m, matcher: matcher{dfa: m.Bytes, window: w}}
	for m.Spec.PassesBOM() && len(in.src) < len(spec.BOM) && bytes.HasPrefix([]byte(spec.BOM), in.src) && in.fill() {
		continue
	}
	in.origin = m.Spec.Origin(in.src)
	in.start, in.pos = in.origin, in.origin
	return in
}

func (in *interpreter) matches(yield func(match) bool) {
	for in.pos < len(in.src) || in.fill() {
		if !yield(in.next()) {
			return
		}
	}
	for {
		label, mode, depth := in.AtEOF[in.mode], in.mode, len(in.stack)
		if label == Reject {
			if depth > 0 || in.start < in.pos {
				yield(in.finish(Reject, in.pos))
			}
			return
		}
		if in.stalled(label, in.pos) || !yield(in.finish(label, in.pos)) || in.mode == mode && len(in.stack) == depth {
			return
		}
	}
}

// next makes one match, before the end of the input.
func (in *interpreter) next() match {
	label, end := in.longest(in.Bytes.Starts[in.entry()], in.pos)
	patternEnd := end
	if label != Reject {
		patternEnd = in.patternEnd(&in.Outcomes[label], end)
		end = in.cut(in.Outcomes[label].Rule.Cut, patternEnd)
	}
	if label == Reject || in.stalled(label, end) {
		label, end = Reject, in.afterChar(in.pos)
		in.stalls = 0
	}
	m := in.finish(label, end)
	m.patternEnd = patternEnd
	return m
}

func (in *interpreter) entry() int {
	return StartIndex(in.mode, in.pos == in.origin || in.Spec.LineEnds.EndAt(in.src, in.pos, in.Spec.Bytes))
}

// patternEnd returns where a match ends without its trailing context.
func (in *interpreter) patternEnd(o *Outcome, end int) int {
	if o.Stuck {
		return in.afterChar(end)
	}
	if o.Trail == nil {
		return end
	}
	// Whether the input ends with the match is waited for only if it matters.
	if text := in.src[in.pos:end]; end == len(in.src) && in.reader != nil && o.Trail.headLength(text, true) != o.Trail.headLength(text, false) {
		in.fill()
	}
	return in.pos + o.Trail.headLength(in.src[in.pos:end], end == len(in.src))
}

// cut returns where a token ends once it has given characters back.
func (in *interpreter) cut(cut spec.Cut, end int) int {
	switch cut.Op {
	case spec.Keep:
		kept := in.pos
		for n := 0; n < cut.N && kept < end; n++ {
			kept = in.afterChar(kept)
		}
		return kept
	case spec.Back:
		for n := 0; n < cut.N && end > in.pos; n++ {
			for end--; !in.Spec.Bytes && !utf8.RuneStart(in.src[end]); {
				end--
			}
		}
	}
	return end
}

// stalled counts a match that consumes nothing, and reports if it is one too many.
func (in *interpreter) stalled(label Label, end int) bool {
	switch {
	case end > in.pos:
		in.stalls = 0
	case in.shrinksStack(in.Outcomes[label].Rule.Moves):
	case in.stalls == MaxStall:
		return true
	default:
		in.stalls++
	}
	return false
}

func (in *interpreter) shrinksStack(moves []spec.Move) bool {
	depth := len(in.stack)
	for _, move := range moves {
		if move.Op == spec.Push {
			depth++
		} else if move.Op == spec.Pop {
			if depth == 0 {
				break
			}
			depth--
		}
	}
	return depth < len(in.stack)
}

// finish consumes the input up to end, and carries out the label's effects.
func (in *interpreter) finish(label Label, end int) match {
	m := match{in.mode, in.pos, in.entry(), label, Token{Invalid, in.start, end}, Emit, len(in.stack), end}
	if o := &in.Outcomes[label]; label != Reject && in.move(o.Rule.Moves) {
		m.token.Kind = o.Kind
		if o.Rule.More && in.pos < len(in.src) {
			m.fate = More
		} else if o.Rule.Skip {
			m.fate = Skip
		}
	}
	in.pos = end
	if m.fate != More {
		in.start = end
	}
	return m
}

// move changes mode. It stops, and returns false, at a pop of the empty stack.
func (in *interpreter) move(moves []spec.Move) bool {
	for _, move := range moves {
		switch top := len(in.stack) - 1; {
		case move.Op == spec.Begin:
			in.mode = move.Mode
		case move.Op == spec.Push:
			in.mode, in.stack = move.Mode, append(in.stack, in.mode)
		case top < 0:
			return false
		default:
			in.mode, in.stack = in.stack[top], in.stack[:top]
		}
	}
	return true
}

// char returns the character at pos and its length, which is 0 at the end.
func (in *interpreter) char(pos int) (rune, int) {
	if pos == len(in.src) && !in.fill() {
		return EndOfInput, 0
	}
	if in.Spec.Bytes {
		return rune(in.src[pos]), 1
	}
	for !utf8.FullRune(in.src[pos:]) && in.fill() {
		continue
	}
	c, n := utf8.DecodeRune(in.src[pos:])
	if c == utf8.RuneError && n == 1 {
		return BadByte, 1
	}
	return c, n
}

func (in *interpreter) afterChar(pos int) int {
	_, n := in.char(pos)
	return pos + n
}
