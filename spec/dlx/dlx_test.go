package dlx_test

import (
	"fmt"
	"io/fs"
	"path/filepath"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"golang.org/x/text/encoding/unicode"

	"github.com/deltalex/deltalex/internal/spectest"
	"github.com/deltalex/deltalex/spec"
	"github.com/deltalex/deltalex/spec/dlx"
	"github.com/deltalex/deltalex/spec/examples"
)

func Example() {
	s, diags := dlx.Parse("sum.dlx", []byte(`
let digit = /[0-9]/
NUMBER = /{digit}+/
PLUS = /\+/ | "plus"i
SPACE = " " -> skip`), spec.ReadOptions{})
	if diags.Err() != nil {
		fmt.Println(diags)
		return
	}
	fmt.Printf("%s", dlx.Format(s))
	// Output:
	// let digit = /[0-9]/
	//
	// NUMBER = { digit }+
	// PLUS   = "+" | "plus"i
	// SPACE  = " " -> skip
}

func withFiles(files map[string]string) spec.ReadOptions {
	return spec.ReadOptions{ReadFile: func(path string) ([]byte, error) {
		if text, ok := files[filepath.ToSlash(path)]; ok {
			return []byte(text), nil
		}
		return nil, fs.ErrNotExist
	}}
}

// TestDeclarations checks what a spec was taken to mean by printing it.
func TestDeclarations(t *testing.T) {
	opts := withFiles(map[string]string{
		"lib/a.dlx":      "use \"common.dlx\"\nA = d",
		"lib/b.dlx":      "use \"../lib/common.dlx\"\nB = d d",
		"lib/common.dlx": "let d = \"0\"\nimport \"os\"\nS = \" \"\nmode inner { I = \"i\" }",
	})
	tests := []struct{ name, src, want string }{
		{"keywords as token names", "mode = \"a\"\nlet = \"b\"\nuse=\"c\"\nbefore = \"d\"\neof = \"e\"", `mode = "a"; let = "b"; use = "c"; before = "d"; eof = "e"`},
		{"keywords as other names", "let let = \"a\"\nmode mode { state = let -> push mode }", `let let = "a"; mode mode {; state = let -> push mode; }`},
		{"line ends", "A = \"a\" $\noption newline unicode", `option newline unicode; A = "a" $`},
		{"tokens", "token B,\n  C\nA = \"a\"", `token B, C; A = "a"`},
		{"error", "A = \"a\" -> error `say \"b\"`, pop", `A = "a" -> pop, error "say \"b\""`},
		{"restored state", "state restored { a []int }\nA = \"a\"", `state restored { a []int }; A = "a"`},
		{"parser modes", "mode main, x { A = \"a\" }\nparser mode x {}\nparser mode y { B = \"b\" }",
			`mode main, x {; A = "a"; }; parser mode y {; B = "b"; }; parser mode x {}`},
		{"later keywords as names", "let token = \"t\"\nlet error = \"e\"\ntoken = token -> push error\nparser = error\nmode error { restored = \"r\" }",
			`let token = "t"; let error = "e"; token = token -> push error; parser = error; mode error {; restored = "r"; }`},
		{"options", "option keepbom, bytes driver stuck\nA = \"a\"", `option bytes; option keepbom; option driver stuck; A = "a"`},
		{"anchors in a regex", "A = /^a$/\nB = /^a|^b/\nC = /(a$|b$)/ -> skip", `A = ^ "a" $; B = ^ ( "a" | "b" ); C = ( "a" | "b" ) $ -> skip`},
		{"anchors on their own", "A = ^ \"a\" | \"b\" $ # c\nB = \"a\" $\n | \"b\" $", `# c; A = ^ ( "a" | "b" ) $; B = ( "a" | "b" ) $`},
		{"an anchor after before", "A = \"a\" before /b$/\nB = \"a\" before \"b\" | /$/",
			`A = "a" before "b" ( "\n" | "\r\n" | eof ); B = "a" before ( "b" | "\n" | "\r\n" | eof )`},
		{"eof by name", "let stop = \";\" | eof\nA = \"a\" before stop", `let stop = ";" | eof; A = "a" before stop`},
		{"every mode, also later ones", "mode * { A = \"a\" }\nmode x {}\nmode y, x, y { B = eof }", `mode * {; A = "a"; }; mode x, y {; B = eof; }`},
		{"a name folded and not", "let a = \"a\"\nlet a_i = \"b\"\nA = a /{a}/i", `let a = "a"; let a_i_i = "a"i; let a_i = "b"; A = a a_i_i`},
		{"imports", "import s \"strings\" # why\nimport (\n. \"os\"\n_ \"io\"\n)\nA = \"a\"", `import s "strings"; import . "os"; import _ "io"; # why; A = "a"`},
		{"braces in Go's strings and comments", "A = \"a\" -> { f(\"}\", '}', `}`) /* } */ }, pop", "A = \"a\" -> pop, { f(\"}\", '}', `}`) /* } */ }"},
		{"a long action", "A = \"a\" -> {\n" + strings.Repeat("f(`\n}`)\n", 99) + "}", `A = "a" -> {; ` + strings.Repeat("f(`; }`); ", 99) + "}"},
		{"only what is used of the library", "option bytes\nuse go, ascii.integer\nA = /{go.digits}/", `option bytes; let go_digits = /[0-9](_?[0-9])*/; A = go_digits`},
		{"a file used twice", "use \"lib/a.dlx\", \"lib/b.dlx\"", `import "os"; let d = "0"; S = " "; mode inner {; I = "i"; }; A = d; B = d d`},
		{"a file used in two modes", "use \"lib/common.dlx\"\nmode m {\nK = \"k\"\nuse \"lib/common.dlx\"\n}",
			`import "os"; let d = "0"; S = " "; mode inner {; I = "i"; }; mode m {; K = "k"; S = " "; }`},
	}
	for _, tt := range tests {
		s, diags := dlx.Parse("t.dlx", []byte(tt.src), opts)
		if s == nil {
			t.Errorf("%s: %v", tt.name, diags)
			continue
		}
		var lines []string
		for line := range strings.Lines(string(dlx.Format(s))) {
			if words := strings.Fields(line); len(words) > 0 {
				lines = append(lines, strings.Join(words, " "))
			}
		}
		if got := strings.Join(lines, "; "); got != tt.want {
			t.Errorf("%s:\n got %s\nwant %s", tt.name, got, tt.want)
		}
	}
}

func TestPositions(t *testing.T) {
	s := parse(t, "let é = \"é\"\nmode m {\n\tÉ = é -> {x()}\n}")
	got := fmt.Sprint(s.Defs[0].Pos, s.Modes[1].Pos, s.Rules[0].Pos, s.Rules[0].Action.Pos)
	if want := "t.dlx:1:5 t.dlx:2:6 t.dlx:3:2 t.dlx:3:12"; got != want {
		t.Errorf("got %s, want %s", got, want)
	}
}

func TestFilesAsPeopleSaveThem(t *testing.T) {
	utf16 := func(order unicode.Endianness, bom unicode.BOMPolicy) func(string) string {
		return func(s string) string {
			s, _ = unicode.UTF16(order, bom).NewEncoder().String(strings.ReplaceAll(s, "\n", "\r\n"))
			return s
		}
	}
	variants := map[string]func(string) string{
		"CRLF":             strings.NewReplacer("\n", "\r\n").Replace,
		"CR":               strings.NewReplacer("\n", "\r").Replace,
		"trailing spaces":  strings.NewReplacer("\n", " \t\n").Replace,
		"tabs":             strings.NewReplacer("  ", "\t", " = ", "\t=\t").Replace,
		"byte-order mark":  func(s string) string { return "\ufeff" + s },
		"no final newline": strings.TrimSpace,
		"UTF-16LE":         utf16(unicode.LittleEndian, unicode.UseBOM),
		"UTF-16BE":         utf16(unicode.BigEndian, unicode.UseBOM),
		"UTF-16, no mark":  utf16(unicode.LittleEndian, unicode.IgnoreBOM),
	}
	for _, example := range []string{"javafloat", "template"} {
		src, _ := examples.Source(example)
		want := string(dlx.Format(parse(t, string(src))))
		for name, save := range variants {
			if diff := cmp.Diff(want, string(dlx.Format(parse(t, save(string(src)))))); diff != "" {
				t.Errorf("%s with %s (-want +got)\n%s", example, name, diff)
			}
		}
	}
	if got := parse(t, "A = \"a\" # caf\xe9").Rules[0].Comment; got != "caf\ufffd" {
		t.Errorf("a comment in a legacy code page became %q", got)
	}
}

// FuzzParse checks that every text gets either a spec that can be printed and
// read back, or errors that point into it.
func FuzzParse(f *testing.F) {
	for _, c := range spectest.Cases() {
		f.Add(c.Spec)
	}
	for _, tt := range faults {
		f.Add(tt.src)
	}
	for _, src := range formatted {
		f.Add(src)
	}
	opts := withFiles(map[string]string{"a": "let a = \"a\"\nmode m { A = a }", "b": `use "a", "b"`})
	f.Fuzz(func(t *testing.T, src string) {
		s, diags := dlx.Parse("t.dlx", []byte(src), opts)
		if (s == nil) != (diags.Err() != nil) {
			t.Fatalf("spec %v with diagnostics %v", s, diags)
		}
		for _, d := range diags {
			if d.Pos.Line < 1 || d.Pos.Line > 1+strings.Count(d.Pos.File.Text, "\n") || d.Pos.Col < 1 || len(d.Render()) > 4000 {
				t.Fatalf("bad diagnostic: %s", d.Render())
			}
		}
		if s == nil {
			return
		}
		text := dlx.Format(s)
		again, diags := dlx.Parse("t.dlx", text, spec.ReadOptions{MaxNesting: 10 * spec.DefaultMaxNesting})
		if again == nil || len(again.Rules) != len(s.Rules) || len(again.Modes) != len(s.Modes) {
			t.Fatalf("does not read back: %v\n%s", diags, text)
		}
	})
}

func BenchmarkParse(b *testing.B) {
	golang, _ := examples.Source("golang")
	for _, copies := range []int{1, 10, 100} {
		src := []byte(strings.Repeat(string(golang), copies))
		b.Run(fmt.Sprint("copies=", copies), func(b *testing.B) {
			b.SetBytes(int64(len(src)))
			b.ReportAllocs()
			for b.Loop() {
				if s, diags := dlx.Parse("golang.dlx", src, spec.ReadOptions{}); s == nil {
					b.Fatal(diags)
				}
			}
		})
	}
}
