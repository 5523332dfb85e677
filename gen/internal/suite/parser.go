package suite

import "io"

// A Parser is a generated Lexer with the parser part. Modes go by their names.
type Parser interface {
	Lexer
	ResetString(src string)
	TextString(Token) string
	Peek() Token
	Mark() Mark
	Rewind(Mark)
	Release(Mark)
	Mode() string
	Begin(mode string)
	Push(mode string)
	Pop()
	Rescan(t Token, mode string) Token
	KeepSkipped(on bool)
	PositionAt(offset int) Position
	UTF16Column(offset int) int
	Explain(Token) error

	ShowState() string
	Backtrack() // Mark, Next, Rewind and Release, with no Mark on the heap
}

// A Mark holds a generated Mark, or nil for the zero one.
type Mark any

// A Feeder is a generated Feeder.
type Feeder interface {
	io.WriteCloser
	Next() (Token, bool)
	Text(Token) []byte
	Position(Token) Position
	Err() error
	SetMaxTokenLen(n int)
}
