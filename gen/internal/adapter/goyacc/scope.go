package goyacc

import (
	"go/ast"
	"go/parser"
	"go/token"
	"maps"
	"regexp"
	"strings"

	"github.com/deltalex/deltalex/gen/internal/source"
	"github.com/deltalex/deltalex/spec"
)

// ownNames are what goyacc declares, after its prefix.
var ownNames = strings.Fields(`Act Chk Debug Def EofCode ErrCode ErrorMessage ErrorMessages ErrorVerbose Exca Flag
	InitialStackSize Last Lexer NewParser Pact Parse Parser ParserImpl Pgo Private R1 R2 Statenames Statname
	SymType Tok1 Tok2 Tok3 Tokname Toknames lex1`)

// Package returns the parser's package, or "" if there is no grammar or it does not say.
func (p Parser) Package() string {
	if p.Grammar == nil {
		return ""
	}
	file, err := parser.ParseFile(token.NewFileSet(), "", p.Grammar.Prologue, parser.PackageClauseOnly)
	if err != nil {
		return ""
	}
	return file.Name.Name
}

// File returns the grammar's file, or nil if that is not known.
func (p Parser) File() *spec.File {
	for _, t := range p.Grammar.Tokens {
		if t.Pos.File != nil {
			return t.Pos.File
		}
	}
	return nil
}

// Declared returns the constants of the tokens, and the other names that goyacc chooses.
func (p Parser) Declared() map[string]spec.Pos {
	names := map[string]spec.Pos{}
	for _, name := range ownNames {
		names[p.Prefix+name] = spec.Pos{}
	}
	for _, t := range p.Grammar.Tokens {
		if t.Char == 0 {
			names[t.Name] = t.Pos
		}
	}
	return names
}

var (
	sectionMark   = regexp.MustCompile(`(?m)^%%`)
	tokenConstant = regexp.MustCompile(`(?m)^const (\S+) = \d+\r?$`)
)

// Foresee returns the scope that a folder will have once goyacc has run, so
// that it does not matter whether that is before or after the lexer is made.
func (p Parser) Foresee(now source.Scope) source.Scope {
	if file := now.Declared[p.Prefix+"SymType"].File; file != nil { // its tokens may be those of an older grammar
		now.Declared = maps.Clone(now.Declared)
		tokens, _, _ := strings.Cut(file.Text, "\nvar "+p.Prefix+"Toknames")
		if _, tokens, ok := strings.Cut(tokens, "\ntype "+p.Prefix+"SymType"); ok {
			for _, m := range tokenConstant.FindAllStringSubmatch(tokens, -1) {
				delete(now.Declared, m[1])
			}
		}
		return now
	}
	file, code := p.File(), p.Grammar.Prologue
	if file == nil || p.Package() == "" {
		return now
	}
	if sections := sectionMark.Split(file.Text, 3); len(sections) == 3 {
		code += "\n" + sections[2]
	}
	tree, _ := parser.ParseFile(token.NewFileSet(), "", code, 0) // errors are the compiler's to report
	return now.With(source.NewScope([]*ast.File{tree}, func(token.Pos) spec.Pos { return spec.Pos{File: file} }))
}
