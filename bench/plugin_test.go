package bench_test

import (
	"strings"
	"testing"

	"github.com/dave/jennifer/jen"

	"github.com/deltalex/deltalex/bench/internal/conform"
	"github.com/deltalex/deltalex/bench/internal/program"
	"github.com/deltalex/deltalex/bench/internal/workload"
	"github.com/deltalex/deltalex/gen"
	"github.com/deltalex/deltalex/gen/delta"
)

// A spoiled strategy writes a sound δ but for a statement that it runs on the "c" of "abc".
type spoiled struct {
	name, statement string
	also            func(*delta.File)
}

func (s spoiled) Name() string        { return s.name }
func (spoiled) Fits(*delta.DFA) error { return nil }

func (s spoiled) Write(d *delta.DFA, f *delta.File) {
	f.NumberedStates(d)
	table := make([]int, 256*(1+d.Len()))
	for i := 256; i < len(table); i++ {
		table[i] = int(d.Next(delta.State(i/256), byte(i)))
	}
	f.Table("wholeTable", table)
	afterAB := d.Next(d.Next(d.Starts()[0], 'a'), 'b')
	f.Delta().Block(
		jen.If(jen.Id("s").Op("==").Add(delta.Lit(afterAB)).Op("&& c == 'c'")).Block(jen.Op(s.statement)),
		jen.Return(jen.Op("state(wholeTable[int(s)<<8|int(c)])")),
	)
	if s.also != nil {
		s.also(f)
	}
}

func TestPluginsAreBlamedByName(t *testing.T) {
	t.Parallel()
	m, err := workload.Compile("abc.dlx", []byte(`ABC = "abc"`))
	if err != nil {
		t.Fatal(err)
	}
	const input = " disagrees with the DFA\n  input: \"abc\"\n  δ(3, 'c') "
	wants := map[string]string{
		"array":   "<nil>",
		"sound 1": "<nil>",
		"wrong":   "wrong" + input + "is dead, and should be 4",
		"panics":  "panics" + input + "should be 4: panic: oops",
		"hangs":   "hangs" + input + "should be 4: no answer within",
		"early":   "early: plugin4.exe: exit status 2\npanic: at once",
	}
	p := build(t, m, program.Options{Strategies: []string{"array"}, Plugins: []gen.Strategy{
		spoiled{name: "sound 1", statement: "block := table; _ = block", also: func(f *delta.File) {
			f.Op("var table, effects, cursor, min = 1, 2, 3, 4\nfunc init() { table++ }") // the driver's names, and Go's
			f.Var().Id("_").Op("=").Qual("math/rand/v2", "Int")
		}},
		spoiled{name: "wrong", statement: "return dead"},
		spoiled{name: "panics", statement: `panic("oops")`},
		spoiled{name: "hangs", statement: `for {}`},
		spoiled{name: "early", also: func(f *delta.File) { f.Op(`var _ = func() int { panic("at once") }()`) }},
	}})
	for _, s := range p.Subjects() {
		got := "<nil>"
		if _, err := conform.Check(t.Context(), m, []conform.Subject{s}, conform.Options{Quick: true}); err != nil {
			got = err.Error()
		}
		if !strings.HasPrefix(got, wants[s.Name]) {
			t.Errorf("got %s\nwant %s", got, wants[s.Name])
		}
		delete(wants, s.Name)
	}
	if len(wants) > 0 {
		t.Errorf("these took no part: %v", wants)
	}

	for want, plugin := range map[string]spoiled{
		"the typo lexer does not compile: undefined: nowhere\n\tnowhere()": {name: "typo", statement: "nowhere()"},
		"the loose lexer does not compile: go":                             {name: "loose", also: func(f *delta.File) { f.Var().Id("_").Op("=").Qual("fmt", "Nothing") }},
		"the moody strategy panicked: no":                                  {name: "moody", also: func(*delta.File) { panic("no") }},
		`of your own cannot be called "lanes"`:                             {name: "lanes"},
	} {
		_, err := program.Build(t.Context(), m, program.Options{Strategies: []string{}, Plugins: []gen.Strategy{plugin}})
		if err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %s", err, want)
		}
	}
}
