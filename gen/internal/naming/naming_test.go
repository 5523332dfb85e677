package naming_test

import (
	"go/ast"
	"go/parser"
	"go/token"
	"strings"
	"testing"

	"github.com/deltalex/deltalex/gen/internal/naming"
	"github.com/deltalex/deltalex/gen/internal/source"
	"github.com/deltalex/deltalex/spec"
)

func scopeOf(t *testing.T, code string) source.Scope {
	file, err := parser.ParseFile(token.NewFileSet(), "", "package p;"+code, 0)
	if err != nil {
		t.Fatal(err)
	}
	return source.NewScope([]*ast.File{file}, func(token.Pos) spec.Pos { return spec.Pos{} })
}

func TestApply(t *testing.T) {
	for _, test := range []struct{ name, prefix, folder, quoted, ours, want string }{
		{
			name: "locals, labels and fields",
			ours: "type state int; type t struct{ state state }; func f(state state) t { state: for { break state }; return t{state: state} }",
			want: "type dlxState int; type dlxT struct{ state dlxState }; func dlxF(state dlxState) dlxT { state: for { break state }; return dlxT{state: state} }",
		},
		{
			name: "keys",
			ours: "const k = 0; type t struct{ k int }; var v = []map[int]t{{k: {k: k}}}",
			want: "const dlxK = 0; type dlxT struct{ k int }; var dlxV = []map[int]dlxT{{dlxK: {k: dlxK}}}",
		},
		{
			name: "an embedded field, and a plain one of the same name",
			ours: "type in int; type A struct{ *in }; type B struct{ in int }; var _, _ = A{in: nil}.in, B{in: 1}.in",
			want: "type dlxIn int; type A struct{ *dlxIn }; type B struct{ in int }; var _, _ = A{dlxIn: nil}.dlxIn, B{in: 1}.in",
		},
		{
			name: "where types come from an import",
			ours: `import "sync/atomic"; type in int; type t struct{ in }; var p atomic.Pointer[t]; var _ = p.Load().in`,
			want: `import "sync/atomic"; type dlxIn int; type dlxT struct{ dlxIn }; var dlxP atomic.Pointer[dlxT]; var _ = dlxP.Load().dlxIn`,
		},
		{
			name: "comments",
			ours: "// An arc is an arc of [table], like table[arc].\ntype arc int; var table arc",
			want: "// A dlxArc is an arc of [dlxTable], like table[arc].\ntype dlxArc int; var dlxTable dlxArc",
		},
		{
			name: "a prefix", prefix: "SQL",
			ours: "type Position int; type L struct{ Position }; func (*M) Position() {}; type M struct{}; var errEnd, row = L{}.Position, (*M).Position",
			want: "type SQLPosition int; type SQLL struct{ SQLPosition }; func (*SQLM) Position() {}; type SQLM struct{}; var errDlxSQL_End, dlxSQL_row = SQLL{}.SQLPosition, (*SQLM).Position",
		},
		{
			name:   "names of the folder",
			folder: `import "b"; var dlxA, c int; var _ = map[int]int{d: c}; type t struct{ e int }; var _ = t{e: b.X}`,
			ours:   "var a, b, c, d, e int",
			want:   "var dlxA_, dlxB, dlxC, d, dlxE int",
		},
		{
			name:   "a hidden min",
			folder: "var min int",
			ours:   "const A, b = 3, min(b2, A, 4) + 1; const b2 = 9; var _ [min(b2, 2)]int; var _ = min(b, 1)",
			want:   "const A, dlxB = 3, (A) + 1; const dlxB2 = 9; var _ [(2)]int; var _ = dlxBuiltinMin(dlxB, 1)",
		},
		{
			name:   "names in the spec",
			folder: "var b int", quoted: "var a, dlxC = b, c",
			ours: "var a, b, c int; var _ = a",
			want: "var dlxA, dlxB, dlxC_ int; var _ = dlxA\nvar a, dlxC = b, dlxC_",
		},
		{
			name: "names in the spec, with a prefix", prefix: "x",
			folder: "var b, mode, T int", quoted: "var a, _, _ = b, mode, T",
			ours: "var a, b, mode, T int",
			want: "var dlxx_a, dlxx_b, dlxx_mode, xT int\nvar x_a, _, _ = b, dlxx_mode, xT",
		},
	} {
		text := "package p\n" + test.ours
		const directive = "//line s.dlx:1\n"
		if test.quoted != "" {
			text += "\n" + directive + test.quoted
		}
		files, err := naming.Apply([]source.File{{Name: "a.go", Data: []byte(text)}},
			naming.Options{Prefix: test.prefix, Folder: scopeOf(t, test.folder), Spec: scopeOf(t, test.quoted)})
		if err != nil {
			t.Fatalf("%s: %v", test.name, err)
		}
		if got := strings.NewReplacer("package p\n", "", directive, "").Replace(string(files[0].Data)); got != test.want {
			t.Errorf("%s:\n got %s\nwant %s", test.name, got, test.want)
		}
	}
}
