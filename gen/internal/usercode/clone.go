package usercode

import (
	"fmt"
	"go/ast"
	"go/types"
	"slices"

	"github.com/deltalex/deltalex/gen/internal/source"
	"github.com/deltalex/deltalex/spec"
)

// A copying is the way to copy a value of some type.
type copying string

const (
	byAssignment copying = ""
	bySlices     copying = "slices"
	byMaps       copying = "maps"
	byMethod     copying = "method"
	byPointer    copying = "pointer" // by the method, unless it is nil
)

// copies returns a statement for each restored field that an assignment does
// not copy, and the further imports that they need. Each has the place of its
// field, where the compiler will report a missing Clone method.
func (c *Code) copies() (statements, imports []spec.Code) {
	packages := map[copying]string{}
	for _, field := range c.restored {
		how, pos := c.copying(field.Type, 0), c.place(field.Pos())
		for _, id := range source.FieldNames(field) {
			text := fmt.Sprintf("s.%s = s.%[1]s.Clone()", id.Name)
			switch {
			case how == byAssignment || id.Name == "_":
				continue
			case how == byPointer:
				text = fmt.Sprintf("if s.%s != nil { %s }", id.Name, text)
			case how != byMethod:
				if packages[how] == "" {
					var added string
					if packages[how], added = c.importOf(string(how)); added != "" {
						imports = append(imports, spec.Code{Text: added, Pos: pos})
					}
				}
				text = fmt.Sprintf("s.%s = %s.Clone(s.%[1]s)", id.Name, packages[how])
			}
			statements = append(statements, spec.Code{Text: text, Pos: pos})
		}
	}
	return statements, imports
}

// importOf returns the name of a standard package, and the import to add unless the spec has it.
func (c *Code) importOf(path string) (name, added string) {
	for _, i := range c.tree.Imports {
		if source.ImportPath(i) == path && source.ImportName(i) == path {
			return path, ""
		}
	}
	if !c.words[path] && !c.scope.Imports(path) {
		return path, fmt.Sprintf("%q", path)
	}
	for name = "std" + path; c.words[name]; {
		name += "_"
	}
	return name, fmt.Sprintf("%s %q", name, path)
}

// lexersValues are the lexer's types that hold no reference.
var lexersValues = []string{"Kind", "Token", "Position", "Mode", "mode", "Field"}

// copying goes by how a type is written, and follows the names that the spec declares.
func (c *Code) copying(t ast.Expr, depth int) copying {
	const maxDepth = 100 // a type that holds itself is the compiler's to report
	if depth > maxDepth {
		return byMethod
	}
	switch t := ast.Unparen(t).(type) {
	case *ast.MapType:
		return byMaps
	case *ast.FuncType, *ast.ChanType:
		return byAssignment
	case *ast.StarExpr, *ast.InterfaceType:
		return byPointer
	case *ast.ArrayType:
		if t.Len == nil {
			return bySlices
		}
		if c.copying(t.Elt, depth+1) == byAssignment {
			return byAssignment
		}
	case *ast.StructType:
		if !slices.ContainsFunc(t.Fields.List, func(f *ast.Field) bool { return c.copying(f.Type, depth+1) != byAssignment }) {
			return byAssignment
		}
	case *ast.IndexExpr:
		return c.copying(t.X, depth+1)
	case *ast.IndexListExpr:
		return c.copying(t.X, depth+1)
	case *ast.Ident:
		switch object := t.Obj; { //nolint:staticcheck // lexical scopes are all that is asked of it
		case c.method(t.Name, "Clone") != nil:
		case object != nil:
			if declared, ok := object.Decl.(*ast.TypeSpec); ok {
				return c.copying(declared.Type, depth+1)
			}
		case types.Universe.Lookup(t.Name) != nil, slices.Contains(lexersValues, t.Name):
			return byAssignment
		}
	}
	return byMethod
}
