package golex

import (
	"cmp"
	"go/ast"
	"go/token"
	"go/types"
	"slices"
	"strconv"
	"strings"
)

// A piece is an action or a declaration, on its way into the spec.
type piece struct {
	node    ast.Node
	keyword string // to put before a declaration that stood in a group
	edits   []edit

	imports []string
	needs   []ast.Node // declarations and fields
	bound   bool       // to the user's other files or to golex
}

// An edit replaces a stretch of the source.
type edit struct {
	from, to token.Pos
	text     string
}

func (p *piece) replace(n ast.Node, text string) {
	p.edits = append(p.edits, edit{n.Pos(), n.End(), text})
}

func (p *piece) replaced(pos token.Pos) bool {
	return slices.ContainsFunc(p.edits, func(e edit) bool { return e.from <= pos && pos < e.to })
}

// render returns the text of the piece with its edits made.
func (f *file) render(p *piece) string {
	slices.SortFunc(p.edits, func(a, b edit) int { return cmp.Compare(a.from, b.from) })
	var b strings.Builder
	at := p.node.Pos()
	for _, e := range append(p.edits, edit{from: p.node.End()}) {
		b.WriteString(f.text[f.tokens.Offset(at):f.tokens.Offset(e.from)] + e.text)
		at = e.to
	}
	return p.keyword + b.String()
}

// resolve finds what the piece needs, apart from the statements that are already replaced.
func (f *file) resolve(p *piece) {
	for _, pos := range f.errors {
		p.bound = p.bound || within(p.node, pos) && !p.replaced(pos)
	}
	statements := piece{edits: p.edits}
	ast.Inspect(p.node, func(n ast.Node) bool {
		if n == nil || p.bound || statements.replaced(n.Pos()) {
			return false
		}
		switch n := n.(type) {
		case *ast.SelectorExpr:
			if field := f.stateField(p, n); field != nil {
				p.needs = append(p.needs, field)
				p.replace(n.X, "l.State")
				return false
			}
		case *ast.Ident:
			f.resolveName(p, n)
		}
		return true
	})
}

func (f *file) resolveName(p *piece, id *ast.Ident) {
	object := f.info.ObjectOf(id)
	if name, ok := object.(*types.PkgName); ok {
		path := name.Imported().Path()
		root, _, _ := strings.Cut(path, "/")
		p.bound = !slices.Contains(standardRoots, root)
		if spec := strconv.Quote(path); strings.HasSuffix("/"+path, "/"+id.Name) {
			p.imports = append(p.imports, spec)
		} else {
			p.imports = append(p.imports, id.Name+" "+spec)
		}
		return
	}
	switch {
	case object == nil || object.Parent() == nil || object.Parent() == types.Universe:
		// A member, which comes with its type, or a name that Go declares.
	case object.Parent() == f.pkg.Scope():
		_, isVar := object.(*types.Var)
		p.bound = isVar && f.maintained[id.Name] || f.outside[renamed(id.Name)] > 0
		p.needs = append(p.needs, f.declarations(object)...)
		p.replace(id, renamed(id.Name))
	default:
		p.bound = !within(p.node, object.Pos()) // a variable of the scanning function
	}
}

// standardRoots are the first elements of the standard library's import paths.
var standardRoots = strings.Fields(`archive bufio bytes cmp compress container context crypto database debug encoding
	errors expvar flag fmt go hash html image index io iter log maps math mime net os path reflect regexp runtime
	slices sort strconv strings sync text time unicode unique`)

// renamed keeps a name of the file apart from those of the generated package.
func renamed(name string) string { return "my" + capitalised(name) }

func capitalised(name string) string {
	letters := []rune(name)
	return strings.ToUpper(string(letters[0])) + string(letters[1:])
}

// declarations returns the declaration of a package-level object, and those of its methods.
func (f *file) declarations(object types.Object) (nodes []ast.Node) {
	places := []token.Pos{object.Pos()}
	if named, ok := object.Type().(*types.Named); ok && named.Obj() == object {
		for method := range named.Methods() {
			places = append(places, method.Pos())
		}
	}
	for _, pos := range places {
		decl := f.syntax.Decls[slices.IndexFunc(f.syntax.Decls, func(d ast.Decl) bool { return within(d, pos) })]
		// Constants stay in their group, since iota counts along it.
		if group, ok := decl.(*ast.GenDecl); ok && group.Tok != token.CONST {
			nodes = append(nodes, group.Specs[slices.IndexFunc(group.Specs, func(s ast.Spec) bool { return within(s, pos) })])
		} else {
			nodes = append(nodes, decl)
		}
	}
	return nodes
}

// stateField returns the field, if x is a field of the scanning function's
// receiver that only actions use, and so can move to l.State.
func (f *file) stateField(p *piece, x *ast.SelectorExpr) *ast.Field {
	id, ok := x.X.(*ast.Ident)
	if !ok || f.outside[x.Sel.Name] != 1 {
		return nil
	}
	owner, _ := f.info.Uses[id].(*types.Var)
	member, _ := f.info.Uses[x.Sel].(*types.Var)
	if owner == nil || owner.Kind() != types.RecvVar || within(p.node, owner.Pos()) || member == nil || member.Embedded() {
		return nil
	}
	for n := range ast.Preorder(f.syntax) {
		if field, ok := n.(*ast.Field); ok && slices.ContainsFunc(field.Names, func(name *ast.Ident) bool { return name.Pos() == member.Pos() }) {
			return field
		}
	}
	return nil
}
