package suite_test

// The tests in this file hold for any spec.

import (
	"bytes"
	"fmt"
	"math/rand/v2"
	"runtime"
	"slices"
	"testing"
	"testing/iotest"
	"unicode/utf8"

	"example.com/lexers/suite"
)

const (
	short = 300     // bytes that can be split in every way
	huge  = 1 << 20 // bytes that Tokenize divides
)

func TestAnyDelta(t *testing.T) {
	eachPackage(t, func(t *testing.T, s subject) {
		for from, edges := range s.Edges {
			row := slices.Repeat([]int{-1}, 256)
			for _, e := range edges {
				for c := e.Lo; c <= e.Hi; c++ {
					row[c] = e.To
				}
			}
			for c, want := range row {
				if got := s.Delta(from, byte(c)); got != want {
					t.Fatalf("δ(%d, %#x) = %d, want %d", from, c, got, want)
				}
			}
		}
	})
}

func TestAnyKindNames(t *testing.T) {
	eachPackage(t, func(t *testing.T, s subject) {
		for k, want := range append(slices.Clip(s.Kinds), fmt.Sprintf("Kind(%d)", len(s.Kinds))) {
			if got := s.KindName(uint16(k)); got != want {
				t.Errorf("kind %d is %q, want %q", k, got, want)
			}
		}
	})
}

func TestAnyMemory(t *testing.T) {
	eachSample(t, func(t *testing.T, s subject, sample suite.Sample) {
		// What lies past the end of a slice is not input, and not the lexer's to change.
		twice := bytes.Repeat(sample.Input, 2)
		s.expect(t, "from memory", s.New(twice[:len(sample.Input)]), sample)
		if !bytes.Equal(twice, bytes.Repeat(sample.Input, 2)) {
			t.Fatal("the lexer wrote to its input")
		}
	})
}

func TestAnyReader(t *testing.T) {
	eachSample(t, func(t *testing.T, s subject, sample suite.Sample) {
		input := sample.Input
		s.expect(t, "with EOF in the last read", s.NewReader(iotest.DataErrReader(bytes.NewReader(input))), sample)
		s.expect(t, "in uneven reads", s.NewReader(chunked(input, 1, 0, 2, 700, 3, 20_000, 0, 0, 513, 1, 1, 9000, huge)), sample)
		if len(input) >= huge {
			return
		}
		s.expect(t, "byte by byte", s.NewReader(chunked(input, 1)), sample)
		for at := 1; at < len(input) && len(input) <= short; at++ {
			s.expect(t, fmt.Sprint("split at ", at), s.NewReader(chunked(input, at, len(input))), sample)
		}
	})
}

func TestAnyReset(t *testing.T) {
	eachPackage(t, func(t *testing.T, s subject) {
		l := s.NewReader(iotest.TimeoutReader(bytes.NewReader([]byte("ab"))))
		for range l.All {
		}
		for i, sample := range s.Samples {
			if len(sample.Input) >= huge {
				continue
			}
			l.Reset(sample.Input)
			s.expect(t, "after Reset at the end", l, sample)

			other := s.Samples[(i+1)%len(s.Samples)]
			l.Reset(other.Input)
			for range min(len(other.Tokens)/2, 1000) {
				l.Position(l.Next())
			}
			l.Reset(sample.Input)
			s.expect(t, "after Reset midway", l, sample)
		}
	})
}

func TestAnyAllGoesOnAfterBreak(t *testing.T) {
	eachSample(t, func(t *testing.T, s subject, sample suite.Sample) {
		l, got := s.New(sample.Input), make([]suite.Token, 0, len(sample.Tokens))
		for token := range l.All {
			if got = append(got, token); len(got) > len(sample.Tokens)/3 {
				break
			}
		}
		s.expectEqual(t, "All", slices.AppendSeq(got, l.All), sample.Tokens, sample.Input)
	})
}

func TestAnyTokenize(t *testing.T) {
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(0))
	eachSample(t, func(t *testing.T, s subject, sample suite.Sample) {
		s.expectEqual(t, "Tokenize", s.Tokenize(sample.Input), sample.Tokens, sample.Input)
		if len(sample.Input) < huge {
			return
		}
		for _, cores := range []int{1, 7} {
			was := runtime.GOMAXPROCS(cores)
			s.expectEqual(t, fmt.Sprint("Tokenize on ", cores), s.Tokenize(sample.Input), sample.Tokens, sample.Input)
			runtime.GOMAXPROCS(was)
		}
	})
}

// positions returns the position of every offset, by counting character by character.
func (s subject) positions(input []byte) []suite.Position {
	all, at := make([]suite.Position, 0, len(input)+1), suite.Position{Line: 1, Column: 1}
	if s.SkipsBOM && bytes.HasPrefix(input, []byte("\ufeff")) {
		all = append(all, at, at, at)
	}
	for len(all) < len(input) {
		c, size := utf8.DecodeRune(input[len(all):])
		if s.Bytes {
			c, size = rune(input[len(all)]), 1
		}
		endsLine := slices.Contains(s.LineEnds, c) && !bytes.HasPrefix(input[len(all):], []byte("\r\n"))
		for range size {
			all = append(all, at)
		}
		if at.Column++; endsLine {
			at = suite.Position{Line: at.Line + 1, Column: 1}
		}
	}
	return append(all, at)
}

func TestAnyPositions(t *testing.T) {
	eachSample(t, func(t *testing.T, s subject, sample suite.Sample) {
		if len(sample.Input) >= huge {
			return
		}
		want := s.positions(sample.Input)
		check := func(order string, l suite.Lexer, token suite.Token) {
			if got := l.Position(token); got != want[token.Start] {
				t.Fatalf("%s: %s is at %v, want %v", order, s.show(token, sample.Input), got, want[token.Start])
			}
		}
		for _, every := range []int{1, 997} {
			l, n := s.NewReader(chunked(sample.Input, 1, 5000)), 0
			for token := range l.All {
				if n++; n%every == 0 {
					check("from a reader", l, token)
				}
			}
			check("from a reader", l, l.Next())
		}

		l := s.New(sample.Input)
		for token := range l.All {
			check("forwards", l, token)
		}
		check("at the end", l, l.Next())
		for _, token := range slices.Backward(sample.Tokens) {
			check("backwards", l, token)
		}
		random := rand.New(rand.NewPCG(1, 2))
		for range min(len(sample.Tokens), 20) {
			token := sample.Tokens[random.IntN(len(sample.Tokens))]
			check("at random", l, token)
			// Editors ask for a token's last byte, which may be inside a character.
			token.Start = max(token.End-1, token.Start)
			check("at the last byte", l, token)
		}
	})
}

// A limit ends the input at the same place in every strategy, however it is read.
func TestAnyLimit(t *testing.T) {
	type run struct {
		spec          string
		sample, limit int
	}
	type ending struct {
		tokens  int
		tooLong suite.TooLong
	}
	first := map[run]ending{}
	eachPackage(t, func(t *testing.T, s subject) {
		for i, sample := range s.Samples {
			if len(sample.Input) >= huge {
				continue
			}
			for _, limit := range []int{1, 2, 3, 7, 600, 10_000} {
				for _, l := range []suite.Lexer{s.New(sample.Input), s.NewReader(chunked(sample.Input, 1, 2, 4000))} {
					l.SetMaxTokenLen(limit)
					var got ending
					for token := range l.All {
						if got.tokens == len(sample.Tokens) || token != sample.Tokens[got.tokens] || token.End-token.Start > limit {
							t.Fatalf("limit %d: unexpected %s", limit, s.show(token, sample.Input))
						}
						got.tokens++
					}
					var cut bool
					if got.tooLong, cut = l.TooLong(); !cut && got.tokens < len(sample.Tokens) {
						t.Fatalf("limit %d: the tokens of %.40q end early, with error %v", limit, sample.Input, l.Err())
					}
					key := run{s.Name, i, limit}
					if want, ok := first[key]; ok && got != want {
						t.Fatalf("limit %d: %.40q ends with %+v here and %+v elsewhere", limit, sample.Input, got, want)
					}
					first[key] = got
				}
			}
		}
	})
}
