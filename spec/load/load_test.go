package load_test

import (
	"fmt"
	"os"
	"strings"
	"testing"

	"github.com/deltalex/deltalex/spec"
	"github.com/deltalex/deltalex/spec/load"
)

func ExampleSpec() {
	s, diags := load.Spec("csv", load.Options{})
	if diags.Err() != nil {
		fmt.Println(diags)
		return
	}
	for _, r := range s.Rules {
		fmt.Println(r.Pos, r.Token)
	}
	// Output:
	// csv.dlx:4:1 FIELD
	// csv.dlx:5:1 QUOTED
	// csv.dlx:6:1 COMMA
	// csv.dlx:7:1 NEWLINE
}

const tupleText = "# (\n({s, f}, {'a'}, {s 'a' -> f}, s, {f})"

func TestSpec(t *testing.T) {
	t.Chdir(t.TempDir())
	for name, text := range map[string]string{
		"json": `MINE = "a"`, "é b.DLX": `use "json"`, "a.fsm": tupleText, "tuple.txt": tupleText, "dlx.in": `DLX = "a"`,
	} {
		if err := os.WriteFile(name, []byte(text), 0o666); err != nil {
			t.Fatal(err)
		}
	}
	for _, dir := range []string{"csv", "folder"} {
		if err := os.Mkdir(dir, 0o777); err != nil {
			t.Fatal(err)
		}
	}
	tests := []struct {
		arg  string
		opts load.Options
		want string // the first token, or part of the error
	}{
		{arg: "json", want: "MINE"},
		{arg: "csv", want: "FIELD"},
		{arg: "é b.DLX", want: "MINE"},
		{arg: "a.fsm", want: "TOKEN"},
		{arg: "tuple.txt", want: "TOKEN"},
		{arg: "dlx.in", opts: load.Options{Notation: "dlx"}, want: "DLX"},
		{arg: "dlx.in", opts: load.Options{Notation: "yacc"}, want: `unknown notation "yacc"`},
		{arg: "json", opts: load.Options{ReadOptions: spec.ReadOptions{MaxSize: 9}}, want: "--max-size"},
		{arg: "golnag", want: "did you mean golang?"},
		{arg: "none.dlx", want: "none.dlx: error: there is no such file or built-in example; the examples are accesslog, c, csv"},
		{arg: "folder", want: "this is a folder"},
	}
	for _, tt := range tests {
		s, diags := load.Spec(tt.arg, tt.opts)
		if s != nil && s.Rules[0].Token != tt.want {
			t.Errorf("%s: the first token is %s, want %s", tt.arg, s.Rules[0].Token, tt.want)
		} else if s == nil && !strings.Contains(diags[0].Render(), tt.want) {
			t.Errorf("%s: got %v, want %s", tt.arg, diags, tt.want)
		}
	}
}
