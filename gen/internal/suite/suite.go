// Package suite is what the tests of package gen share with the tests in
// testdata/suite, which try generated lexers. Both folders are copied into a
// temporary module, with the lexers and a file of fixtures, and run there.
// That module says "go 1.23" and has only the standard library.
package suite

import "io"

// A Token is a generated Token. Kinds are numbered as in the machine.
type Token struct {
	Kind       uint16
	Start, End int
}

// A Position is a generated Position.
type Position struct{ Line, Column int }

// A TooLong is a generated TooLongError.
type TooLong struct {
	Start    int
	Position Position
	Limit    int
}

// A Lexer is a generated Lexer, in types that all of them share.
type Lexer interface {
	Next() Token
	All(yield func(Token) bool)
	Reset(src []byte)
	Text(Token) []byte
	Position(Token) Position
	Err() error
	SetMaxTokenLen(n int)

	TooLong() (TooLong, bool) // Err, if it is a TooLongError
	BufferSize() int
	Copy() Lexer    // c := *l
	Assign(c Lexer) // *l = c
}

// A Package is one spec in one strategy.
type Package struct {
	Spec, Strategy string

	New       func(src []byte) Lexer
	NewReader func(r io.Reader) Lexer
	Zero      func() Lexer
	Tokenize  func(src []byte) []Token
	KindName  func(kind uint16) string
	Delta     func(state int, c byte) int
	Kernels   []string
	UseKernel func(name string)

	// These are nil unless the package has the parser and push parts.
	NewString func(src string) Parser
	NewFeeder func() Feeder
}

// A Fixture is what is expected of every package of one spec.
type Fixture struct {
	Name     string
	Kinds    []string
	Bytes    bool     // a character is a byte
	SkipsBOM bool     // a leading byte-order mark is not a column
	LineEnds []rune   // the characters that end a line
	Edges    [][]Edge // of each state of the DFA over bytes
	Samples  []Sample
}

// An Edge leads to a state on the bytes from Lo through Hi.
type Edge struct{ Lo, Hi, To int }

// A Sample is an input and its tokens before EOF.
type Sample struct {
	Input  []byte
	Tokens []Token
	// Errors has what the run command says of each Invalid token, if the lexers can explain them.
	Errors []string
}

// FixturesFile holds a []Fixture, encoded by gob.
const FixturesFile = "fixtures.gob"

var (
	// Packages is where each generated package registers.
	Packages []Package
	// Steps counts the rounds of loops and the gotos in instrumented packages.
	Steps int
	// Log is where actions note that they ran.
	Log []string
)
