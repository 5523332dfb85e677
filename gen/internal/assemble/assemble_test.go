package assemble_test

import (
	"go/format"
	"strings"
	"testing"

	"github.com/dave/jennifer/jen"
	"github.com/google/go-cmp/cmp"

	"github.com/deltalex/deltalex/gen/internal/assemble"
	"github.com/deltalex/deltalex/gen/internal/source"
)

const driver = `package driver

import (
	"fmt"
	"strings"
)

// A Lexer is the API.
type Lexer struct {
	pos   int
	depth int ` + "`if:\"nests\"`" + `
}

func (l *Lexer) Next() int {
	start := l.pos
	if nests {
		// Count the bracket.
		l.enter(start)
	}
	l.pos, l.depth = l.pos+table[0], 0
	return l.pos + l.depth
}

func (l *Lexer) Other() string { return strings.Repeat("a", l.pos) }

func (l *Lexer) enter(at int) { fmt.Println(at) }

func helper() {}
`

// assembled returns the formatted driver, or the error.
func assembled(t *testing.T, r assemble.Request) string {
	t.Helper()
	lib, err := assemble.Load([]assemble.Source{
		{Name: "api", Text: []byte(driver), Target: assemble.Main},
		{Name: "holes", Text: []byte("package driver\n\nvar nests bool\n\nvar table, unused []int\n")},
	})
	if err != nil {
		t.Fatal(err)
	}
	r.Package = "lex"
	for _, name := range []string{"table", "unused"} {
		r.Decls = append(r.Decls, assemble.Decl{Names: []string{name}, After: "Lexer", Code: func() *jen.Statement {
			return jen.Var().Id(name).Op("=").Index().Int().Values(jen.Lit(1))
		}})
	}
	files, err := lib.Assemble(r)
	if err != nil {
		return err.Error()
	}
	text, err := format.Source(files[0].Data)
	if err != nil || len(files) != 1 {
		t.Fatalf("%d files, %v:\n%s", len(files), err, files[0].Data)
	}
	return string(text)
}

func TestWithoutAFeature(t *testing.T) {
	const want = `package lex

// A Lexer is the API.
type Lexer struct {
	pos int
}

var table = []int{1}

func (l *Lexer) Next() int {
	l.pos = l.pos + table[0]
	return l.pos
}
`
	got := assembled(t, assemble.Request{Features: map[string]bool{"nests": false}, Roots: []string{"Lexer.Next"}})
	if diff := cmp.Diff(want, got); diff != "" {
		t.Errorf("(-want +got):\n%s", diff)
	}
}

func TestWithAFeature(t *testing.T) {
	const want = `package lex

import "fmt"

// A Lexer is the API.
type Lexer struct {
	pos   int
	depth int
}

var table = []int{1}

func (l *Lexer) Next() int {
	start := l.pos
	// Count the bracket.
	l.enter(start)
	l.pos, l.depth = l.pos+table[0], 0
	return l.pos + l.depth
}

func (l *Lexer) enter(at int) { fmt.Println(at) }

func helper() {}
`
	got := assembled(t, assemble.Request{
		Features: map[string]bool{"nests": true}, Roots: []string{"Lexer.Next"},
		Users: []source.File{{Data: []byte("package lex; var _, _ = helper, Other")}},
	})
	if diff := cmp.Diff(want, got); diff != "" {
		t.Errorf("(-want +got):\n%s", diff)
	}
}

func TestUnknownRoot(t *testing.T) {
	if got := assembled(t, assemble.Request{Roots: []string{"Lexer.Missing"}}); !strings.Contains(got, "does not declare Lexer.Missing") {
		t.Errorf("got %s", got)
	}
}
