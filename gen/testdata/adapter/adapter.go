package lex

// This file is added to each generated package, to show it to the suite.

import (
	"io"

	"example.com/lexers/suite"
)

func init() {
	suite.Packages = append(suite.Packages, suite.Package{
		Spec:      "$SPEC",
		Strategy:  "$STRATEGY",
		New:       func(src []byte) suite.Lexer { return (*adapter)(New(src)) },
		NewReader: func(r io.Reader) suite.Lexer { return (*adapter)(NewReader(r)) },
		Zero:      func() suite.Lexer { return new(adapter) },
		Tokenize:  tokenizeShared,
		KindName:  func(k uint16) string { return Kind(k).String() },
		Delta:     ProbeDelta,
		Kernels:   ProbeKernels(),
		UseKernel: ProbeUseKernel,
	})
}

func shared(t Token) suite.Token {
	return suite.Token{Kind: uint16(t.Kind), Start: t.Start, End: t.End}
}
func own(t suite.Token) Token { return Token{Kind(t.Kind), t.Start, t.End} }
func countLoop()              { suite.Steps++ }

func countBytes(text []byte) []byte {
	suite.Steps += len(text)
	return text
}

func tokenizeShared(src []byte) []suite.Token {
	tokens := Tokenize(src)
	converted := make([]suite.Token, len(tokens))
	for i, t := range tokens {
		converted[i] = shared(t)
	}
	return converted
}

type adapter Lexer

func (a *adapter) Next() suite.Token         { return shared((*Lexer)(a).Next()) }
func (a *adapter) Reset(src []byte)          { (*Lexer)(a).Reset(src) }
func (a *adapter) Text(t suite.Token) []byte { return (*Lexer)(a).Text(own(t)) }
func (a *adapter) Err() error                { return (*Lexer)(a).Err() }
func (a *adapter) SetMaxTokenLen(n int)      { (*Lexer)(a).SetMaxTokenLen(n) }
func (a *adapter) BufferSize() int           { return cap(a.buf) }
func (a *adapter) Assign(c suite.Lexer)      { *a = *c.(*adapter) }

func (a *adapter) Copy() suite.Lexer {
	c := *a
	return &c
}

func (a *adapter) All(yield func(suite.Token) bool) {
	(*Lexer)(a).All()(func(t Token) bool { return yield(shared(t)) })
}

func (a *adapter) Position(t suite.Token) suite.Position {
	return suite.Position((*Lexer)(a).Position(own(t)))
}

func (a *adapter) TooLong() (suite.TooLong, bool) {
	e, ok := a.Err().(*TooLongError)
	if !ok {
		return suite.TooLong{}, false
	}
	return suite.TooLong{Start: e.Start, Position: suite.Position(e.Position), Limit: e.Limit}, true
}
