package assemble

import (
	"bytes"
	"fmt"
	"go/ast"
	"go/scanner"
	"go/token"
	"maps"
	"path"
	"slices"
	"strings"

	"github.com/dave/jennifer/jen"

	"github.com/deltalex/deltalex/gen/internal/source"
)

// Main is the output that takes the generated declarations.
const Main = "driver.go"

// A Request describes one lexer.
type Request struct {
	Package  string
	Features map[string]bool
	// Roots are the declarations that are wanted, as "New" or "Lexer.Next". A type brings its exported methods, unless it is Lexer.
	Roots []string
	// Decls are generated declarations, which are likewise kept only if they are used.
	Decls []Decl
	// Users are generated files. The private names that they mention are kept.
	Users []source.File
	// Retarget sends a source to another output than its own, or with "" to none.
	Retarget map[string]string
}

// A Decl is a generated declaration.
type Decl struct {
	Names []string
	After string // what it is printed after; by default all else
	Code  func() *jen.Statement
}

// Declares reports whether the driver itself has this top-level name.
func (lib *Library) Declares(name string) bool { return lib.declared[name] }

// A unit is a declaration that may be kept.
type unit struct {
	page *page
	decl ast.Decl // nil if it is generated
	Decl
	text []byte // of a generated one
	kept bool
}

// A linker finds the declarations that are reachable.
type linker struct {
	*Library
	units    []*unit
	byKey    map[string][]*unit
	methods  map[string][]string // the keys of each type's methods
	reached  map[string]bool
	selected map[string]bool // members whose type is not known
	err      error
}

// Assemble returns the files of the driver for one lexer. They are not formatted.
func (lib *Library) Assemble(r Request) ([]source.File, error) {
	fset, files, err := lib.parse()
	if err != nil {
		return nil, err
	}
	k := &linker{Library: lib, byKey: map[string][]*unit{}, methods: map[string][]string{}, reached: map[string]bool{}, selected: map[string]bool{}}
	f := &folder{Library: lib, features: r.Features}
	for i, file := range files {
		p := &page{lib.sources[i], file, fset}
		if target, ok := r.Retarget[p.Name]; ok {
			p.Target = target
		}
		if p.Target == "" {
			continue
		}
		for _, decl := range file.Decls {
			f.fold(decl)
			k.add(&unit{page: p, decl: decl, Decl: Decl{Names: Keys(decl)}})
		}
		p.closeGaps(f.opened)
	}
	for _, d := range r.Decls {
		k.add(&unit{Decl: d})
	}
	for _, root := range r.Roots {
		if k.byKey[root] == nil {
			return nil, fmt.Errorf("the driver does not declare %s", root)
		}
		k.reach(root)
	}
	for _, user := range r.Users {
		k.reachMentions(user.Data)
	}
	if k.err != nil {
		return nil, k.err
	}
	return k.write(r.Package)
}

func (k *linker) add(u *unit) {
	k.units = append(k.units, u)
	for _, key := range u.Names {
		k.byKey[key] = append(k.byKey[key], u)
		if receiver, _, ok := strings.Cut(key, "."); ok {
			k.methods[receiver] = append(k.methods[receiver], key)
		}
	}
}

func (k *linker) reach(key string) {
	if k.reached[key] {
		return
	}
	k.reached[key] = true
	for _, u := range k.byKey[key] {
		k.keep(u)
	}
	for _, method := range k.methods[key] {
		if name := method[len(key)+1:]; k.selected[name] || token.IsExported(name) && token.IsExported(key) && key != "Lexer" {
			k.reach(method)
		}
	}
}

func (k *linker) keep(u *unit) {
	if u.kept {
		return
	}
	u.kept = true
	if u.decl == nil {
		var text bytes.Buffer
		if err := u.Code().Render(&text); err != nil {
			k.err = err
		}
		u.text = text.Bytes()
		k.reachMentions(u.text)
		return
	}
	members := map[*ast.Ident]bool{}
	for n := range ast.Preorder(u.decl) {
		switch n := n.(type) {
		case *ast.SelectorExpr:
			members[n.Sel] = true
		case *ast.Ident:
			if key, resolved := k.targets[n.Pos()]; resolved {
				k.reach(key)
			} else {
				k.reachSpelling(n.Name, members[n])
			}
		}
	}
}

// reachSpelling keeps what a private name may refer to. The API is kept only on request.
func (k *linker) reachSpelling(name string, isMember bool) {
	switch {
	case token.IsExported(name), name == "init":
	case !isMember:
		k.reach(name)
	case !k.selected[name]:
		k.selected[name] = true
		for receiver := range k.methods {
			if k.reached[receiver] {
				k.reach(receiver + "." + name)
			}
		}
	}
}

// reachMentions goes by tokens, since a generated table may have a million of them.
func (k *linker) reachMentions(text []byte) {
	var s scanner.Scanner
	s.Init(token.NewFileSet().AddFile("", -1, len(text)), text, nil, 0)
	for previous := token.ILLEGAL; previous != token.EOF; {
		_, tok, name := s.Scan()
		if tok == token.IDENT {
			k.reachSpelling(name, previous == token.PERIOD)
		}
		previous = tok
	}
}

// An output is a file in the making.
type output struct {
	constraint string
	imports    map[string]bool
	body       bytes.Buffer
}

func (k *linker) write(pkg string) (files []source.File, err error) {
	outputs := map[string]*output{Main: {imports: map[string]bool{}}}
	generated := func(out *output, after []string) {
		for _, u := range k.units {
			if u.kept && u.decl == nil && slices.Contains(after, u.After) {
				fmt.Fprintf(&out.body, "\n%s\n", u.text)
			}
		}
	}
	for _, u := range k.units {
		if !u.kept || u.decl == nil {
			continue
		}
		out := outputs[u.page.Target]
		if out == nil {
			out = &output{constraint: u.page.constraint(), imports: map[string]bool{}}
			outputs[u.page.Target] = out
		}
		out.noteImports(u)
		out.body.WriteByte('\n')
		if err := u.page.print(&out.body, u.decl); err != nil {
			return nil, err
		}
		out.body.WriteByte('\n')
		generated(out, u.Names)
	}
	generated(outputs[Main], []string{""})
	for _, name := range slices.Sorted(maps.Keys(outputs)) {
		files = append(files, source.File{Name: name, Data: outputs[name].file(pkg)})
	}
	return files, nil
}

func (out *output) noteImports(u *unit) {
	for n := range ast.Preorder(u.decl) {
		if selector, ok := n.(*ast.SelectorExpr); ok {
			for _, i := range u.page.file.Imports {
				if is(selector.X, path.Base(strings.Trim(i.Path.Value, `"`))) {
					out.imports[i.Path.Value] = true
				}
			}
		}
	}
}

func (out *output) file(pkg string) []byte {
	var text bytes.Buffer
	if out.constraint != "" {
		fmt.Fprintf(&text, "%s\n\n", out.constraint)
	}
	fmt.Fprintf(&text, "package %s\n", pkg)
	if imports := slices.Sorted(maps.Keys(out.imports)); len(imports) == 1 {
		fmt.Fprintf(&text, "\nimport %s\n", imports[0])
	} else if len(imports) > 1 {
		fmt.Fprintf(&text, "\nimport (\n\t%s\n)\n", strings.Join(imports, "\n\t"))
	}
	return append(text.Bytes(), out.body.Bytes()...)
}
