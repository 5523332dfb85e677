package borrow

import (
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/deltalex/deltalex/bench/internal/workload"
	"github.com/deltalex/deltalex/gen"
)

const helpers = `package words

import (
	"net/http"
	"strings"

	yaml "example.com/yaml.v3"
)

type table map[string]bool

func (t table) has(word string) bool { return t[strings.ToLower(word)] }

var keywords = table{}

func init() { keywords["if"] = true }
func init() { http.Handle("/", nil) }

func isKeyword(text []byte) bool { return keywords.has(string(text)) }
func (l *action) drop()          { l.Skip() }
func (l *action) step()          { l.More() }
func (l *Lexer) Unused()         { yaml.Unused(keywords) }
func text()                      {}
`

func TestComplete(t *testing.T) {
	root := t.TempDir()
	dir := filepath.Join(root, "internal", "words")
	for action, want := range map[string][]string{
		"if text := l.Text(); isKeyword(text) { l.drop() }": {
			`"strings"`, "func (l *action) drop", "func (t table) has", `func init() { keywords`, "func isKeyword", "type table", "var keywords",
		},
		"if text := l.Text(); len(text) > 3 { l.Skip() }": nil,
		"nowhere()": nil,
		"l.step()":  {"func (l *action) step"}, // Lexer has a step too
	} {
		m, err := workload.Compile("words.dlx", []byte("WORD = /[a-z]+/ -> { "+action+" }"))
		if err != nil {
			t.Fatal(err)
		}
		p, err := gen.Generate(m, gen.Options{Strategy: "packed", Package: "words"})
		if err == nil {
			err = p.Write(dir)
		}
		if err == nil {
			err = os.WriteFile(filepath.Join(dir, "helpers.go"), []byte(helpers), 0o666)
		}
		if err != nil {
			t.Fatal(err)
		}
		s, from := Complete(m.Spec, p.Files, []string{root})
		var got []string
		for _, code := range append(s.Imports, s.Decls...) {
			got = append(got, code.Text)
		}
		if slices.Sort(got); !slices.EqualFunc(got, want, strings.HasPrefix) || (from == dir) != (want != nil) {
			t.Errorf("%s: from %q, got %q, want %q", action, from, got, want)
		}
	}
}
