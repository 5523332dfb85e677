package jflex_test

import (
	"fmt"

	"github.com/deltalex/deltalex/spec"
	"github.com/deltalex/deltalex/spec/dlx"
	"github.com/deltalex/deltalex/spec/jflex"
)

func ExampleParse() {
	const src = `
%%
%cup
Word = \p{L}+
%%
{Word}         { return symbol(sym.WORD, yytext()); }
"/*" ~"*/"     { }
`
	s, diags := jflex.Parse("words.flex", []byte(src), spec.ReadOptions{})
	if err := diags.Err(); err != nil {
		fmt.Println(err)
		return
	}
	fmt.Printf("%s", dlx.Format(s))
	// Output:
	// option keepbom
	// option newline unicode
	//
	// let Word = /\p{L}+/
	//
	// WORD = Word
	// SKIP = "/*" upto "*/" -> skip
}
