package borrow

import (
	"go/ast"
	"go/build"
	"go/parser"
	"go/token"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"

	"github.com/deltalex/deltalex/spec"
)

// A declaration is one at the top level of a Go file. A method or a selector is named ".Name".
type declaration struct {
	code     spec.Code
	imports  []spec.Code
	names    []string
	receiver string   // the type of a method
	uses     []string // names that are not its own locals, nor packages
	assigns  []string // those of them that stand on the left of an assignment
}

func (d *declaration) isInit() bool { return slices.Equal(d.names, []string{"init"}) }

// readFolder returns the declarations of the files that go build would take, apart from lexers.
func readFolder(dir string) (all []*declaration) {
	pkg, _ := build.ImportDir(dir, 0) // as much as is sound will do
	for _, name := range pkg.GoFiles {
		path := filepath.Join(dir, name)
		if data, err := os.ReadFile(path); err == nil && !isLexer(data) {
			all = append(all, declarations(path, data)...)
		}
	}
	return all
}

func declarations(path string, data []byte) (all []*declaration) {
	fset := token.NewFileSet()
	tree, err := parser.ParseFile(fset, path, data, 0)
	if err != nil {
		return nil
	}
	file := &spec.File{Name: path, Text: string(data)}
	quote := func(n ast.Node) spec.Code {
		at := fset.PositionFor(n.Pos(), false)
		return spec.Code{Text: file.Text[at.Offset:fset.PositionFor(n.End(), false).Offset], Pos: spec.Pos{File: file, Line: at.Line, Col: at.Column}}
	}
	packages := map[string]spec.Code{}
	for _, imp := range tree.Imports {
		packages[packageName(imp)] = quote(imp)
	}
	for _, decl := range tree.Decls {
		d := &declaration{code: quote(decl)}
		d.name(decl)
		d.findUses(decl, packages)
		all = append(all, d)
	}
	return all
}

// decoration is what an import path often has round the package's name.
var decoration = regexp.MustCompile(`^go-|([/.]v\d+|-go)$`)

func packageName(imp *ast.ImportSpec) string {
	if imp.Name != nil {
		return imp.Name.Name
	}
	path := decoration.ReplaceAllString(strings.Trim(imp.Path.Value, "\"`"), "")
	return decoration.ReplaceAllString(path[strings.LastIndexByte(path, '/')+1:], "")
}

func (d *declaration) name(decl ast.Decl) {
	switch decl := decl.(type) {
	case *ast.FuncDecl:
		if d.names = []string{decl.Name.Name}; decl.Recv != nil && len(decl.Recv.List) > 0 {
			d.names[0], d.receiver = "."+decl.Name.Name, firstName(decl.Recv.List[0].Type)
		}
	case *ast.GenDecl:
		for _, s := range decl.Specs {
			switch s := s.(type) {
			case *ast.TypeSpec:
				d.names = append(d.names, s.Name.Name)
			case *ast.ValueSpec:
				for _, name := range s.Names {
					d.names = append(d.names, name.Name)
				}
			}
		}
	}
	d.names = slices.DeleteFunc(d.names, func(name string) bool { return name == "_" })
}

// firstName returns the T of *T[K], or the x of x.f[i].
func firstName(e ast.Expr) string {
	for n := range ast.Preorder(e) {
		if id, ok := n.(*ast.Ident); ok {
			return id.Name
		}
	}
	return ""
}

func (d *declaration) findUses(decl ast.Decl, packages map[string]spec.Code) {
	var visit func(ast.Node) bool
	visit = func(n ast.Node) bool {
		switch n := n.(type) {
		case *ast.ImportSpec:
			return false
		case *ast.AssignStmt:
			for _, target := range n.Lhs {
				d.assigns = append(d.assigns, firstName(target))
			}
		case *ast.SelectorExpr:
			if id, ok := n.X.(*ast.Ident); ok && id.Obj == nil && packages[id.Name].Text != "" {
				d.imports = append(d.imports, packages[id.Name])
			} else {
				d.uses = append(d.uses, "."+n.Sel.Name)
				ast.Inspect(n.X, visit)
			}
			return false
		case *ast.Ident:
			if n.Obj == nil || n.Obj.Pos() < decl.Pos() || n.Obj.Pos() >= decl.End() {
				d.uses = append(d.uses, n.Name)
			}
		}
		return true
	}
	ast.Inspect(decl, visit)
}
