//go:build ignore

package participle

import (
	"fmt"
	"io"
	"strings"
	"sync"

	"github.com/alecthomas/participle/v2/lexer"
)

// ParticipleLexer is this lexer as participle wants it:
//
//	participle.MustBuild[Grammar](participle.Lexer(...))
//
// A grammar knows the tokens by their names in the spec.
var ParticipleLexer lexer.Definition = participleDefinition{}

type participleDefinition struct{}

// participleSymbols is made once, since participle asks at every parse.
var participleSymbols = sync.OnceValue(func() map[string]lexer.TokenType {
	symbols := map[string]lexer.TokenType{EOF.String(): lexer.EOF}
	for k := int(Invalid) + 1; k < len(kindNames); k++ {
		symbols[kindNames[k]] = lexer.TokenType(k)
	}
	return symbols
})

func (participleDefinition) Symbols() map[string]lexer.TokenType { return participleSymbols() }

// Lex reads all of r, since participle keeps every token anyway.
func (d participleDefinition) Lex(filename string, r io.Reader) (lexer.Lexer, error) {
	var src strings.Builder
	if _, err := io.Copy(&src, r); err != nil {
		return nil, err
	}
	return d.LexString(filename, src.String())
}

func (participleDefinition) LexString(filename, src string) (lexer.Lexer, error) {
	return &participleTokens{New([]byte(src)), filename, src}, nil
}

func (participleDefinition) LexBytes(filename string, src []byte) (lexer.Lexer, error) {
	return &participleTokens{New(src), filename, string(src)}, nil
}

// participleTokens are those of one input.
type participleTokens struct {
	from     *Lexer
	filename string
	src      string // the values are cut from this, so a token costs no allocation
}

func (p *participleTokens) Next() (lexer.Token, error) {
	t := p.from.Next()
	at := p.from.Position(t)
	pos := lexer.Position{Filename: p.filename, Offset: t.Start, Line: at.Line, Column: at.Column}
	switch t.Kind {
	case EOF:
		return lexer.EOFToken(pos), nil
	case Invalid:
		return lexer.Token{}, &lexer.Error{Msg: p.explain(t, at), Pos: pos}
	}
	return lexer.Token{Type: lexer.TokenType(t.Kind), Value: p.src[t.Start:t.End], Pos: pos}, nil
}

// explain says what is wrong with an Invalid token, in the lexer's words if its API has them.
func (p *participleTokens) explain(t Token, at Position) string {
	if l, ok := any(p.from).(interface{ Explain(Token) error }); ok {
		if err := l.Explain(t); err != nil {
			return strings.TrimPrefix(err.Error(), fmt.Sprintf("%d:%d: ", at.Line, at.Column))
		}
	}
	if t.Start == t.End {
		return "unexpected end of input"
	}
	return fmt.Sprintf("invalid token %.40q", p.src[t.Start:t.End])
}
