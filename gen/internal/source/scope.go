package source

import (
	"go/ast"
	"go/token"
	"maps"
	"slices"

	"github.com/deltalex/deltalex/spec"
)

// A Scope is what some Go code that shares a package with the lexer does with
// names. The zero Scope is that of no code.
type Scope struct {
	Declared map[string]spec.Pos // at the top level
	Imported map[string]spec.Pos // by some file
	Members  []Member
	// Free holds the names that a file uses and neither declares nor imports.
	Free map[string]bool
}

// A Member is a method or a field of a named type.
type Member struct {
	Type, Name string
	Pos        spec.Pos
}

// Declares reports whether name is declared at the top level.
func (s Scope) Declares(name string) bool {
	_, ok := s.Declared[name]
	return ok
}

// Imports reports whether some file knows a package by name.
func (s Scope) Imports(name string) bool {
	_, ok := s.Imported[name]
	return ok
}

// With returns the scope of the code of both s and t.
func (s Scope) With(t Scope) Scope {
	return Scope{union(s.Declared, t.Declared), union(s.Imported, t.Imported), slices.Concat(s.Members, t.Members), union(s.Free, t.Free)}
}

func union[V any](a, b map[string]V) map[string]V {
	both := map[string]V{}
	maps.Copy(both, b)
	maps.Copy(both, a)
	return both
}

// NewScope returns the scope of files, which must have been parsed with their
// objects resolved. It has place say where a name stands.
func NewScope(files []*ast.File, place func(token.Pos) spec.Pos) Scope {
	s := Scope{Declared: map[string]spec.Pos{}, Imported: map[string]spec.Pos{}, Free: map[string]bool{}}
	keys, fields := map[string]bool{}, map[string]bool{}
	for _, file := range files {
		imported := map[string]bool{}
		for _, i := range file.Imports {
			if name := ImportName(i); name != "_" && name != "." {
				imported[name], s.Imported[name] = true, place(i.Pos())
			}
		}
		for _, id := range TopLevel(file.Decls...) {
			s.Declared[id.Name] = place(id.Pos())
		}
		for _, id := range file.Unresolved { //nolint:staticcheck // lexical scopes are all that is asked of it
			if !imported[id.Name] {
				s.Free[id.Name] = true
			}
		}
		ast.Inspect(file, func(n ast.Node) bool {
			switch n := n.(type) {
			case *ast.FuncDecl:
				if receiver := Receiver(n); receiver != "" {
					s.Members = append(s.Members, Member{receiver, n.Name.Name, place(n.Name.Pos())})
				}
			case *ast.StructType:
				for _, f := range n.Fields.List {
					for _, id := range FieldNames(f) {
						fields[id.Name] = true
					}
				}
			case *ast.KeyValueExpr:
				if id, ok := n.Key.(*ast.Ident); ok && id.Obj == nil { //nolint:staticcheck // as above
					keys[id.Name] = true
				}
			}
			return true
		})
	}
	// The parser leaves out the keys of literals, since they may name fields.
	for key := range keys {
		if !fields[key] {
			s.Free[key] = true
		}
	}
	return s
}
