package gen

import (
	"bytes"
	"fmt"
	"go/ast"
	"go/parser"
	"go/token"
	"go/types"
	"slices"
	"strings"
	"sync"

	"github.com/dave/jennifer/jen"

	"github.com/deltalex/deltalex/spec"
	"github.com/deltalex/deltalex/spec/goyacc"
)

// goyaccNames are what goyacc declares, after its prefix.
var goyaccNames = strings.Fields(`Act Chk Debug Def EofCode ErrCode ErrorMessage ErrorMessages ErrorVerbose Exca Flag
	InitialStackSize Last Lexer NewParser Pact Parse Parser ParserImpl Pgo Private R1 R2 Statenames Statname
	SymType Tok1 Tok2 Tok3 Tokname Toknames lex1`)

// grammarPackage returns the package of a grammar's parser, or "".
func grammarPackage(g *goyacc.Grammar) string {
	if g == nil {
		return ""
	}
	file, err := parser.ParseFile(token.NewFileSet(), "", g.Prologue, parser.PackageClauseOnly)
	if err != nil {
		return ""
	}
	return file.Name.Name
}

func (o Options) checkGrammar() error {
	if !token.IsIdentifier(o.GrammarPrefix + "SymType") {
		return &OptionError{fmt.Sprintf("%q cannot be goyacc's prefix; give what follows its -p flag", o.GrammarPrefix)}
	}
	if name := grammarPackage(o.Grammar); name != "" && name != o.Package {
		return &OptionError{fmt.Sprintf("the grammar is in package %s, so its lexer cannot be in package %s; "+
			"write the lexer into the parser's folder", name, o.Package)}
	}
	return nil
}

// copyAdapter adds the part of the adapter that is the same for every grammar.
func (j *job) copyAdapter() {
	j.copyDriver("goyacc.go")
	adapter := &j.files[len(j.files)-1]
	adapter.Data = bytes.ReplaceAll(adapter.Data, []byte("yySymType"), []byte(j.options.GrammarPrefix+"SymType"))
}

// fitGrammar gives all files their final names, completes the adapter, and returns its warnings.
func (j *job) fitGrammar() spec.Diagnostics {
	p := newPairing(j.machine, j.options.Grammar)
	diags := append(j.hiddenNames(), p.diagnose()...)
	j.fail(diags.Err())
	final := j.finalNames()
	j.rename(final)
	j.emitPairing(p, final)
	return diags
}

// hiddenNames finds the tokens whose constants would take the place of a package
// or a built-in name that the lexer needs. No renaming on our side can help those.
func (j *job) hiddenNames() (diags spec.Diagnostics) {
	needed := sync.OnceValue(func() map[string]bool { return outsideNames(j.files) })
	for _, t := range j.options.Grammar.Tokens {
		if t.Char == 0 && !token.IsExported(t.Name) && needed()[t.Name] {
			diags = append(diags, spec.Diagnostic{Severity: spec.Error, Code: "grammar", Pos: t.Pos, Message: fmt.Sprintf(
				"goyacc's constant %s would hide Go's own, which the lexer needs; call the token %s", t.Name, strings.ToUpper(t.Name))})
		}
	}
	return diags
}

// outsideNames returns the packages and the predeclared names that Go files mention.
func outsideNames(files []File) map[string]bool {
	names := map[string]bool{}
	var visit func(ast.Node) bool
	visit = func(n ast.Node) bool {
		switch n := n.(type) {
		case *ast.ImportSpec:
			names[importName(n)] = true
		case *ast.SelectorExpr:
			ast.Inspect(n.X, visit)
			return false
		case *ast.Ident:
			names[n.Name] = names[n.Name] || types.Universe.Lookup(n.Name) != nil
		}
		return true
	}
	for _, f := range files {
		if strings.HasSuffix(f.Name, ".go") {
			ast.Inspect(parseLeniently(string(f.Data)), visit)
		}
	}
	return names
}

// finalNames returns what each top-level name becomes: it takes the prefix, and
// moves out of the way of what goyacc declares in the same package. Renaming the
// finished files makes the spec's actions follow, where NUMBER could otherwise
// turn into goyacc's constant and still compile.
func (j *job) finalNames() func(name string) string {
	o := j.options
	theirs := map[string]bool{}
	for _, t := range o.Grammar.Tokens {
		theirs[t.Name] = true
	}
	for _, name := range goyaccNames {
		theirs[o.GrammarPrefix+name] = true
	}
	kinds := map[string]bool{}
	for _, name := range j.names.kinds {
		kinds[name] = true
	}
	given := map[string]string{} // to whom each new name went
	return func(name string) string {
		final := prefixed(o.Prefix, name)
		if !theirs[final] {
			return final
		}
		free := name + "_"
		if kinds[name] {
			free = "Kind" + name
		}
		for kinds[free] || theirs[prefixed(o.Prefix, free)] || given[free] != "" && given[free] != name {
			free += "_"
		}
		given[free] = name
		return prefixed(o.Prefix, free)
	}
}

// emitPairing adds the adapter's knowledge of the grammar. It holds names of
// both goyacc's and ours, so it is written after the renaming.
func (j *job) emitPairing(p *pairing, final func(name string) string) {
	// A parameter must not hide a token, and yacc keeps names in yy from those.
	kind, char, value, code := jen.Id("yykind"), jen.Id("yychar"), jen.Id("yylval"), jen.Id("yycode")
	var named, literals, fields []jen.Code
	for k, t := range p.named {
		if t != nil {
			named = append(named, jen.Case(jen.Id(final(j.names.kinds[k]))).Block(jen.Return(jen.Id(t.Name))))
		}
	}
	var chars []string
	for i := range p.grammar.Tokens {
		t := &p.grammar.Tokens[i]
		if t.Char != 0 {
			chars = append(chars, t.Name)
		}
		if t.Type != "" && (t.Char != 0 || slices.Contains(p.named, t)) {
			fields = append(fields, jen.Case(jen.Op(t.Name)).Block(jen.Return(jen.Op("&").Add(value).Dot(t.Type))))
		}
	}
	if chars != nil {
		literals = append(literals, jen.Case(jen.Op(wrapped(chars))).Block(jen.Return(jen.True())))
	}

	j.render("goyacc_tokens.go", func(f *jen.File) {
		method := func(name string) *jen.Statement {
			return f.Func().Params(jen.Op("*").Id(final("YaccLexer"))).Id(name)
		}
		f.Comment("named returns the grammar's token for a kind, or 0.")
		method("named").Params(jen.Add(kind).Id(final("Kind"))).Int().
			Block(jen.Switch(kind).Block(named...), jen.Return(jen.Lit(0))).Line()
		f.Comment("isLiteral reports whether the grammar has a character as a token.")
		method("isLiteral").Params(jen.Add(char).Rune()).Bool().
			Block(jen.Switch(char).Block(literals...), jen.Return(jen.False())).Line()
		f.Comment("field returns a pointer to where the value of a token goes, or nil.")
		method("field").Params(jen.Add(value).Op("*").Id(j.options.GrammarPrefix+"SymType"), jen.Add(code).Int()).Any().
			Block(jen.Switch(code).Block(fields...), jen.Return(jen.Nil()))
	})
}
