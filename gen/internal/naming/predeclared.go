package naming

import (
	"cmp"
	"fmt"
	"go/ast"
	"go/constant"
	"go/token"
	"go/types"
	"regexp"
	"slices"
	"strings"

	"github.com/deltalex/deltalex/gen/internal/source"
)

// helpers stand in for the predeclared names that a package hides, as many do
// with min. In each, $ is its own name and $path is the package of that path.
var helpers = map[string]string{
	"any":   "type $ = interface{}",
	"byte":  "type $ = uint8",
	"uint8": "type $ = byte",
	"rune":  "type $ = int32",
	"int32": "type $ = rune",
	"true":  "const $ = 0 < 1",
	"false": "const $ = 0 > 1",
	"min": `func $[T $cmp.Ordered](least, b T, more ...T) T {
		for _, v := range more { if v < b { b = v } }
		if b < least { return b }
		return least }`,
	"max": `func $[T $cmp.Ordered](most, b T, more ...T) T {
		for _, v := range more { if v > b { b = v } }
		if b > most { return b }
		return most }`,
	"new":   "func $[T interface{}]() *T { var v T; return &v }",
	"cap":   "func $[E interface{}](s []E) int { return $reflect.ValueOf(s).Cap() }",
	"clear": "func $[E interface{}](s []E) { var zero E; for i := range s { s[i] = zero } }",
	"clearMap": `func $[K comparable, V interface{}](m map[K]V) {
		$maps.DeleteFunc(m, func(K, V) bool { return 0 < 1 }) }`,
	"delete": `func $[K comparable, V interface{}](m map[K]V, key K) {
		$reflect.ValueOf(m).SetMapIndex($reflect.ValueOf(key), $reflect.Value{}) }`,
	"copy": `func $[E interface{}](dst, src []E) int {
		if len(src) > len(dst) { src = src[:len(dst)] }
		return len($slices.Replace(dst[:len(src)], 0, len(src), src...)) }`,
	"copyString": `func $[E ~uint8](dst []E, src string) (n int) {
		for ; n < len(dst) && n < len(src); n++ { dst[n] = E(src[n]) }
		return n }`,
	"panic":        `func $(v interface{}) { $log.New($io.Discard, "", 0).Panic(v) }`,
	"append":       "func $[S ~[]E, E interface{}](s S, more ...E) S { return $slices.Insert(s, len(s), more...) }",
	"appendString": "func $(s []uint8, more string) []uint8 { return $slices.Insert(s, len(s), []uint8(more)...) }",
}

// The driver is the same for several strategies, so it declares only the helpers that it uses itself.
const driverFile, strategyFile = "driver.go", "lex_delta.go"

var helperWord = regexp.MustCompile(`\$?\w+|\$`)

// replacePredeclared returns the edits that keep our use of a predeclared name
// working. If the name is called, call is that call.
func (n *namer) replacePredeclared(id *ast.Ident, call *ast.CallExpr, mustBeConstant bool) (edits []edit) {
	pos, hidden := n.others[id.Name]
	if !hidden {
		return nil
	}
	if mustBeConstant && call != nil && (id.Name == "min" || id.Name == "max") {
		return n.chooseArgument(call)
	}
	helper := id.Name
	if call != nil {
		switch last := n.info.TypeOf(call.Args[len(call.Args)-1]); {
		case helper == "new":
			edits = append(edits, edit{call.Lparen, 1, "["}, edit{call.Rparen, 1, "]()"})
		case helper == "clear" && isMap(last):
			helper = "clearMap"
		case helper == "copy" && isString(last):
			helper = "copyString"
		case helper == "append" && call.Ellipsis.IsValid() && isString(last):
			helper, edits = "appendString", append(edits, edit{call.Ellipsis, len("..."), ""})
		}
	}
	needsHidden := slices.ContainsFunc(helperWord.FindAllString(helpers[helper], -1), func(word string) bool {
		_, hidden := n.others[word]
		return hidden && types.Universe.Lookup(word) != nil
	})
	if helpers[helper] == "" || needsHidden {
		remedy := "rename it, or write the lexer into a folder of its own"
		if at, ok := n.Parser[id.Name]; ok && at == pos {
			remedy = "call the token " + strings.ToUpper(id.Name)
		} else if n.Spec.Declared[id.Name] == pos {
			remedy = "choose another name"
		}
		n.refuse(pos, id.Name, "this %s hides Go's built-in of that name, which the lexer needs; %s", id.Name, remedy)
		return nil
	}
	n.helpers[helper] = n.helpers[helper] || n.fset.File(id.Pos()).Name() == driverFile
	return append(edits, edit{id.Pos(), len(id.Name), n.helperName(helper)})
}

// chooseArgument reduces a constant call of min or max to the argument that it yields.
func (n *namer) chooseArgument(call *ast.CallExpr) []edit {
	for _, arg := range call.Args {
		if v, result := n.info.Types[arg].Value, n.info.Types[call].Value; v != nil && result != nil && constant.Compare(v, token.EQL, result) {
			return []edit{{call.Pos(), int(arg.Pos() - call.Pos()), "("}, {arg.End(), int(call.End() - arg.End()), ")"}}
		}
	}
	return nil
}

func (n *namer) helperName(helper string) string {
	return n.privateName("builtin" + capitalised(helper))
}

func isMap(t types.Type) bool {
	if t == nil {
		return false
	}
	_, ok := t.Underlying().(*types.Map)
	return ok
}

func isString(t types.Type) bool {
	if t == nil {
		return false
	}
	basic, ok := t.Underlying().(*types.Basic)
	return ok && basic.Info()&types.IsString != 0
}

// declareHelpers returns the edits that add helpers to the end of a file, and the imports that they need.
func (n *namer) declareHelpers(tree *ast.File, wanted []string) []edit {
	if len(wanted) == 0 {
		return nil
	}
	imports, imported := "", set{}
	for _, i := range tree.Imports {
		imported[source.ImportPath(i)] = true
	}
	decls := "\n\n// The package declares names that hide Go's own, so the lexer uses these instead.\n"
	for _, helper := range wanted {
		decls += "\n" + helperWord.ReplaceAllStringFunc(helpers[helper], func(word string) string {
			path, marked := strings.CutPrefix(word, "$")
			switch {
			case !marked:
				return word
			case path == "":
				return n.helperName(helper)
			}
			alias := n.alias(path)
			if !imported[path] {
				imported[path], imports = true, imports+fmt.Sprintf("\n\nimport %s %q", alias, path)
			}
			return cmp.Or(alias, path)
		}) + "\n"
	}
	return []edit{{tree.Name.End(), 0, imports}, {tree.FileEnd, 0, decls}}
}
