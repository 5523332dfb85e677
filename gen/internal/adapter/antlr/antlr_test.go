package antlr_test

import (
	"cmp"
	"flag"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"github.com/deltalex/deltalex/automata"
	"github.com/deltalex/deltalex/gen"
	"github.com/deltalex/deltalex/internal/spectest"
	"github.com/deltalex/deltalex/spec/load"
)

var (
	keep    = flag.String("keep", "", "leave the module with the comparison and the benchmarks in this empty `folder`")
	grammar = flag.String("grammar", "", "compare on this lexer or combined `grammar`, with the grammars and Go files beside it")
	start   = flag.String("start", "Page", "the Go `method` of the parser's start rule")
	inputs  = flag.String("inputs", "", "a `pattern` for the files to compare on")
)

// A module is a copy of testdata.
type module struct {
	*testing.T
	dir string
}

func newModule(t *testing.T, dir string) module {
	m := module{t, dir}
	m.must(os.CopyFS(dir, os.DirFS("testdata")))
	if out, err := m.command(".", "go", "mod", "download"); err != nil {
		t.Skipf("ANTLR's runtime cannot be downloaded: %v\n%s", err, out)
	}
	return m
}

func (m module) must(err error) {
	if m.Helper(); err != nil {
		m.Fatal(err)
	}
}

func (m module) command(in string, args ...string) ([]byte, error) {
	cmd := exec.Command(args[0], args[1:]...)
	cmd.Dir, cmd.Env = filepath.Join(m.dir, in), append(os.Environ(), "GOWORK=off", "GOFLAGS=-buildvcs=false")
	return cmd.CombinedOutput()
}

func (m module) run(in string, args ...string) {
	if out, err := m.command(in, args...); err != nil {
		m.Fatalf("%v\n%s", err, out)
	}
}

// copy copies the files that match a pattern, and returns their names.
func (m module) copy(pattern, into string) (names []string) {
	paths, err := filepath.Glob(pattern)
	m.must(err)
	m.must(os.MkdirAll(filepath.Join(m.dir, into), 0o777))
	for _, path := range paths {
		text, err := os.ReadFile(path)
		m.must(err)
		m.must(os.WriteFile(filepath.Join(m.dir, into, filepath.Base(path)), text, 0o666))
		names = append(names, filepath.Base(path))
	}
	return names
}

func (m module) generate(specPath, into string, o gen.Options) {
	s, diags := load.Spec(specPath, load.Options{})
	m.must(diags.Err())
	machine, diags := automata.Compile(s, automata.Limits{})
	m.must(diags.Err())
	o.Dir, o.ANTLR = filepath.Join(m.dir, into), true
	p, err := gen.Generate(machine, o)
	m.must(err)
	m.must(p.Write(o.Dir))
}

func TestWithAPortedSpec(t *testing.T) {
	m := newModule(t, t.TempDir())
	m.generate("testdata/ported/ported.dlx", "ported", gen.Options{Strategy: "packed", Prefix: "My"})
	m.run("ported", "go", "test")
}

// TestBesideANTLR has ANTLR generate a lexer and a parser, and runs the tests that put the adapter in that lexer's place.
func TestBesideANTLR(t *testing.T) {
	jar, dir, path := spectest.ANTLRJar(t), cmp.Or(*keep, t.TempDir()), "testdata/compare/PageLexer.g4"
	m := newModule(t, dir)
	if *grammar != "" {
		path = *grammar
		m.must(os.RemoveAll(filepath.Join(dir, "compare/inputs")))
		m.copy(*inputs, "compare/inputs")
	}
	m.generate(path, "compare/ours", gen.Options{})

	const theirs = "compare/theirs"
	m.copy(filepath.Join(filepath.Dir(path), "*.go"), theirs)
	m.must(os.RemoveAll(filepath.Join(dir, theirs, "compare_test.go")))
	tool := []string{"java", "-XX:TieredStopAtLevel=1", "-jar", jar, "-Dlanguage=Go", "-encoding", "UTF-8", "-no-listener", "-package", "theirs"}
	m.run(theirs, append(tool, m.copy(filepath.Join(filepath.Dir(path), "*.g4"), theirs)...)...)
	name := strings.TrimSuffix(strings.TrimSuffix(filepath.Base(path), ".g4"), "Lexer")
	m.must(os.WriteFile(filepath.Join(dir, theirs, "names.go"), fmt.Appendf(nil,
		"package theirs\n\nvar NewLexer, NewParser, Start = New%[1]sLexer, New%[1]sParser, (*%[1]sParser).%s\n", name, *start), 0o666))
	m.run("compare", "go", "test", "-vet=off")
}
