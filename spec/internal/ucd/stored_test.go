package ucd

import (
	"slices"
	"testing"
	"unicode"
)

func TestStoredProperties(t *testing.T) {
	for _, test := range []struct{ name, in, out string }{
		{"WB:ALetter", "aéα", "1אカ"},
		{"Word_Break = Hebrew_Letter", "א", "a"},
		{"wb=SingleQuote", "'", `"`},
		{"LB:Complex_Context", "กກ", "a漢"},
		{"Line_Break=SA", "ก", "a"},
		{"Blk:HalfAndFullForms", "\uff00\uffef", "\ufeff\ufff0"},
		{"Block:Greek", "\u0370\u03ff", "\u0400"},
		{"Age:2.0", "a", "€"},
		{"Age:2.1", "a€", "😀"},
		{"GCB=LV", "가", "각"},
		{"Emoji", "😀#", "a"},
		{"Latn", "aé", "α"},
		{"scx=Hira", "あー", "カ"},
		{"sc=Hira", "あ", "ー"},
		{"Alnum", "a٣", "_"},
		{"Blank", " \t\u00a0", "\n\u2028"},
		{"Graph", "a!", " \x01\u0378"},
		{"Print", "a ", "\t\n"},
		{"XDigit", "f٣", "g"},
	} {
		set, ok := Lookup(test.name)
		if !ok {
			t.Errorf("%s is unknown", test.name)
		}
		for _, c := range test.in {
			if !set.Contains(c) {
				t.Errorf("%s lacks %U", test.name, c)
			}
		}
		for _, c := range test.out {
			if set.Contains(c) {
				t.Errorf("%s has %U", test.name, c)
			}
		}
	}
}

// The table and package unicode come from the same database, by different routes.
func TestStoredAgreesWithGo(t *testing.T) {
	if _, ok := Lookup("Age=" + unicode.Version[:len("15.0")]); !ok {
		t.Skipf("the table is older than Unicode %s; see mktable.go", unicode.Version)
	}
	compared := 0
	for name, set := range index() {
		if fromTable, ok := stored()[name]; ok {
			compared++
			if !slices.Equal(set(), fromTable()) {
				t.Errorf("%s differs", name)
			}
		}
	}
	if compared < len(unicode.Scripts) {
		t.Errorf("only %d sets were compared", compared)
	}
}
