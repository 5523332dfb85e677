package program

import (
	"context"
	"errors"
	"fmt"
	"go/parser"
	"go/token"
	"path/filepath"
	"slices"
	"strconv"

	"github.com/deltalex/deltalex/automata"
	"github.com/deltalex/deltalex/bench/internal/borrow"
	"github.com/deltalex/deltalex/gen"
	"github.com/deltalex/deltalex/spec"
)

func hasGoCode(s *spec.Spec) bool {
	return s.HasActions() || len(s.Imports)+len(s.State)+len(s.Restored)+len(s.Decls) > 0
}

// suitGoCode sets the module up so that Go code in the spec builds as it would for the user.
func (p *Program) suitGoCode(ctx context.Context) error {
	s := p.Machine.Spec
	if !hasGoCode(s) {
		return nil
	}
	if err := p.mod.AllowNewestGo(); err != nil {
		return err
	}
	var imports []string
	for _, code := range s.Imports {
		file, err := parser.ParseFile(token.NewFileSet(), "", "package p\nimport ("+code.Text+"\n)", parser.ImportsOnly)
		if err != nil {
			continue // gen reports it at its line
		}
		for _, imp := range file.Imports {
			if path, err := strconv.Unquote(imp.Path.Value); err == nil {
				imports = append(imports, path)
			}
		}
	}
	return p.mod.Join(ctx, imports, folders(s))
}

// folders returns the current one, and those of the files that the spec and its Go code are from.
func folders(s *spec.Spec) []string {
	dirs := []string{"."}
	add := func(pos spec.Pos) {
		if pos.File != nil && !slices.Contains(dirs, filepath.Dir(pos.File.Name)) {
			dirs = append(dirs, filepath.Dir(pos.File.Name))
		}
	}
	for _, r := range s.Rules {
		add(r.Pos)
	}
	for _, code := range s.Imports {
		add(code.Pos)
	}
	return dirs
}

// errUncompiled marks a failure of the compiler on a spec with Go code.
var errUncompiled = errors.New("correct the spec's Go code; if it uses a name from your package, run gen first, so that deltalex can find that package")

// completed returns m with what its Go code needs from the files of the user's package, and a note; or nil.
func completed(m *automata.Machine) (*automata.Machine, string) {
	pkg, err := gen.Generate(m, gen.Options{Strategy: "packed"})
	if err != nil {
		return nil, ""
	}
	whole := *m
	var dir string
	if whole.Spec, dir = borrow.Complete(m.Spec, pkg.Files, folders(m.Spec)); dir == "" {
		return nil, ""
	}
	return &whole, fmt.Sprintf("the spec's Go code needs declarations from %s, so those were copied into each lexer", filepath.Join(dir, "*.go"))
}
