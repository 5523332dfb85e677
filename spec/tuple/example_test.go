package tuple_test

import (
	"fmt"

	"github.com/deltalex/deltalex/spec/tuple"
)

func Example() {
	a, diags := tuple.Read("ab.dka", []byte("s b -> f., s a -> s"), tuple.Options{RulesOnly: true})
	if diags.Err() != nil {
		fmt.Println(diags)
		return
	}
	fmt.Printf("%s\n", tuple.Format(a))
	// Output:
	// (
	// {f, s},
	// {'a', 'b'},
	// {
	// s 'a' -> s,
	// s 'b' -> f
	// },
	// s,
	// {f}
	// )
}
