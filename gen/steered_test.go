package gen_test

import (
	"slices"
	"strings"
	"testing"

	"github.com/deltalex/deltalex/gen"
	"github.com/deltalex/deltalex/internal/spectest"
)

// steeredTests are those of the suite that need the fixtures of TestParserAndPush.
const steeredTests = "TestParser|TestFeeder"

func TestParserAndPush(t *testing.T) {
	t.Parallel()
	newFixture := func(name, delta string, inputs ...[]byte) *fixture {
		f := &fixture{name: name, machine: compileFile(t, specPath(name)), wholeAPI: true}
		if !*exhaustive {
			f.strategies = []string{delta, "direct", "lanes"}
		}
		f.interpret(inputs...)
		return f
	}
	// The interpreter runs no actions, so these inputs call for none.
	const unit = "é😀 12.5 (a (b) 'c\n;') = \"s\" § \"t\n) AB CD\n% \xff#c\n=>"
	steered := newFixture("steered", "packed", []byte(unit+"%"), []byte("\ufeff😀 'a"), repeated(unit, manyBlocks))
	rescan := newFixture("rescan", "array", repeated("(x/* <A", 3000), []byte("(y<"), []byte("a<"))
	rescan.interpret(spectest.RandomInput(rescan.machine.Spec, 1, 200), spectest.RandomInput(rescan.machine.Spec, 2, 9000))
	rescan.counted = true
	accesslog := &fixture{name: "accesslog", machine: compileFile(t, "accesslog"), strategies: []string{"auto"}, wholeAPI: true}
	accesslog.interpret([]byte(`h - - [t] "GET /é HTTP/1.1" 200 5` + "\r\nbad\n"))
	runSuite(t, "TestAny|"+steeredTests, []*fixture{steered, rescan, accesslog})
}

func TestPushRefusesActionsThatReadOn(t *testing.T) {
	for text, want := range map[string]string{
		`A = "a" -> { l.Read() }`:                                                    "test.dlx:1:16: error: the action of A reads on with l.Read",
		`A = "a" -> { if l.Peek() == 'b' { l.Skip() } }`:                             "reads on with l.Peek",
		`A = "a" -> { next := l.Accept; next("b") }`:                                 "reads on with l.Accept",
		"A = \"a\" -> { eat(l) }\ncode { func eat(x *action) { x.Read() } }":         "the action of A",
		"A = \"a\" -> { l.eat() }\ncode { func (x *action) eat() { x.Read() } }":     "the action of A",
		`A = "a" -> { x := l; x.Read() }`:                                            "the action of A",
		"A = \"a\" -> { l.cut() }\ncode { func (l *action) cut() { l.Back(1) } }":    "",
		"A = \"a\" -> { cut(l) }\ncode { func cut(l *action) { l.Back(1) } }":        "",
		"A = \"a\" -> { l.State.r.Read(nil) }\nimport \"io\"\nstate { r io.Reader }": "",
	} {
		for _, api := range []string{"push", "all", "stream,parser"} {
			_, err := gen.Generate(compileText(t, text), gen.Options{Strategy: "array", API: api})
			if want == "" || !slices.Contains([]string{"push", "all"}, api) {
				if err != nil {
					t.Errorf("--api %s refuses %s: %v", api, text, err)
				}
			} else if err == nil || !strings.Contains(err.Error(), want) || !strings.Contains(err.Error(), "leave push out of --api") {
				t.Errorf("--api %s with %s: got %v, want %q and the remedy", api, text, err, want)
			}
		}
	}
}
