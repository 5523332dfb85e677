package bench_test

import (
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"testing"
)

// The manual's example is copied out of this module, and used in every command that takes strategies.
func TestPluginInSeparateModule(t *testing.T) {
	t.Parallel()
	root, err := filepath.Abs("..")
	if err != nil {
		t.Fatal(err)
	}
	dir := t.TempDir()
	read := func(path string) string {
		data, err := os.ReadFile(path)
		if err != nil {
			t.Fatal(err)
		}
		return string(data)
	}
	const module = "github.com/deltalex/deltalex"
	for name, text := range map[string]string{
		"main.go": read(filepath.Join(root, "docs", "examples", "strategy", "main.go")),
		"go.sum":  read(filepath.Join(root, "go.sum")),
		"go.mod": strings.Replace(read(filepath.Join(root, "go.mod")), module, "example.com/shift", 1) +
			"require " + module + " v0.0.0\nreplace " + module + " => \"" + filepath.ToSlash(root) + "\"\n",
		"numbers.txt": strings.Repeat("1.5e3f .25 7. 0.0D\n", 100),
	} {
		if err := os.WriteFile(filepath.Join(dir, name), []byte(text), 0o666); err != nil {
			t.Fatal(err)
		}
	}
	run := func(status int, want, program string, args ...string) {
		t.Helper()
		cmd := exec.CommandContext(t.Context(), program, args...)
		cmd.Dir, cmd.Env = dir, append(os.Environ(), "GOWORK=off")
		out, err := cmd.CombinedOutput()
		if cmd.ProcessState.ExitCode() != status || !regexp.MustCompile(want).Match(out) {
			t.Fatalf("%s: %v, want status %d and %#q in\n%s", cmd, err, status, want, out)
		}
	}
	exe := filepath.Join(dir, "shift.exe")
	run(0, "", "go", "build", "-o", exe)
	run(0, "^$", exe, "gen", "javafloat", "--strategy", "shift", "-o", "lexer")
	run(1, "^the shift strategy cannot write this automaton: ", exe, "gen", "json", "--strategy", "shift", "-o", "other")
	run(0, "all strategies agree with the interpreter: .*, shift\n", exe, "verify", "javafloat")
	run(0, `\n  shift +[0-9.]+ `, exe, "bench", "javafloat", "numbers.txt", "--count", "1", "--html", "report.html")
	if !strings.Contains(read(filepath.Join(dir, "lexer", "lex_delta.go")), "--strategy shift") {
		t.Error("gen wrote another strategy")
	}
	if page := read(filepath.Join(dir, "report.html")); !strings.Contains(page, "<td>shift</td>") || !strings.Contains(page, ">shift</text>") {
		t.Error("the report's tables or charts lack the strategy")
	}
}
