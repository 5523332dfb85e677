package driver

import (
	"bytes"
	"os"
	"slices"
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
	}

	// Only long input takes the fast paths, which a slow reader avoids. It grows
	// in steps, because rules that give text back can make it very slow.
	cost := max(len(all), len(Tokenize(all))) // there can be many empty tokens to a byte
	start := time.Now()
	for size := minParallel >> 8; size <= minParallel; size *= 4 {
		lexEveryWay(t, bytes.Repeat(all, size/cost+1))
		if testing.Short() || time.Since(start) > time.Second {
			break
		}
	}
}

// lexEveryWay returns the tokens of src, having checked that all of the API agrees on them.
func lexEveryWay(t *testing.T, src []byte) []Token {
	tokens := Tokenize(src)
	for way, l := range map[string]*Lexer{"memory": New(src), "a reader": NewReader(iotest.OneByteReader(bytes.NewReader(src)))} {
		offset, end, at := 0, 0, Position{1, 1}
		if passesBOM && bytes.HasPrefix(src, []byte(byteOrderMark)) {
			offset = len(byteOrderMark)
		}
		for _, want := range append(slices.Clip(tokens), Token{EOF, len(src), len(src)}) {
			got := l.Next()
			if got != want {
				t.Fatalf("%.60q from %s: got %v, but Tokenize gave %v", src, way, got, want)
			}
			if got.Start < end || got.End < got.Start || got.End > len(src) {
				t.Fatalf("%.60q: %v is out of order", src, got)
			}
			at, offset, end = positionAfter(at, src[offset:got.Start]), got.Start, got.End
			if text, pos := l.Text(got), l.Position(got); !bytes.Equal(text, src[got.Start:got.End]) || pos != at {
				t.Fatalf("%.60q from %s: %v is %q at %v, want %q at %v", src, way, got, text, pos, src[got.Start:got.End], at)
			}
		}
		if err := l.Err(); err != nil {
			t.Fatalf("%.60q from %s: %v", src, way, err)
		}
	}
	return tokens
}

// positionAfter counts lines and columns in the plainest way.
func positionAfter(at Position, text []byte) Position {
	for size := 1; len(text) > 0; text = text[size:] {
		if !byteMode {
			_, size = utf8.DecodeRune(text)
		}
		if at.Column++; text[0] == '\n' {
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
	l, want := New(nil), len(Tokenize(src))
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
		return !slices.ContainsFunc(Tokenize([]byte(text)), func(t Token) bool { return t.Kind == Invalid })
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
