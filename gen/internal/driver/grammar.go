package driver

// This file is never copied out. It is an empty grammar for goyacc.go to compile
// against: goyacc declares the type, and package gen writes the methods.

type yySymType struct{}

func (*YaccLexer) named(Kind) int            { return 0 }
func (*YaccLexer) isLiteral(rune) bool       { return false }
func (*YaccLexer) field(*yySymType, int) any { return nil }
