// Package harness drives generated lexers. It is compiled twice: here, for the
// tests over the checked-in lexers, and as part of each temporary program that
// holds a spec's lexers. So it keeps to the standard library of Go 1.23.
package harness

import (
	"encoding/gob"
	"encoding/json"
	"fmt"
	"io"
	"iter"
	"os"
	"slices"
)

// A Lexer is one lexer package behind functions of fixed types.
type Lexer struct {
	Probe Probe

	kindName func(int) string
	fields   func(lexer, token any, input []byte) string
	scans    map[Way]scan // the ways in which it can be checked; none for a peer
	loops    map[Way]Loop // the ways in which it can be timed
}

// A Probe looks inside a lexer that was generated with one.
type Probe struct {
	Delta     func(state int, c byte) int
	Kernels   func() []string
	UseKernel func(name string)
}

// The shapes of the types that every generated package declares anew.
type (
	kind interface {
		~uint16
		String() string
	}
	token[K kind] interface {
		~struct {
			Kind       K
			Start, End int
		}
	}
	position interface{ ~struct{ Line, Column int } }

	tokenSource[T, P any] interface {
		Next() T
		Text(T) []byte
		Position(T) P
		Err() error
	}
	lexer[T, P any] interface {
		tokenSource[T, P]
		Reset([]byte)
		All() iter.Seq[T]
	}
)

// Strategy wraps a generated package. Drain adds a lexer's remaining tokens to
// a sum, and reuse resets the lexer to each input in turn and drains it. Those
// are written for each package, since generic code would not inline Next.
func Strategy[K kind, T token[K], P position, L lexer[T, P]](
	newLexer func([]byte) L, newReader func(io.Reader) L, tokenize func([]byte) []T,
	drain func(L, Sum) Sum, reuse func(L, [][]byte) Sum, probe Probe,
) *Lexer {
	l := Peer(newLexer, drain, reuse).With(First, renewing(newLexer, drain)).With(Reader, reading(newReader, drain)).With(Tokenize, tokenizing(tokenize))
	l.Probe, l.kindName, l.scans = probe, func(k int) string { return K(k).String() }, scans[K, T, P](newLexer, newReader, tokenize)
	return l
}

// Peer wraps a lexer that can only be timed, and only in the ways [New] and [Reset].
func Peer[L any](newLexer func([]byte) L, drain func(L, Sum) Sum, reuse func(L, [][]byte) Sum) *Lexer {
	return new(Lexer).With(New, renewing(newLexer, drain)).With(Reset, Reusing(newLexer, reuse))
}

// With adds a way in which the lexer can be timed.
func (l *Lexer) With(way Way, loop Loop) *Lexer {
	if l.loops == nil {
		l.loops = map[Way]Loop{}
	}
	l.loops[way] = loop
	return l
}

// plain converts a token of a generated package.
func plain[K kind, T token[K]](t T) Token {
	s := struct {
		Kind       K
		Start, End int
	}(t)
	return Token{Kind: uint16(s.Kind), Start: s.Start, End: s.End}
}

// A Way is a way to get tokens from a lexer.
type Way string

// The ways.
const (
	New        Way = "New"       // a new lexer for each input
	Reset      Way = "Reset"     // one lexer for all inputs
	Reader     Way = "NewReader" // checked with reads of many sizes, and timed with full ones
	ByteReader Way = "NewReader, a byte at a time"
	Tokenize   Way = "Tokenize"
)

// The ways that need more than the default parts of the API.
const (
	Append        Way = "Append"                            // AppendTokens; it is timed with one slice over and over
	Fed           Way = "NewFeeder"                         // with the input cut at random
	Steered       Way = "a parser's calls, after NewString" // see [Steer]
	SteeredReader Way = "a parser's calls, after NewReader"
)

// IsSteered reports whether a scan in this way makes random calls.
func (w Way) IsSteered() bool { return w == Steered || w == SteeredReader }

// The ways that are only timed.
const (
	First     Way = "First"     // as New, with the time of the process's first input apart
	Positions Way = "Positions" // Position of every token
	Peeking   Way = "Peeking"   // Peek before every Next
	Rewinding Way = "Rewinding" // every token is taken, given back by Rewind, and taken again
	Switching Way = "Switching" // Begin of the other one of the modes main and twin, after every token
	Feeding   Way = "Feeding"   // a Feeder, with writes of FeedSize bytes
)

// NeedsLoop reports whether a way is not among those that [Strategy] provides.
func (w Way) NeedsLoop() bool {
	return slices.Contains([]Way{Append, Positions, Peeking, Rewinding, Switching, Feeding}, w)
}

// FeedSize is the size of a write in the way [Feeding].
const FeedSize = 64 << 10

// Main is the program around some lexers. Its arguments are a verb and a
// lexer's name. "time" reads a [Job] and prints a [Timing], both in JSON. "ask"
// reads a [Question] and prints an [Answer], both as gobs.
func Main(lexers map[string]*Lexer) {
	in, out := os.Stdin, os.Stdout
	null, err := os.OpenFile(os.DevNull, os.O_RDWR, 0)
	if err == nil {
		os.Stdin, os.Stdout = null, null // an action may use them
		err = serve(lexers[os.Args[2]], os.Args[1], in, out)
	}
	if err != nil {
		fmt.Fprintln(os.Stderr, err)
		os.Exit(1)
	}
}

func serve(l *Lexer, verb string, in io.Reader, out io.Writer) error {
	if verb == "ask" {
		var q Question
		if err := gob.NewDecoder(in).Decode(&q); err != nil {
			return err
		}
		return gob.NewEncoder(out).Encode(l.Answer(q))
	}
	var job Job
	if err := json.NewDecoder(in).Decode(&job); err != nil {
		return err
	}
	timing, err := l.Time(job)
	if err != nil {
		return err
	}
	return json.NewEncoder(out).Encode(timing)
}
