package suite_test

import (
	"io"
	"strings"
	"testing"
	"unsafe"

	"example.com/lexers/suite"
)

func TestParserStringsAreNotCopied(t *testing.T) {
	eachOf(t, "steered", func(t *testing.T, s subject) {
		for _, count := range []int{1, 2000} {
			input := strings.Repeat("ab (12.5 'c') /d/ > § ) #e\n", count)
			l := s.NewString(input)
			if first := l.Next(); unsafe.StringData(l.TextString(first)) != unsafe.StringData(input) || &l.Text(first)[0] != unsafe.StringData(input) {
				t.Error("the text is a copy")
			}
			allocations := testing.AllocsPerRun(3, func() {
				l.ResetString(input)
				for token := l.Next(); token.Kind != eof; token = l.Next() {
					if l.Peek(); l.TextString(token) == "/" {
						l.Rescan(token, "operand")
					}
					l.Backtrack()
					l.UTF16Column(token.End)
				}
			})
			if allocations > 0 {
				t.Errorf("%v allocations in %d bytes", allocations, len(input))
			}
		}
	})
}

// habits are what a parser may do after every token.
var habits = map[string]func(l suite.Parser, last suite.Token){
	"peeking":   func(l suite.Parser, _ suite.Token) { l.Peek() },
	"rewinding": func(l suite.Parser, _ suite.Token) { l.Backtrack() },
	"rewinding far": func(l suite.Parser, _ suite.Token) {
		m := l.Mark()
		for range 3 {
			l.Next()
		}
		l.Rewind(m) // and never released
	},
	"changing mode": func(l suite.Parser, _ suite.Token) { l.Push("other"); l.Peek(); l.Pop() },
	"changing mode at times": func(l suite.Parser, last suite.Token) {
		if last.End%7 == 0 {
			l.Push("other")
			l.Pop()
		}
	},
	"rescanning":         func(l suite.Parser, last suite.Token) { l.Rescan(l.Rescan(last, "other"), "main") },
	"keeping":            func(l suite.Parser, last suite.Token) { l.KeepSkipped(last.End%2 == 0) },
	"asking for columns": func(l suite.Parser, last suite.Token) { l.UTF16Column(last.Start) },
}

func TestParserStaysLinear(t *testing.T) {
	eachOf(t, "rescan", func(t *testing.T, s subject) {
		if len(s.Kernels) > 0 && !strings.HasSuffix(t.Name(), "portable") {
			return // the steps of the assembly are not counted
		}
		expectLinear(t, "explaining", "A", func(input []byte) {
			l := s.NewString(string(input))
			for token := range l.All {
				l.Explain(token)
			}
		})
		for name, habit := range habits {
			parse := func(l suite.Lexer) {
				for token := range l.All {
					habit(l.(suite.Parser), token)
				}
			}
			for _, unit := range []string{"key= 123; ", "/* words and more", "x("} {
				expectLinear(t, name, unit, func(input []byte) { parse(s.New(input)) })
			}
			expectLinear(t, name+" on a reader", "7", func(input []byte) { parse(s.NewReader(chunked(input, 1, 700))) })
		}
	})
}

func TestParserMemoryFollowsTheOldestMark(t *testing.T) {
	const most = 400 << 10
	eachOf(t, "steered", func(t *testing.T, s subject) {
		var l suite.Parser
		pass := func(size int, each func()) {
			for end := l.Peek().Start + size; l.Next().End < end; {
				each()
			}
		}
		expectSmall := func(what string, work func()) {
			size := heldBy(func() any {
				l = s.NewReader(io.LimitReader(endless("some "+strings.Repeat("é", 60)+" )\n"), 9<<20)).(suite.Parser)
				work()
				held := l
				l = nil
				return held
			})
			if size > most {
				t.Errorf("%s, a lexer holds %d bytes", what, size)
			}
		}
		expectSmall("with marks that are released at once", func() { pass(1<<20, l.Backtrack) })
		expectSmall("with marks that overlap", func() {
			marks := []suite.Mark{l.Mark(), l.Mark(), l.Mark()}
			pass(1<<20, func() {
				l.Release(marks[0])
				marks = append(marks[1:], l.Mark())
			})
		})
		expectSmall("long after an old mark was released", func() {
			first, m := l.Next(), l.Mark()
			pass(1<<20, func() {})
			if l.Rewind(m); l.TextString(first) != "some" || l.Position(l.Next()) != (suite.Position{Line: 1, Column: 6}) {
				t.Errorf("after Rewind, the first token is %q", l.TextString(first))
			}
			l.Release(m)
			pass(3<<20, func() {})
		})
	})
}
