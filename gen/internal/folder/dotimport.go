package folder

import (
	"go/ast"
	"go/build"
	"go/parser"
	"go/token"
	"path/filepath"

	"github.com/deltalex/deltalex/gen/internal/source"
)

// addDotImports notes the names that the user's files take in with import . "path".
// A package that cannot be found is the compiler's to report.
func (r *reader) addDotImports() {
	finder, seen := build.Default, map[string]bool{}
	finder.Dir = resolved(r.Dir)
	for _, file := range r.users {
		for _, i := range file.Imports {
			path := source.ImportPath(i)
			if source.ImportName(i) != "." || seen[path] {
				continue
			}
			seen[path] = true
			pkg, _ := finder.Import(path, finder.Dir, 0)
			for _, name := range append(pkg.GoFiles, pkg.CgoFiles...) {
				tree, err := parser.ParseFile(token.NewFileSet(), filepath.Join(pkg.Dir, name), nil, parser.SkipObjectResolution)
				if err != nil {
					continue
				}
				for _, id := range source.TopLevel(tree.Decls...) {
					if ast.IsExported(id.Name) {
						r.Code.Imported[id.Name] = r.place(i.Pos())
					}
				}
			}
		}
	}
}
