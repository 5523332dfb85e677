package examples_test

import (
	"bytes"
	"encoding/csv"
	"encoding/json"
	"errors"
	"flag"
	"fmt"
	"go/scanner"
	"go/token"
	"io"
	"io/fs"
	"math/rand/v2"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"github.com/klauspost/compress/zstd"

	"github.com/deltalex/deltalex/internal/spectest"
)

var all = flag.Bool("all", false, "lex every file of GOROOT and every C header, not a sample")

func goSource(t *testing.T) string {
	t.Helper()
	out, err := exec.Command("go", "env", "GOROOT").Output()
	if err != nil {
		t.Fatal(err)
	}
	return filepath.Join(strings.TrimSpace(string(out)), "src")
}

// eachFile visits one in every few of the files under root that have the suffix.
func eachFile(t *testing.T, root, suffix string, every int, visit func(path string, src []byte)) {
	t.Helper()
	seen := 0
	err := filepath.WalkDir(root+string(filepath.Separator), func(path string, d fs.DirEntry, err error) error {
		if err != nil || !d.Type().IsRegular() || !strings.HasSuffix(path, suffix) {
			return err
		}
		if seen++; !*all && (seen-1)%every != 0 {
			return nil
		}
		src, err := os.ReadFile(path)
		if err == nil {
			visit(path, src)
		}
		return err
	})
	if err != nil || seen == 0 {
		t.Fatalf("%d files under %s: %v", seen, root, err)
	}
}

// goKinds gives the go/token constant for the operators; other kinds print their own names.
var goKinds = map[token.Token]string{
	token.ADD: "ADD", token.SUB: "SUB", token.MUL: "MUL", token.QUO: "QUO", token.REM: "REM", token.AND: "AND", token.OR: "OR",
	token.XOR: "XOR", token.SHL: "SHL", token.SHR: "SHR", token.AND_NOT: "AND_NOT", token.LAND: "LAND", token.LOR: "LOR",
	token.ARROW: "ARROW", token.INC: "INC", token.DEC: "DEC", token.EQL: "EQL", token.LSS: "LSS", token.GTR: "GTR",
	token.ASSIGN: "ASSIGN", token.NOT: "NOT", token.NEQ: "NEQ", token.LEQ: "LEQ", token.GEQ: "GEQ", token.DEFINE: "DEFINE",
	token.ELLIPSIS: "ELLIPSIS", token.TILDE: "TILDE", token.LPAREN: "LPAREN", token.RPAREN: "RPAREN", token.LBRACK: "LBRACK",
	token.RBRACK: "RBRACK", token.LBRACE: "LBRACE", token.RBRACE: "RBRACE", token.COMMA: "COMMA", token.PERIOD: "PERIOD",
	token.SEMICOLON: "SEMICOLON", token.COLON: "COLON",
}

func goKind(tok token.Token) string {
	if token.ADD_ASSIGN <= tok && tok <= token.AND_NOT_ASSIGN {
		return goKinds[tok-token.ADD_ASSIGN+token.ADD] + "_ASSIGN"
	}
	if name, ok := goKinds[tok]; ok {
		return name
	}
	return strings.ToUpper(tok.String())
}

// scanGo returns go/scanner's tokens less the automatic semicolons, and whether it found no error.
func scanGo(src []byte) (list []spectest.Token, valid bool) {
	file := token.NewFileSet().AddFile("", -1, len(src))
	var s scanner.Scanner
	s.Init(file, src, nil, scanner.ScanComments)
	for pos, tok, text := s.Scan(); tok != token.EOF; pos, tok, text = s.Scan() {
		if tok == token.SEMICOLON && text == "\n" {
			continue
		}
		if text == "" {
			text = tok.String()
		}
		// The scanner drops the carriage returns of comments and raw strings from their text.
		end := file.Offset(pos)
		for i := 0; i < len(text) && end < len(src); end++ {
			if src[end] != '\r' || text[i] == '\r' {
				i++
			}
		}
		for strings.HasPrefix(text, "//") && end < len(src) && src[end] == '\r' {
			end++
		}
		list = append(list, spectest.Token{Kind: goKind(tok), Start: file.Offset(pos), End: end})
	}
	return list, s.ErrorCount == 0
}

func TestGolangAgreesWithGoScanner(t *testing.T) {
	m := compile(t, "golang")
	compared := 0
	compare := func(name string, src []byte) {
		want, valid := scanGo(src)
		if !valid {
			return
		}
		if compared++; !slices.Equal(tokens(m, src), want) {
			t.Fatalf("%s (-go/scanner +golang):\n%s", name, cmp.Diff(want, tokens(m, src)))
		}
	}
	eachFile(t, goSource(t), ".go", 40, compare)
	t.Logf("compared %d files", compared)

	// Real code has few odd numbers and escapes.
	pieces := strings.Split("0 0 1 7 9 _ . .. x X b o e p P i f + - & ^ < = / * ' \" ` \\ u 00 \r \n é ٣", " ")
	rnd := rand.New(rand.NewPCG(1, 2))
	for range 100_000 {
		var src []byte
		for range 1 + rnd.IntN(8) {
			src = append(src, pieces[rnd.IntN(len(pieces))]...)
		}
		compare(fmt.Sprintf("%q", src), src)
	}
}

func TestJSONAgreesWithEncodingJSON(t *testing.T) {
	m := compile(t, "json")
	decoder, err := zstd.NewReader(nil)
	if err != nil {
		t.Fatal(err)
	}
	defer decoder.Close()
	eachFile(t, filepath.Join(goSource(t), "encoding", "json"), ".json.zst", 2, func(path string, packed []byte) {
		src, err := decoder.DecodeAll(packed, nil)
		if err != nil {
			t.Fatal(err)
		}
		d := json.NewDecoder(bytes.NewReader(src))
		d.UseNumber()
		for _, got := range tokens(m, src) {
			if got.Kind == "COMMA" || got.Kind == "COLON" {
				continue // which the decoder does not report
			}
			value, err := d.Token()
			if err != nil || got.Kind != jsonKind(value) || int64(got.End) != d.InputOffset() {
				t.Fatalf("%s: got %v, but encoding/json has %v ending at %d (%v)", path, got, value, d.InputOffset(), err)
			}
		}
		if value, err := d.Token(); !errors.Is(err, io.EOF) {
			t.Fatalf("%s: encoding/json goes on with %v (%v)", path, value, err)
		}
	})
}

func jsonKind(value json.Token) string {
	switch value := value.(type) {
	case json.Delim:
		return map[json.Delim]string{'{': "LBRACE", '}': "RBRACE", '[': "LBRACKET", ']': "RBRACKET"}[value]
	case json.Number:
		return "NUMBER"
	case string:
		return "STRING"
	case bool:
		return strings.ToUpper(fmt.Sprint(value))
	}
	return "NULL"
}

func TestCSVReadsWhatEncodingCSVWrites(t *testing.T) {
	want := [][]string{{"plain", "", "a,b"}, {`say "hi"`, "two\nlines", " é"}, {"", "", ""}}
	var file bytes.Buffer
	if err := csv.NewWriter(&file).WriteAll(want); err != nil {
		t.Fatal(err)
	}
	var got [][]string
	record := []string{""}
	for _, tok := range tokens(compile(t, "csv"), file.Bytes()) {
		switch text := file.String()[tok.Start:tok.End]; tok.Kind {
		case "COMMA":
			record = append(record, "")
		case "NEWLINE":
			got, record = append(got, record), []string{""}
		case "QUOTED":
			record[len(record)-1] = strings.ReplaceAll(text[1:len(text)-1], `""`, `"`)
		case "FIELD":
			record[len(record)-1] = text
		}
	}
	if diff := cmp.Diff(want, got); diff != "" {
		t.Errorf("(-want +got)\n%s", diff)
	}
}

// TestCLexesRealCode reads the C in GOROOT and, with -all, the system's
// headers. Some of those are not C, so up to one in a hundred may fail.
func TestCLexesRealCode(t *testing.T) {
	m := compile(t, "c")
	files, failed := 0, 0
	lex := func(path string, src []byte) {
		files++
		list := tokens(m, src)
		if i := slices.IndexFunc(list, func(t spectest.Token) bool { return t.Kind == "Invalid" }); i >= 0 {
			failed++
			t.Logf("%s: Invalid at %.40q", path, src[list[i].Start:])
		}
	}
	if eachFile(t, filepath.Join(goSource(t), "runtime", "cgo"), ".c", 1, lex); failed > 0 {
		t.Fatalf("%d of %d files have Invalid tokens", failed, files)
	}
	if _, err := os.Stat("/usr/include"); *all && err == nil {
		eachFile(t, "/usr/include", ".h", 1, lex)
		if t.Logf("%d of %d files have Invalid tokens", failed, files); failed > files/100 {
			t.Fail()
		}
	}
}
