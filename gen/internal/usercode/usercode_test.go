package usercode_test

import (
	"fmt"
	"maps"
	"slices"
	"strings"
	"testing"

	"github.com/deltalex/deltalex/gen/internal/usercode"
	"github.com/deltalex/deltalex/spec"
	"github.com/deltalex/deltalex/spec/dlx"
)

func parse(t *testing.T, text string) (*spec.Spec, *usercode.Code) {
	t.Helper()
	s, diags := dlx.Parse("s.dlx", []byte(text), spec.ReadOptions{})
	if s == nil {
		t.Fatal(diags)
	}
	code, err := usercode.Parse(s)
	if err != nil {
		t.Fatal(err)
	}
	return s, code
}

func TestUses(t *testing.T) {
	const helpers = `
code {
  func reads(n int, a *action) { a.Read(); reads(n, a) }
  func keeps(a *action) { kept = a }
  func many(a ...*action) { a[0].Emit(A) }
  func (a *action) pushes() { a.Push(modeMain) }
  func unused(l *action) { l.Emit(A) }
}`
	for action, want := range map[string]string{
		"":                                    "",
		"l.State.n++":                         "",
		"l.SetKind(f(l.Text()))":              "SetKind Text",
		"f := l.Pop; f()":                     "Pop",
		"defer func() { l.Skip() }()":         "Skip",
		"reads(len(l.Text()), l)":             "Read Text",
		"l.pushes()":                          "Push",
		"for _, l := range x { f(l); l.G() }": "",
		"keeps(l)":                            "any",
		"many(l)":                             "any",
		"elsewhere(l)":                        "any",
		"reads := elsewhere; reads(1, l)":     "any",
		"m := l; m.Emit(A)":                   "any",
		"l.lexer.Next()":                      "any",
		"l.InAnotherFile()":                   "any",
	} {
		s, code := parse(t, `A = "a" -> {`+action+"}\nB = \"b\" -> { l.More() }"+helpers)
		uses := code.UsesOf(s.Rules[0])
		got := strings.Join(slices.Sorted(maps.Keys(uses.Calls)), " ")
		if uses.Any {
			got = "any"
		}
		if got != want || uses.May("More") != uses.Any || !code.Uses().May("More") {
			t.Errorf("{%s} uses %q, want %q", action, got, want)
		}
	}
}

func TestPlacesOfCalls(t *testing.T) {
	_, code := parse(t, "A = \"é\" -> { l.Emit(A); f(l) }\ncode {\n  func f(a *action) {\n    a.Emit(A) }\n}")
	if got, want := fmt.Sprint(code.Uses().Calls["Emit"]), "[s.dlx:1:16 s.dlx:4:7]"; got != want {
		t.Errorf("got %s, want %s", got, want)
	}
}

func TestClone(t *testing.T) {
	const types = `
code {
  type stack []int
  type tree struct{ children []tree }
  type own map[int]int
  func (o own) Clone() own { return o }
}`
	for field, want := range map[string]string{
		"x []int":                "s.x = slices.Clone(s.x)",
		"x stack":                "s.x = slices.Clone(s.x)",
		"stack":                  "s.stack = slices.Clone(s.stack)",
		"x map[string]int":       "s.x = maps.Clone(s.x)",
		"x, maps map[int]int":    "s.x = stdmaps.Clone(s.x) s.maps = stdmaps.Clone(s.maps)",
		"x own":                  "s.x = s.x.Clone()",
		"x tree":                 "s.x = s.x.Clone()",
		"x http.Header":          "s.x = s.x.Clone()",
		"x *tree":                "if s.x != nil { s.x = s.x.Clone() }",
		"x [2]struct{ k Kind }":  "",
		"x string; y func() int": "",
	} {
		_, code := parse(t, "A = \"a\"\nstate { shared []int }\nstate restored { "+field+" }"+types)
		_, body, _ := strings.Cut(string(code.File("p", nil, true).Data), "clone() {\n")
		body, _, _ = strings.Cut("\n"+body, "\n}\n")
		lines := slices.DeleteFunc(strings.Split(body, "\n"), func(line string) bool { return line == "" || line[0] == '/' })
		if got := strings.Join(lines, " "); got != want {
			t.Errorf("%s is copied by %q, want %q", field, got, want)
		}
		if strings.Contains(string(code.File("p", nil, false).Data), "lone(s.") {
			t.Errorf("%s is copied, though nobody asked", field)
		}
	}
}
