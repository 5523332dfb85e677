// Parser reads an expression by recursive descent, and prints its tree.
package main

import (
	"fmt"
	"os"
	"strings"
)

//go:generate go run ../../../cmd/deltalex gen expr.dlx -o . --api parser --strategy packed

func main() {
	tree, err := parse(strings.Join(os.Args[1:], " "))
	if err != nil {
		fmt.Fprintln(os.Stderr, err)
		os.Exit(1)
	}
	fmt.Println(tree)
}

// A node is a leaf, or an operator with its operands.
type node struct {
	text     string
	operands []node
}

func (n node) String() string {
	if n.operands == nil {
		return n.text
	}
	words := []string{n.text}
	for _, operand := range n.operands {
		words = append(words, operand.String())
	}
	return "(" + strings.Join(words, " ") + ")"
}
