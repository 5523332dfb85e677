// Package antlr writes the adapter that puts a lexer in front of a parser that
// ANTLR has generated for github.com/antlr4-go/antlr/v4.
package antlr

import (
	"bytes"
	_ "embed"
	"fmt"
	"regexp"
	"strconv"
	"strings"

	"github.com/dave/jennifer/jen"

	"github.com/deltalex/deltalex/automata"
	"github.com/deltalex/deltalex/gen/internal/assemble"
	"github.com/deltalex/deltalex/gen/internal/literal"
	"github.com/deltalex/deltalex/gen/internal/plan"
	"github.com/deltalex/deltalex/gen/internal/source"
	"github.com/deltalex/deltalex/spec"
)

// Exported returns the names that the adapter adds to a lexer's API.
func Exported() []string { return []string{"ANTLRLexer", "NewANTLRLexer"} }

// Roots returns the declarations that [File] uses.
func Roots() []string { return []string{"Lexer.nextOnAnyChannel", "Lexer.moveByNumber", "antlrTypes"} }

// This half of the adapter is the same for every spec. A build tag keeps it out of
// this module, which does not depend on ANTLR; the test builds it in one that does.
//
//go:embed lexer.go
var lexer []byte

// File returns the adapter, with plain names, for the package pkg.
func File(pkg string) source.File {
	_, code, _ := bytes.Cut(lexer, []byte("package antlr"))
	return source.File{Name: "lex_antlr.go", Data: append([]byte("package "+pkg), code...)}
}

// Decls returns the tables that the adapter needs.
func Decls(p *plan.Plan) []assemble.Decl {
	return []assemble.Decl{
		{Names: []string{"diversions"}, Code: func() *jen.Statement { return outcomes(p) }},
		{Names: []string{"antlrTypes"}, Code: func() *jen.Statement { return vocabulary(p.Machine) }},
	}
}

func outcomes(p *plan.Plan) *jen.Statement {
	var diversions, messages []string
	for label, o := range p.Machine.Outcomes {
		if o.Rule != nil && o.Rule.Channel != 0 {
			diversions = append(diversions, fmt.Sprintf("%d: {%s, %d}", label, p.Names.Kinds[o.Kind], o.Rule.Channel))
		}
		if o.Rule != nil && o.Rule.Error != "" {
			messages = append(messages, fmt.Sprintf("%d: %q", label, o.Rule.Error))
		}
	}
	return jen.Comment("By rule: the channel of its token, and its own message for an error.").Line().
		Var().Id("diversions").Op("=").Index(jen.Lit(len(p.Machine.Outcomes))).Id("diversion").Add(literal.Elements(diversions)).Line().Line().
		Var().Id("antlrErrors").Op("=").Map(jen.Id("rule")).String().Add(literal.Elements(messages))
}

// unnamed matches the tokens that ANTLR knows only by their literal.
var unnamed = regexp.MustCompile(`^T__\d+$`)

// vocabulary numbers the declared tokens from 1, in their order, and then the other kinds.
func vocabulary(m *automata.Machine) *jen.Statement {
	names, numbers := []string{""}, map[string]int{"EOF": -1, "Invalid": 0}
	number := func(name string) int {
		if _, known := numbers[name]; !known {
			numbers[name], names = len(names), append(names, name)
		}
		return numbers[name]
	}
	for _, t := range m.Spec.Tokens {
		number(t.Name)
	}
	types := literal.Each(m.Kinds, func(name string) string { return strconv.Itoa(number(name)) })
	literals, quoted := literalsOf(m.Spec), names
	for len(quoted) > 1 && literals[quoted[len(quoted)-1]] == "" { // as in ANTLR, the list ends at its last literal
		quoted = quoted[:len(quoted)-1]
	}
	return jen.Comment("antlrTypes holds ANTLR's number for each kind. The names are by that number.").Line().
		Add(literal.Array("antlrTypes", "int", types)).Line().Line().
		Add(literal.Array("antlrSymbols", "string", literal.Each(names, func(name string) string { return strconv.Quote(unnamed.ReplaceAllString(name, "")) }))).Line().Line().
		Add(literal.Array("antlrLiterals", "string", literal.Each(quoted, func(name string) string { return strconv.Quote(literals[name]) }))).Line().Line().
		Const().Id("antlrGrammar").Op("=").Lit(m.Spec.Name + ".g4")
}

var escaper = strings.NewReplacer(`\`, `\\`, `'`, `\'`, "\n", `\n`, "\r", `\r`, "\t", `\t`)

// literalsOf returns, in ANTLR's quotes, the text of each token whose first rule matches only that.
func literalsOf(s *spec.Spec) map[string]string {
	literals := map[string]string{}
	for _, r := range s.Rules {
		if _, known := literals[r.Token]; known {
			continue
		}
		pattern := r.Pattern
		if ref, ok := pattern.(spec.Ref); ok && ref.Def.Name == r.Token {
			pattern = ref.Def.Expr
		}
		literals[r.Token] = ""
		if text, ok := pattern.(spec.Literal); ok && !r.More {
			literals[r.Token] = "'" + escaper.Replace(string(text.Chars)) + "'"
		}
	}
	return literals
}
