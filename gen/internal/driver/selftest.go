package driver

import (
	"bytes"
	"os"
	"slices"
	"strings"
	"testing"
	"testing/iotest"
	"time"
	"unicode/utf8"
)

// A lexerCase is an input, and the tokens that deltalex's interpreter found in it.
type lexerCase struct {
	text string
	want []Token
	// acts says that a Go action runs after want. The interpreter cannot tell
	// what follows, so that need only be in order, and the same however it is read.
	acts bool
	// spans has the start and the end of each field of each token in want.
	spans []int `if:"hasFields"`
}

// TestLexer checks kinds, offsets, text and positions, from memory and from a reader.
func TestLexer(t *testing.T) {
	var all []byte
	for _, c := range lexerCases {
		all = append(append(all, c.text...), '\n')
		got := lexEveryWay(t, []byte(c.text))
		if c.acts {
			got = got[:min(len(got), len(c.want))]
		}
		if !slices.Equal(got, c.want) {
			t.Errorf("%q:\n got %v\nwant %v", c.text, got, c.want)
		}
		if hasFields {
			checkFields(t, c, New([]byte(c.text)))
			if hasReader {
				checkFields(t, c, NewReader(iotest.OneByteReader(strings.NewReader(c.text))))
			}
		}
	}

	// Only long input takes the fast paths, which a slow reader avoids. It grows
	// in steps, because rules that give text back can make it very slow.
	cost := max(len(all), len(tokensOf(all))) // there can be many empty tokens to a byte
	start := time.Now()
	for size := 4 << 10; size <= 1<<20; size *= 4 {
		lexEveryWay(t, bytes.Repeat(all, size/cost+1))
		if testing.Short() || time.Since(start) > time.Second {
			break
		}
	}
}

// checkFields compares the fields that l finds with those of a case.
func checkFields(t *testing.T, c lexerCase, l *Lexer) {
	for spans := c.spans; len(spans) > 0; {
		token := l.Next()
		for f := range Field(len(fieldNames)) {
			var want []byte
			if spans[0] >= 0 {
				want = []byte(c.text)[spans[0]:spans[1]]
			}
			start, end := l.Span(token, f)
			if got := l.Field(token, f); start != spans[0] || end != spans[1] || !bytes.Equal(got, want) || (got == nil) != (want == nil) {
				t.Errorf("%q: %v of %v is %q from %d to %d, want %q from %d to %d", c.text, f, token, got, start, end, want, spans[0], spans[1])
			}
			spans = spans[2:]
		}
	}
}

// lexEveryWay returns the tokens of src, having checked that all of the API agrees on them.
func lexEveryWay(t *testing.T, src []byte) []Token {
	tokens, lexers := tokensOf(src), map[string]*Lexer{"memory": New(src)}
	if hasReader {
		lexers["a reader"] = NewReader(iotest.OneByteReader(bytes.NewReader(src)))
	}
	for way, l := range lexers {
		offset, end, at := 0, 0, Position{1, 1}
		if passesBOM && bytes.HasPrefix(src, []byte(byteOrderMark)) {
			offset = len(byteOrderMark)
		}
		for _, want := range append(slices.Clip(tokens), Token{EOF, len(src), len(src)}) {
			got := l.Next()
			if got != want {
				t.Fatalf("%.60q from %s: got %v, but at first it was %v", src, way, got, want)
			}
			if got.Start < end || got.End < got.Start || got.End > len(src) {
				t.Fatalf("%.60q: %v is out of order", src, got)
			}
			at, offset, end = positionAfter(at, src[offset:], got.Start-offset), got.Start, got.End
			if text, pos := l.Text(got), l.Position(got); !bytes.Equal(text, src[got.Start:got.End]) || pos != at {
				t.Fatalf("%.60q from %s: %v is %q at %v, want %q at %v", src, way, got, text, pos, src[got.Start:got.End], at)
			}
		}
		if streams && l.err != nil {
			t.Fatalf("%.60q from %s: %v", src, way, l.err)
		}
	}
	return tokens
}

func tokensOf(src []byte) []Token {
	if hasTokenize {
		return Tokenize(src)
	}
	return slices.Collect(New(src).All())
}

// positionAfter counts the lines and columns in n bytes of text, in the plainest way.
func positionAfter(at Position, text []byte, n int) Position {
	ends := "\n"
	if endsAtCR {
		ends += "\r"
	}
	if endsAtUnicode {
		ends += "\v\f\u0085\u2028\u2029"
	}
	for i, size := 0, 1; i < n; i += size {
		if !byteMode {
			_, size = utf8.DecodeRune(text[i:])
		}
		c, _ := utf8.DecodeRune(text[i : i+size])
		if at.Column++; strings.ContainsRune(ends, c) && !bytes.HasPrefix(text[i:], []byte("\r\n")) {
			at = Position{at.Line + 1, 1}
		}
	}
	return at
}

// BenchmarkLexer measures Next on the file that the variable LEXER_SAMPLE
// names. The default, the test's valid inputs, is less like real text.
func BenchmarkLexer(b *testing.B) {
	src := validCases()
	if path := os.Getenv("LEXER_SAMPLE"); path != "" {
		var err error
		if src, err = os.ReadFile(path); err != nil {
			b.Fatal(err)
		}
	}
	l, want := New(nil), len(tokensOf(src))
	b.SetBytes(int64(len(src)))
	b.ReportAllocs()
	b.ResetTimer()
	for range b.N {
		got := 0
		for l.Reset(src); l.Next().Kind != EOF; {
			got++
		}
		if got != want {
			b.Fatalf("got %d tokens, want %d", got, want)
		}
	}
	if want > 0 {
		b.ReportMetric(float64(b.Elapsed().Nanoseconds())/float64(b.N)/float64(want), "ns/token")
	}
}

// validCases returns 256 KB or so of the inputs that have no Invalid token.
func validCases() []byte {
	isValid := func(text string) bool {
		return !slices.ContainsFunc(tokensOf([]byte(text)), func(t Token) bool { return t.Kind == Invalid })
	}
	var src []byte
	for _, c := range lexerCases {
		for _, gap := range []string{"\n", " ", ""} {
			if isValid(c.text + gap) {
				src = append(src, c.text+gap...)
				break
			}
		}
	}
	return bytes.Repeat(src, 256<<10/max(len(src), 1)+1)
}
