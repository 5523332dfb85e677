package library_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/deltalex/deltalex/internal/spectest"
	"github.com/deltalex/deltalex/spec"
	"github.com/deltalex/deltalex/spec/dlx"
	"github.com/deltalex/deltalex/spec/library"
)

func ExampleFind() {
	fmt.Print(library.Find("sql.string")[0].Source)
	// Output: let sql.string = /'([^']|'')*'/
}

// samples gives texts that each entry matches as a whole, and texts that it does not, between '¦'.
var samples = map[string][2]string{
	"ascii.identifier":   {"_¦a1_B", "1a¦é"},
	"ascii.integer":      {"0¦007", "-1¦1_0"},
	"ascii.float":        {"1.5¦1e9¦1.5E-3", "1¦1.¦.5¦1e"},
	"ascii.exponent":     {"e1¦E+10", "e¦e+"},
	"ascii.space":        {" \t\r\n\v\f", "\u00a0"},
	"ascii.newline":      {"\n¦\r\n", "\r¦\n\n"},
	"ascii.hash_comment": {"#¦# a", "#a\n¦#a\r"},
	"unicode.identifier": {"_¦größe¦e\u0301¦名前1", "1a¦\u0301¦a-b"},
	"unicode.space":      {" \u00a0\u2028\u3000", "\u200b"},

	"c.identifier":    {"_Bool", "a$"},
	"c.integer":       {"0¦017¦0XfFuLL¦0b1¦9lu", "08¦0x¦1lL¦1uu"},
	"c.float":         {"1.¦.5f¦1e3L¦0x1.8p-1¦0X.8P1", "1¦1f¦0x1.8¦."},
	"c.escape":        {`\?¦\0¦\x123¦\u00e9¦` + "\\\n", `\q¦\x¦\8¦\u12`},
	"c.char":          {`'a'¦L'\''¦'ab'¦u8'"'`, `''¦'\'`},
	"c.string":        {`""¦u8"a\"b"¦` + "\"a\\\r\nb\"", `"\"¦` + "\"a\nb\""},
	"c.line_comment":  {"//¦// a\\\nb¦// \\a", "//\n¦//\r"},
	"c.block_comment": {"/**/¦/***/¦/* /*\n*/", "/*/¦/* */ */"},
	"c.comment":       {"//¦/**/", "/"},

	"go.identifier":    {"_¦é٣", "٣¦e\u0301"},
	"go.digits":        {"0_9", "_1¦1_¦1__0"},
	"go.hex_digits":    {"a_F", "g¦a_"},
	"go.integer":       {"0¦1_000¦0_7¦0o7¦0B_1¦0x_fF", "08¦0x¦0b2¦1_"},
	"go.float":         {"0.¦.5¦09.5¦1e1_0¦0x_1.p2¦0x.8P-1", "1¦0x1.8¦1_.5¦0x.p1"},
	"go.imaginary":     {"09i¦0x1i¦1.e3i", "i¦1I"},
	"go.escape":        {`\a¦\377¦\xff¦\U0001F600`, `\0¦\400¦\xf¦\'`},
	"go.char":          {`'é'¦'\''¦'"'`, `''¦'ab'¦'\"'`},
	"go.string":        {`""¦"\"'"`, `"\'"¦` + "\"\n\""},
	"go.raw_string":    {"`\\\n`", "```"},
	"go.line_comment":  {"//¦// a\r", "//\\\na"},
	"go.block_comment": {"/*\n*/", "/*/"},
	"go.comment":       {"//¦/**/", "#"},

	"java.identifier":    {"$a¦€_1", "1a"},
	"java.digits":        {"1__0", "1_"},
	"java.hex_digits":    {"a__0", "_a"},
	"java.integer":       {"0¦0_7L¦0xCAFE_babe¦0b1l", "08¦0x_1¦1u"},
	"java.float":         {"1.¦.3¦3e3f¦1D¦6.0027e+12F¦0x1p3¦0x.8P-1d", "123¦12.3E¦0x1.8"},
	"java.escape":        {`\s¦\377¦\77¦\uu00e9`, `\a¦\400¦\x41`},
	"java.char":          {`'a'¦'\''`, `''¦'ab'`},
	"java.string":        {`""¦"\"\0"`, "\"\n\""},
	"java.text_block":    {"\"\"\"\n\"\"\"¦\"\"\" \n a \"\"b\\\"\"\"\\\n\"\"\"", "\"\"\"a\"\"\"¦\"\"\"\n\"\"\"a\"\"\""},
	"java.line_comment":  {"// a", "//\\\na"},
	"java.block_comment": {"/** a */", "/*/"},
	"java.comment":       {"//¦/**/", "/"},

	"json.integer": {"0¦-0¦10", "01¦+1"},
	"json.float":   {"0.5¦-1E+2", "1¦1.¦.5"},
	"json.number":  {"1¦1.5e3", "-¦1e"},
	"json.string":  {`""¦"\/\u00E9é"`, `"\a"¦"\u12"¦` + "\"\t\""},
	"json.space":   {" \t\r\n", "\f"},

	"sql.identifier":        {"é$1", "$1"},
	"sql.quoted_identifier": {`"a""b"`, `""¦"a"b"`},
	"sql.integer":           {"007", "1.0"},
	"sql.float":             {"1.¦.5¦1e3", "1¦."},
	"sql.string":            {"''¦'it''s'¦'\\'¦'\n'", "'''"},
	"sql.line_comment":      {"-- a", "--\n"},
	"sql.block_comment":     {"/**/", "/*/"},
	"sql.comment":           {"--¦/**/", "//"},

	"pascal.identifier":    {"Foo_1", "1a"},
	"pascal.integer":       {"10¦$fF¦&7¦%10", "$¦%2"},
	"pascal.float":         {"1.5¦1E3", "1.¦1..9"},
	"pascal.string":        {"''¦'it''s'¦'a'#13#$0A'b'", "'''¦'\n'"},
	"pascal.line_comment":  {"// a", "//\n"},
	"pascal.block_comment": {"{ *) }¦(* } *)", "{ *)¦(*)¦{}}"},
	"pascal.comment":       {"{}¦(**)¦//", "/**/"},

	"nested.c":       {"/**/¦/* a /* * / */ **/", "/* /* */¦/*/¦/**/*/"},
	"nested.pascal":  {"(* (* ( *) ) *)", "(* (* *)¦(*)"},
	"nested.haskell": {"{- {- - -} { --}", "{- {- -}¦{-}"},
}

func TestEveryEntry(t *testing.T) {
	for _, e := range library.Entries() {
		src := "use " + e.Name
		nested := strings.HasPrefix(e.Name, "nested.")
		if !nested {
			src += "\nA = " + e.Name
		}
		s, diags := dlx.Parse("t.dlx", []byte(src), spec.ReadOptions{})
		if s == nil || e.Summary == "" || samples[e.Name][0] == "" {
			t.Errorf("%s is faulty, or lacks a summary or samples: %v", e.Name, diags)
			continue
		}
		for i, texts := range samples[e.Name] {
			for text := range strings.SplitSeq(texts, "¦") {
				want := []spectest.Token{{Kind: "A", End: len(text)}}
				if nested {
					want = nil // all is skipped
				}
				if got := spectest.Reference(s, []byte(text)); slices.Equal(got, want) != (i == 0) {
					t.Errorf("%s on %q gives %v", e.Name, text, got)
				}
			}
		}
	}
	if len(library.Entries()) != len(samples) {
		t.Errorf("%d entries, but samples for %d", len(library.Entries()), len(samples))
	}
}

func TestFind(t *testing.T) {
	for name, want := range map[string]int{"json": 5, "json.string": 1, "js": 0, "string": 0, "": 0} {
		if got := len(library.Find(name)); got != want {
			t.Errorf("Find(%q) has %d entries, want %d", name, got, want)
		}
	}
}
