package naming

import (
	"go/ast"
	"go/parser"
	"go/token"
	"go/types"
	"strconv"
	"strings"

	"github.com/deltalex/deltalex/gen/internal/source"
)

// A program is the Go files of a lexer, with what each identifier refers to.
//
// The files of all platforms are checked together and no import is read, so the
// type checker finds errors and leaves gaps. Where it does, the syntax decides.
type program struct {
	fset  *token.FileSet
	trees map[string]*ast.File
	order []*ast.File
	pkg   *types.Package
	info  types.Info

	declared []string            // our top-level names, which are not the spec's
	ours     set                 // the same
	members  map[member]bool     // of our named types
	words    set                 // every identifier
	roles    map[*ast.Ident]role // where the syntax alone tells
	named    set                 // the fields and methods that are not embedded
	embedded map[token.Pos]bool  // the fields that a type of this package gives its name to
	embeds   set                 // their names
}

type member struct{ ofType, name string }

// A role is what an identifier stands for.
type role int

const (
	unknown     role = iota
	unrelated        // a local name, a label, or a name from outside
	topLevel         // or the field that embeds such a type
	memberName       // a field or a method
	selector         // a member or an embedded field, as yet
	key              // in a literal: any of the above, as yet
	packageName      // of an import
	predeclared
)

func parse(files []source.File) (*program, error) {
	p := &program{
		fset: token.NewFileSet(), trees: map[string]*ast.File{},
		ours: set{}, members: map[member]bool{}, words: set{}, roles: map[*ast.Ident]role{},
		named: set{}, embedded: map[token.Pos]bool{}, embeds: set{},
	}
	for _, f := range files {
		if !f.IsGo() {
			continue
		}
		tree, err := parser.ParseFile(p.fset, f.Name, f.Data, parser.ParseComments|parser.SkipObjectResolution)
		if err != nil {
			return nil, err
		}
		p.trees[f.Name], p.order = tree, append(p.order, tree)
		p.roles[tree.Name] = unrelated
		for _, id := range source.TopLevel(tree.Decls...) {
			if p.roles[id] = topLevel; !p.isQuoted(id) && !p.ours[id.Name] {
				p.ours[id.Name], p.declared = true, append(p.declared, id.Name)
			}
		}
		ast.Inspect(tree, p.note)
	}
	return p, nil
}

// isQuoted reports whether n is in the spec's code.
func (p *program) isQuoted(n ast.Node) bool {
	file := p.fset.File(n.Pos())
	return file.Position(n.Pos()).Filename != file.Name()
}

// note records what the syntax says of n.
func (p *program) note(n ast.Node) bool {
	switch n := n.(type) {
	case *ast.Ident:
		p.words[n.Name] = true
	case *ast.ImportSpec:
		p.roles[n.Name] = unrelated
	case *ast.LabeledStmt:
		p.roles[n.Label] = unrelated
	case *ast.BranchStmt:
		n.Label = nil // the checker takes quadratic time over thousands of jumps
	case *ast.SelectorExpr:
		p.roles[n.Sel] = selector
	case *ast.CompositeLit:
		p.noteLiteral(n)
	case *ast.FuncDecl:
		if n.Recv != nil {
			p.noteMember(source.Receiver(n), n.Name)
		}
	case *ast.TypeSpec:
		if s, ok := n.Type.(*ast.StructType); ok {
			p.noteFields(n.Name.Name, s.Fields)
		}
	case *ast.StructType:
		p.noteFields("", n.Fields)
	case *ast.InterfaceType:
		p.noteFields("", n.Methods)
	}
	return true
}

func (p *program) noteFields(ofType string, fields *ast.FieldList) {
	for _, f := range fields.List {
		for _, id := range f.Names {
			p.noteMember(ofType, id)
		}
		if id := source.TypeName(f.Type); len(f.Names) == 0 && id != nil {
			p.embedded[id.Pos()] = true
		}
	}
}

func (p *program) noteMember(ofType string, id *ast.Ident) {
	p.roles[id], p.named[id.Name] = memberName, true
	if !p.isQuoted(id) {
		p.members[member{ofType, id.Name}] = true
	}
}

// noteLiteral also cuts a table of numbers down to its last, since the rest would take long to check.
func (p *program) noteLiteral(literal *ast.CompositeLit) {
	_, imported := literal.Type.(*ast.SelectorExpr)
	numbers := 0
	for _, element := range literal.Elts {
		switch e := element.(type) {
		case *ast.BasicLit:
			numbers++
		case *ast.KeyValueExpr:
			if id, ok := e.Key.(*ast.Ident); ok && imported {
				p.roles[id] = unrelated
			} else if ok {
				p.roles[id] = key
			}
		}
	}
	const long = 32
	if numbers == len(literal.Elts) && numbers > long {
		index := &ast.BasicLit{ValuePos: literal.Lbrace, Kind: token.INT, Value: strconv.Itoa(numbers - 1)}
		literal.Elts = []ast.Expr{&ast.KeyValueExpr{Key: index, Value: literal.Elts[numbers-1]}}
	}
}

// usersMark tells the user's state from the lexer's, until the latter has been renamed.
const usersMark = "·"

func usersKey(name string) string { return strings.TrimSuffix(name, usersMark) + usersMark }

// resolve finds what the identifiers refer to. It asks meansUsers of the names
// in the spec's code that the lexer's own code has another meaning for.
func (p *program) resolve(meansUsers func(name string) bool) {
	for _, tree := range p.order {
		ast.Inspect(tree, func(n ast.Node) bool {
			if id, ok := n.(*ast.Ident); ok {
				if (p.ours[id.Name] || types.Universe.Lookup(id.Name) != nil) && p.isQuoted(id) && meansUsers(id.Name) {
					id.Name = usersKey(id.Name)
				}
				if p.roles[id] == selector { // a type of another package
					delete(p.embedded, id.Pos())
				} else if p.embedded[id.Pos()] {
					p.embeds[id.Name] = true
				}
			}
			return true
		})
	}
	p.info = types.Info{
		Defs: map[*ast.Ident]types.Object{}, Uses: map[*ast.Ident]types.Object{},
		Types: map[ast.Expr]types.TypeAndValue{},
	}
	config := types.Config{Error: func(error) {}, DisableUnusedImportCheck: true}
	p.pkg, _ = config.Check("lexer", p.fset, p.order, &p.info)
}

// roleOf never returns unknown, selector or key.
func (p *program) roleOf(id *ast.Ident) role {
	object, syntactic := p.info.Uses[id], p.roles[id]
	switch {
	case syntactic == unrelated || syntactic == topLevel || syntactic == memberName:
		return syntactic
	case object != nil:
	case syntactic == selector && p.embeds[id.Name] && !p.named[id.Name] && !id.IsExported():
		return topLevel
	case syntactic == selector, syntactic == key && p.named[id.Name]:
		return memberName
	default:
		if _, declares := p.info.Defs[id]; declares && !p.embedded[id.Pos()] {
			return unrelated
		}
		if scope := p.pkg.Scope().Innermost(id.Pos()); scope != nil {
			_, object = scope.LookupParent(id.Name, id.Pos())
		}
	}
	switch object.(type) {
	case nil:
		return unrelated
	case *types.PkgName:
		return packageName
	}
	switch object.Parent() {
	case p.pkg.Scope():
		return topLevel
	case types.Universe:
		return predeclared
	case nil:
		if p.embedded[object.Pos()] {
			return topLevel
		}
		if syntactic != unknown {
			return memberName
		}
	}
	return unrelated
}
