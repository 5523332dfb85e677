package program

import (
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/rogpeppe/go-internal/txtar"

	"github.com/deltalex/deltalex/automata"
	"github.com/deltalex/deltalex/bench/internal/harness"
	"github.com/deltalex/deltalex/spec/load"
)

func listAll(dir string) (names []string) {
	_ = fs.WalkDir(os.DirFS(dir), ".", func(name string, _ fs.DirEntry, _ error) error {
		names = append(names, name)
		return nil
	})
	return names
}

// Each spec has an action that panics with something that it got from its surroundings.
func TestGoCodeBuildsAsForTheUser(t *testing.T) {
	archive, err := txtar.ParseFile("testdata/modules.txtar")
	if err != nil {
		t.Fatal(err)
	}
	root := t.TempDir()
	if err := txtar.Write(archive, root); err != nil {
		t.Fatal(err)
	}
	before := listAll(root)
	for _, test := range []struct{ name, dir, spec, goFlags, strategy, want string }{
		{"a workspace, a root and an internal package, a tag, a neighbour and assembly", "work", "calc/lex/a.dlx", "-tags=loud", "lanes", "panic: bang"},
		{"vendoring, in a module named as ours", "lexers", "a.dlx", "", "packed", "panic: 6"},
		{"a replacement and an old go line, from outside", ".", "replaced/a.dlx", "", "packed", "panic: fork"},
		{"newer Go", ".", "newer.dlx", "", "packed", "panic: newer"},
		{"an import that is nowhere", ".", "lost.dlx", "", "packed", "run deltalex in the module"},
	} {
		t.Run(test.name, func(t *testing.T) {
			t.Chdir(filepath.Join(root, test.dir))
			t.Setenv("GOFLAGS", test.goFlags)
			s, diags := load.Spec(test.spec, load.Options{})
			if diags.Err() != nil {
				t.Fatal(diags)
			}
			m, _ := automata.Compile(s, automata.Limits{})
			if got := firstFault(t, m, test.strategy); !strings.Contains(got, test.want) {
				t.Errorf("got %s, want %s", got, test.want)
			}
		})
	}
	if after := listAll(root); !slices.Equal(after, before) {
		t.Errorf("the user's folders now hold %q", after)
	}
}

// firstFault returns why a lexer for m cannot be built, or cannot lex "bbb".
func firstFault(t *testing.T, m *automata.Machine, strategy string) string {
	p, err := Build(t.Context(), m, Options{Strategies: []string{strategy}})
	if err != nil {
		return err.Error()
	}
	defer func() { _ = p.Close() }()
	a, err := p.Subjects()[0].Ask(t.Context(), harness.Question{Way: harness.New, Inputs: [][]byte{[]byte("bbb")}, Full: true})
	if err != nil {
		return err.Error()
	}
	return a.Outcomes[0].Fault
}
