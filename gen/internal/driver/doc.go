// Package driver is the hand-written part of every generated lexer. Nothing
// imports it: package assemble takes from it the declarations that one lexer
// needs, and leaves out the rest.
//
// The file holes.go declares what the generator supplies. Here those are
// variables, which this package's tests fill in from any machine.
//
// The variables in features.go say what a spec and its API need. The assembler
// knows their values, and keeps only the branch that is taken. A field tagged
// `if:"feature"` stays zero without that feature, so there the assembler drops
// the field and its assignments, and reads it as zero.
package driver
