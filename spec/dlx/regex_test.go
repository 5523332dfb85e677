package dlx_test

import (
	"math/rand/v2"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/deltalex/deltalex/internal/spectest"
	"github.com/deltalex/deltalex/spec"
	"github.com/deltalex/deltalex/spec/dlx"
)

// TestRegexAgreesWithGo strings pieces of syntax together at random. Most
// results are faulty, and Go must find them so too; the rest must match alike.
func TestRegexAgreesWithGo(t *testing.T) {
	pieces := strings.Fields(`a b K é 1 - , : ] ] } . | | ( ( ) ) (?: (?i) (?i: (?-i: (?s) (?s: (?P<n> * + ? {2} {1,} {0,2} {2,1} {,1} {01}
		[ [ [^ [^ a-k Z-b \d \D \s \S \w \W \pL \PL \p{Lu} \p{^Ll} \P{Greek} [[:alpha:]] [:upper:] [:^digit:]
		\. \] \- \\ \n \t \x41 \x{e9} \x4 \101 \0 \8 \q \_ \Qa.\E \Qb*\E`)
	alphabet := []rune("abkAK\u212aéÉλ1-,:]}[.*\\_ \t\n\x00")
	ours := regexp.MustCompile(`--|[*+?}]\?|\(\?[is]\)[*+?{]`) // where the two are meant to differ
	rnd := rand.New(rand.NewPCG(1, 2))
	compared := 0
	for range 12000 {
		var text string
		for range 1 + rnd.IntN(6) {
			text += pieces[rnd.IntN(len(pieces))]
		}
		if ours.MatchString(text) {
			continue
		}
		_, goErr := regexp.Compile(text)
		s, diags := dlx.Parse("t", []byte("A = /"+text+"/"), spec.ReadOptions{})
		if (goErr == nil) != (s != nil) {
			t.Errorf("/%s/: Go says %v, we say %v", text, goErr, diags)
		}
		if s == nil || goErr != nil {
			continue
		}
		compared++
		re := regexp.MustCompile(`\A(?:` + text + `)\z`)
		for range 12 {
			input := make([]rune, rnd.IntN(4))
			for i := range input {
				input[i] = alphabet[rnd.IntN(len(alphabet))]
			}
			sample := strings.ToValidUTF8(string(spectest.RandomInput(s, rnd.Uint64(), 1+len(input))), "")
			for _, in := range []string{string(input), sample, strings.ToUpper(sample)} {
				if got := matches(s, in); got != re.MatchString(in) {
					t.Fatalf("/%s/ on %q: got %v, but Go disagrees", text, in, got)
				}
			}
		}
	}
	if compared < 2000 {
		t.Errorf("only %d regexes were valid", compared)
	}
}

func matches(s *spec.Spec, input string) bool {
	return slices.Contains(spectest.Ends(s.Rules[0].Pattern, []byte(input), 0, s.Bytes), len(input))
}

func TestPatterns(t *testing.T) {
	tests := []struct{ spec, yes, no string }{ // inputs are separated by spaces
		{`A = /[a-z--[aeiou]]/`, "b z", "a u - ["},
		{`A = /[a-z--aeiou--x-z]/`, "b w", "a y"},
		{`A = /[[a-f]--[c]]/`, "a f", "c ["},
		{`A = /[\p{L}&&\p{Greek}]/`, "λ", "a & ͵"},
		{`A = /[\w&&[^\d_]]/`, "a Z", "1 _"},
		{`A = /[^a-z--m]/`, "m 1", "a"},
		{`A = /[a-z--k]/i`, "a A", "k K \u212a"},
		{`A = /[+--][&&][*/]/`, ",&/ -&*", "a&/"},
		{`A = /[^a]/i`, "b", "a A"},
		{`A = /\p{XID_Start}\p{xid continue}\p{Old_Italic}/`, "a1𐌀", "11𐌀"},
		{`A = /a\/b\Q/*\E/`, "a/b/*", "a/b"},
		{`A = /a{1001}/`, strings.Repeat("a", 1001), strings.Repeat("a", 1000)},
		{"A = /{d}{2}x{,}/\nlet d = /[0-9]/ | \"ab\"", "1abx{,}", "1x{,}"},
		{"A = /{d}/i d\nlet d = \"a\"", "Aa aa", "aA"},
		{`A = ( "a" [ "b" ] )i { "c" }+i "d"`, "ABCcd", "abcD"},
		{"A = \"if\" /(?-i:x)[a-c]/\noption caseless", "IFxB", "IFXb"},
		{"option caseless\nuse c.string\nA = c.string", `"\n"`, `"\N"`},
		{`A = "\u00e9\xc3\xa9\t" ` + "`\\n`", "éé\t\\n", "é"},
		{"option bytes\nA = \"é\" /é+\\xe9[\\x80-\\xff]/", "ééé\xe9\x80", "éé\xa9\xe9\x80"},
		{"option bytes\nA = /\\xe9k/i", "\xe9K", "\xc9k"},
		{`A = "a" | "b" "c" - "bc" | { "d" }+ - "d" - "dd"`, "a ddd", "bc d dd"},
		{`A = "<" !"a" ">"`, "<> <aa>", "<a>"},
		{`A = upto "a" "b"`, "xab", "axab"},
		{"A =\n  | \"a\"  # one\n\n  # two\n  | ( \"b\"\n\"c\" )", "a bc", "b"},
		{"let diagram = \"a\"\nlet start = \"b\"\nlet i = \"c\"\nA = diagram { start } \"x\" i", "abbxc", "abX"},
		{"let d = /[0-9]/\nA = diagram { start -> 1, 2; 1: d -> 1, end; 2: \"+\" | \"x\"i -> 1 }", "12 +1 X1", "+ 1+"},
	}
	for _, tt := range tests {
		s := parse(t, tt.spec)
		for want, inputs := range map[bool]string{true: tt.yes, false: tt.no} {
			for input := range strings.SplitSeq(inputs, " ") {
				if matches(s, input) != want {
					t.Errorf("%s\nmatches %q: got %v", tt.spec, input, !want)
				}
			}
		}
	}
}
