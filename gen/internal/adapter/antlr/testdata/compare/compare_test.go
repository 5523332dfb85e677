// Package compare holds the adapter to ANTLR's own lexer. The packages ours and
// theirs are generated from one grammar, and both lex every file in inputs.
package compare

import (
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"testing"

	"github.com/antlr4-go/antlr/v4"

	"adapted/compare/ours"
	"adapted/compare/theirs"
)

type lexer interface {
	antlr.Lexer
	Reset()
	SetInputStream(antlr.CharStream)
}

var lexers = []struct {
	name string
	open func(antlr.CharStream) lexer
}{
	{"antlr", func(input antlr.CharStream) lexer { return theirs.NewLexer(input) }},
	{"adapter", func(input antlr.CharStream) lexer { return ours.NewANTLRLexer(input) }},
}

func inputs(t testing.TB) (texts []string, size int64) {
	paths, _ := filepath.Glob("inputs/*")
	for _, path := range paths {
		text, err := os.ReadFile(path)
		if err != nil {
			t.Fatal(err)
		}
		texts, size = append(texts, string(text)), size+int64(len(text))
	}
	if len(texts) == 0 {
		t.Fatal("there are no inputs")
	}
	return texts, size
}

// A log is all that a program sees.
type log struct {
	antlr.DefaultErrorListener
	lines []string
}

func (g *log) SyntaxError(_ antlr.Recognizer, _ any, line, column int, message string, e antlr.RecognitionException) {
	g.lines = append(g.lines, fmt.Sprintf("%d:%d: %s %T", line, column, message, e))
}

func parse(l lexer, g *log) (antlr.Tree, antlr.Parser, *antlr.CommonTokenStream) {
	tokens := antlr.NewCommonTokenStream(l, antlr.TokenDefaultChannel)
	p := theirs.NewParser(tokens)
	for _, r := range []antlr.Recognizer{l, p} {
		r.RemoveErrorListeners()
		r.AddErrorListener(g)
	}
	return theirs.Start(p), p, tokens
}

func observe(l lexer) []string {
	var g log
	tree, p, tokens := parse(l, &g)
	tokens.Fill()
	for i, t := range tokens.GetAllTokens() {
		if i%5 == 4 {
			t.SetText("changed")
		}
		g.lines = append(g.lines, fmt.Sprint(t, t.GetText(), t.GetInputStream() == l.GetInputStream()))
	}
	return append(g.lines, antlr.TreesStringTree(tree, nil, p), fmt.Sprint(l.NextToken(), l.GetLine(), l.GetCharPositionInLine()))
}

func TestSameTokensErrorsAndTrees(t *testing.T) {
	texts, size := inputs(t)
	reused := lexers[1].open(nil)
	for _, text := range texts {
		want := observe(lexers[0].open(antlr.NewInputStream(text)))
		check := func(how string, l lexer) {
			got := observe(l)
			for i := range min(len(got), len(want)) {
				if got[i] != want[i] {
					t.Fatalf("%s, in %.40q:\nours   %.300s\ntheirs %.300s", how, text, got[i], want[i])
				}
			}
			if len(got) != len(want) {
				t.Fatalf("%s, in %.40q: %d lines, want %d", how, text, len(got), len(want))
			}
		}
		check("new", lexers[1].open(antlr.NewInputStream(text)))
		reused.SetInputStream(struct{ antlr.CharStream }{antlr.NewInputStream(text)}) // a stream of the user's own
		check("reused", reused)
		reused.Reset()
		check("reset", reused)
	}
	t.Logf("%d inputs, %d bytes", len(texts), size)
}

func TestSameSymbolicNames(t *testing.T) {
	want, got := lexers[0].open(nil).GetSymbolicNames(), lexers[1].open(nil).GetSymbolicNames()
	if len(got) < len(want) || !slices.Equal(got[:len(want)], want) {
		t.Errorf("ours   %q\ntheirs %q", got, want)
	}
}

// benchmark times work on every input, after a round that warms ANTLR's automata.
func benchmark(b *testing.B, name string, work func(text []byte, stream *antlr.InputStream)) {
	texts, size := inputs(b)
	var streams []*antlr.InputStream
	var encoded [][]byte
	for _, text := range texts {
		streams, encoded = append(streams, antlr.NewInputStream(text)), append(encoded, []byte(text))
	}
	round := func() {
		for i, text := range encoded {
			streams[i].Seek(0)
			work(text, streams[i])
		}
	}
	b.Run("lexer="+name, func(b *testing.B) {
		round()
		b.SetBytes(size)
		b.ResetTimer()
		for range b.N {
			round()
		}
	})
}

// BenchmarkLex makes a new lexer for each input, and takes all its tokens.
func BenchmarkLex(b *testing.B) {
	for _, kind := range lexers {
		benchmark(b, kind.name, func(_ []byte, stream *antlr.InputStream) {
			l := kind.open(stream)
			for l.RemoveErrorListeners(); l.NextToken().GetTokenType() != antlr.TokenEOF; {
			}
		})
	}
	benchmark(b, "next", func(text []byte, _ *antlr.InputStream) {
		for l := ours.New(text); l.Next().Kind != ours.EOF; {
		}
	})
}

func BenchmarkParse(b *testing.B) {
	for _, kind := range lexers {
		benchmark(b, kind.name, func(_ []byte, stream *antlr.InputStream) { parse(kind.open(stream), &log{}) })
	}
}
