package gen

import (
	"fmt"
	"go/ast"
	"go/parser"
	"go/token"
	"go/types"
	"path"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/deltalex/deltalex/spec"
)

// refuseClashes fails the job if the spec's Go code declares or imports a name
// that the rest of the lexer needs. The compiler would blame a generated file.
func (j *job) refuseClashes() {
	s := j.machine.Spec
	if j.err != nil || len(s.Decls)+len(s.Imports) == 0 {
		return
	}
	declared, imported := map[string]int{}, map[string]bool{}
	for _, f := range j.files {
		if strings.HasSuffix(f.Name, ".go") {
			file := parseLeniently(string(f.Data))
			for _, name := range topLevel(file) {
				declared[name.Name]++
			}
			for _, i := range file.Imports {
				imported[importName(i)] = true
			}
		}
	}

	var clashes spec.Diagnostics
	refuse := func(pos spec.Pos, name, remedy string) {
		clashes = append(clashes, spec.Diagnostic{
			Severity: spec.Error, Code: "go-name-taken", Pos: pos,
			Message: fmt.Sprintf("the name %s is already in use in the generated package; %s", name, remedy),
		})
	}
	for _, code := range s.Imports {
		file := parseLeniently("package p; import " + code.Text)
		for _, i := range file.Imports {
			if name := importName(i); declared[name] > 0 {
				refuse(code.Pos, name, "import the package under another, as in: import my"+name+" "+i.Path.Value)
			}
		}
	}
	for _, code := range s.Decls {
		const clause = "package p;"
		file := parseLeniently(clause + code.Text)
		for _, id := range topLevel(file) {
			if declared[id.Name] > 1 || imported[id.Name] || types.Universe.Lookup(id.Name) != nil {
				refuse(after(code.Pos, code.Text[:int(id.Pos()-file.FileStart)-len(clause)]), id.Name, "choose another")
			}
		}
	}
	j.fail(clashes.Err())
}

// parseLeniently returns as much of source as is Go. Errors of syntax were
// reported when the code was formatted.
func parseLeniently(source string) *ast.File {
	file, _ := parser.ParseFile(token.NewFileSet(), "", source, parser.SkipObjectResolution)
	return file
}

// after returns the place that follows text, which starts at pos.
func after(pos spec.Pos, text string) spec.Pos {
	if last := strings.LastIndexByte(text, '\n'); last >= 0 {
		pos.Line, pos.Col, text = pos.Line+strings.Count(text, "\n"), 1, text[last+1:]
	}
	pos.Col += utf8.RuneCountInString(text)
	return pos
}

// importName takes a package to be named like its folder.
func importName(i *ast.ImportSpec) string {
	if i.Name != nil {
		return i.Name.Name
	}
	return path.Base(strings.Trim(i.Path.Value, "\"`"))
}

// topLevel returns the names that file declares and other code can refer to.
func topLevel(file *ast.File) (names []*ast.Ident) {
	for _, decl := range file.Decls {
		switch d := decl.(type) {
		case *ast.FuncDecl:
			if d.Recv == nil {
				names = append(names, d.Name)
			}
		case *ast.GenDecl:
			for _, s := range d.Specs {
				switch s := s.(type) {
				case *ast.TypeSpec:
					names = append(names, s.Name)
				case *ast.ValueSpec:
					names = append(names, s.Names...)
				}
			}
		}
	}
	return slices.DeleteFunc(names, func(id *ast.Ident) bool { return id.Name == "_" || id.Name == "init" || id.Name == "main" })
}
