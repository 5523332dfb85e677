//go:build ignore

package antlr

import (
	"bytes"
	"cmp"
	"math"
	"slices"
	"unicode/utf8"

	"github.com/antlr4-go/antlr/v4"
)

// An ANTLRLexer stands where the lexer that ANTLR generates would stand:
//
//	tokens := antlr.NewCommonTokenStream(NewANTLRLexer(input), antlr.TokenDefaultChannel)
type ANTLRLexer struct {
	*antlr.BaseLexer
	from   *Lexer
	source *antlrSource
	text   []byte       // of the input, as UTF-8
	tokens []antlrToken // made ahead, since making each alone would take longer than lexing it
	used   int

	// Characters have been counted up to offset.
	offset, index int
	lineStart     int // an index
	lineEnd       int // the offset of the next '\n', or of the end
	isASCII       bool
	// BaseLexer asks its simulator for the line and the column, which is all that this one is for.
	place *antlr.LexerATNSimulator
}

// NewANTLRLexer returns a lexer for what is left of the input.
func NewANTLRLexer(input antlr.CharStream) *ANTLRLexer {
	a := &ANTLRLexer{BaseLexer: antlr.NewBaseLexer(input)}
	a.place = antlr.NewLexerATNSimulator(a, nil, nil, nil)
	a.Virt, a.Interpreter = a, a.place
	a.GrammarFileName, a.SymbolicNames, a.LiteralNames = antlrGrammar, antlrSymbols[:], antlrLiterals[:]
	a.load()
	return a
}

func (a *ANTLRLexer) load() {
	input := a.GetInputStream()
	a.source, a.text, a.offset = &antlrSource{lexer: a, input: input, pair: a.GetTokenSourceCharStreamPair()}, a.text[:0], 0
	if input != nil {
		if input.Size() >= math.MaxInt32 {
			panic("the input has too many characters")
		}
		a.index = input.Index()
		a.text = encodeStream(a.text, input)
		a.isASCII = len(a.text) == input.Size()-a.index
	}
	a.lineStart, a.lineEnd = a.index, a.nextLineEnd(0)
	if a.from == nil {
		a.from = New(a.text) // unlike Reset, this lets the next lexer have its buffers
	} else {
		a.from.Reset(a.text)
	}
}

// encodeStream returns what is left of a stream, in the space of text if it fits.
func encodeStream(text []byte, input antlr.CharStream) []byte {
	stream, ok := input.(*antlr.InputStream)
	if file, isFile := input.(*antlr.FileStream); isFile {
		stream = &file.InputStream
	} else if !ok {
		return append(text[:0], input.GetText(input.Index(), input.Size()-1)...)
	}
	// This is several times as fast as GetText.
	chars, n := *stream, stream.Size()-stream.Index()
	text = slices.Grow(text[:0], n)[:n]
	for i := range text {
		c := chars.LA(i + 1)
		if uint(c) >= utf8.RuneSelf {
			for text = text[:i]; i < n; i++ {
				text = utf8.AppendRune(text, rune(chars.LA(i+1)))
			}
			break
		}
		text[i] = byte(c)
	}
	return text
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
		var start, line, column int
		if a.isASCII && t.End <= a.lineEnd { // nothing needs counting
			start, line = a.index+t.Start-a.offset, a.place.Line
			column, a.offset, a.index = start-a.lineStart, t.End, start+t.End-t.Start
		} else {
			a.countTo(t.Start)
			start, line, column = a.index, a.place.Line, a.index-a.lineStart
			a.countTo(t.End)
		}
		a.place.CharPositionInLine = a.index - a.lineStart
		a.source.input.Seek(a.index)
		if t.Kind == Invalid {
			message := cmp.Or(antlrErrors[a.from.matched], "token recognition error at: '"+string(a.text[t.Start:t.End])+"'")
			a.GetErrorListenerDispatch().SyntaxError(a, nil, line, column, message, antlr.NewLexerNoViableAltException(a, a.source.input, start, nil))
			continue
		}
		if a.used == len(a.tokens) {
			a.tokens, a.used = make([]antlrToken, min(2+(len(a.text)-t.End)/4, 255)), 0
		}
		made := &a.tokens[a.used]
		a.used++
		made.source = a.source
		made.kind, made.channel, made.index = t.Kind, uint16(channel), -1
		made.start, made.stop, made.line, made.column = int32(start), int32(a.index-1), int32(line), int32(column)
		return made
	}
}

// countTo counts the characters and lines up to an offset.
func (a *ANTLRLexer) countTo(offset int) {
	for a.lineEnd < offset {
		a.pass(a.lineEnd + 1)
		a.lineStart, a.lineEnd = a.index, a.nextLineEnd(a.offset)
		a.place.Line++
	}
	a.pass(offset)
}

func (a *ANTLRLexer) pass(to int) {
	a.index += to - a.offset
	if !a.isASCII {
		for _, c := range a.text[a.offset:to] {
			if !utf8.RuneStart(c) {
				a.index--
			}
		}
	}
	a.offset = to
}

func (a *ANTLRLexer) nextLineEnd(from int) int {
	if i := bytes.IndexByte(a.text[from:], '\n'); i >= 0 {
		return from + i
	}
	return len(a.text)
}

// An antlrToken is an antlr.Token in a third of the space of an antlr.CommonToken.
type antlrToken struct {
	source                           *antlrSource
	index, start, stop, line, column int32
	kind                             Kind
	channel                          uint16
}

func (t *antlrToken) GetSource() *antlr.TokenSourceCharStreamPair { return t.source.pair }
func (t *antlrToken) GetTokenType() int                           { return antlrTypes[t.kind] }
func (t *antlrToken) GetChannel() int                             { return int(t.channel) }
func (t *antlrToken) GetStart() int                               { return int(t.start) }
func (t *antlrToken) GetStop() int                                { return int(t.stop) }
func (t *antlrToken) GetLine() int                                { return int(t.line) }
func (t *antlrToken) GetColumn() int                              { return int(t.column) }
func (t *antlrToken) GetTokenIndex() int                          { return int(t.index) }
func (t *antlrToken) SetTokenIndex(i int)                         { t.index = int32(i) }
func (t *antlrToken) GetTokenSource() antlr.TokenSource           { return t.source.lexer }
func (t *antlrToken) GetInputStream() antlr.CharStream            { return t.source.input }

func (t *antlrToken) SetText(text string) {
	if t.source.texts == nil {
		t.source.texts = map[*antlrToken]string{}
	}
	t.source.texts[t] = text
}

func (t *antlrToken) GetText() string {
	if text := t.source.texts[t]; text != "" {
		return text
	}
	if input := t.source.input; t.GetStart() < input.Size() {
		return input.GetText(t.GetStart(), t.GetStop())
	}
	return "<EOF>"
}

func (t *antlrToken) String() string {
	common := antlr.CommonTokenFactoryDEFAULT.Create(t.source.pair, t.GetTokenType(), t.GetText(), t.GetChannel(), t.GetStart(), t.GetStop(), t.GetLine(), t.GetColumn())
	common.SetTokenIndex(t.GetTokenIndex())
	return common.String()
}

// An antlrSource is what the tokens of one input share.
type antlrSource struct {
	lexer antlr.TokenSource
	input antlr.CharStream
	pair  *antlr.TokenSourceCharStreamPair
	texts map[*antlrToken]string // those that have been set
}
