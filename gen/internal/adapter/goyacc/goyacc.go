// Package goyacc joins a lexer to the parser that goyacc makes of a grammar. It
// pairs their tokens, and writes the part of the adapter that depends on that.
package goyacc

import (
	"bytes"
	"go/token"
	"slices"
	"strings"

	"github.com/dave/jennifer/jen"

	"github.com/deltalex/deltalex/automata"
	"github.com/deltalex/deltalex/gen/internal/naming"
	"github.com/deltalex/deltalex/gen/internal/source"
	"github.com/deltalex/deltalex/spec"
	"github.com/deltalex/deltalex/spec/goyacc"
)

// A Parser is the one that goyacc makes.
type Parser struct {
	Grammar *goyacc.Grammar
	Prefix  string // what follows goyacc's -p
}

// Adapt completes the files of a lexer, among which is the part of the adapter
// that suits every grammar. Kinds are the constants of the machine's kinds. The
// diagnostics name the tokens that the two sides do not share.
func (p Parser) Adapt(files []source.File, pkg string, m *automata.Machine, kinds []string) ([]source.File, spec.Diagnostics) {
	pairs := newPairing(m, p.Grammar)
	diags := pairs.diagnose()
	if diags.Err() != nil {
		return nil, diags
	}
	files = slices.Clone(files)
	for i, f := range files {
		if f.Name == "lex_goyacc.go" {
			files[i].Data = bytes.ReplaceAll(f.Data, []byte("yySymType"), []byte(p.Prefix+"SymType"))
		}
	}
	return append(files, p.tokensFile(pkg, pairs, kinds)), diags
}

// theirs refers to a token of the grammar, which may be spelled like a kind.
func theirs(name string) *jen.Statement {
	if token.IsIdentifier(name) {
		name = naming.Foreign(name)
	}
	return jen.Op(name)
}

func (p Parser) tokensFile(pkg string, pairs *pairing, kinds []string) source.File {
	// A parameter must not hide a token, and yacc keeps names in yy from those.
	kind, char, value, code := jen.Id("yykind"), jen.Id("yychar"), jen.Id("yylval"), jen.Id("yycode")
	var named, chars, literals, fields []jen.Code
	for k, t := range pairs.named {
		if t != nil {
			named = append(named, jen.Case(jen.Id(kinds[k])).Block(jen.Return(theirs(t.Name))))
		}
	}
	for i := range p.Grammar.Tokens {
		t := &p.Grammar.Tokens[i]
		const charsPerLine = 16
		if t.Char != 0 && len(chars) > 0 && len(chars)%charsPerLine == 0 {
			chars = append(chars, jen.Line().Op(t.Name))
		} else if t.Char != 0 {
			chars = append(chars, jen.Op(t.Name))
		}
		if t.Type != "" && (t.Char != 0 || slices.Contains(pairs.named, t)) {
			field := jen.Op("&").Add(value)
			for name := range strings.SplitSeq(t.Type, ".") {
				field.Dot(naming.Foreign(name))
			}
			fields = append(fields, jen.Case(theirs(t.Name)).Block(jen.Return(field)))
		}
	}
	if chars != nil {
		literals = append(literals, jen.Case(chars...).Block(jen.Return(jen.True())))
	}

	f := jen.NewFile(pkg)
	f.NoFormat = true
	method := func(name string) *jen.Statement { return f.Func().Params(jen.Op("*").Id("YaccLexer")).Id(name) }
	f.Comment("named returns the grammar's token for a kind, or 0.")
	method("named").Params(jen.Add(kind).Id("Kind")).Int().
		Block(jen.Switch(kind).Block(named...), jen.Return(jen.Lit(0))).Line()
	f.Comment("isLiteral reports whether the grammar has a character as a token.")
	method("isLiteral").Params(jen.Add(char).Rune()).Bool().
		Block(jen.Switch(char).Block(literals...), jen.Return(jen.False())).Line()
	f.Comment("field returns a pointer to where the value of a token goes, or nil.")
	method("field").Params(jen.Add(value).Op("*").Id(p.Prefix+"SymType"), jen.Add(code).Int()).Any().
		Block(jen.Switch(code).Block(fields...), jen.Return(jen.Nil()))
	return source.File{Name: "lex_goyacc_tokens.go", Data: []byte(f.GoString())}
}
