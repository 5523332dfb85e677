// Package source holds the values that the stages of package gen hand to one
// another: files, and what a body of Go code declares.
package source

import (
	"go/ast"
	"regexp"
	"slices"
	"strings"
)

// A File is a Go or assembly file of a lexer.
type File struct {
	Name string
	Data []byte
}

// IsGo reports whether f is not assembly.
func (f File) IsGo() bool { return strings.HasSuffix(f.Name, ".go") }

// TopLevel returns the names that decls declare and other code can refer to.
func TopLevel(decls ...ast.Decl) (names []*ast.Ident) {
	for _, decl := range decls {
		switch d := decl.(type) {
		case *ast.FuncDecl:
			if d.Recv == nil {
				names = append(names, d.Name)
			}
		case *ast.GenDecl:
			for _, s := range d.Specs {
				switch s := s.(type) {
				case *ast.TypeSpec:
					names = append(names, s.Name)
				case *ast.ValueSpec:
					names = append(names, s.Names...)
				}
			}
		}
	}
	return slices.DeleteFunc(names, func(id *ast.Ident) bool { return id.Name == "_" || id.Name == "init" || id.Name == "main" })
}

// ImportPath returns the path of an import without its quotes.
func ImportPath(i *ast.ImportSpec) string { return strings.Trim(i.Path.Value, "\"`") }

var packageInPath = regexp.MustCompile(`(?:^|/)(?:go-)?([^/.-]+)[^/]*?(?:/v\d+)?$`)

// ImportName returns the name under which a file knows an import. It takes a
// package to be named like its folder, less any version and "go-".
func ImportName(i *ast.ImportSpec) string {
	if i.Name != nil {
		return i.Name.Name
	}
	if m := packageInPath.FindStringSubmatch(ImportPath(i)); m != nil {
		return m[1]
	}
	return "_"
}

// TypeName returns the name in T, *T, T[P] or pkg.T, as a receiver or an
// embedded field has it, or else nil.
func TypeName(e ast.Expr) *ast.Ident {
	switch e := ast.Unparen(e).(type) {
	case *ast.Ident:
		return e
	case *ast.SelectorExpr:
		return e.Sel
	case *ast.StarExpr:
		return TypeName(e.X)
	case *ast.IndexExpr:
		return TypeName(e.X)
	case *ast.IndexListExpr:
		return TypeName(e.X)
	}
	return nil
}

// Receiver returns the name of the type that f is a method of, or "".
func Receiver(f *ast.FuncDecl) string {
	if f.Recv.NumFields() == 1 {
		if id := TypeName(f.Recv.List[0].Type); id != nil {
			return id.Name
		}
	}
	return ""
}

// FieldNames returns the names of a struct's field, which may be embedded.
func FieldNames(f *ast.Field) []*ast.Ident {
	if id := TypeName(f.Type); len(f.Names) == 0 && id != nil {
		return []*ast.Ident{id}
	}
	return f.Names
}
