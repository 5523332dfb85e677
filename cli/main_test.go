package cli

import (
	"errors"
	"flag"
	"os"
	"os/exec"
	"path/filepath"
	"strconv"
	"strings"
	"testing"

	"github.com/rogpeppe/go-internal/testscript"
)

var update = flag.Bool("update", false, "rewrite the expected output in testdata/script")

func TestMain(m *testing.M) { testscript.Main(m, map[string]func(){"deltalex": func() { Main() }}) }

// TestScripts runs testdata/script/*.txtar. Besides testscript's own commands they have:
//
//	status N PROGRAM ARG...   like exec, but the exit status must be N
//	unescape FILE...          turn Go escapes such as \xff into their bytes, and drop the final newline
//	[tool:NAME]               true if NAME is installed; an error if not and DELTALEX_REQUIRE_TOOLS is set
//	$ROOT                     the root of the module
func TestScripts(t *testing.T) { runScripts(t, filepath.Join("testdata", "script"), *update) }

func runScripts(t *testing.T, dir string, update bool) {
	root, err := filepath.Abs("..")
	if err != nil {
		t.Fatal(err)
	}
	// Scripts have no home, so the Go command must be told where its caches are.
	goVars := []string{"GOCACHE", "GOMODCACHE", "GOPATH", "GOROOT", "GOPROXY", "GOFLAGS"}
	out, err := exec.Command("go", append([]string{"env"}, goVars...)...).Output()
	if err != nil {
		t.Fatalf("go env: %v", err)
	}
	testscript.Run(t, testscript.Params{
		Dir:           dir,
		UpdateScripts: update,
		Cmds:          map[string]func(*testscript.TestScript, bool, []string){"status": statusCommand, "unescape": unescapeCommand},
		Condition:     toolCondition,
		Setup: func(env *testscript.Env) error {
			for i, value := range strings.Split(string(out), "\n")[:len(goVars)] {
				env.Setenv(goVars[i], strings.TrimSpace(value))
			}
			env.Setenv("ROOT", root)
			env.Setenv("GOGC", "400") // a lazier collector shortens compiling
			return nil
		},
	})
}

func statusCommand(ts *testscript.TestScript, negated bool, args []string) {
	if negated || len(args) < 2 {
		ts.Fatalf("usage: status N PROGRAM ARG...")
	}
	want, err := strconv.Atoi(args[0])
	ts.Check(err)
	got := 0
	err = ts.Exec(args[1], args[2:]...)
	if exit, ok := errors.AsType[*exec.ExitError](err); ok {
		got = exit.ExitCode()
	} else {
		ts.Check(err)
	}
	if got != want {
		ts.Fatalf("exit status %d, want %d", got, want)
	}
}

func unescapeCommand(ts *testscript.TestScript, negated bool, files []string) {
	if negated || len(files) == 0 {
		ts.Fatalf("usage: unescape FILE...")
	}
	for _, file := range files {
		quoted := strings.NewReplacer(`\\`, `\\`, `"`, `\"`, "\n", `\n`).Replace(strings.TrimSuffix(ts.ReadFile(file), "\n"))
		text, err := strconv.Unquote(`"` + quoted + `"`)
		ts.Check(err)
		ts.Check(os.WriteFile(ts.MkAbs(file), []byte(text), 0o666))
	}
}

func toolCondition(condition string) (bool, error) {
	name, ok := strings.CutPrefix(condition, "tool:")
	if !ok {
		return false, errors.New("unknown condition")
	}
	_, err := exec.LookPath(name)
	if err != nil && os.Getenv("DELTALEX_REQUIRE_TOOLS") != "" {
		return false, err
	}
	return err == nil, nil
}
