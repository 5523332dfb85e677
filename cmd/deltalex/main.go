// Deltalex compiles token rules to one minimal DFA, emits it as interchangeable
// Go lexers, shows that they agree, and measures them. Run "deltalex help".
package main

import "github.com/deltalex/deltalex/cli"

func main() { cli.Main() }
