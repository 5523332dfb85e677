package assemble

import (
	"go/ast"
	"go/constant"
	"go/token"
	"slices"

	"golang.org/x/tools/go/ast/astutil"
)

// A folder simplifies the driver's code for one set of features.
type folder struct {
	*Library
	features map[string]bool
	opened   []token.Pos // of each "if" whose body now stands in its place
}

func (f *folder) fold(decl ast.Decl) {
	astutil.Apply(decl, f.before, f.after)
	if fn, ok := decl.(*ast.FuncDecl); ok && fn.Body != nil {
		for dropUnused(fn.Body) {
			continue
		}
	}
}

// absent returns the field that an identifier names, if this lexer does not have it.
func (f *folder) absent(id *ast.Ident) *field {
	if v := f.fields[id.Pos()]; v != nil && slices.ContainsFunc(v.needs, func(name string) bool { return !f.features[name] }) {
		return v
	}
	return nil
}

func (f *folder) isAbsent(e ast.Expr) bool {
	switch e := e.(type) {
	case *ast.Ident:
		return f.absent(e) != nil
	case *ast.SelectorExpr:
		return f.absent(e.Sel) != nil || f.isAbsent(e.X)
	}
	return false
}

// before drops absent fields where they are declared or set, as those places must not be read as zero.
func (f *folder) before(c *astutil.Cursor) bool {
	switch n := c.Node().(type) {
	case *ast.StructType:
		n.Fields.List = slices.DeleteFunc(n.Fields.List, func(v *ast.Field) bool {
			v.Tag = nil
			if len(v.Names) == 0 {
				return f.isAbsent(v.Type)
			}
			return f.isAbsent(v.Names[0])
		})
	case *ast.CompositeLit:
		n.Elts = slices.DeleteFunc(n.Elts, func(e ast.Expr) bool {
			pair, ok := e.(*ast.KeyValueExpr)
			return ok && f.isAbsent(pair.Key)
		})
	case *ast.AssignStmt:
		for i := len(n.Lhs) - 1; i >= 0 && len(n.Lhs) == len(n.Rhs); i-- {
			if f.isAbsent(n.Lhs[i]) {
				n.Lhs, n.Rhs = slices.Delete(n.Lhs, i, i+1), slices.Delete(n.Rhs, i, i+1)
			}
		}
	}
	return true
}

func (f *folder) after(c *astutil.Cursor) bool {
	switch n := c.Node().(type) {
	case ast.Expr:
		if simpler := f.expr(n); simpler != n {
			c.Replace(simpler)
		}
	case *ast.BlockStmt:
		n.List = f.statements(n.List)
	case *ast.CaseClause:
		n.Body = f.statements(n.Body)
	case *ast.IfStmt:
		if n.Init != nil && f.statement(n.Init) == nil {
			n.Init = nil
		}
		if other, ok := n.Else.(*ast.IfStmt); ok && other.Init == nil {
			if is(other.Cond, "true") {
				n.Else = other.Body
			} else if is(other.Cond, "false") {
				n.Else = other.Else
			}
		}
	}
	return true
}

// literal makes every constant a BasicLit, even true and nil, which tells it from the source's own names.
func literal(at ast.Node, text string) ast.Expr {
	return &ast.BasicLit{ValuePos: at.Pos(), Kind: token.INT, Value: text}
}

func truth(at ast.Node, b bool) ast.Expr { return literal(at, constant.MakeBool(b).String()) }

func is(e ast.Expr, text string) bool {
	switch e := e.(type) {
	case *ast.BasicLit:
		return e.Value == text
	case *ast.Ident:
		return e.Name == text
	}
	return false
}

// expr simplifies an expression whose operands are as simple as they get.
func (f *folder) expr(e ast.Expr) ast.Expr {
	switch e := e.(type) {
	case *ast.Ident:
		if value, ok := f.features[f.targets[e.Pos()]]; ok {
			return truth(e, value)
		}
	case *ast.SelectorExpr:
		if v := f.absent(e.Sel); v != nil && v.zero != "" {
			return literal(e, v.zero)
		}
	case *ast.ParenExpr:
		switch inner := e.X.(type) {
		case *ast.BasicLit, *ast.CallExpr:
			return e.X
		case *ast.BinaryExpr:
			if inner.Op.Precedence() == token.EQL.Precedence() {
				return e.X
			}
		}
	case *ast.UnaryExpr:
		if e.Op == token.NOT && (is(e.X, "true") || is(e.X, "false")) {
			return truth(e, is(e.X, "false"))
		}
	case *ast.CallExpr:
		if is(e.Fun, "int") && is(e.Args[0], "0") {
			return e.Args[0]
		}
	case *ast.BinaryExpr:
		return binary(e)
	}
	return e
}

// binary may drop brackets, as the printer puts back any that are still due.
func binary(e *ast.BinaryExpr) ast.Expr {
	x, y := e.X, e.Y
	switch e.Op {
	case token.LAND, token.LOR:
		neutral, decisive := "true", "false"
		if e.Op == token.LOR {
			neutral, decisive = decisive, neutral
		}
		switch {
		case is(x, decisive) || is(y, neutral):
			return ast.Unparen(x)
		case is(x, neutral) || is(y, decisive) && isPure(x):
			return ast.Unparen(y)
		}
	case token.ADD, token.SUB:
		if is(y, "0") {
			return x
		} else if is(x, "0") && e.Op == token.ADD {
			return y
		}
	case token.MUL:
		if is(y, "0") {
			return y
		}
	case token.EQL, token.NEQ, token.GTR:
		if is(x, "0") && is(y, "0") || is(x, "nil") && is(y, "nil") {
			return truth(e, e.Op == token.EQL)
		}
	}
	return e
}

func isPure(e ast.Expr) bool {
	for n := range ast.Preorder(e) {
		if call, ok := n.(*ast.CallExpr); ok && !is(call.Fun, "len") {
			return false
		}
	}
	return true
}

// statements simplifies a list, and cuts it where it can no longer be reached.
func (f *folder) statements(list []ast.Stmt) (kept []ast.Stmt) {
	for _, s := range list {
		if _, labelled := s.(*ast.LabeledStmt); !labelled && len(kept) > 0 {
			if _, returns := kept[len(kept)-1].(*ast.ReturnStmt); returns {
				continue
			}
		}
		kept = append(kept, f.statement(s)...)
	}
	return kept
}

func (f *folder) statement(s ast.Stmt) (simpler []ast.Stmt) {
	switch s := s.(type) {
	case *ast.AssignStmt:
		if len(s.Lhs) == 0 || (s.Tok == token.ADD_ASSIGN || s.Tok == token.SUB_ASSIGN) && is(s.Rhs[0], "0") {
			return nil
		}
	case *ast.RangeStmt:
		if is(s.X, "nil") {
			return nil
		}
	case *ast.SwitchStmt:
		clauses := slices.DeleteFunc(s.Body.List, func(c ast.Stmt) bool {
			tests := c.(*ast.CaseClause).List
			return len(tests) == 1 && is(tests[0], "false")
		})
		for i, c := range clauses {
			if c := c.(*ast.CaseClause); len(c.List) == 1 && is(c.List[0], "true") {
				c.List, clauses = nil, clauses[:i+1]
				break
			}
		}
		s.Body.List = clauses
		if !slices.ContainsFunc(clauses, func(c ast.Stmt) bool { return len(c.(*ast.CaseClause).Body) > 0 }) {
			return nil
		}
	case *ast.IfStmt:
		if s.Init != nil {
			simpler = []ast.Stmt{s.Init}
		}
		switch otherwise, isBlock := s.Else.(*ast.BlockStmt); {
		case is(s.Cond, "true"):
			f.opened = append(f.opened, s.Pos())
			return append(simpler, s.Body.List...)
		case is(s.Cond, "false") && isBlock:
			return append(simpler, otherwise.List...)
		case is(s.Cond, "false") && s.Else != nil:
			return append(simpler, s.Else)
		case is(s.Cond, "false"), len(s.Body.List) == 0 && s.Else == nil && isPure(s.Cond):
			return simpler
		}
	}
	return []ast.Stmt{s}
}

// dropUnused removes the variables and labels that folding has left unused,
// which Go would refuse, and reports whether it found any.
func dropUnused(body *ast.BlockStmt) (found bool) {
	count := map[string]int{}
	for n := range ast.Preorder(body) {
		switch n := n.(type) {
		case *ast.Ident:
			count[n.Name]++
		case *ast.SelectorExpr:
			count[n.Sel.Name]--
		}
	}
	astutil.Apply(body, nil, func(c *astutil.Cursor) bool {
		switch s := c.Node().(type) {
		case *ast.LabeledStmt:
			if count[s.Label.Name] == 1 {
				c.Replace(s.Stmt)
			}
		case *ast.AssignStmt:
			if id, ok := s.Lhs[0].(*ast.Ident); ok && s.Tok == token.DEFINE && len(s.Lhs) == 1 && count[id.Name] == 1 && isPure(s.Rhs[0]) {
				c.Delete()
				found = true
			}
		}
		return true
	})
	return found
}
