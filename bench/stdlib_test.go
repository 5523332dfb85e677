package bench_test

import (
	"bytes"
	"encoding/json"
	"errors"
	"flag"
	"go/scanner"
	"go/token"
	"io"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/deltalex/deltalex/bench/internal/harness"
	"github.com/deltalex/deltalex/bench/internal/peer"
	"github.com/deltalex/deltalex/bench/internal/program"
	"github.com/deltalex/deltalex/bench/internal/workload"
)

var all = flag.Bool("all", false, "compare with go/scanner and encoding/json on all of GOROOT, not a sample")

func goRoot(t *testing.T) string {
	t.Helper()
	root, err := workload.GoRoot(t.Context())
	if err != nil {
		t.Fatal(err)
	}
	return root
}

// tokensOf returns those that a checked-in lexer gives.
func tokensOf(t *testing.T, lexer string, src []byte) []harness.Token {
	t.Helper()
	o := lexers[lexer].Answer(harness.Question{Way: harness.Reset, Inputs: [][]byte{src}, Full: true}).Outcomes[0]
	if o.Fault != "" {
		t.Fatalf("%s: %s", lexer, o.Fault)
	}
	return o.Tokens
}

func sameTokens(t *testing.T, what string, got, want []harness.Token) {
	t.Helper()
	for i := range min(len(got), len(want)) {
		if got[i] != want[i] {
			t.Fatalf("%s: token %d is %+v, want %+v", what, i, got[i], want[i])
		}
	}
	if len(got) != len(want) {
		t.Fatalf("%s: %d tokens, want %d", what, len(got), len(want))
	}
}

func TestGoScanner(t *testing.T) {
	m := example(t, "golang")
	kinds := peer.GoKinds(m)
	if !slices.Contains(peer.For(m), peer.GoScanner) {
		t.Fatal("the spec does not give each token of go/scanner a kind of its own")
	}
	for tok, kind := range kinds {
		if want := strings.ToUpper(tok.String()); !tok.IsOperator() && m.Kinds[kind] != want {
			t.Errorf("the kind of %v is %s, want %s", tok, m.Kinds[kind], want)
		}
	}

	compared := 0
	for i, path := range workload.Files(filepath.Join(goRoot(t), "src"), ".go") {
		if !*all && i%50 != 0 {
			continue
		}
		src, err := os.ReadFile(path)
		if err != nil {
			t.Fatal(err)
		}
		var s scanner.Scanner
		file := token.NewFileSet().AddFile(path, -1, len(src))
		s.Init(file, src, nil, scanner.ScanComments)
		var want []harness.Token
		for pos, tok, text := s.Scan(); tok != token.EOF; pos, tok, text = s.Scan() {
			if text == "" {
				text = tok.String()
			}
			if start := file.Offset(pos); text != "\n" {
				want = append(want, harness.Token{Kind: uint16(kinds[tok]), Start: start, End: endOf(src, start, text)})
			}
		}
		if s.ErrorCount > 0 {
			continue
		}
		compared++
		for _, strategy := range program.StrategyNames() {
			got := tokensOf(t, "golang/"+strategy, src)
			for i, tok := range got {
				got[i].End = len(bytes.TrimRight(src[:tok.End], "\r"))
			}
			sameTokens(t, strategy+" on "+path, got, want)
		}
	}
	if t.Logf("%d files", compared); compared == 0 {
		t.Error("GOROOT has no valid Go file")
	}
}

// endOf returns where a token ends, given a text from which go/scanner may have
// dropped carriage returns.
func endOf(src []byte, offset int, text string) int {
	for ; text != ""; offset++ {
		if src[offset] == text[0] {
			text = text[1:]
		}
	}
	return offset
}

func TestEncodingJSON(t *testing.T) {
	names := workload.JSONNames
	if !*all {
		names = []string{"canada_geometry", "string_escaped", "string_unicode", "twitter_status"}
	}
	docs, err := workload.JSON(goRoot(t), names...)
	if errors.Is(err, os.ErrNotExist) && os.Getenv("DELTALEX_REQUIRE_TOOLS") == "" {
		t.Skip(err)
	} else if err != nil {
		t.Fatal(err)
	}
	kinds := example(t, "json").Kinds
	for i, doc := range docs {
		want := decodeTokens(t, doc, kinds)
		for _, strategy := range program.StrategyNames() {
			sameTokens(t, strategy+" on "+names[i], tokensOf(t, "json/"+strategy, doc), want)
		}
	}
}

// decodeTokens returns the tokens of encoding/json, and the separators that it passes over.
func decodeTokens(t *testing.T, doc []byte, kinds []string) []harness.Token {
	t.Helper()
	var tokens []harness.Token
	add := func(kind string, start, end int) {
		tokens = append(tokens, harness.Token{Kind: uint16(slices.Index(kinds, kind)), Start: start, End: end})
	}
	names := map[json.Token]string{
		json.Delim('{'): "LBRACE", json.Delim('}'): "RBRACE", json.Delim('['): "LBRACKET", json.Delim(']'): "RBRACKET",
		true: "TRUE", false: "FALSE", nil: "NULL",
	}
	for d := json.NewDecoder(bytes.NewReader(doc)); ; {
		start := int(d.InputOffset())
		tok, err := d.Token()
		if err == io.EOF {
			return tokens
		} else if err != nil {
			t.Fatal(err)
		}
		for ; strings.IndexByte(" \t\r\n,:", doc[start]) >= 0; start++ {
			if kind := map[byte]string{',': "COMMA", ':': "COLON"}[doc[start]]; kind != "" {
				add(kind, start, start+1)
			}
		}
		kind := names[tok]
		switch tok.(type) {
		case string:
			kind = "STRING"
		case float64:
			kind = "NUMBER"
		}
		add(kind, start, int(d.InputOffset()))
	}
}
