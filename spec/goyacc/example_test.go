package goyacc_test

import (
	"fmt"

	"github.com/deltalex/deltalex/spec"
	"github.com/deltalex/deltalex/spec/goyacc"
)

func ExampleGrammar_Adjacent() {
	const grammar = "%token NUM\n%%\nsum: NUM | sum '+' NUM\n"
	g, diags := goyacc.Parse("sum.y", []byte(grammar), spec.ReadOptions{})
	if err := diags.Err(); err != nil {
		fmt.Println(err)
		return
	}
	fmt.Println(g.Adjacent("'+'", "NUM"), g.Adjacent("NUM", "NUM"))
	// Output: true false
}
