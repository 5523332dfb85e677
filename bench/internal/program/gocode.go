package program

import (
	"context"
	"go/parser"
	"go/token"
	"os"
	"path/filepath"
	"slices"
	"strconv"
)

// suitGoCode sets the module up so that Go code in the spec builds as it would for the user.
func (p *Program) suitGoCode(ctx context.Context) error {
	s := p.Machine.Spec
	if !s.HasActions() && len(s.Imports)+len(s.State)+len(s.Restored)+len(s.Decls) == 0 {
		return nil
	}
	if err := p.mod.AllowNewestGo(); err != nil {
		return err
	}
	here, err := os.Getwd()
	if err != nil {
		return err
	}
	imports, folders := []string(nil), []string{here}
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
		if code.Pos.File == nil {
			continue
		}
		if dir, err := filepath.Abs(filepath.Dir(code.Pos.File.Name)); err == nil && !slices.Contains(folders, dir) {
			folders = append(folders, dir)
		}
	}
	return p.mod.Join(ctx, imports, folders)
}
