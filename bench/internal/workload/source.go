package workload

import (
	"bytes"
	"go/scanner"
	"go/token"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/deltalex/deltalex/automata"
)

// findFiles returns the files under root that have one of the extensions, in
// order. It passes over what it cannot read.
func findFiles(root string, extensions ...string) []string {
	var paths []string
	// The separator makes the walk follow a root that is a symbolic link.
	_ = filepath.WalkDir(root+string(filepath.Separator), func(path string, d fs.DirEntry, err error) error {
		if err == nil && d.Type().IsRegular() && slices.Contains(extensions, filepath.Ext(path)) {
			paths = append(paths, path)
		}
		return nil
	})
	return paths
}

// largestFile keeps any one file from dominating a sample.
const largestFile = Size / 32

// sample reads distinct files of plain UTF-8 at random until it has enough, or all.
func (s sources) sample(paths []string, keep func(text []byte) bool) [][]byte {
	var texts [][]byte
	size, seen := 0, map[string]bool{}
	for _, i := range s.rand.Perm(len(paths)) {
		text, err := os.ReadFile(paths[i])
		if err != nil || len(text) > largestFile || !utf8.Valid(text) || bytes.ContainsAny(text, "\r\uFEFF") || seen[string(text)] || !keep(text) {
			continue
		}
		texts, seen[string(text)] = append(texts, append(text, '\n')), true
		if size += len(text); size >= s.size {
			break
		}
	}
	return texts
}

func always([]byte) bool { return true }

func goPaths(s sources) []string {
	src := filepath.Join(s.goroot, "src")
	return slices.DeleteFunc(findFiles(src, ".go"), func(path string) bool { return strings.Contains(path[len(src):], "testdata") })
}

func goFiles(s sources) ([][]byte, string, error) {
	byHand := func(text []byte) bool { return !bytes.Contains(text, []byte("DO NOT EDIT")) }
	return s.sample(goPaths(s), byHand), "Go files from GOROOT/src, other than generated ones", nil
}

func cHeaders(s sources) ([][]byte, string, error) {
	return s.sample(findFiles("/usr/include", ".h"), always), "C headers from /usr/include", nil
}

// templates gathers those that the Go distribution keeps in files and in raw
// strings, as far as the spec has tokens for them.
func templates(s sources) ([]byte, string, error) {
	var texts [][]byte
	for _, path := range findFiles(filepath.Join(s.goroot, "src"), ".go", ".html", ".tmpl") {
		text, err := os.ReadFile(path)
		switch {
		case err != nil || !hasAction(text):
		case filepath.Ext(path) == ".go":
			texts = append(texts, rawStrings(text)...)
		default:
			texts = append(texts, text)
		}
	}
	texts = slices.DeleteFunc(texts, func(text []byte) bool { return !hasAction(text) || !isValid(s.machine, text) })
	for i, text := range texts {
		texts[i] = append(text, '\n')
	}
	return s.fill(texts, "text and HTML templates from GOROOT/src")
}

func hasAction(text []byte) bool {
	return slices.ContainsFunc([]string{"{{.", "{{ .", "{{$", "{{end}}"}, func(opening string) bool {
		return bytes.Contains(text, []byte(opening))
	})
}

func rawStrings(src []byte) [][]byte {
	var s scanner.Scanner
	s.Init(token.NewFileSet().AddFile("", -1, len(src)), src, nil, 0)
	var texts [][]byte
	for _, tok, text := s.Scan(); tok != token.EOF; _, tok, text = s.Scan() {
		if tok == token.STRING && text[0] == '`' {
			texts = append(texts, []byte(strings.Trim(text, "`")))
		}
	}
	return texts
}

func isValid(m *automata.Machine, text []byte) bool {
	for t := range m.Tokens(text) {
		if t.Kind == automata.Invalid {
			return false
		}
	}
	return true
}
