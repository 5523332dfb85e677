package main

import (
	"context"
	"fmt"
	"log"
	"os"

	"github.com/deltalex/deltalex/automata"
	"github.com/deltalex/deltalex/bench"
	"github.com/deltalex/deltalex/gen"
	"github.com/deltalex/deltalex/spec/load"
)

func check(err error) {
	if err != nil {
		log.Fatal(err)
	}
}

func javafloat() *automata.Machine {
	s, diags := load.Spec("javafloat", load.Options{})
	check(diags.Err())
	m, diags := automata.Compile(s, automata.Limits{})
	check(diags.Err())
	return m
}

func Example_generate() {
	p, err := gen.Generate(javafloat(), gen.Options{Plugin: shift{}})
	check(err)
	fmt.Println(p.Strategy) // p.Write(dir) puts the files in a folder
	// Output: shift
}

func Example_verifyAndBench() {
	ctx, m, plugins := context.Background(), javafloat(), []gen.Strategy{shift{}}
	_, err := bench.Verify(ctx, m, bench.VerifyOptions{Plugins: plugins})
	check(err)

	sample, err := os.ReadFile("numbers.txt")
	check(err)
	w := bench.Workload{Name: "numbers", Machine: m, Inputs: [][]byte{sample}}
	report, err := bench.Run(ctx, []bench.Workload{w}, bench.Options{Plugins: plugins})
	check(err)
	page, err := report.HTML()
	check(err)
	check(os.WriteFile("report.html", page, 0o666))
}
