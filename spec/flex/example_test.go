package flex_test

import (
	"fmt"

	"github.com/deltalex/deltalex/spec"
	"github.com/deltalex/deltalex/spec/dlx"
	"github.com/deltalex/deltalex/spec/flex"
)

func ExampleParse() {
	const src = `
digit [0-9]
%%
{digit}+  return NUMBER;
"+"       return '+';
[ \t\n]+  ;
`
	s, diags := flex.Parse("calc.l", []byte(src), spec.ReadOptions{})
	if err := diags.Err(); err != nil {
		fmt.Println(err)
		return
	}
	fmt.Printf("%s", dlx.Format(s))
	// Output:
	// option bytes
	//
	// literal PLUS "+"
	//
	// let digit = /[0-9]/
	//
	// NUMBER = { digit }+
	// PLUS   = "+"
	// SKIP   = /[\t\n ]+/ -> skip
}
