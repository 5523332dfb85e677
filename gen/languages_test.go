package gen_test

import (
	"bytes"
	"flag"
	"os"
	"os/exec"
	"path/filepath"
	"strconv"
	"strings"
	"testing"

	"github.com/deltalex/deltalex/gen"
)

// The examples python and javascript need a generated lexer, so they are judged here.

var allFiles = flag.Bool("allfiles", false, "lex all of Python's standard library and of npm, not a sample")

// oneIn says how many files to take one of.
func oneIn(n int) string {
	if *allFiles {
		n = 1
	}
	return strconv.Itoa(n)
}

// askTool returns the output of a command, and skips the test if it fails.
func askTool(t *testing.T, need, name string, args ...string) string {
	out, err := exec.Command(name, args...).Output()
	if err != nil && os.Getenv("DELTALEX_REQUIRE_TOOLS") != "" {
		t.Fatalf("this test needs %s: %v", need, err)
	} else if err != nil {
		t.Skipf("this test needs %s: %v", need, err)
	}
	return strings.TrimSpace(string(out))
}

func languageFile(name string) string { return filepath.Join("testdata", "languages", name) }

// expectTokensOf compares the lexer of an example with the tokens that a tool prints.
// The tool is also given texts, none of which it may refuse.
func expectTokensOf(t *testing.T, example string, o gen.Options, tool *exec.Cmd, texts ...string) {
	m := newModule(t)
	o.Package = "main"
	if !*allFiles {
		o.Strategy = "packed"
	}
	m.add(".", generate(t, compileFile(t, example), o))
	for _, name := range []string{"main.go", example + ".go"} {
		text, err := os.ReadFile(languageFile(name))
		check(t, err)
		m.write(name, string(text))
	}
	tool.Args, tool.Stderr = append(tool.Args, texts...), os.Stderr
	tokens, err := tool.Output()
	check(t, err)
	compare := m.goCommand("run", ".")
	compare.Stdin = bytes.NewReader(tokens)
	report := m.run(compare)
	if t.Log(report); strings.Contains(report, `refused: "`) || strings.Contains(report, "refused: '") {
		t.Error("the tool refused a text of this test")
	}
}

func TestPythonAgreesWithTokenize(t *testing.T) {
	t.Parallel()
	// Later versions take f-strings apart.
	askTool(t, "Python 3.11 as python3", "python3", "-c", "import sys; assert sys.version_info[:2] == (3, 11)")
	expectTokensOf(t, "python", gen.Options{API: "all"}, exec.Command("python3", languageFile("tokens.py"), oneIn(100)),
		"", "a", "a # c", "# c", "if a:\n  b", "if a:\n  b\n  # c", "if a:\n  b\n  ", "a\n\n \n",
		"if a:\r\n\tif b:\r\n\t \tc\r\n\r\n # d\r\n        e\r\nf\r\n",
		"if a:\n  b\n  \fc\n", "if a:\n  b = (\nc, # d\n\n      e)\n  f \\\n+ g\n\\\n h\n",
		"def f():\n if a:\n  if b:\n   c\n 'd'\n[e]\n",
		`x = rb'\'' F"{a!r}" '''a'b''c\'''' """""" ''u'' 'a\`+"\r\n"+`b'`,
		"1_0 0_0 0x_f 0B1 0o7 1. .5e-1_0j 1e5 09.5 09j 1if 1..real 1__0",
		"größe = a->b ** c //= d >>= e := f != g @ ~h ... <= ..")
}

func TestJavaScriptAgreesWithAcorn(t *testing.T) {
	t.Parallel()
	askTool(t, "node, with NODE_PATH set to a node_modules that has acorn", "node", "-e", "require('acorn')")
	npm, err := filepath.EvalSymlinks(askTool(t, "npm", "sh", "-c", "command -v npm"))
	check(t, err)
	root := filepath.Dir(filepath.Dir(npm))
	expectTokensOf(t, "javascript", gen.Options{API: "parser"}, exec.Command("node", languageFile("tokens.js"), root, oneIn(20)),
		"#!/bin/node\na / b / c; a = /b/ / c; a /= 2; a = /=/g; if (a) /[/\\]]\\//u.test(b); /'/; /`/; /{/",
		"`` + `$` + `$$${a}$` + `a${`b${{c: `}`}.c}`}{\\${\\`\n$\\n` + f`\\u` + `if`",
		"a?.b; a?.5:1; a?.[0]; a ??= b >>>= c **= d ||= e &&= f; [...a]; a => !a !== ~a",
		"1_0n; 0xf_fn; 0b1; 0O7; 1.; .5e-1; 1..a; 017; 08.5",
		"class A { #é = '\\\r\n\u2028😀'; \\u0061\\u{62}\u200c() { this.#é; a.if } }",
		"a\u00a0\ufeff// b\u2028c /**/ /* * / **/ // d\re")
}
