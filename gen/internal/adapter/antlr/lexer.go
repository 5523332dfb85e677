//go:build ignore

package antlr

import (
	"cmp"
	"unicode/utf8"

	"github.com/antlr4-go/antlr/v4"
)

// An ANTLRLexer stands where the lexer that ANTLR generates would stand:
//
//	tokens := antlr.NewCommonTokenStream(NewANTLRLexer(input), antlr.TokenDefaultChannel)
type ANTLRLexer struct {
	*antlr.BaseLexer
	from  *Lexer
	bytes []byte

	// The place up to which characters have been counted. BaseLexer asks its
	// simulator for the line and the column, which is all that this one is for.
	offset, index int
	place         *antlr.LexerATNSimulator
}

// NewANTLRLexer returns a lexer for what is left of the input.
func NewANTLRLexer(input antlr.CharStream) *ANTLRLexer {
	a := &ANTLRLexer{BaseLexer: antlr.NewBaseLexer(input), from: New(nil)}
	a.place = antlr.NewLexerATNSimulator(a, nil, nil, nil)
	a.Virt, a.Interpreter = a, a.place
	a.GrammarFileName, a.SymbolicNames, a.LiteralNames = antlrGrammar, antlrSymbols[:], antlrLiterals[:]
	a.load()
	return a
}

func (a *ANTLRLexer) load() {
	a.bytes, a.offset = a.bytes[:0], 0
	if input := a.GetInputStream(); input != nil {
		a.index = input.Index()
		a.bytes = append(a.bytes, input.GetText(a.index, input.Size()-1)...)
	}
	a.from.Reset(a.bytes)
}

// Unwrap returns the lexer inside, for its State. Take tokens only from NextToken.
func (a *ANTLRLexer) Unwrap() *Lexer { return a.from }

// Reset starts again at the beginning of the input.
func (a *ANTLRLexer) Reset() {
	a.BaseLexer.Reset()
	a.load()
}

// SetInputStream starts afresh on another input.
func (a *ANTLRLexer) SetInputStream(input antlr.CharStream) {
	a.BaseLexer.SetInputStream(input)
	a.load()
}

// SetMode replaces the current mode.
func (a *ANTLRLexer) SetMode(m int) { a.from.moveByNumber(false, false, m) }

// PushMode saves the current mode, then replaces it.
func (a *ANTLRLexer) PushMode(m int) { a.from.moveByNumber(true, false, m) }

// PopMode returns to the mode that was saved last.
func (a *ANTLRLexer) PopMode() int { return a.from.moveByNumber(false, true, 0) }

// NextToken returns the next token of any channel. It reports text that makes
// no token to the error listeners, and goes on after it.
func (a *ANTLRLexer) NextToken() antlr.Token {
	for {
		t, channel := a.from.nextOnAnyChannel()
		a.countTo(t.Start)
		start, line, column := a.index, a.place.Line, a.place.CharPositionInLine
		a.countTo(t.End)
		input := a.GetInputStream()
		input.Seek(a.index)
		if t.Kind != Invalid {
			return a.GetTokenFactory().Create(a.GetTokenSourceCharStreamPair(), antlrTypes[t.Kind], "", channel, start, a.index-1, line, column)
		}
		message := cmp.Or(antlrErrors[a.from.matched], "token recognition error at: '"+string(a.bytes[t.Start:t.End])+"'")
		a.GetErrorListenerDispatch().SyntaxError(a, nil, line, column, message, antlr.NewLexerNoViableAltException(a, input, start, nil))
	}
}

// countTo moves the place on to an offset.
func (a *ANTLRLexer) countTo(offset int) {
	if offset <= a.offset {
		return
	}
	index, lineStart := a.index, a.index-a.place.CharPositionInLine
	for _, c := range a.bytes[a.offset:offset] {
		if utf8.RuneStart(c) {
			index++
		}
		if c == '\n' {
			a.place.Line++
			lineStart = index
		}
	}
	a.offset, a.index, a.place.CharPositionInLine = offset, index, index-lineStart
}
