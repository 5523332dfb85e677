package suite_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"example.com/lexers/suite"
)

func TestActionsRunOnDemandAndInOrder(t *testing.T) {
	const count = 3000
	input := []byte(strings.Repeat("é @x\n", count))
	var want []string
	for line := 1; line <= count; line++ {
		want = append(want, fmt.Sprintf("%d: @x at %d:3", line, line))
	}
	eachOf(t, "actions", func(t *testing.T, s subject) {
		for _, l := range []suite.Lexer{s.New(input), s.NewReader(chunked(input, 4000))} {
			suite.Log = nil
			notes := 0
			for token := range l.All {
				if s.KindName(token.Kind) == "NOTE" {
					notes++
				}
				if len(suite.Log) != notes {
					t.Fatalf("%d actions had run when %d of their tokens had been returned", len(suite.Log), notes)
				}
			}
			if !slices.Equal(suite.Log, want) {
				t.Fatalf("the actions noted %.200q", strings.Join(suite.Log, "; "))
			}

			suite.Log = nil
			l.Reset(input)
			if s.rest(l); !slices.Equal(suite.Log, want) {
				t.Fatalf("after Reset the actions noted %.200q", strings.Join(suite.Log, "; "))
			}
		}
	})
}

func TestActionEndsTheInput(t *testing.T) {
	input := []byte("a { __END__ " + strings.Repeat("b ", 2000))
	eachOf(t, "actions", func(t *testing.T, s subject) {
		for _, l := range []suite.Lexer{s.New(input), s.NewReader(chunked(input, 1))} {
			l.Next()
			l.Next()
			for range 3 {
				if got, want := l.Next(), (suite.Token{Kind: eof, Start: 4, End: 4}); got != want || l.Err() != nil {
					t.Fatalf("got %s and error %v, want EOF at 4", s.show(got, input), l.Err())
				}
			}
		}
	})
}
