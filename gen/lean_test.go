package gen_test

import (
	"bytes"
	"fmt"
	"go/ast"
	"go/build"
	"go/importer"
	"go/parser"
	"go/token"
	"go/types"
	"io"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/deltalex/deltalex/gen"
)

func TestOutputIsLean(t *testing.T) {
	t.Parallel()
	javafloat := compileFile(t, "javafloat")
	for api, limit := range map[string]int{"": 700, "core": 350} {
		lines := 0
		for _, f := range generate(t, javafloat, gen.Options{Strategy: "array", API: api}).Files {
			lines += bytes.Count(f.Data, []byte("\n"))
		}
		if lines > limit {
			t.Errorf("javafloat with the API %q has %d lines, want at most %d", api, lines, limit)
		}
	}

	// Neither Go code nor stand-ins for hidden names may add a file too many.
	m := compileText(t, "code { func min() {} }\nA = \"a\" -> { l.Skip() }")
	for _, strategy := range strategyNames() {
		limit := 3
		if strategy == "lanes" {
			limit = 7
		}
		if files := folderOf(generate(t, m, gen.Options{Strategy: strategy})); len(files) > limit {
			t.Errorf("%s has %d files, want at most %d", strategy, len(files), limit)
		}
	}
}

func TestListsOfTheSamePartsGiveTheSameBytes(t *testing.T) {
	m := compileText(t, `A = "a"`)
	for list, same := range map[string]string{"": "tokenize, core, stream", "all": "push,parser,append,tokenize,stream"} {
		a, b := generate(t, m, gen.Options{Strategy: "array", API: list}), generate(t, m, gen.Options{Strategy: "array", API: same})
		if fileText(t, a, "lex_delta.go") != fileText(t, b, "lex_delta.go") {
			t.Errorf("%q and %q differ", list, same)
		}
	}
}

// oneFeature holds a spec for each feature of the driver, with as few others as can be.
var oneFeature = []string{
	`A = "a"`,
	`A = /\s+/ -> skip`,
	"option bytes\nA = \"a\"",
	"option newline cr\nA = /^a/",
	"option newline unicode\nA = /a$/",
	"option driver stuck\nA = \"a\"\nB = \"abc\"",
	"A = \"a\"\nB = /a+b/",
	`A = "a" before "b"`,
	`A = /a+/ before /b+/`,
	`A = "ab" -> keep 1`,
	"A = \"a\" -> more\nB = \"b\"",
	`END = eof`,
	`A = "a" -> error "no"`,
	"A = \"a\" -> push m\nmode m {\nB = \"b\" -> pop\n}",
	"A = \"a\"\nparser mode m {\nB = \"b\"\n}",
	"state { n int }\nA = \"a\"",
	"code { var _, _, _ = modeMain, kindNames, byteMode }\nA = \"a\"",
	"state restored { s []int }\nA = \"a\" -> { l.Begin(modeMain) }",
	"token B\nA = \"a\" -> { l.Emit(B) }",
	"option fields\nA = /(?P<x>a+)b+/",
	"option fields\nA = /(?P<x>a+)b+/ -> back 1, { _ = l.Field(FieldX) }",
}

// A typeChecker checks generated packages without the compiler.
type typeChecker struct {
	fset     *token.FileSet
	importer types.Importer
}

// check checks the files that a build with the tags takes, and returns the packages that they import.
func (c typeChecker) check(p *gen.Package, tags ...string) (imports []string, err error) {
	texts, context := folderOf(p), build.Default
	context.GOARCH, context.BuildTags = "amd64", tags
	context.OpenFile = func(name string) (io.ReadCloser, error) { return io.NopCloser(strings.NewReader(texts[name])), nil }
	var files []*ast.File
	for _, f := range p.Files {
		if built, _ := context.MatchFile("", f.Name); built && strings.HasSuffix(f.Name, ".go") {
			file, err := parser.ParseFile(c.fset, f.Name, f.Data, parser.SkipObjectResolution)
			if err != nil {
				return nil, err
			}
			files = append(files, file)
		}
	}
	config := types.Config{Importer: c.importer, GoVersion: "go1.23"}
	pkg, err := config.Check("lexer", c.fset, files, nil)
	for _, imported := range pkg.Imports() {
		imports = append(imports, imported.Path())
	}
	return imports, err
}

// The adapter's own file imports ANTLR and is the same for every spec, so only the driver's half is checked.
func TestAdapterForANTLRWithEveryFeatureIsGo(t *testing.T) {
	t.Parallel()
	fset := token.NewFileSet()
	checker := typeChecker{fset, importer.ForCompiler(fset, "gc", nil)}
	for i, text := range append(oneFeature, "A = \"a\" -> channel 1") {
		m := compileText(t, text)
		for j, api := range []string{"core", "all"} {
			strategy := []string{"packed", "direct", "lanes"}[(i+j)%3]
			p := generate(t, m, gen.Options{Strategy: strategy, API: api, ANTLR: true})
			p.Files = slices.DeleteFunc(p.Files, func(f gen.File) bool { return f.Name == "lex_antlr.go" })
			if _, err := checker.check(p); err != nil {
				t.Errorf("%q as %s with --api %s: %v", text, strategy, api, err)
			}
		}
	}
}

// The assembler leaves out what is not needed, and so every mixture is another program.
// Without -exhaustive, each part meets each feature under one strategy, by turns.
func TestEveryPartWithEveryFeatureIsGo(t *testing.T) {
	t.Parallel()
	fset := token.NewFileSet()
	checker := typeChecker{fset, importer.ForCompiler(fset, "gc", nil)}
	for i, text := range oneFeature {
		m := compileText(t, text)
		for j, api := range []string{"core", "stream", "tokenize", "append", "parser", "push", "all"} {
			for k, strategy := range []string{"packed", "direct", "lanes"} {
				if !*exhaustive && (i+j)%3 != k {
					continue
				}
				p := generate(t, m, gen.Options{Strategy: strategy, API: api, Tests: *exhaustive || i%2 == 0})
				where := fmt.Sprintf("%q as %s with --api %s", text, strategy, api)
				if imports, err := checker.check(p, "purego"); err != nil || slices.Contains(imports, "unsafe") {
					t.Errorf("%s and -tags purego: %v; it imports %v", where, err, imports)
				}
				if _, err := checker.check(p); err != nil {
					t.Errorf("%s: %v", where, err)
				}
			}
		}
	}
}

func TestDeltaStrategiesHaveNoPrivateDoor(t *testing.T) {
	for _, name := range []string{"switchcase", "array", "statetype", "packed"} {
		pkg, err := build.ImportDir(filepath.Join("internal", "strategy", name), 0)
		check(t, err)
		for _, path := range pkg.Imports {
			if strings.Contains(path, ".") && !strings.HasSuffix(path, "/gen/delta") && !strings.HasSuffix(path, "/jennifer/jen") {
				t.Errorf("%s imports %s", name, path)
			}
		}
	}
}
