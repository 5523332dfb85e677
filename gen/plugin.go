package gen

import (
	"cmp"
	"errors"
	"fmt"
	"go/ast"
	"go/parser"
	"go/token"
	"go/types"
	"slices"
	"strings"

	"github.com/deltalex/deltalex/gen/internal/assemble"
	"github.com/deltalex/deltalex/gen/internal/source"
)

// contract compiles beside a file that declares what the driver expects.
const contract = `
type rule uint16
var _ func(state, byte) state = delta
var _ func(state) rule = accepts
var _ func(state) int = number
var _ func(int) state = numbered
var _ = startStates[0] == state(dead)
`

// adopt checks the file of a strategy from outside, and returns its text with
// other names in place of those that are taken by the rest of the lexer.
func adopt(file source.File, strategy string, taken func(name string) bool) ([]byte, error) {
	fset := token.NewFileSet()
	text := string(file.Data) + contract
	tree, err := parser.ParseFile(fset, file.Name, text, parser.SkipObjectResolution)
	if err != nil {
		return nil, fmt.Errorf("the %s strategy wrote what is not Go: %w", strategy, err)
	}
	isTheirs := func(n ast.Node) bool { return int(n.Pos()-tree.FileStart) < len(file.Data) }
	missing := []string{"state", "dead", "startStates", "delta", "accepts", "number", "numbered"}
	hiding := map[string]bool{}
	for _, decl := range tree.Decls {
		for _, name := range assemble.Keys(decl) {
			if isTheirs(decl) && taken(name) && (name == "rule" || token.IsExported(name)) {
				return nil, fmt.Errorf("the %s strategy declares %s, which the rest of the lexer has already; give it another name", strategy, name)
			}
			missing = slices.DeleteFunc(missing, func(expected string) bool { return expected == name })
			hiding[name] = types.Universe.Lookup(name) != nil
		}
	}
	if len(missing) > 0 {
		return nil, fmt.Errorf("the %s strategy does not declare %s; NumberedStates and Delta of delta.File do that", strategy, strings.Join(missing, ", "))
	}

	// No import is read, so a file that has any would show false faults, and is left to the compiler.
	var fault error
	info := &types.Info{Defs: map[*ast.Ident]types.Object{}}
	config := types.Config{Error: func(err error) {
		e, _ := errors.AsType[types.Error](err)
		if fault == nil && tree.Imports == nil && !taken(strings.TrimPrefix(e.Msg, "undefined: ")) {
			line := strings.Split(text, "\n")[fset.PositionFor(e.Pos, false).Line-1]
			fault = fmt.Errorf("the %s lexer does not compile: %s\n\t%.200s", strategy, e.Msg, strings.TrimSpace(line))
		}
	}}
	if _, _ = config.Check("lexer", fset, []*ast.File{tree}, info); fault != nil {
		return nil, fault
	}

	// Local names move too, or the driver's code of the same name would be kept for them.
	moved := map[string]string{}
	for id := range info.Defs {
		if name := id.Name; id != tree.Name && (hiding[name] || taken(name)) && !id.IsExported() && name != "rule" && name != "init" {
			moved[name] = name + "_"
			for strings.Contains(text, moved[name]) {
				moved[name] += "_"
			}
		}
	}
	var uses []*ast.Ident
	for n := range ast.Preorder(tree) {
		if id, ok := n.(*ast.Ident); ok && id != tree.Name && moved[id.Name] != "" && isTheirs(id) {
			uses = append(uses, id)
		}
	}
	slices.SortFunc(uses, func(a, b *ast.Ident) int { return cmp.Compare(a.Pos(), b.Pos()) })
	var out []byte
	copied := 0
	for _, id := range uses {
		at := int(id.Pos() - tree.FileStart)
		out, copied = append(append(out, text[copied:at]...), moved[id.Name]...), at+len(id.Name)
	}
	return append(out, file.Data[copied:]...), nil
}
