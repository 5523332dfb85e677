package gen_test

import (
	"os"
	"os/exec"
	"path/filepath"
	"testing"

	"github.com/deltalex/deltalex/automata"
	"github.com/deltalex/deltalex/gen"
	"github.com/deltalex/deltalex/spec"
	"github.com/deltalex/deltalex/spec/dlx"
	"github.com/deltalex/deltalex/spec/load"
)

func check(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func compile(t *testing.T, s *spec.Spec) *automata.Machine {
	t.Helper()
	m, diagnostics := automata.Compile(s, automata.Limits{})
	check(t, diagnostics.Err())
	return m
}

func compileText(t *testing.T, text string) *automata.Machine {
	t.Helper()
	s, diagnostics := dlx.Parse("test.dlx", []byte(text), spec.ReadOptions{})
	check(t, diagnostics.Err())
	return compile(t, s)
}

// compileFile also takes the name of an example.
func compileFile(t *testing.T, path string) *automata.Machine {
	t.Helper()
	s, diagnostics := load.Spec(path, load.Options{})
	check(t, diagnostics.Err())
	return compile(t, s)
}

func specPath(name string) string { return filepath.Join("testdata", "specs", name+".dlx") }

func generate(t *testing.T, m *automata.Machine, o gen.Options) *gen.Package {
	t.Helper()
	p, err := gen.Generate(m, o)
	check(t, err)
	return p
}

// classicStrategies differ only in δ.
var classicStrategies = []string{"switch", "array", "statetype", "packed"}

func strategyNames() (names []string) {
	for _, s := range gen.Strategies() {
		names = append(names, s.Name())
	}
	return names
}

const modulePath = "example.com/lexers"

// A module is a temporary one, of the oldest Go that generated code supports.
type module struct {
	t   *testing.T
	dir string
}

func newModule(t *testing.T) module {
	m := module{t, t.TempDir()}
	m.write("go.mod", "module "+modulePath+"\n\ngo 1.23\n")
	return m
}

func (m module) write(name, text string) {
	path := filepath.Join(m.dir, name)
	check(m.t, os.MkdirAll(filepath.Dir(path), 0o777))
	check(m.t, os.WriteFile(path, []byte(text), 0o666))
}

func (m module) add(folder string, p *gen.Package) { check(m.t, p.Write(filepath.Join(m.dir, folder))) }

func (m module) goCommand(args ...string) *exec.Cmd {
	cmd := exec.Command("go", args...)
	cmd.Dir = m.dir
	cmd.Env = append(cmd.Environ(), "GOWORK=off", "GOFLAGS=-buildvcs=false", "GOGC=400") // a lazier collector shortens compiling
	return cmd
}

func (m module) run(cmd *exec.Cmd) string {
	m.t.Helper()
	out, err := cmd.CombinedOutput()
	if err != nil {
		m.t.Fatalf("%s: %v\n%.8000s", cmd, err, out)
	}
	return string(out)
}
