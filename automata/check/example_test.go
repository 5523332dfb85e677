package check_test

import (
	"fmt"
	"log"

	"github.com/deltalex/deltalex/automata"
	"github.com/deltalex/deltalex/automata/check"
	"github.com/deltalex/deltalex/spec"
	"github.com/deltalex/deltalex/spec/dlx"
)

func mustCompile(rules string) *automata.Machine {
	s, diags := dlx.Parse("dots.dlx", []byte(rules), spec.ReadOptions{})
	if s == nil {
		log.Fatal(diags)
	}
	m, diags := automata.Compile(s, automata.Limits{})
	if m == nil {
		log.Fatal(diags)
	}
	return m
}

func ExampleRun() {
	m := mustCompile(`option driver stuck
DOT      = "."
ELLIPSIS = "..."`)
	for _, d := range check.Run(m, check.Options{}) {
		fmt.Printf("%v: %s on %q\n", d.Pos, d.Code, d.Example)
	}
	// Output: dots.dlx:2:1: drivers-differ on ".."
}

func ExampleCompare() {
	c := check.Compare(mustCompile(`DOTS = /\.+/`), mustCompile(`DOTS = /\.{1,3}/`))
	fmt.Println(c.Verdict == check.Different, c.Input)
	// Output: true ....
}
