package usercode

import (
	"go/ast"
	"slices"

	"github.com/deltalex/deltalex/gen/internal/source"
	"github.com/deltalex/deltalex/spec"
)

// Uses says what actions can do with l. It errs on the side of more.
type Uses struct {
	// Calls holds the places where each method of l is called or taken as a value.
	Calls map[string][]spec.Pos
	// Any is set if l goes where it cannot be followed, and so any method may be called.
	Any bool
}

// May reports whether one of the methods may be called.
func (u Uses) May(methods ...string) bool {
	return u.Any || slices.ContainsFunc(methods, func(m string) bool { return len(u.Calls[m]) > 0 })
}

// methods are those of l that the manual lists. Any other is the user's, or reaches inside the lexer.
var methods = []string{
	"Text", "Position", "SetKind", "Skip", "More", "Mode", "Begin", "Push", "Pop",
	"Keep", "Back", "Peek", "Read", "Accept", "Emit",
}

// Uses returns what all actions together can do.
func (c *Code) Uses() Uses { return c.uses(c.spec.Rules...) }

// UsesOf returns what the action of a rule can do, itself or through the
// functions that the spec declares.
func (c *Code) UsesOf(r *spec.Rule) Uses { return c.uses(r) }

func (c *Code) uses(rules ...*spec.Rule) Uses {
	t := tracer{Code: c, found: Uses{Calls: map[string][]spec.Pos{}}, seen: map[*ast.Ident]bool{}}
	for _, r := range rules {
		if f := c.actions[r]; f != nil {
			t.follow(f, f.Type.Params, 0)
		}
	}
	return t.found
}

// A tracer follows l from function to function.
type tracer struct {
	*Code
	found Uses
	seen  map[*ast.Ident]bool // the parameters that have been followed
}

// follow looks at what f does with parameter i of a list.
//
//nolint:staticcheck // ast.Object knows lexical scopes, which is all that is asked of it
func (t *tracer) follow(f *ast.FuncDecl, list *ast.FieldList, i int) {
	var params []*ast.Ident
	for _, field := range list.List {
		params = append(params, field.Names...)
	}
	if f.Body == nil || i >= len(params) {
		t.found.Any = true
		return
	}
	l := params[i]
	if t.seen[l] || l.Obj == nil {
		return
	}
	t.seen[l] = true
	isL := func(e ast.Expr) bool {
		id, ok := ast.Unparen(e).(*ast.Ident)
		return ok && id.Obj == l.Obj
	}
	var visit func(ast.Node) bool
	visit = func(n ast.Node) bool {
		switch n := n.(type) {
		case *ast.SelectorExpr:
			if isL(n.X) {
				t.selects(n.Sel)
				return false
			}
		case *ast.CallExpr:
			id, _ := n.Fun.(*ast.Ident)
			if id == nil || id.Obj == nil {
				break
			}
			if callee, ok := id.Obj.Decl.(*ast.FuncDecl); ok {
				for i, arg := range n.Args {
					if isL(arg) {
						t.follow(callee, callee.Type.Params, i)
					} else {
						ast.Inspect(arg, visit)
					}
				}
				return false
			}
		case *ast.Ident:
			t.found.Any = t.found.Any || isL(n)
		}
		return true
	}
	ast.Inspect(f.Body, visit)
}

// selects notes l.name.
func (t *tracer) selects(name *ast.Ident) {
	switch f := t.method("action", name.Name); {
	case name.Name == "State":
	case f == nil && (name.Name == "Field" || name.Name == "Span"): // they only look
	case slices.Contains(methods, name.Name):
		t.found.Calls[name.Name] = append(t.found.Calls[name.Name], t.place(name.Pos()))
	case f != nil:
		t.follow(f, f.Recv, 0)
	default:
		t.found.Any = true
	}
}

// method returns a method that the spec declares, or nil.
func (c *Code) method(receiver, name string) *ast.FuncDecl {
	for _, decl := range c.tree.Decls {
		if f, ok := decl.(*ast.FuncDecl); ok && f.Name.Name == name && source.Receiver(f) == receiver {
			return f
		}
	}
	return nil
}

// DeclaresMethod reports whether the spec declares a method of a type.
func (c *Code) DeclaresMethod(receiver, name string) bool { return c.method(receiver, name) != nil }
