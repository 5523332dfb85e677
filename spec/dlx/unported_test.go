package dlx_test

import (
	"fmt"
	"maps"
	"strings"
	"testing"

	"github.com/deltalex/deltalex/spec"
	"github.com/deltalex/deltalex/spec/dlx"
)

func TestUnportedPlacesWarn(t *testing.T) {
	const text = `# TODO: port this: scan.l:3: YY_USER_ACTION is not carried over

# TODO: port this action:
#   return lookup(yytext);
A = "a"
mode m {
  # TODO: port what symbol does besides making the token, for every rule that calls it.
  B = "b"
}
# TODO: port numbers above 65535
C = "# TODO: port this action:"
`
	s, diags := dlx.Parse("s.dlx", []byte(text), spec.ReadOptions{})
	var got []string
	for _, d := range diags {
		got = append(got, fmt.Sprint(d.Pos, " ", d.Severity, " ", d.Code))
	}
	want := "s.dlx:1:1 warning needs-porting, s.dlx:3:1 warning needs-porting, s.dlx:7:3 warning needs-porting"
	if s == nil || strings.Join(got, ", ") != want {
		t.Fatalf("got %v", diags)
	}
	if _, again := dlx.Parse("s.dlx", dlx.Format(s), spec.ReadOptions{}); len(again) != len(diags) {
		t.Errorf("after printing: %v", again)
	}
}

func TestLiteralDeclarations(t *testing.T) {
	s, diags := dlx.Parse("s.dlx", []byte("literal NL \"\\n\", literal 300\nNL = /\\r?\\n/\nliteral = \"l\""), spec.ReadOptions{})
	if diags != nil {
		t.Fatal(diags)
	}
	back, diags := dlx.Parse("s.dlx", dlx.Format(s), spec.ReadOptions{})
	if want := map[string]rune{"NL": '\n', "literal": 300}; diags != nil || !maps.Equal(back.Literals, want) {
		t.Errorf("%v in\n%s", diags, dlx.Format(s))
	}
	for line, want := range map[string]string{
		`literal NAME "ab"`:          "1:14: error: a parser's literal is one character",
		`literal NAME 0`:             "1:14: error: a parser's literal is one character",
		`literal NAMF "a"`:           "1:9: error: no rule makes a token NAMF; did you mean NAME?",
		`literal NAME "a", NAME "b"`: `1:19: error: NAME is already the literal "a"`,
	} {
		if _, diags := dlx.Parse("s", []byte(line+"\nNAME = \"a\""), spec.ReadOptions{}); !strings.HasPrefix(diags.Error(), "s:"+want) {
			t.Errorf("%s: got %v, want %s", line, diags, want)
		}
	}
}
