package participle_test

import (
	"flag"
	"os"
	"os/exec"
	"path/filepath"
	"testing"

	"github.com/deltalex/deltalex/automata"
	"github.com/deltalex/deltalex/gen"
	"github.com/deltalex/deltalex/spec/load"
)

var keep = flag.String("keep", "", "leave the module with the tests and the benchmarks in this empty `folder`")

// TestWithParticiple generates the lexer into a copy of the module in testdata, and runs its tests.
func TestWithParticiple(t *testing.T) {
	dir, options := t.TempDir(), gen.Options{Strategy: "packed", Prefix: "Config", Participle: true}
	if *keep != "" {
		dir, options.Strategy = *keep, "auto"
	}
	if err := os.CopyFS(dir, os.DirFS("testdata")); err != nil {
		t.Fatal(err)
	}
	goCommand := func(args ...string) ([]byte, error) {
		cmd := exec.Command("go", args...)
		cmd.Dir, cmd.Env = dir, append(os.Environ(), "GOWORK=off", "GOFLAGS=-buildvcs=false")
		return cmd.CombinedOutput()
	}
	if out, err := goCommand("mod", "download", "github.com/alecthomas/participle/v2"); err != nil {
		t.Skipf("participle cannot be downloaded: %v\n%s", err, out)
	}

	s, diags := load.Spec(filepath.Join(dir, "config.dlx"), load.Options{})
	if s == nil {
		t.Fatal(diags)
	}
	m, diags := automata.Compile(s, automata.Limits{})
	if m == nil {
		t.Fatal(diags)
	}
	options.Dir = dir
	for _, options.API = range []string{"parser", "core"} {
		p, err := gen.Generate(m, options)
		if err == nil {
			err = p.Write(dir)
		}
		if err != nil {
			t.Fatal(err)
		}
		if out, err := goCommand("test"); err != nil {
			t.Errorf("with --api %s: %v\n%s", options.API, err, out)
		}
	}
}
