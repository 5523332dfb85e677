package gen_test

import (
	"bytes"
	"encoding/gob"
	"errors"
	"fmt"
	"go/ast"
	"go/parser"
	"go/token"
	"go/types"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/deltalex/deltalex/automata"
	"github.com/deltalex/deltalex/gen"
	"github.com/deltalex/deltalex/gen/internal/suite"
	"github.com/deltalex/deltalex/internal/explain"
)

// A fixture is a spec to put through testdata/suite.
type fixture struct {
	name       string
	machine    *automata.Machine
	samples    []suite.Sample
	strategies []string // by default all that fit
	counted    bool     // count the lexers' steps
	wholeAPI   bool     // generate with --api all
}

// interpret adds inputs, with the tokens that the interpreter finds.
func (f *fixture) interpret(inputs ...[]byte) {
	for _, input := range inputs {
		sample := suite.Sample{Input: input}
		for t := range f.machine.Tokens(input) {
			sample.Tokens = append(sample.Tokens, suite.Token{Kind: uint16(t.Kind), Start: t.Start, End: t.End})
		}
		if f.wholeAPI {
			sample.Errors = explained(f.machine, input)
		}
		f.samples = append(f.samples, sample)
	}
}

// explained returns what the run command says of each Invalid token.
func explained(m *automata.Machine, input []byte) (messages []string) {
	explainer := explain.New(m)
	for x, err := range m.Stream(bytes.NewReader(input)) {
		if err == nil && x.Kind == automata.Invalid {
			messages = append(messages, fmt.Sprintf("%d:%d: %s", x.Line, x.Col, explainer.Explain(x)))
		}
	}
	return messages
}

func (f *fixture) expectations() suite.Fixture {
	s := f.machine.Spec
	e := suite.Fixture{Name: f.name, Kinds: f.machine.Kinds, Bytes: s.Bytes, SkipsBOM: !s.Bytes && !s.KeepBOM, Samples: f.samples}
	for _, r := range s.LineEnds.Chars(s.Bytes) {
		for c := r.Lo; c <= r.Hi; c++ {
			e.LineEnds = append(e.LineEnds, c)
		}
	}
	for _, state := range f.machine.Bytes.States {
		var edges []suite.Edge
		for _, edge := range state.Edges {
			edges = append(edges, suite.Edge{Lo: int(edge.Lo), Hi: int(edge.Hi), To: int(edge.To)})
		}
		e.Edges = append(e.Edges, edges)
	}
	return e
}

// runSuite builds all the fixtures' lexers into one binary, and runs those of
// the suite's tests that match the pattern. The flags are for go test.
func runSuite(t *testing.T, pattern string, fixtures []*fixture, flags ...string) {
	m := newModule(t)
	check(t, os.CopyFS(filepath.Join(m.dir, "suite"), os.DirFS(filepath.Join("testdata", "suite"))))
	check(t, os.CopyFS(filepath.Join(m.dir, "suite"), os.DirFS(filepath.Join("internal", "suite"))))

	imports := "package suite_test\n"
	var expectations []suite.Fixture
	for i, f := range fixtures {
		expectations = append(expectations, f.expectations())
		for _, folder := range f.addLexers(m, "spec"+strconv.Itoa(i)) {
			imports += fmt.Sprintf("import _ %q\n", modulePath+"/"+folder)
		}
	}
	m.write("suite/imports_test.go", imports)
	var encoded strings.Builder
	check(t, gob.NewEncoder(&encoded).Encode(expectations))
	m.write("suite/"+suite.FixturesFile, encoded.String())

	if *race {
		flags = append(flags, "-race")
	}
	test := []string{"test", "-vet=off", "-count=1", "-gcflags=" + modulePath + "/...=-dwarf=false", "-run", pattern, "./suite"}
	t.Log(m.run(m.goCommand(append(test, flags...)...)))
}

// addLexers writes a package for each strategy, and returns their folders.
func (f *fixture) addLexers(m module, parent string) (folders []string) {
	adapter, err := os.ReadFile(filepath.Join("testdata", "adapter", "adapter.go"))
	check(m.t, err)
	parserAdapter, err := os.ReadFile(filepath.Join("testdata", "adapter", "parser.go"))
	check(m.t, err)
	strategies := f.strategies
	if strategies == nil {
		strategies = strategyNames()
	}
	for _, strategy := range strategies {
		o := gen.Options{Strategy: strategy, Package: "lex", Probe: true}
		if f.wholeAPI {
			o.API = "all"
		}
		p, err := gen.Generate(f.machine, o)
		if _, ok := errors.AsType[*gen.TooLargeError](err); ok && f.strategies == nil {
			m.t.Logf("%s: %v", f.name, err)
			continue
		}
		check(m.t, err)
		for i, file := range p.Files {
			if f.counted && strings.HasSuffix(file.Name, ".go") {
				p.Files[i].Data = countSteps(m.t, file.Data)
			}
		}
		folder := parent + "/" + strategy
		m.add(folder, p)
		m.write(folder+"/adapter.go", strings.NewReplacer(`"$SPEC"`, strconv.Quote(f.name), "$STRATEGY", strategy).Replace(string(adapter)))
		if f.wholeAPI {
			m.write(folder+"/parser.go", string(parserAdapter))
		}
		folders = append(folders, folder)
	}
	return folders
}

// countSteps makes every round of a loop, every goto, and every byte that the standard
// library counts a step. Only the assembly goes uncounted, and the portable kernel stands in for that.
func countSteps(t *testing.T, source []byte) []byte {
	file, err := parser.ParseFile(token.NewFileSet(), "", source, parser.SkipObjectResolution)
	check(t, err)
	inserts := map[token.Pos]string{}
	for node := range ast.Preorder(file) {
		switch n := node.(type) {
		case *ast.ForStmt:
			inserts[n.Body.Lbrace+1] = "countLoop();"
		case *ast.RangeStmt:
			inserts[n.Body.Lbrace+1] = "countLoop();"
		case *ast.BranchStmt:
			if n.Tok == token.GOTO {
				inserts[n.Pos()] = "countLoop();"
			}
		case *ast.CallExpr:
			if name := types.ExprString(n.Fun); name == "bytes.Count" || name == "utf8.RuneCount" {
				inserts[n.Args[0].Pos()], inserts[n.Args[0].End()] = "countBytes(", ")"
			}
		}
	}
	for _, place := range slices.Backward(slices.Sorted(maps.Keys(inserts))) {
		source = slices.Insert(source, int(place-file.FileStart), []byte(inserts[place])...)
	}
	return source
}
