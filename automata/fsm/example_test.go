package fsm_test

import (
	"fmt"

	"github.com/deltalex/deltalex/automata"
	"github.com/deltalex/deltalex/automata/fsm"
	"github.com/deltalex/deltalex/spec/tuple"
)

func Example() {
	const endsInB = "({s, f}, {'a', 'b'}, {s 'a' -> s, s 'b' -> s, s 'b' -> f}, s, {f})"
	a, diags := tuple.Read("b.dka", []byte(endsInB), tuple.Options{})
	if diags.Err() != nil {
		fmt.Println(diags)
		return
	}
	d, err := fsm.Determinize(a, automata.Limits{})
	if err != nil {
		fmt.Println(err)
		return
	}
	fmt.Printf("%s\n", tuple.Format(d))
	// Output:
	// (
	// {f_s, s},
	// {'a', 'b'},
	// {
	// f_s 'a' -> s,
	// f_s 'b' -> f_s,
	// s 'a' -> s,
	// s 'b' -> f_s
	// },
	// s,
	// {f_s}
	// )
}
