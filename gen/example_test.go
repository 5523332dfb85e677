package gen_test

import (
	"bytes"
	"fmt"
	"log"

	"github.com/deltalex/deltalex/automata"
	"github.com/deltalex/deltalex/gen"
	"github.com/deltalex/deltalex/spec"
	"github.com/deltalex/deltalex/spec/goyacc"
	"github.com/deltalex/deltalex/spec/load"
)

func Example() {
	s, diags := load.Spec("json", load.Options{})
	if s == nil {
		log.Fatal(diags)
	}
	m, diags := automata.Compile(s, automata.Limits{})
	if m == nil {
		log.Fatal(diags)
	}
	p, err := gen.Generate(m, gen.Options{Strategy: "packed"})
	if err != nil {
		log.Fatal(err)
	}
	// p.Write(dir) would put the files in a folder.
	driver := p.Files[0]
	fmt.Println(p.Strategy, driver.Name)
	fmt.Printf("%s\n", bytes.Split(driver.Data, []byte("\n"))[3])
	// Output:
	// packed driver.go
	// package jsonlex
}

func ExampleGenerate_goyacc() {
	s, _ := load.Parse("sum.dlx", []byte(`NUMBER = /[0-9]+/`), load.Options{})
	m, _ := automata.Compile(s, automata.Limits{})
	grammar, _ := goyacc.Parse("sum.y", []byte("%token NUMBER\n%%\nsum: NUMBER | sum '+' NUMBER"), spec.ReadOptions{})

	p, err := gen.Generate(m, gen.Options{Grammar: grammar})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(p.Warnings)
	// Output:
	// sum.y:3:19: warning: the parser will never get '+': no rule makes a token of that character alone; add one, as in CHAR = "+"
}

func ExampleStrategies() {
	for _, s := range gen.Strategies() {
		fmt.Println(s.Name())
	}
	// Output:
	// switch
	// array
	// statetype
	// packed
	// direct
	// lanes
}
