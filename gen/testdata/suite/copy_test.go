package suite_test

import (
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"
	"sync"
	"testing"
	"testing/iotest"

	"example.com/lexers/suite"
)

// panicOf returns the message with which f panics, or "".
func panicOf(f func()) (message string) {
	defer func() {
		if p := recover(); p != nil {
			message = fmt.Sprint(p)
		}
	}()
	f()
	return ""
}

// eachSmallSample leaves out the samples that are there for Tokenize.
func eachSmallSample(t *testing.T, test func(*testing.T, subject, suite.Sample)) {
	eachSample(t, func(t *testing.T, s subject, sample suite.Sample) {
		if len(sample.Input) < huge {
			test(t, s, sample)
		}
	})
}

func TestAnyZeroLexer(t *testing.T) {
	eachPackage(t, func(t *testing.T, s subject) {
		if got, want := s.rest(s.Zero()), s.rest(s.New(nil)); got != want {
			t.Errorf("the zero Lexer gives %s, and an empty input %s", got, want)
		}
		l, sample := s.Zero(), s.Samples[0]
		l.Reset(sample.Input)
		s.expect(t, "the zero Lexer after Reset", l, sample)
	})
}

func TestAnyCopy(t *testing.T) {
	eachSmallSample(t, func(t *testing.T, s subject, sample suite.Sample) {
		take := func(how string, l suite.Lexer, from, count int) {
			for i := from; i < min(from+count, len(sample.Tokens)); i++ {
				if got := l.Next(); got != sample.Tokens[i] {
					t.Fatalf("%s: token %d is %s, want %s", how, i, s.show(got, sample.Input), s.show(sample.Tokens[i], sample.Input))
				}
			}
		}
		l := s.New(sample.Input)
		for at, stride := 0, 1; at < len(sample.Tokens); at, stride = at+2*stride, 1+stride*3/2 {
			take("a copy", l.Copy(), at, 2*stride)
			saved := l.Copy()
			take("the original", l, at, 2*stride)
			l.Assign(saved)
			take("the original put back", l, at, stride)
			ahead := l.Copy()
			take("a copy", ahead, at+stride, stride)
			l.Assign(ahead)
		}
	})
}

func TestCopiesInOtherGoroutines(t *testing.T) {
	for _, name := range []string{"words", "nested"} {
		eachOf(t, name, func(t *testing.T, s subject) {
			sample := s.Samples[0]
			l := s.New(sample.Input)
			var running sync.WaitGroup
			var got [4][]suite.Token
			for i := range got {
				c := l.Copy()
				running.Add(1)
				go func() {
					defer running.Done()
					got[i] = slices.Collect(c.All)
				}()
				for range 700 {
					l.Next()
				}
			}
			l.Reset([]byte(strings.Repeat("other (words ", 2000)))
			s.rest(l)
			running.Wait()
			for i := range got {
				s.expectEqual(t, fmt.Sprint("copy ", i), got[i], sample.Tokens[700*i:], sample.Input)
			}
		})
	}
}

// A copy of a lexer on a reader may give the tokens that it has in hand, but never a wrong one.
func TestCopyOnAReaderFailsLoudly(t *testing.T) {
	eachOf(t, "words", func(t *testing.T, s subject) {
		for _, ahead := range []int{1, 3, 200, 100_000} {
			l := s.NewReader(endless("ab 12 "))
			l.Next()
			c := l.Copy()
			for range ahead {
				c.Next()
			}
			message := panicOf(func() {
				for i := range 50_000 {
					c.Next()
					if got, want := s.word(l, l.Next()), []string{`NUMBER"12"`, `WORD"ab"`}[i%2]; got != want {
						t.Fatalf("token %d is %s, want %s", i, got, want)
					}
				}
			})
			if !strings.Contains(message, "was copied") || !strings.Contains(message, "Mark and Rewind") {
				t.Errorf("with the copy %d tokens ahead, the panic is %q", ahead, message)
			}
		}
	})
}

var errBroken = errors.New("broken")

// failing returns a reader that fails after the input.
func failing(input []byte) io.Reader {
	return io.MultiReader(chunked(input, 5000), iotest.ErrReader(errBroken))
}

// Until Err is set, the tokens are those of the whole input.
func TestAnyFailedRead(t *testing.T) {
	eachSmallSample(t, func(t *testing.T, s subject, sample suite.Sample) {
		for cut := len(sample.Input); cut >= 0; cut -= 1 + cut/short*short/2 {
			l, n := s.NewReader(failing(sample.Input[:cut])), 0
			for token := range l.All {
				if l.Err() == nil && (n >= len(sample.Tokens) || token != sample.Tokens[n]) {
					t.Fatalf("a read failed at %d, and %s came with no error", cut, s.show(token, sample.Input))
				}
				n++
			}
			if l.Err() != errBroken {
				t.Fatalf("a read failed at %d of %.40q, and Err is %v", cut, sample.Input, l.Err())
			}
		}
	})
}
