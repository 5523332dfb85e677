package gen_test

import (
	"bytes"
	"fmt"
	"go/ast"
	"go/format"
	"go/parser"
	"go/token"
	"os"
	"strconv"
	"strings"
	"testing"

	"github.com/deltalex/deltalex/gen"
)

// addChecked adds a package to the module if its files look as generated files should.
func (m module) addChecked(folder string, p *gen.Package) {
	m.add(folder, p)
	for _, f := range p.Files {
		if !strings.HasSuffix(f.Name, ".go") {
			continue
		}
		where := folder + "/" + f.Name
		if formatted, err := format.Source(f.Data); err != nil || !bytes.Equal(formatted, f.Data) {
			m.t.Fatalf("%s is not as gofmt has it (%v)", where, err)
		}
		file, err := parser.ParseFile(token.NewFileSet(), f.Name, f.Data, parser.ImportsOnly|parser.ParseComments)
		check(m.t, err)
		if !ast.IsGenerated(file) {
			m.t.Errorf("%s is not marked as generated", where)
		}
		for _, i := range file.Imports {
			if strings.Contains(i.Path.Value, ".") {
				m.t.Errorf("%s imports %s", where, i.Path.Value)
			}
		}
	}
}

func readSpec(t *testing.T, name string) string {
	text, err := os.ReadFile(specPath(name))
	check(t, err)
	return string(text)
}

// TestAwkwardSpecsAreVetClean relies on vet to find what would not compile, too.
func TestAwkwardSpecsAreVetClean(t *testing.T) {
	t.Parallel()
	var kinds strings.Builder
	for i := range 1000 {
		fmt.Fprintf(&kinds, "K%d = \"%d\"\n", i, i)
	}
	m := newModule(t)
	for name, text := range map[string]string{
		"one":      `A = "a"`,
		"skipped":  `A = /\s+/ -> skip`,
		"eof":      `END = eof`,
		"anything": "option bytes\nA = /(.|\\n)+/",
		"unused":   "import \"strconv\"\nA = \"a\"\nB = \"a\" -> push never\nmode never {\n}",
		"state":    "state { n int }\nA = \"a\" -> {}",
		"kinds":    kinds.String(),
		"names":    readSpec(t, "names"),
		"hostile":  readSpec(t, "hostile"),
	} {
		machine := compileText(t, text)
		machine.Spec.Name = "*/ \"`\n\ufeff\xff func init() {"
		for _, strategy := range strategyNames() {
			m.addChecked(name+"/"+strategy, generate(t, machine, gen.Options{Strategy: strategy, Package: "lex"}))
		}
	}
	m.run(m.goCommand("vet", "./..."))
}

func TestNamesOfKinds(t *testing.T) {
	t.Parallel()
	m := newModule(t)
	m.add(".", generate(t, compileFile(t, specPath("names")), gen.Options{Strategy: "packed", Package: "main"}))
	m.write("main.go", `package main

import "fmt"

func main() {
	fmt.Println(EOF, Invalid, Type, Len, Nil, Init, KindEOF, KindLexer, KindLexer_, Word, WORD, KindWord, Kind_, Kind_x, Été, Kind名)
}`)
	const want = "EOF Invalid type len nil init eOF KindLexer Lexer Word WORD word _ _x été 名\n"
	if got := m.run(m.goCommand("run", ".")); got != want {
		t.Errorf("the constants are named\n%swant\n%s", got, want)
	}
}

func TestPrefixedLexersShareAPackage(t *testing.T) {
	t.Parallel()
	m := newModule(t)
	for _, lexer := range []struct{ spec, strategy, prefix string }{
		{"words", "lanes", ""},
		{"nested", "lanes", "Nested"},
		{"names", "statetype", "N"},
		{"members", "direct", "hidden"},
	} {
		m.addChecked(".", generate(t, compileFile(t, specPath(lexer.spec)), gen.Options{Strategy: lexer.strategy, Package: "main", Prefix: lexer.prefix}))
	}
	m.write("main.go", `package main

import (
	"bytes"
	"fmt"
)

func main() {
	long := bytes.Repeat([]byte("(a) "), 1000)
	fmt.Println(len(Tokenize(long)), Tokenize(long)[0].Kind, len(NestedTokenize(long)), NestedTokenize(long)[0].Kind == NestedOPEN)
	fmt.Println(NNew([]byte("a")).Next(), NPosition{Line: 1, Column: 2})
	l := hiddenNew([]byte("a b"))
	fmt.Println(l.Next(), l.Next(), l.State.Seen)
}`)
	m.run(m.goCommand("vet", "."))
	const want = "3000 Invalid 3000 true\n{type 0 1} {1 2}\n{End 0 1} {End 2 3} [{1 1} {1 3}]\n"
	if got := m.run(m.goCommand("run", ".")); got != want {
		t.Errorf("got\n%swant\n%s", got, want)
	}
}

// Next is at the edge of the compiler's budget, and a call would cost lanes a fifth of its speed.
func TestNextOfLanesCanBeInlined(t *testing.T) {
	t.Parallel()
	m := newModule(t)
	for _, example := range []string{"json", "c"} { // one for each step between states
		m.add(example, generate(t, compileFile(t, example), gen.Options{Strategy: "lanes", API: "all"}))
		out := m.run(m.goCommand("build", "-gcflags=-m", "./"+example))
		for _, name := range []string{"(*Lexer).Next", "(*Lexer).Peek", "(*Lexer).Position", "(*Feeder).Next", "dlxPopPlain"} {
			if !strings.Contains(out, "can inline "+name+"\n") {
				t.Errorf("%s: %s is too costly to inline", example, name)
			}
		}
	}
}

func TestCrossBuilds(t *testing.T) {
	t.Parallel()
	m := newModule(t)
	for _, strategy := range []string{"statetype", "direct", "lanes"} {
		m.add(strategy, generate(t, compileFile(t, specPath("members")), gen.Options{Strategy: strategy}))
	}
	m.run(m.goCommand("build", "-tags=purego", "./lanes"))

	// Each platform first compiles the standard library, which takes seconds.
	var platforms []string
	if *exhaustive {
		platforms = []string{"linux/386", "darwin/arm64", "windows/amd64", "js/wasm"}
	}
	for _, platform := range platforms {
		goos, goarch, _ := strings.Cut(platform, "/")
		build := m.goCommand("build", "./...")
		build.Env = append(build.Env, "GOOS="+goos, "GOARCH="+goarch)
		m.run(build)
	}
}

// Each undefined name in the spec says on which line it stands.
func TestCompilerErrorsPointAtTheSpec(t *testing.T) {
	t.Parallel()
	var want []string
	for i, line := range strings.Split(readSpec(t, "mistakes"), "\n") {
		for _, word := range strings.FieldsFunc(line, func(c rune) bool { return strings.ContainsRune(" (){};:,", c) }) {
			if strings.HasPrefix(word, "missing") {
				want = append(want, "mistakes.dlx:"+strconv.Itoa(i+1)+": undefined: "+word+"\n")
			}
		}
	}
	m := newModule(t)
	for _, prefix := range []string{"", "Long"} {
		folder := "lex" + prefix
		m.addChecked(folder, generate(t, compileFile(t, specPath("mistakes")), gen.Options{Strategy: "packed", Prefix: prefix}))
		out, _ := m.goCommand("build", "-gcflags=-e", "./"+folder).CombinedOutput()
		for _, message := range want {
			if !bytes.Contains(out, []byte(message)) {
				t.Errorf("prefix %q: the compiler did not say %s", prefix, message)
			}
		}
		if bytes.Count(out, []byte("undefined")) != len(want) || t.Failed() {
			t.Fatalf("prefix %q: want %d errors, got:\n%s", prefix, len(want), out)
		}
	}
}
