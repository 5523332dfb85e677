package automata_test

import (
	"fmt"

	"github.com/deltalex/deltalex/automata"
	"github.com/deltalex/deltalex/spec"
	"github.com/deltalex/deltalex/spec/dlx"
)

func Example() {
	s, diags := dlx.Parse("words.dlx", []byte(`
IF    = "if"
WORD  = /[a-z]+/
SPACE = " " -> skip
`), spec.ReadOptions{})
	if err := diags.Err(); err != nil {
		fmt.Println(err)
		return
	}
	m, diags := automata.Compile(s, automata.Limits{})
	if err := diags.Err(); err != nil {
		fmt.Println(err)
		return
	}
	src := []byte("if iffy!")
	for t := range m.Tokens(src) {
		fmt.Printf("%s %q\n", m.Kinds[t.Kind], src[t.Start:t.End])
	}
	// Output:
	// IF "if"
	// WORD "iffy"
	// Invalid "!"
}

// The stages can be run one by one, here on an NFA for a|a+ that is made by hand.
func ExampleDeterminize() {
	a := spec.Class{Set: spec.Set{{Lo: 'a', Hi: 'a'}}}
	nfa := &automata.NFA{Starts: []automata.StateID{0}, States: []automata.NFAState{
		{Epsilon: []automata.StateID{2}, Arcs: []automata.Arc{{On: a, To: 1}}},
		{Accept: 1},
		{Arcs: []automata.Arc{{On: a, To: 3}}},
		{Epsilon: []automata.StateID{2}, Accept: 1},
	}}
	dfa, subsets, err := automata.Determinize(nfa, automata.Limits{})
	if err != nil {
		fmt.Println(err)
		return
	}
	_, merged := automata.Minimize(dfa)
	fmt.Println("closure:", nfa.Closure()(3))
	fmt.Println("subsets:", subsets)
	fmt.Println("merged: ", merged)
	// Output:
	// closure: [2 3]
	// subsets: [[0 2] [1 2 3] [2 3]]
	// merged:  [[0] [1 2]]
}
