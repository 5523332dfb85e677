package workload

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"go/parser"
	"go/token"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"unicode"

	"github.com/deltalex/deltalex/bench/internal/toolchain"
)

func (s sources) pythonLibrary() (string, error) {
	out, err := toolchain.Output(s.ctx, toolchain.Command(s.ctx, "python3", "-c", "import sysconfig; print(sysconfig.get_path('stdlib'))"))
	if err != nil {
		return "", errors.New("python3 is not installed")
	}
	return strings.TrimSpace(string(out)), nil
}

func pythonFiles(s sources) ([][]byte, string, error) {
	library, err := s.pythonLibrary()
	if err != nil {
		return nil, "", err
	}
	paths := slices.DeleteFunc(findFiles(library, ".py"), func(path string) bool {
		return strings.Contains(path[len(library):], "test") || strings.Contains(path[len(library):], "-packages")
	})
	return s.sample(paths, always), "files from Python's standard library, other than tests", nil
}

// npmFolder returns the package that the command npm is part of.
func npmFolder() (string, error) {
	path, err := exec.LookPath("npm")
	if err != nil {
		return "", errors.New("npm is not installed")
	}
	path, err = filepath.EvalSymlinks(path)
	dir := filepath.Dir(filepath.Dir(path))
	if err != nil || filepath.Base(dir) != "npm" {
		return "", errors.New("the command npm does not lead to its own files")
	}
	return dir, nil
}

func javaScriptFiles(s sources) ([][]byte, string, error) {
	dir, err := npmFolder()
	if err != nil {
		return nil, "", err
	}
	// To a lexer for the language alone, a line "#!" is an error.
	isModule := func(text []byte) bool { return !bytes.HasPrefix(text, []byte("#!")) }
	return s.sample(findFiles(dir, ".js"), isModule), "the JavaScript files of npm", nil
}

// proseFiles takes the only English that every machine with Go has 4 MB of.
func proseFiles(s sources) ([][]byte, string, error) {
	book, _ := os.ReadFile(filepath.Join(s.goroot, "src/testdata/Isaac.Newton-Opticks.txt")) // the comments can do without it
	texts, size, paths := [][]byte{book}, len(book), goPaths(s)
	seen := map[string]bool{}
	for _, i := range s.rand.Perm(len(paths)) {
		file, err := parser.ParseFile(token.NewFileSet(), paths[i], nil, parser.ParseComments|parser.SkipObjectResolution)
		if err != nil {
			continue
		}
		var text []byte
		for _, comment := range file.Comments {
			for paragraph := range strings.SplitSeq(comment.Text(), "\n\n") {
				if isProse(paragraph) && !seen[paragraph] {
					seen[paragraph], text = true, append(text, strings.TrimSpace(paragraph)+"\n\n"...)
				}
			}
		}
		if len(text) > 0 {
			texts, size = append(texts, text), size+len(text)
		}
		if size >= s.size {
			break
		}
	}
	return texts, "Newton's Opticks and the paragraphs of comments, both from GOROOT/src", nil
}

// isProse reports whether a paragraph has some length, and at most one character in twelve that is no part of a word.
func isProse(paragraph string) bool {
	others := 0
	for _, c := range paragraph {
		if !unicode.IsLetter(c) && c != ' ' && c != '\n' {
			others++
		}
	}
	return len(paragraph) >= 80 && 12*others <= len(paragraph)
}

func styleSheets(s sources) ([][]byte, string, error) {
	library, _ := s.pythonLibrary() // any of the places may be missing
	npm, _ := npmFolder()
	var paths []string
	for _, dir := range []string{s.goroot, "/usr/share", library, npm} {
		if dir != "" {
			paths = append(paths, findFiles(dir, ".css")...)
		}
	}
	return s.sample(paths, always), "style sheets from /usr/share and from Go, Python and npm", nil
}

// Queries returns the test queries in the folder of go-sqllexer, shuffled and repeated up to [Size].
func Queries(dir string) (queries [][]byte, origin string, err error) {
	var distinct [][]byte
	for _, path := range findFiles(filepath.Join(dir, "testdata"), ".json") {
		var test struct{ Input string }
		if data, err := os.ReadFile(path); err == nil && json.Unmarshal(data, &test) == nil && test.Input != "" {
			distinct = append(distinct, []byte(test.Input))
		}
	}
	return sources{rand: seeded()}.repeat(distinct, fmt.Sprintf("the %d test queries of DataDog/go-sqllexer", len(distinct)))
}
