package automata

import (
	"io"
	"iter"

	"github.com/deltalex/deltalex/internal/textpos"
	"github.com/deltalex/deltalex/spec"
)

// A Lexeme is a token of [Machine.Stream], with its text and how it came about.
// Offsets count from the start of the input.
type Lexeme struct {
	Token
	Line, Col int // of Start, from 1

	// Window is the input that is in memory, and Base the offset of its first byte.
	// It holds the token, a little before it, and all that was read to decide it.
	Window []byte
	Base   int

	// The rest is about the token's last match, which is all of it unless "more" came before.
	From  int         // where the match began
	Mode  spec.ModeID // in which it began
	Depth int         // how many modes were saved then
	Entry StateID     // its start state in Machine.Bytes
	Label Label       // Reject if no rule made it

	// Noted lists the token's matches whose outcome is [Outcome.Noted].
	Noted []Note
}

// A Note is a match of a rule's pattern, before any characters were given back,
// and the offset up to which they were kept.
type Note struct {
	Label            Label
	Start, End, Kept int
}

// Text returns the token's bytes.
func (t *Lexeme) Text() []byte { return t.Window[t.Start-t.Base : t.End-t.Base] }

const (
	history = 256     // bytes that stay in the window before the next token
	maxRows = 1 << 13 // states that get a row of 1 KB
)

// Stream is like [Machine.Tokens] for input that comes from a reader. It yields
// each token as soon as the input decides it, in memory that follows the longest
// token. A lexeme is valid until the next. If reading fails, the error comes
// last, with no lexeme, and in place of any token that needed more input.
func (m *Machine) Stream(r io.Reader) iter.Seq2[*Lexeme, error] { return m.TraceStream(r, nil) }

// TraceStream is [Machine.Stream], and also gives each step of [Machine.Trace] to
// trace, with the character or the token that it is about. It ends if trace returns
// false. A token then waits for the character after it, which its last Read tries.
func (m *Machine) TraceStream(r io.Reader, trace func(step Step, text []byte) bool) iter.Seq2[*Lexeme, error] {
	return func(yield func(*Lexeme, error) bool) {
		in := newInterpreter(m, window{reader: r})
		in.rows = make([]*[256]StateID, min(len(m.Bytes.States), maxRows))
		cursor := textpos.Start(m.Spec, in.origin)
		var t Lexeme
		for match := range in.matches {
			if in.err != nil || trace != nil && !in.replay(match, trace) {
				break
			}
			base := in.base
			// A line that ends in '\r' is settled by the first byte after it, which a match has seen.
			cursor.Advance(in.src, base, base+match.token.Start)
			if m.Outcomes[match.label].Noted {
				t.Noted = append(t.Noted, Note{match.label, base + match.pos, base + match.patternEnd, base + match.token.End})
			}
			if match.fate == More {
				continue
			}
			t = Lexeme{
				Token: Token{match.token.Kind, base + match.token.Start, base + match.token.End},
				Line:  cursor.Line, Col: cursor.Col, Window: in.src, Base: base,
				From: base + match.pos, Mode: match.mode, Depth: match.depth,
				Entry: m.Bytes.Starts[match.entry], Label: match.label, Noted: t.Noted,
			}
			if match.fate == Emit && !yield(&t, nil) {
				return
			}
			t.Noted = t.Noted[:0]
			in.slide(match.token.Start - history)
		}
		if in.err != nil {
			yield(nil, in.err)
		}
	}
}

// slide drops the first n bytes of the window, if they are enough of it to pay for the copy.
func (in *interpreter) slide(n int) {
	if n >= readSize/2 && n >= len(in.src)/2 {
		in.drop(n)
		in.forget()
		in.origin, in.start, in.pos = in.origin-n, in.start-n, in.pos-n
	}
}
