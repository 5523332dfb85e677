package suite_test

import (
	"errors"
	"fmt"
	"io"
	"strings"
	"testing"
	"testing/iotest"

	"example.com/lexers/suite"
)

func TestDecidedTokenNeedsNoRead(t *testing.T) {
	turns := []struct {
		sent    string
		decided int
		last    string
	}{
		{";", 1, `SEMI";"`}, // shorter than a byte-order mark
		{"ab\n", 2, `NL"\n"`},
		{"->", 1, `ARROW"->"`},
		{"€", 1, `EURO"€"`},
		{`"a b"`, 1, `STRING"\"a b\""`},
		{"?", 1, `Invalid"?"`},
		{"\xff", 1, `Invalid"\xff"`},
		{"1.x", 2, `Invalid"."`},
		{" /* */;", 2, `SEMI";"`},
		{strings.Repeat("ab 12;", 5000), 15000, `SEMI";"`},
		{strings.Repeat("a ", 5000) + "b", 5000, `WORD"a"`},
		{"c\n", 2, `NL"\n"`},
	}
	eachOf(t, "words", func(t *testing.T, s subject) {
		var sent strings.Reader
		l := s.NewReader(readerFunc(func(p []byte) (int, error) {
			if sent.Len() == 0 {
				t.Fatal("a read would block")
			}
			return sent.Read(p)
		}))
		for _, turn := range turns {
			sent.Reset(turn.sent)
			var last suite.Token
			for range turn.decided {
				last = l.Next()
			}
			if got := s.word(l, last); got != turn.last {
				t.Fatalf("after %.20q came %s, want %s", turn.sent, got, turn.last)
			}
		}
	})
}

func TestReaderErrorFollowsItsTokens(t *testing.T) {
	broken := errors.New("broken")
	eachOf(t, "words", func(t *testing.T, s subject) {
		for _, cause := range []error{broken, io.ErrUnexpectedEOF, fmt.Errorf("wrapped: %w", io.EOF)} {
			for _, count := range []int{0, 1, 30_000} {
				failing := func() io.Reader {
					return io.MultiReader(strings.NewReader(strings.Repeat("a;", count)), readerFunc(func([]byte) (int, error) { return 0, cause }))
				}
				for _, r := range []io.Reader{failing(), iotest.DataErrReader(failing())} {
					l, n := s.NewReader(r), 0
					for range l.All {
						if n++; l.Err() != nil {
							t.Fatalf("the error came at token %d of %d", n, 2*count)
						}
					}
					if n != 2*count || l.Err() != cause {
						t.Fatalf("%d tokens and %v, want %d and %v", n, l.Err(), 2*count, cause)
					}
					if got, want := l.Next(), (suite.Token{Kind: eof, Start: n, End: n}); got != want {
						t.Fatalf("after the error came %v, want %v", got, want)
					}
				}
			}
		}
	})
}

func TestNoReadAfterTheEnd(t *testing.T) {
	eachOf(t, "words", func(t *testing.T, s subject) {
		for _, text := range []string{"", "a", "\xef", "\xef\xbb", "\ufeff", `"a`, "\xe2\x82"} {
			reads := 0
			l := s.NewReader(readerFunc(func(p []byte) (int, error) {
				reads++
				return copy(p, text), io.EOF
			}))
			if got, want := s.rest(l)+s.rest(l), s.rest(s.New([]byte(text))); got != want || reads != 1 {
				t.Errorf("%q: %s in %d reads, want %s in one", text, got, reads, want)
			}
		}
	})
}

func TestIdleReaderIsNotTheEnd(t *testing.T) {
	eachOf(t, "words", func(t *testing.T, s subject) {
		l := s.NewReader(chunked([]byte("\ufeffé1"), append(make([]int, 5000), 1)...))
		if got, want := s.rest(l), `WORD"é" NUMBER"1"`; got != want || l.Err() != nil {
			t.Errorf("got %s and %v, want %s", got, l.Err(), want)
		}
	})
}

func TestBrokenReaderIsAnError(t *testing.T) {
	eachOf(t, "words", func(t *testing.T, s subject) {
		for _, count := range []int{0, -1, 1 << 30} {
			l := s.NewReader(readerFunc(func([]byte) (int, error) { return count, nil }))
			if got := s.rest(l); got != "" || l.Err() == nil {
				t.Errorf("a reader that always returns %d gave %q and error %v", count, got, l.Err())
			}
		}
	})
}

// endless repeats unit for ever.
func endless(unit string) io.Reader {
	text, at := strings.Repeat(unit, 1+4096/len(unit)), 0
	return readerFunc(func(p []byte) (int, error) {
		n := copy(p, text[at:])
		at = (at + n) % len(text)
		return n, nil
	})
}

func TestBufferFollowsTheLongestToken(t *testing.T) {
	const size = 2 << 20
	streams := []struct {
		unit string
		most int
	}{
		{"some 12.5 words;\n", 64 << 10},
		{"oné line ", 64 << 10},
		{"/* only skipped */ ", 64 << 10},
		{"\x80", 64 << 10},
		{strings.Repeat("a", 100_000) + ";", 256 << 10},
	}
	eachOf(t, "words", func(t *testing.T, s subject) {
		for _, stream := range streams {
			l := s.NewReader(io.LimitReader(endless(stream.unit), size))
			for range l.All {
			}
			if end := l.Next(); end.Start != size || l.BufferSize() > stream.most {
				t.Errorf("%.20q: read %d bytes with a buffer of %d, want %d with %d", stream.unit, end.Start, l.BufferSize(), size, stream.most)
			}
		}
	})
}

func TestTokenThatLeftTheBuffer(t *testing.T) {
	eachOf(t, "words", func(t *testing.T, s subject) {
		l := s.NewReader(io.LimitReader(endless("ab\n"), 300_000))
		first := l.Next()
		previous := first
		for token := range l.All {
			if got, want := l.Position(previous).Line, 1+previous.Start/3; got != want {
				t.Fatalf("the token just passed is on line %d, want %d", got, want)
			}
			previous = token
		}
		if text, at := l.Text(first), l.Position(first); text != nil || at != (suite.Position{}) {
			t.Errorf("a token long gone is %q at %v", text, at)
		}
	})
}

func TestLimit(t *testing.T) {
	tests := []struct{ input, tokens, err string }{
		{"abcd;1234", `WORD"abcd" SEMI";" NUMBER"1234"`, ""},
		{";\né abcde;", `SEMI";" NL"\n" WORD"é"`, "2:3"},
		{"a/* */b", `WORD"a"`, "1:2"}, // skipped
		{"1234.x", ``, "1:1"},         // by its lookahead
	}
	eachOf(t, "words", func(t *testing.T, s subject) {
		l := s.New(nil)
		l.SetMaxTokenLen(4)
		for _, test := range tests {
			l.Reset([]byte(test.input))
			got, at := s.rest(l), ""
			if _, ok := l.TooLong(); ok {
				at, _, _ = strings.Cut(l.Err().Error(), ": ")
			}
			if got != test.tokens || at != test.err || l.Next().Kind != eof {
				t.Errorf("%q: %s and %v, want %s and an error at %q", test.input, got, l.Err(), test.tokens, test.err)
			}
		}
		l.SetMaxTokenLen(0)
		if l.Reset([]byte("abcdefg")); s.rest(l) != `WORD"abcdefg"` {
			t.Error("a limit of 0 is still a limit")
		}
	})
}

func TestLimitEndsAnEndlessToken(t *testing.T) {
	const limit = 100_000
	for name, opener := range map[string]string{"words": `"`, "actions": "[[", "nested": "'"} {
		eachOf(t, name, func(t *testing.T, s subject) {
			l := s.NewReader(io.MultiReader(strings.NewReader("a "+opener), endless("x")))
			l.SetMaxTokenLen(limit)
			tokens := s.rest(l)
			got, _ := l.TooLong()
			if want := (suite.TooLong{Start: 2, Position: suite.Position{Line: 1, Column: 3}, Limit: limit}); got != want || tokens != `WORD"a"` {
				t.Errorf("%.60s and %+v, want one word and %+v", tokens, got, want)
			}
			if l.BufferSize() > 3*limit {
				t.Errorf("the buffer grew to %d", l.BufferSize())
			}
		})
	}
}
