// Package released_test is a program written against the release 11efc4f. It is
// never updated: if it fails to compile or to pass, so does some user's program.
package released_test

import (
	"context"
	"errors"
	"fmt"
	"os"
	"slices"
	"strings"

	"github.com/deltalex/deltalex/automata"
	"github.com/deltalex/deltalex/automata/check"
	"github.com/deltalex/deltalex/automata/draw"
	"github.com/deltalex/deltalex/automata/fsm"
	"github.com/deltalex/deltalex/bench"
	"github.com/deltalex/deltalex/gen"
	"github.com/deltalex/deltalex/spec"
	"github.com/deltalex/deltalex/spec/dlx"
	"github.com/deltalex/deltalex/spec/flex"
	"github.com/deltalex/deltalex/spec/goyacc"
	"github.com/deltalex/deltalex/spec/load"
	"github.com/deltalex/deltalex/spec/tuple"
	jsonlex "github.com/deltalex/deltalex/strategies/json/array"
)

const words = "WORD = /[a-z]+/\nIF = \"if\"\nSPACE = \" \" -> skip\n"

func must[T any](value T, diags spec.Diagnostics) T {
	if err := diags.Err(); err != nil {
		panic(err)
	}
	return value
}

func compile(s *spec.Spec) *automata.Machine { return must(automata.Compile(s, automata.Limits{})) }

func Example_specs() {
	s := must(dlx.Parse("words.dlx", []byte(words), spec.ReadOptions{}))
	m, warnings := automata.Compile(s, automata.Limits{})
	fmt.Println(s.Name, len(s.Rules), s.HasActions(), m.Kinds, slices.Collect(m.Tokens([]byte("if so?"))))
	for _, d := range append(warnings, check.Run(m, check.Options{})...) {
		fmt.Println(d.Severity, d.Code, d.Pos)
	}
	again := must(load.Parse("again.dlx", dlx.Format(s), load.Options{}))
	imported := must(flex.Parse("words.l", []byte("%%\n[a-z]+ return WORD;\n\" \" ;\n"), spec.ReadOptions{}))
	fmt.Println(check.Compare(m, compile(again)).Verdict == check.Alike, imported.Rules[0].Token)
	picture, err := draw.Render(s, draw.Options{Stage: draw.Minimal, Format: draw.Dot})
	fmt.Println(strings.Contains(string(picture), "digraph"), err)

	a := must(tuple.Read("b.dka", []byte("({s, f}, {'a', 'b'}, {s 'a' -> s, s 'b' -> f}, s, {f})"), tuple.Options{}))
	fmt.Println(fsm.Accepts(a, "aab"))
	// Output:
	// words 3 false [EOF Invalid WORD IF SPACE] [{2 0 2} {2 3 5} {1 5 6}]
	// warning unreachable-rule words.dlx:2:1
	// true WORD
	// true <nil>
	// true <nil>
}

func Example_generate() {
	m := compile(must(load.Spec("keywords", load.Options{})))
	dir, err := os.MkdirTemp("", "released")
	if err != nil {
		panic(err)
	}
	defer func() { _ = os.RemoveAll(dir) }()
	for _, name := range []string{"switch", "array", "statetype", "packed", "direct", "lanes"} {
		listed := slices.ContainsFunc(gen.Strategies(), func(s gen.Strategy) bool { return s.Name() == name })
		p, err := gen.Generate(m, gen.Options{Strategy: name, Package: "lexer", Prefix: "K", Tests: true})
		if err != nil {
			panic(err)
		}
		fmt.Println(p.Strategy, listed, len(p.Files[0].Data) > 0, p.Write(dir), gen.PackageFor(dir))
	}

	options := gen.Options{Grammar: must(goyacc.Parse("g.y", []byte("%{\npackage calc\n%}\n%token IF\n%%\ns: IF;\n"), spec.ReadOptions{}))}
	p, err := gen.Generate(m, options)
	fmt.Println(err, len(p.Warnings) > 0, options != gen.Options{})
	_, err = gen.Generate(m, gen.Options{Strategy: "none"})
	var wrong *gen.OptionError
	fmt.Println(errors.As(err, &wrong))
	// Output:
	// switch true true <nil> lexer
	// array true true <nil> lexer
	// statetype true true <nil> lexer
	// packed true true <nil> lexer
	// direct true true <nil> lexer
	// lanes true true <nil> lexer
	// <nil> true true
	// true
}

func Example_bench() {
	ctx := context.Background()
	workloads, _, err := bench.Builtin(ctx, "javafloat")
	if err != nil {
		panic(err)
	}
	w := workloads[0]
	fmt.Println(w.Name, len(w.Inputs), len(w.Inputs[0]) >= 4<<20)
	w.Inputs = [][]byte{w.Inputs[0][:1000]}
	report, err := bench.Run(ctx, []bench.Workload{w}, bench.Options{Samples: 1})
	if err != nil {
		panic(err)
	}
	fmt.Println(len(report.Winners()), strings.Contains(string(report.Raw()), "BenchmarkLex/input=javafloat/strategy=array\t"))
	// Output:
	// javafloat 1 true
	// 1 true
}

func Example_checkedInLexer() {
	l := jsonlex.New([]byte("[1,\n\"é\"]"))
	for t := range l.All() {
		fmt.Printf("%v %v %s %t\n", t, l.Position(t), l.Text(t), t.Kind == jsonlex.STRING)
	}
	// Output:
	// {LBRACKET 0 1} {1 1} [ false
	// {NUMBER 1 2} {1 2} 1 false
	// {COMMA 2 3} {1 3} , false
	// {STRING 4 8} {2 1} "é" true
	// {RBRACKET 8 9} {2 4} ] false
}
