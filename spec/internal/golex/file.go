// Package golex carries the Go actions of a golex file over to a spec.
//
// In golex an action is part of a function that the user wrote, next to the
// code that feeds it characters. An action carries over if it compiles with
// what the file declares, and touches nothing that this other code maintains:
// a buffer that is never filled again would compile, but mean something else.
package golex

import (
	"errors"
	"go/ast"
	"go/parser"
	"go/token"
	"go/types"
	"strings"
	"unicode"
)

// A Source is the Go code of a golex file.
type Source struct {
	Head    string   // up to the first rule
	Actions []string // in order
	Tail    string   // after the rules
	Macros  string   // the code in %yyc, %yyn and the like
}

// A file is a [Source] put together as golex would, and type-checked.
type file struct {
	text    string
	tokens  *token.File
	syntax  *ast.File
	info    *types.Info
	pkg     *types.Package
	errors  []token.Pos
	actions []*ast.BlockStmt // nil for one that does not parse

	outside    map[string]int  // how often each name occurs outside the actions
	maintained map[string]bool // variables that code other than the actions changes
}

// load returns nil if the code does not parse.
func load(src Source) *file {
	if !strings.Contains(src.Head, "package ") {
		src.Head = "package p\n" + src.Head
	}
	// The head leaves the scanning function open, unless the file is only a sketch.
	f := assemble(src.Head, src.Actions, src.Tail)
	if f == nil {
		f = assemble(src.Head+"\nfunc _() int {", src.Actions, "}\n"+src.Tail)
	}
	if f != nil {
		f.survey(src.Macros)
	}
	return f
}

func assemble(head string, actions []string, tail string) *file {
	var text strings.Builder
	text.WriteString(head)
	index := map[int]int{} // from the offset of a block to its action
	for i, code := range actions {
		if _, err := parser.ParseExpr("func() {" + code + "\n}"); err == nil {
			index[text.Len()+len("\n")] = i
			text.WriteString("\n{" + code + "\n}\n")
		}
	}
	text.WriteString(tail)

	fset := token.NewFileSet()
	syntax, err := parser.ParseFile(fset, "", text.String(), parser.SkipObjectResolution)
	if err != nil {
		return nil
	}
	f := &file{text: text.String(), tokens: fset.File(syntax.Pos()), syntax: syntax, actions: make([]*ast.BlockStmt, len(actions))}
	for n := range ast.Preorder(syntax) {
		if block, ok := n.(*ast.BlockStmt); ok {
			if i, ok := index[f.tokens.Offset(block.Pos())]; ok {
				f.actions[i] = block
			}
		}
	}

	// Imports fail, so that no Go installation is needed. The checker then takes their members on trust.
	f.info = &types.Info{Defs: map[*ast.Ident]types.Object{}, Uses: map[*ast.Ident]types.Object{}, Scopes: map[ast.Node]*types.Scope{}}
	config := types.Config{Error: func(err error) {
		if e, ok := errors.AsType[types.Error](err); ok {
			f.errors = append(f.errors, e.Pos)
		}
	}}
	f.pkg, _ = config.Check("", fset, []*ast.File{syntax}, f.info) // errors were collected above
	return f
}

func (f *file) source(n ast.Node) string {
	return f.text[f.tokens.Offset(n.Pos()):f.tokens.Offset(n.End())]
}

// pastSemicolon returns the end of a statement and of any semicolon after it.
func (f *file) pastSemicolon(s ast.Stmt) token.Pos {
	rest := f.text[f.tokens.Offset(s.End()):]
	return s.End() + token.Pos(len(rest)-len(strings.TrimLeft(rest, "; \t")))
}

func within(n ast.Node, pos token.Pos) bool { return n.Pos() <= pos && pos < n.End() }

// survey finds out what the code around the actions mentions and changes.
func (f *file) survey(macros string) {
	f.outside, f.maintained = map[string]int{}, map[string]bool{}
	for name := range strings.FieldsFuncSeq(macros, func(c rune) bool { return !unicode.IsLetter(c) && !unicode.IsDigit(c) && c != '_' }) {
		f.outside[name]++
		f.maintained[name] = true
	}
	isAction, inActions := map[ast.Node]bool{}, map[string]bool{}
	for _, block := range f.actions {
		if block != nil {
			isAction[block] = true
			forEachName(block, func(name string) { inActions[name] = true })
		}
	}
	ast.Inspect(f.syntax, func(n ast.Node) bool {
		if id, ok := n.(*ast.Ident); ok {
			f.outside[id.Name]++
		}
		return !isAction[n]
	})
	ast.Inspect(f.syntax, func(n ast.Node) bool {
		if fn, ok := n.(*ast.FuncDecl); ok && inActions[fn.Name.Name] && f.outside[fn.Name.Name] == 1 {
			return false // a helper of the actions alone
		}
		for _, x := range changedBy(n) {
			forEachName(x, func(name string) { f.maintained[name] = true })
		}
		return !isAction[n]
	})
}

// changedBy returns the operands that n may change.
func changedBy(n ast.Node) []ast.Expr {
	switch n := n.(type) {
	case *ast.AssignStmt:
		return n.Lhs
	case *ast.IncDecStmt:
		return []ast.Expr{n.X}
	case *ast.UnaryExpr:
		if n.Op == token.AND {
			return []ast.Expr{n.X}
		}
	case *ast.CallExpr:
		if method, ok := n.Fun.(*ast.SelectorExpr); ok {
			return []ast.Expr{method.X}
		}
	}
	return nil
}

func forEachName(root ast.Node, visit func(string)) {
	for n := range ast.Preorder(root) {
		if id, ok := n.(*ast.Ident); ok {
			visit(id.Name)
		}
	}
}
