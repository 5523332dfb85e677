package ported

import (
	"fmt"
	"strings"
	"testing"

	"github.com/antlr4-go/antlr/v4"
)

type listener struct {
	antlr.DefaultErrorListener
	*strings.Builder
}

func (l *listener) SyntaxError(_ antlr.Recognizer, _ any, line, column int, message string, _ antlr.RecognitionException) {
	fmt.Fprintf(l, "%d:%d: %s\n", line, column, message)
}

func TestAPortedSpec(t *testing.T) {
	var got strings.Builder
	l := MyNewANTLRLexer(antlr.NewInputStream("é !\n'ab§12"))
	l.Unwrap().State.marks = true
	l.RemoveErrorListeners()
	l.AddErrorListener(&listener{Builder: &got})
	for range 4 {
		fmt.Fprintln(&got, l.NextToken())
	}
	l.SetInputStream(antlr.NewInputStream("\n'ab§!1"))
	fmt.Fprintln(&got, l.NextToken())
	l.PushMode(1)
	fmt.Fprintln(&got, l.GetAllTokens(), l.PopMode())
	fmt.Fprintf(&got, "%q %q", l.SymbolicNames, l.LiteralNames[3])

	const want = `[@-1,0:-1='<no text>',<2>,1:0]
[@-1,0:0='é',<1>,1:0]
[@-1,1:1=' ',<4>,channel=3,1:1]
[@-1,2:2='!',<3>,1:2]
2:0: not closed
2:3: token recognition error at: '§'
[@-1,5:5='!',<3>,2:4]
[[@-1,6:6='1',<6>,2:5] [@-1,7:6='<EOF>',<7>,channel=2,2:6]] 0
["" "WORD" "MARK" "BANG" "SPACE" "OPEN" "DIGIT" "DONE"] "'!'"`
	if got.String() != want {
		t.Errorf("got\n%s\nwant\n%s", &got, want)
	}
}
