package spec_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/deltalex/deltalex/spec"
)

func ExampleDiagnostic_Render() {
	file := &spec.File{Name: "lang.dlx", Text: "let digit = /[0-9]/\nNUMBER = { digti }+\n"}
	d := spec.Diagnostic{
		Severity: spec.Error,
		Pos:      spec.Pos{File: file, Line: 2, Col: 12},
		Message:  "digti is not defined; did you mean digit?",
	}
	fmt.Println(d.Render())
	// Output:
	// lang.dlx:2:12: error: digti is not defined; did you mean digit?
	//     NUMBER = { digti }+
	//                ^
}

func TestRender(t *testing.T) {
	long := strings.Repeat("a", 60)
	tests := []struct {
		name, text string
		col        int
		line       string
		indent     int
	}{
		{"a tab", "\tx", 2, " x", 1},
		{"control characters and bad bytes", "\x1b\xff\u202ex", 4, `\x1b\xff\u202ex`, 14},
		{"wide and combining characters", "名e\u0301x", 4, "名e\u0301x", 3},
		{"the end of the line", "ab\ncd", 3, "ab", 2},
		{"a long line", "b" + long + long + "b", 62, "..." + long + long + "...", 63},
	}
	for _, tt := range tests {
		d := spec.Diagnostic{Severity: spec.Note, Message: "m", Pos: spec.Pos{File: &spec.File{Name: "f", Text: tt.text}, Line: 1, Col: tt.col}}
		if want := fmt.Sprintf("f:1:%d: note: m\n    %s\n    %*s^", tt.col, tt.line, tt.indent, ""); d.Render() != want {
			t.Errorf("%s:\n%s\nwant\n%s", tt.name, d.Render(), want)
		}
	}
}

func TestRenderWithoutALine(t *testing.T) {
	file := &spec.File{Name: "f"}
	for pos, want := range map[spec.Pos]string{{}: `error: a\nb`, {File: file}: `f: error: a\nb`, {File: file, Line: 9, Col: 9}: `f:9:9: error: a\nb`} {
		if got := (spec.Diagnostic{Severity: spec.Error, Message: "a\nb", Pos: pos}).Render(); got != want {
			t.Errorf("got %q, want %q", got, want)
		}
	}
}

func TestOnlyErrorsMakeAnError(t *testing.T) {
	diags := spec.Diagnostics{{Severity: spec.Warning, Message: "w"}}
	if err := diags.Err(); err != nil {
		t.Errorf("a warning gives %v", err)
	}
	diags = append(diags, spec.Diagnostic{Severity: spec.Error, Message: "e"})
	if got, want := fmt.Sprint(diags.Err()), "-: warning: w\n-: error: e"; got != want {
		t.Errorf("got %q, want %q", got, want)
	}
}
