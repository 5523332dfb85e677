package draw_test

import (
	"context"
	"encoding/hex"
	"encoding/json"
	"fmt"
	"net/url"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/deltalex/deltalex/automata/draw"
)

// A job is a page, and what to type into it with one of its stages open.
type job struct {
	Page   string     `json:"page"`
	Stage  draw.Stage `json:"stage"`
	Inputs []typed    `json:"inputs"`
}

type typed struct {
	Text    string `json:"text"`
	Escapes bool   `json:"escapes"`
	Steps   bool   `json:"steps"` // also step to the end and back
}

// A visit is what a page showed.
type visit struct {
	Title   string
	Actions bool
	Errors  []string
	Runs    []struct {
		Tokens        [][]string
		Elements      int // how many script, img and b elements there were
		Forward, Back []view
	}
}

// A view is the page at one step.
type view struct {
	States, Nodes string // the lit rows of the table, and the lit nodes of the picture
	Edges, Tokens int
	Status        string
}

// tool returns the path of the first of the programs that is installed.
func tool(t *testing.T, names ...string) string {
	t.Helper()
	for _, name := range names {
		if path, err := exec.LookPath(name); err == nil {
			return path
		}
	}
	if os.Getenv("DELTALEX_REQUIRE_TOOLS") != "" {
		t.Fatalf("%s is not installed", names[0])
	}
	t.Skipf("%s is not installed", names[0])
	return ""
}

// browse does the jobs in Chromium, with testdata/driver.js at the controls.
func browse(t *testing.T, jobs []job) []visit {
	t.Helper()
	chromium := tool(t, "chromium", "chromium-browser", "google-chrome")
	dir := t.TempDir()
	file := filepath.Join(dir, "jobs.html")
	harness := fmt.Sprintf(`<!DOCTYPE html><meta charset="utf-8"><body><script>const jobs = %s; %s</script>`,
		must(json.Marshal(jobs)), must(os.ReadFile(filepath.Join("testdata", "driver.js"))))
	if err := os.WriteFile(file, []byte(harness), 0o666); err != nil {
		t.Fatal(err)
	}
	args := []string{
		"--headless", "--disable-gpu", "--disable-quic", "--no-first-run", "--disable-background-networking",
		"--disable-component-update", "--disable-sync", "--user-data-dir=" + filepath.Join(dir, "profile"),
		"--virtual-time-budget=600000", "--dump-dom",
	}
	if os.Geteuid() == 0 {
		args = append(args, "--no-sandbox") // it does not start as root otherwise
	}
	ctx, cancel := context.WithTimeout(t.Context(), 5*time.Minute)
	defer cancel()
	address := url.URL{Scheme: "file", Path: filepath.ToSlash(file)}
	cmd := exec.CommandContext(ctx, chromium, append(args, address.String())...)
	var stderr strings.Builder
	cmd.Stderr = &stderr
	out, err := cmd.Output()
	_, result, started := strings.Cut(string(out), "<body>RESULT:")
	if err != nil || !started {
		t.Fatalf("no result from Chromium: %v\n%s", err, &stderr)
	}
	result, _, _ = strings.Cut(result, ":END")
	var visits []visit
	if err := json.Unmarshal(must(hex.DecodeString(result)), &visits); err != nil {
		t.Fatal(err)
	}
	for i, v := range visits {
		if len(v.Errors) > 0 || len(v.Runs) != len(jobs[i].Inputs) {
			t.Fatalf("page %d (%s) failed: %q", i, v.Title, v.Errors)
		}
	}
	return visits
}
