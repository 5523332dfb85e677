package draw_test

import (
	"fmt"
	"log"

	"github.com/deltalex/deltalex/automata/draw"
	"github.com/deltalex/deltalex/spec"
	"github.com/deltalex/deltalex/spec/dlx"
)

func ExampleRender() {
	s, diags := dlx.Parse("abb.dlx", []byte(`ABB = /[ab]*abb/`), spec.ReadOptions{})
	if err := diags.Err(); err != nil {
		log.Fatal(err)
	}
	table, err := draw.Render(s, draw.Options{Stage: draw.Minimal, Format: draw.Table})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("%s", table)
	// Output:
	// Minimal DFA of abb: 4 states
	//
	//     state  token  a  b  merged DFA states
	// ->  0             1  0  {0,2}
	//     1             1  2  {1}
	//     2             1  3  {3}
	// *   3      ABB    1  0  {4}
	//
	// -> start, * accepting
}
