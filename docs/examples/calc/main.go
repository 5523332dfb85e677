// Calc evaluates the lines of its standard input, such as "r = 2" and
// "3.14 * r ** 2". Its lexer is made by deltalex and its parser by goyacc.
package main

//go:generate go tool goyacc -l -o parser.go -v "" calc.y
//go:generate go run ../../../cmd/deltalex gen calc.dlx -o . --goyacc calc.y --strategy switch

import (
	"errors"
	"fmt"
	"io"
	"os"
	"strings"
)

func main() {
	if err := run(os.Stdin, os.Stdout, os.Stderr); err != nil {
		os.Exit(1)
	}
}

// run answers each line as soon as it has been read, and returns all errors.
func run(in io.Reader, out, errs io.Writer) error {
	// Every statement must end in a newline, so the last gets one.
	lexer := NewReader(io.MultiReader(in, strings.NewReader("\n")))
	c := &calculator{YaccLexer: NewYaccLexer(lexer), out: out, variables: map[string]float64{}}
	c.Value = func(lval *yySymType, t Token) error {
		lval.pos = c.Position() // of every token, as $<pos>1
		return c.Convert(lval, t)
	}
	c.OnError = func(err *YaccError) {
		fmt.Fprintln(errs, err)
		c.failed = true
	}
	yyParse(c)
	return c.Err()
}

// A calculator is the parser's lexer, and carries what its actions need.
type calculator struct {
	*YaccLexer
	out       io.Writer
	variables map[string]float64
	failed    bool // this line has an error
}

func calc(l yyLexer) *calculator { return l.(*calculator) }

func (c *calculator) print(x float64) {
	if !c.failed {
		fmt.Fprintln(c.out, x)
	}
	c.failed = false
}

func (c *calculator) assign(name string, x float64) {
	if !c.failed {
		c.variables[name] = x
	}
	c.failed = false
}

func (c *calculator) lookUp(name string, at Position) float64 {
	x, ok := c.variables[name]
	if !ok {
		c.ErrorAt(at, fmt.Errorf("%s has no value", name))
	}
	return x
}

func (c *calculator) divide(x, y float64, at Position) float64 {
	if y == 0 && !c.failed {
		c.ErrorAt(at, errors.New("division by zero"))
	}
	return x / y
}
