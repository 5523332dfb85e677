// These tests hold every Markdown page of the repository to its word. Relative
// links must lead somewhere, and fenced blocks are taken in order, in one empty
// folder for each page:
//
//	```console            Lines that start with "$ " are commands for sh, and the
//	                      lines below each are its output, standard error included.
//	```console checkout   The same, but in the root of the repository. It must write nothing.
//	```console skip       Not run: too slow, or only an illustration.
//	```LANG title=NAME    Written to the file NAME.
//	```LANG from=PATH     An excerpt of the file at PATH, relative to the page.
//
// A command goes on after a line that ends in a backslash. It must succeed,
// unless the next is "echo $?". "cat NAME" creates a missing file from the output
// that is shown. In output and excerpts, "..." stands for any text in a line, and
// alone on a line for any number of lines. Other blocks are not looked at.
//
// To try one page:
//
//	go test ./docs -run Pages/docs/tutorial.md
package docs

import (
	"errors"
	"fmt"
	"io/fs"
	"net/url"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
)

// root is that of the repository.
const root = ".."

func TestPages(t *testing.T) {
	needShell(t)
	tools := buildTools(t)
	forEachPage(t, func(t *testing.T, p *page) {
		t.Parallel()
		for _, err := range check(p, tools, t.TempDir()) {
			t.Error(err)
		}
	})
}

func TestLinks(t *testing.T) {
	forEachPage(t, func(t *testing.T, p *page) {
		for _, l := range p.links {
			if err := follow(p, l.target); err != nil {
				t.Errorf("%s:%d: %v", p.path, l.line, err)
			}
		}
	})
}

func forEachPage(t *testing.T, test func(*testing.T, *page)) {
	err := fs.WalkDir(os.DirFS(root), ".", func(name string, entry fs.DirEntry, err error) error {
		switch {
		case err != nil:
			return err
		case entry.IsDir() && (entry.Name() == ".git" || entry.Name() == "testdata"):
			return fs.SkipDir
		case filepath.Ext(name) != ".md":
			return nil
		}
		p, err := readPage(filepath.Join(root, name))
		if err == nil {
			t.Run(name, func(t *testing.T) { test(t, p) })
		}
		return err
	})
	if err != nil {
		t.Fatal(err)
	}
}

// check does what the blocks of p say, in the empty folder dir.
func check(p *page, tools, dir string) (errs []error) {
	for _, b := range p.blocks {
		if err := checkExcerpt(p, b); err != nil {
			errs = append(errs, fmt.Errorf("%s:%d: %w", p.path, b.line, err))
		}
	}
	return append(errs, runConsole(p, tools, dir)...)
}

func checkExcerpt(p *page, b block) error {
	path, ok := b.options["from"]
	if !ok {
		return nil
	}
	text, err := os.ReadFile(filepath.Join(filepath.Dir(p.path), path))
	if err == nil && !matches("...\n"+b.text+"...\n", string(text)) {
		return fmt.Errorf("this is not an excerpt of %s", path)
	}
	return err
}

// follow returns an error if a relative link of p leads to no file, or no heading.
func follow(p *page, target string) error {
	u, err := url.Parse(target)
	if err != nil || u.IsAbs() {
		return err
	}
	if u.Path != "" {
		path := filepath.Join(filepath.Dir(p.path), u.Path)
		if _, err := os.Stat(path); err != nil || filepath.Ext(path) != ".md" {
			return err
		}
		if p, err = readPage(path); err != nil {
			return err
		}
	}
	if u.Fragment != "" && !slices.Contains(p.anchors, u.Fragment) {
		return fmt.Errorf("%s has no heading #%s", p.path, u.Fragment)
	}
	return nil
}

// TestFaultsAreFound makes sure that a page cannot pass by being misread.
func TestFaultsAreFound(t *testing.T) {
	needShell(t)
	for text, want := range map[string]string{
		"~~~console\n$ echo a b c\na ... c\n$ echo 1; echo 2\n...\n2\n~~~":  "",
		"~~~console\n$ cat f\nx\n$ tr x y \\\n  <f\ny\n~~~":                 "",
		"~~~go title=d/f\nx\n~~~\n~~~console\n$ cd d\n$ tr x y <f\ny\n~~~":  "",
		"~~~console\n$ (exit 3)\n$ echo $?\n3\n~~~":                         "",
		"~~~console checkout\n$ ls go.mod\ngo.mod\n~~~":                     "",
		"~~~console skip\n$ false\n~~~":                                     "",
		"# A `b`, c\n[x](#a-b-c) `[y](code)` [z](https://example.com/none)": "",
		"~~~console\n$ echo a\nb\n~~~":                                      "page.md:2: echo a",
		"~~~console\n$ echo a >&2\n~~~":                                     "page.md:2: echo a",
		"~~~console\n$ false\n~~~":                                          "exit status 1",
		"~~~console\n$ exit\n$ true\n~~~":                                   "the shell ended",
		"~~~console\necho\n~~~":                                             "must open with",
		"~~~console slip\n$ true\n~~~":                                      "unknown option",
		"~~~console\n$ true":                                                "never closed",
		"~~~go from=other.txt\nthree\n~~~":                                  "not an excerpt",
		"[x](none.md)":                                                      "none.md",
		"# Title\n![x](page.md#other)":                                      "no heading #other",
	} {
		dir := t.TempDir()
		for name, text := range map[string]string{"page.md": strings.ReplaceAll(text, "~", "`"), "other.txt": "one\ntwo\n"} {
			if err := os.WriteFile(filepath.Join(dir, name), []byte(text), 0o666); err != nil {
				t.Fatal(err)
			}
		}
		p, err := readPage(filepath.Join(dir, "page.md"))
		errs := []error{err}
		if err == nil {
			errs = check(p, dir, t.TempDir())
			for _, l := range p.links {
				errs = append(errs, follow(p, l.target))
			}
		}
		if got := errors.Join(errs...); (got == nil) != (want == "") || !strings.Contains(fmt.Sprint(got), want) {
			t.Errorf("%q gave %v, want %q", text, got, want)
		}
	}
}
