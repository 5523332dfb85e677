package naming

import (
	"cmp"
	"go/ast"
	"go/token"
	"maps"
	"regexp"
	"slices"
	"strings"

	"github.com/deltalex/deltalex/gen/internal/source"
)

// An edit puts text in the place of size bytes. The syntax tree says where, and
// editing the text spares printing tables of many thousand numbers once more.
type edit struct {
	pos  token.Pos
	size int
	text string
}

var (
	assemblySymbol = regexp.MustCompile(`·(\w+)(\W)`)
	docSubject     = regexp.MustCompile(`^// (?:An? |The )?([\pL\pN_]+)`)
	docLink        = regexp.MustCompile(`[ (]\[\*?([\pL\pN_]+)[].]`)
)

func (n *namer) rewrite(files []source.File) (renamed []source.File) {
	edits := map[*ast.File][]edit{}
	for _, tree := range n.order {
		edits[tree] = slices.Concat(n.codeEdits(tree), n.commentEdits(tree))
	}
	helpersIn := map[string][]string{}
	for _, helper := range slices.Sorted(maps.Keys(n.helpers)) {
		name := strategyFile
		if n.helpers[helper] {
			name = driverFile
		}
		helpersIn[name] = append(helpersIn[name], helper)
	}
	for _, f := range files {
		if tree := n.trees[f.Name]; tree != nil {
			f.Data = n.edited(f.Data, append(edits[tree], n.declareHelpers(tree, helpersIn[f.Name])...))
		} else {
			f.Data = n.renamedAssembly(string(f.Data))
		}
		renamed = append(renamed, f)
	}
	return renamed
}

// renamedAssembly renames the symbols, and the comments that open with one.
func (n *namer) renamedAssembly(text string) []byte {
	var pairs []string
	for _, m := range assemblySymbol.FindAllStringSubmatch(text, -1) {
		name := n.topName(m[1])
		pairs = append(pairs, m[0], "·"+name+m[2], "// "+m[1]+" ", "// "+name+" ")
	}
	return []byte(strings.NewReplacer(pairs...).Replace(text))
}

// alias returns another name for an import if the package declares its own, or else "".
func (n *namer) alias(name string) string {
	if _, taken := n.others[name]; !taken {
		return ""
	}
	return n.privateName(name + "Package")
}

func (n *namer) edited(data []byte, edits []edit) []byte {
	slices.SortFunc(edits, func(a, b edit) int { return cmp.Compare(a.pos, b.pos) })
	out, copied := make([]byte, 0, len(data)+8*len(edits)), 0
	for _, e := range edits {
		offset := n.fset.File(e.pos).Offset(e.pos)
		if offset >= copied { // or else it is within text that has been replaced
			out = append(append(out, data[copied:offset]...), e.text...)
			copied = offset + e.size
		}
	}
	return append(out, data[copied:]...)
}

func (n *namer) codeEdits(tree *ast.File) (edits []edit) {
	aliases := map[string]string{} // of the imports whose names the package declares
	for _, i := range tree.Imports {
		if name := source.ImportName(i); n.alias(name) != "" && (!n.isQuoted(i) || !n.Spec.Declares(name)) {
			aliases[name] = n.alias(name)
			edits = append(edits, edit{i.Pos(), int(i.Path.Pos() - i.Pos()), aliases[name] + " "})
		}
	}
	calls := map[*ast.Ident]*ast.CallExpr{}
	var constantUntil token.Pos // the end of the last expression that must be constant
	ast.Inspect(tree, func(node ast.Node) bool {
		switch node := node.(type) {
		case *ast.GenDecl:
			if node.Tok == token.CONST {
				constantUntil = max(constantUntil, node.End())
			}
		case *ast.ArrayType:
			constantUntil = max(constantUntil, node.Elt.Pos())
		case *ast.CallExpr:
			if id, ok := node.Fun.(*ast.Ident); ok {
				calls[id] = node
			}
		case *ast.Ident:
			written := strings.TrimSuffix(node.Name, usersMark)
			name := strings.TrimPrefix(written, foreignMark)
			switch role := n.roleOf(node); {
			case name != written && !n.isQuoted(node):
			case role == topLevel:
				name = n.topName(node.Name)
			case role == packageName, role == unrelated && n.info.Defs[node] == nil && n.info.Uses[node] == nil && n.roles[node] == unknown:
				name = cmp.Or(aliases[written], written)
			case role == memberName && n.moved[name] && !n.isQuoted(node):
				name = n.privateName(name + "Member")
			case role == predeclared && !n.isQuoted(node):
				edits = append(edits, n.replacePredeclared(node, calls[node], node.Pos() < constantUntil)...)
			default:
				name = written
			}
			if name != written {
				edits = append(edits, edit{node.Pos(), len(written), name})
			}
		}
		return true
	})
	return edits
}

// commentEdits renames the name that a declaration's comment opens with, and those in brackets.
func (n *namer) commentEdits(tree *ast.File) (edits []edit) {
	subject := func(doc *ast.CommentGroup, declared []*ast.Ident) {
		if doc == nil {
			return
		}
		for _, c := range doc.List {
			m := docSubject.FindStringSubmatchIndex(c.Text)
			if m == nil {
				continue
			}
			word := c.Text[m[2]:m[3]]
			if i := slices.IndexFunc(declared, func(id *ast.Ident) bool { return usersKey(id.Name) == usersKey(word) }); i >= 0 {
				name := n.topName(declared[i].Name)
				edits = append(edits, edit{c.Pos() + token.Pos(m[2]), len(word), name})
				if strings.HasPrefix(c.Text, "// An ") && strings.HasPrefix(name, "dlx") {
					edits = append(edits, edit{c.Pos(), len("// An"), "// A"})
				}
			}
			return
		}
	}
	for _, decl := range tree.Decls {
		declared := source.TopLevel(decl)
		switch d := decl.(type) {
		case *ast.FuncDecl:
			subject(d.Doc, declared)
		case *ast.GenDecl:
			subject(d.Doc, declared)
			for _, s := range d.Specs {
				if values, ok := s.(*ast.ValueSpec); ok {
					subject(values.Doc, values.Names)
				}
			}
		}
	}
	for _, group := range tree.Comments {
		for _, c := range group.List {
			for _, m := range docLink.FindAllStringSubmatchIndex(c.Text, -1) {
				if word := c.Text[m[2]:m[3]]; n.final[word] != "" && !n.isQuoted(c) {
					edits = append(edits, edit{c.Pos() + token.Pos(m[2]), len(word), n.final[word]})
				}
			}
		}
	}
	return edits
}
