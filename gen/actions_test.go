package gen_test

import (
	"errors"
	"strings"
	"testing"

	"github.com/deltalex/deltalex/gen"
	"github.com/deltalex/deltalex/spec"
)

func expectDiagnostic(t *testing.T, err error, want string) {
	t.Helper()
	if ds, _ := errors.AsType[spec.Diagnostics](err); len(ds) != 1 || !strings.HasPrefix(ds.Error(), want) {
		t.Errorf("got %v, want one diagnostic that starts %q", err, want)
	}
}

func TestNameThatTheLexerNeeds(t *testing.T) {
	for code, want := range map[string]string{
		"code { type Token int }":            "test.dlx:2:13: error: the name Token is already in use",
		"code {\n  var é, Number int\n}":     "test.dlx:3:10: error: the name Number is",
		"code { const modeMain = 1 }":        "test.dlx:2:14: error: the name modeMain is",
		"code { func len() {} }":             "test.dlx:2:13: error: this len hides Go's built-in of that name, which the lexer needs; choose another",
		"code { func (k Kind) String() {} }": "test.dlx:2:22: error: the generated type Kind has its own String",
		`import Kind "example.com/kind"`:     "test.dlx:2:8: error: the name Kind is",
	} {
		m := compileText(t, "Number = /[0-9]+/ -> {}\n"+code)
		_, err := gen.Generate(m, gen.Options{Strategy: "packed"})
		expectDiagnostic(t, err, want)
		expectDiagnostic(t, gen.Check(m), want)
	}
}

// A spec that a program built has not had its Go code checked by a reader.
func TestCodeThatIsNotGo(t *testing.T) {
	m := compileText(t, "A = \"a\"\nB = \"b\" -> { l.Skip() }")
	m.Spec.Rules[1].Action.Text = "l.Skip()\nx := := 1"
	_, err := gen.Generate(m, gen.Options{})
	expectDiagnostic(t, err, "test.dlx:3:6: error: this is not Go")
}

func TestFileNameStaysInItsDirective(t *testing.T) {
	m := compileText(t, `A = "a" -> { l.Skip() }`)
	m.Spec.Rules[0].Action.Pos.File.Name = "folder/a:1\npanic(1)\r\ufeff\xff.dlx"
	const want = "\n//line a_1_panic(1)__\ufffd.dlx:1\n"
	if text := fileText(t, generate(t, m, gen.Options{}), "lex_actions.go"); !strings.Contains(text, want) {
		t.Errorf("no %q in\n%s", want, text)
	}
}

func TestSpecWithoutActionsHasNoneOfTheirCode(t *testing.T) {
	for _, f := range generate(t, compileText(t, `A = "a"`), gen.Options{}).Files {
		if strings.Contains(string(f.Data), "*action") {
			t.Errorf("%s has code for actions", f.Name)
		}
	}
}
