// Package assemble puts a lexer together from the declarations of the driver,
// which is ordinary Go. It folds the conditions on features, and keeps only what
// is then reachable from the API. Package driver describes the conventions.
package assemble

import (
	"errors"
	"go/ast"
	"go/parser"
	"go/token"
	"go/types"
	"reflect"
)

// A Source is one Go file of the driver.
type Source struct {
	Name string
	Text []byte
	// Target names the output that its declarations go to. With none, they only stand in for generated ones.
	Target string
}

// A Library is the driver's source, and what its names refer to.
type Library struct {
	sources  []Source
	declared map[string]bool // the top-level names that may be copied out
	// These are by position, which is the same in every parse.
	targets map[token.Pos]string // the key of what an identifier names, or "" if that is local
	fields  map[token.Pos]*field // the conditional field that an identifier names
}

// A field is one that exists only with some features.
type field struct {
	needs []string
	zero  string // "" for a struct
}

// Load reads the driver.
func Load(sources []Source) (*Library, error) {
	lib := &Library{sources: sources, declared: map[string]bool{}, targets: map[token.Pos]string{}, fields: map[token.Pos]*field{}}
	fset, files, err := lib.parse()
	if err != nil {
		return nil, err
	}
	for i, file := range files {
		for _, decl := range file.Decls {
			for _, key := range Keys(decl) {
				lib.declared[key] = lib.declared[key] || sources[i].Target != ""
			}
		}
	}
	// The standard library need not be at hand, so imports fail, and so does what
	// depends on them. A name that is left unresolved is matched by its spelling.
	info := &types.Info{Uses: map[*ast.Ident]types.Object{}, Defs: map[*ast.Ident]types.Object{}}
	config := types.Config{Importer: noImports{}, Error: func(error) {}}
	pkg, _ := config.Check("driver", fset, files, info)

	conditional := map[types.Object]*field{}
	for _, name := range pkg.Scope().Names() {
		markFields(pkg.Scope().Lookup(name).Type(), nil, conditional)
	}
	for id, object := range info.Uses {
		lib.targets[id.Pos()], lib.fields[id.Pos()] = keyOf(object, pkg), conditional[object]
	}
	for id, object := range info.Defs {
		if _, embedded := info.Uses[id]; !embedded {
			lib.targets[id.Pos()] = ""
		}
		lib.fields[id.Pos()] = conditional[object]
	}
	return lib, nil
}

type noImports struct{}

func (noImports) Import(string) (*types.Package, error) { return nil, errors.ErrUnsupported }

func (lib *Library) parse() (*token.FileSet, []*ast.File, error) {
	fset := token.NewFileSet()
	var files []*ast.File
	for _, s := range lib.sources {
		file, err := parser.ParseFile(fset, s.Name, s.Text, parser.ParseComments|parser.SkipObjectResolution)
		if err != nil {
			return nil, nil, err
		}
		files = append(files, file)
	}
	return fset, files, nil
}

// markFields notes what the fields of a struct need. Those of an embedded one need what it does.
func markFields(t types.Type, inherited []string, fields map[types.Object]*field) {
	s, ok := t.Underlying().(*types.Struct)
	if !ok {
		return
	}
	for i := range s.NumFields() {
		v, needs := s.Field(i), inherited
		if feature := reflect.StructTag(s.Tag(i)).Get("if"); feature != "" {
			needs = append([]string{feature}, inherited...)
		}
		if len(needs) == 0 {
			continue
		}
		if fields[v] == nil {
			fields[v] = &field{zero: zeroOf(v.Type())}
		}
		fields[v].needs = append(fields[v].needs, needs...)
		if v.Embedded() {
			markFields(v.Type(), needs, fields)
		}
	}
}

func zeroOf(t types.Type) string {
	switch t := t.Underlying().(type) {
	case *types.Struct, *types.Array:
		return ""
	case *types.Basic:
		switch {
		case t.Info()&types.IsBoolean != 0:
			return "false"
		case t.Info()&types.IsString != 0:
			return `""`
		}
		return "0"
	}
	return "nil"
}

// keyOf returns "New" for a top-level object and "Lexer.Next" for a method.
func keyOf(object types.Object, pkg *types.Package) string {
	if object.Parent() == pkg.Scope() {
		return object.Name()
	}
	if f, ok := object.(*types.Func); ok && f.Signature().Recv() != nil {
		receiver := f.Signature().Recv().Type()
		if pointer, ok := receiver.(*types.Pointer); ok {
			receiver = pointer.Elem()
		}
		if named, ok := receiver.(*types.Named); ok {
			return named.Obj().Name() + "." + f.Name()
		}
	}
	return ""
}

// Keys returns what a declaration declares.
func Keys(decl ast.Decl) (names []string) {
	switch d := decl.(type) {
	case *ast.FuncDecl:
		if d.Recv == nil {
			return []string{d.Name.Name}
		}
		receiver := d.Recv.List[0].Type
		if pointer, ok := receiver.(*ast.StarExpr); ok {
			receiver = pointer.X
		}
		return []string{types.ExprString(receiver) + "." + d.Name.Name}
	case *ast.GenDecl:
		for _, s := range d.Specs {
			switch s := s.(type) {
			case *ast.TypeSpec:
				names = append(names, s.Name.Name)
			case *ast.ValueSpec:
				for _, name := range s.Names {
					names = append(names, name.Name)
				}
			}
		}
	}
	return names
}
