package assemble

import (
	"bytes"
	"go/ast"
	"go/printer"
	"go/token"
	"slices"
	"strings"
)

// A page is a file of the driver after folding.
type page struct {
	Source
	file *ast.File
	fset *token.FileSet
}

// closeGaps removes the comments of code that was folded away, and then its
// lines, which the printer would otherwise leave blank.
func (p *page) closeGaps(opened []token.Pos) {
	table := p.fset.File(p.file.Pos())
	lineOf := func(pos token.Pos) int { return table.Line(pos) - 1 }
	text := bytes.Split(p.Text, []byte("\n"))
	alive := make([]bool, len(text))
	ast.Inspect(p.file, func(n ast.Node) bool {
		switch n := n.(type) {
		case nil, *ast.CommentGroup:
			return false
		case *ast.BasicLit: // a folded one may be longer than what it stands for
			alive[lineOf(n.Pos())] = true
		case *ast.BlockStmt, *ast.CompositeLit, *ast.FieldList, *ast.CallExpr, *ast.GenDecl:
			alive[lineOf(n.End()-1)] = true
		}
		alive[lineOf(n.Pos())] = true
		return true
	})

	p.file.Comments = slices.DeleteFunc(p.file.Comments, func(g *ast.CommentGroup) bool {
		first, last := lineOf(g.Pos()), lineOf(g.End())
		if !bytes.HasPrefix(bytes.TrimSpace(text[first]), []byte("//")) {
			return !alive[first] || strings.HasPrefix(g.List[0].Text, "//nolint")
		}
		next := last + 1
		for len(text[next]) == 0 && next+1 < len(text) {
			next++
		}
		keep := alive[next] || slices.ContainsFunc(opened, func(pos token.Pos) bool { return p.fset.File(pos) == table && lineOf(pos) == next })
		for line := first; line <= last; line++ {
			alive[line] = keep
		}
		return !keep
	})

	// A blank line stays if it still parts two lines of one block.
	starts, kept := table.Lines(), []int{0}
	previous, blank := 0, 0
	for line := 1; line < len(starts); line++ {
		code := bytes.TrimSpace(text[line])
		switch {
		case len(code) == 0:
			blank = line
		case alive[line]:
			if blank > previous && !bytes.HasSuffix(text[previous], []byte("{")) && code[0] != '}' {
				kept = append(kept, starts[blank])
			}
			kept, previous = append(kept, starts[line]), line
		}
	}
	table.SetLines(kept)
}

// isOneLiner reports whether folding has left no more of a function than one return or assignment.
func (p *page) isOneLiner(body *ast.BlockStmt) bool {
	if body == nil || len(body.List) != 1 || slices.ContainsFunc(p.file.Comments, func(g *ast.CommentGroup) bool { return body.Pos() < g.Pos() && g.Pos() < body.End() }) {
		return false
	}
	switch body.List[0].(type) {
	case *ast.ReturnStmt, *ast.AssignStmt:
		return true
	}
	return false
}

func (p *page) print(out *bytes.Buffer, decl ast.Decl) error {
	if f, ok := decl.(*ast.FuncDecl); ok && p.isOneLiner(f.Body) {
		f.Body.Lbrace = token.NoPos // then the printer goes by length alone
	}
	config := printer.Config{Mode: printer.UseSpaces | printer.TabIndent, Tabwidth: 8}
	return config.Fprint(out, p.fset, &printer.CommentedNode{Node: decl, Comments: p.file.Comments})
}

// constraint returns the file's build constraint, or "".
func (p *page) constraint() string {
	if line, _, _ := bytes.Cut(p.Text, []byte("\n")); bytes.HasPrefix(line, []byte("//go:build ")) {
		return string(line)
	}
	return ""
}
