package harness

import (
	"bytes"
	"fmt"
	"io"
	"math/rand/v2"
)

// The shapes of what the parts parser and push of the API declare.
type (
	parser[T, P, Mark, Mode any] interface {
		Next() T
		Peek() T
		Text(T) []byte
		TextString(T) string
		Explain(T) error
		Mark() Mark
		Rewind(Mark)
		Release(Mark)
		Mode() Mode
		Begin(Mode)
		Push(Mode)
		Pop()
		Rescan(T, Mode) T
		KeepSkipped(bool)
		PositionAt(int) P
		UTF16Column(int) int
	}
	feeder[T, P any] interface {
		io.WriteCloser
		Next() (T, bool)
		Text(T) []byte
		Position(T) P
		Err() error
	}
)

// WithParser lets a lexer be checked in the ways [Steered] and [SteeredReader].
func WithParser[K kind, T token[K], P position, Mark any, Mode ~uint16, L parser[T, P, Mark, Mode]](
	l *Lexer, newString func(string) L, newReader func(io.Reader) L,
) {
	l.scans[Steered] = func(src, input []byte, r *recorder) {
		steer(&steered[K, T, P, Mark, Mode]{parser: newString(string(src)), isString: true}, input, r)
	}
	l.scans[SteeredReader] = func(src, input []byte, r *recorder) {
		steer(&steered[K, T, P, Mark, Mode]{parser: newReader(newChoppyReader(src))}, input, r)
	}
}

// A steered is a generated lexer as a [Steerable].
type steered[K kind, T token[K], P position, Mark any, Mode ~uint16] struct {
	parser[T, P, Mark, Mode]
	isString bool
	marks    []Mark
}

func typed[K kind, T token[K]](t Token) T {
	return T(struct {
		Kind       K
		Start, End int
	}{K(t.Kind), t.Start, t.End})
}

func (s *steered[_, _, _, _, _]) Next() Token       { return plain(s.parser.Next()) }
func (s *steered[_, _, _, _, _]) Peek() Token       { return plain(s.parser.Peek()) }
func (s *steered[_, _, _, _, _]) Rewind(mark int)   { s.parser.Rewind(s.marks[mark]) }
func (s *steered[_, _, _, _, _]) Release(mark int)  { s.parser.Release(s.marks[mark]) }
func (s *steered[_, _, _, _, _]) Mode() int         { return int(s.parser.Mode()) }
func (s *steered[_, _, _, _, Mode]) Begin(mode int) { s.parser.Begin(Mode(mode)) }
func (s *steered[_, _, _, _, Mode]) Push(mode int)  { s.parser.Push(Mode(mode)) }

func (s *steered[_, _, _, _, _]) Mark() int {
	s.marks = append(s.marks, s.parser.Mark())
	return len(s.marks) - 1
}

func (s *steered[K, T, _, _, Mode]) Rescan(t Token, mode int) Token {
	return plain(s.parser.Rescan(typed[K, T](t), Mode(mode)))
}

func (s *steered[K, T, _, _, _]) Text(t Token) []byte {
	if s.isString {
		return []byte(s.TextString(typed[K, T](t)))
	}
	return s.parser.Text(typed[K, T](t))
}

func (s *steered[K, T, _, _, _]) Explain(t Token) string {
	if err := s.parser.Explain(typed[K, T](t)); err != nil {
		return err.Error()
	}
	return ""
}

func (s *steered[_, _, _, _, _]) PositionAt(offset int) (line, column int) {
	at := struct{ Line, Column int }(s.parser.PositionAt(offset))
	return at.Line, at.Column
}

// WithFeeder lets a lexer be checked in the way [Fed].
func WithFeeder[K kind, T token[K], P position, F feeder[T, P]](l *Lexer, newFeeder func() F) {
	l.scans[Fed] = func(src, input []byte, r *recorder) {
		cuts := seededBy(src)
		follow[K, T, P](&fed[T, P]{feeder: newFeeder(), rest: src, cuts: cuts, scale: 1 + cuts.IntN(17)}, input, r)
	}
}

// A fed is a Feeder that is written to whenever it asks, and now and then sooner.
type fed[T, P any] struct {
	feeder[T, P]
	rest   []byte
	cuts   *rand.Rand
	scale  int // a write has fewer than 2^scale bytes
	closed bool
}

func (f *fed[T, P]) generated() any { return f.feeder }

func (f *fed[T, P]) Next() T {
	for {
		if f.closed || f.cuts.IntN(64) > 0 {
			if t, ok := f.feeder.Next(); ok {
				return t
			} else if f.closed {
				panic("a Feeder asks for more after Close")
			}
		}
		var err error
		if f.closed = len(f.rest) == 0; f.closed {
			err = f.Close()
		} else {
			piece := bytes.Clone(f.rest[:min(len(f.rest), f.cuts.IntN(2<<f.cuts.IntN(f.scale)))])
			_, err = f.Write(piece)
			f.rest = f.rest[len(piece):]
			clear(piece) // it must not be kept
		}
		if err != nil {
			panic(err)
		}
	}
}

// WithFields has a lexer's fields checked along with its positions. The method Span only tells their types.
func WithFields[L, T any, F interface {
	~int
	String() string
}](l *Lexer, _ func(L, T, F) (start, end int), count int) {
	l.fields = func(lexer, token any, input []byte) string {
		if f, ok := lexer.(interface{ generated() any }); ok {
			lexer = f.generated()
		}
		holder := lexer.(interface {
			Span(T, F) (start, end int)
			Field(T, F) []byte
		})
		var spans []byte
		for f := range F(count) {
			start, end := holder.Span(token.(T), f)
			spans = AppendSpan(spans, f.String(), start, end)
			if text := holder.Field(token.(T), f); (text == nil) != (start < 0) || text != nil && !bytes.Equal(text, input[start:end]) {
				spans = fmt.Appendf(spans, " (but Field gave %.40q)", text)
			}
		}
		return string(spans)
	}
}

// AppendSpan adds a field to the text of [Token.Fields], unless it took no part.
func AppendSpan(spans []byte, name string, start, end int) []byte {
	if start == -1 && end == -1 {
		return spans
	}
	return fmt.Appendf(spans, " %s[%d:%d]", name, start, end)
}

// WithAppend lets a lexer be checked in the way [Append].
func WithAppend[K kind, T token[K]](l *Lexer, appendTokens func([]T, []byte) []T) {
	l.scans[Append] = func(src, _ []byte, r *recorder) {
		mine := Token{Kind: 1, Start: -2, End: -1}
		tokens := appendTokens(append(make([]T, 0, 1+len(src)%3*len(src)/2), typed[K, T](mine)), src)
		if addTokens(r, tokens[1:], len(src)); plain(tokens[0]) != mine {
			r.Fault = "the token that the slice held was overwritten"
		}
	}
}
