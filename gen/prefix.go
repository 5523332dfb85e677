package gen

import (
	"bytes"
	"cmp"
	"go/ast"
	"go/format"
	"go/parser"
	"go/token"
	"regexp"
	"strings"
	"unicode"
	"unicode/utf8"
)

// renameDeclared renames all that the files declare at the top level.
//
// It needs no types. A local name that hides a top-level one is renamed along
// with it, which changes nothing; only fields and methods must keep their names.
func renameDeclared(files []File, renamed func(name string) string) error {
	r := renamer{renamed: renamed, declared: map[string]bool{}, members: map[string]bool{}, embedded: map[string]bool{}}
	fset := token.NewFileSet()
	trees := make([]*ast.File, len(files))
	for i, f := range files {
		if strings.HasSuffix(f.Name, ".go") {
			tree, err := parser.ParseFile(fset, f.Name, f.Data, parser.ParseComments|parser.SkipObjectResolution)
			if err != nil {
				return err
			}
			trees[i] = tree
			r.collect(tree)
		}
	}
	for i := range files {
		f := &files[i]
		if trees[i] == nil {
			f.Data = assemblySymbol.ReplaceAllFunc(f.Data, func(symbol []byte) []byte {
				return []byte("·" + r.renamed(strings.TrimPrefix(string(symbol), "·")))
			})
			continue
		}
		r.rename(trees[i])
		var source bytes.Buffer
		if err := format.Node(&source, fset, trees[i]); err != nil {
			return err
		}
		// Longer names move the tokens, which the first layout could not know.
		formatted, err := format.Source(source.Bytes())
		if err != nil {
			return err
		}
		f.Data = formatted
	}
	return nil
}

var (
	assemblySymbol = regexp.MustCompile(`·\w+`)
	docSubject     = regexp.MustCompile(`^(// (?:An? )?)(\w+)`)
)

type renamer struct {
	renamed  func(name string) string
	declared map[string]bool // at the top level
	members  map[string]bool // fields
	embedded map[string]bool // fields that are named by their type
}

// prefixed gives the prefix to an exported name as it is, so that a lower-case
// prefix hides the API. Test functions keep their verb in front.
func prefixed(prefix, name string) string {
	if prefix == "" {
		return name
	}
	for _, verb := range []string{"Test", "Benchmark"} {
		if name == verb+"Lexer" {
			return verb + capitalised(prefix) + "Lexer"
		}
	}
	if token.IsExported(name) {
		return prefix + name
	}
	first, size := utf8.DecodeRuneInString(prefix)
	return string(unicode.ToLower(first)) + prefix[size:] + "_" + name
}

func (r *renamer) collect(file *ast.File) {
	for _, name := range topLevel(file) {
		r.declared[name.Name] = true
	}
	ast.Inspect(file, func(n ast.Node) bool {
		if s, ok := n.(*ast.StructType); ok {
			for _, field := range s.Fields.List {
				fieldType := field.Type
				if pointer, ok := fieldType.(*ast.StarExpr); ok {
					fieldType = pointer.X
				}
				if name, ok := fieldType.(*ast.Ident); ok && len(field.Names) == 0 {
					r.embedded[name.Name] = true
				}
				for _, name := range field.Names {
					r.members[name.Name] = true
				}
			}
		}
		return true
	})
}

func (r *renamer) rename(file *ast.File) {
	kept := map[*ast.Ident]bool{file.Name: true}
	keep := func(name *ast.Ident) { kept[name] = !r.embedded[name.Name] }
	keepAll := func(list *ast.FieldList) {
		for _, field := range list.List {
			for _, name := range field.Names {
				keep(name)
			}
		}
	}
	ast.Inspect(file, func(n ast.Node) bool {
		switch n := n.(type) {
		case *ast.SelectorExpr:
			keep(n.Sel)
		case *ast.StructType:
			keepAll(n.Fields)
		case *ast.InterfaceType:
			keepAll(n.Methods)
		case *ast.FuncDecl:
			if n.Recv != nil {
				keep(n.Name)
			} else {
				r.renameSubject(n.Doc)
			}
			if n.Body == nil { // the assembly knows these by name
				keepAll(n.Type.Params)
				keepAll(cmp.Or(n.Type.Results, &ast.FieldList{}))
			}
		case *ast.GenDecl:
			r.renameSubject(n.Doc)
		case *ast.CompositeLit:
			for _, key := range r.fieldKeys(n) {
				keep(key)
			}
		case *ast.Ident:
			if r.declared[n.Name] && !kept[n] {
				n.Name = r.renamed(n.Name)
			}
		}
		return true
	})
}

// fieldKeys returns the keys of a literal that name fields.
func (r *renamer) fieldKeys(literal *ast.CompositeLit) (keys []*ast.Ident) {
	_, foreign := literal.Type.(*ast.SelectorExpr)
	switch literal.Type.(type) {
	case *ast.MapType, *ast.ArrayType:
		return nil
	}
	for _, element := range literal.Elts {
		if pair, ok := element.(*ast.KeyValueExpr); ok {
			if key, ok := pair.Key.(*ast.Ident); ok && (foreign || r.members[key.Name]) {
				keys = append(keys, key)
			}
		}
	}
	return keys
}

// renameSubject renames the name that a doc comment opens with.
func (r *renamer) renameSubject(doc *ast.CommentGroup) {
	if doc == nil {
		return
	}
	first := doc.List[0]
	if m := docSubject.FindStringSubmatch(first.Text); m != nil && r.declared[m[2]] {
		first.Text = m[1] + r.renamed(m[2]) + first.Text[len(m[0]):]
	}
}
