package class_test

import (
	"math/rand/v2"
	"slices"
	"strings"
	"testing"
	"unicode"

	"github.com/deltalex/deltalex/internal/class"
	"github.com/deltalex/deltalex/spec"
	"github.com/deltalex/deltalex/spec/dlx"
)

// read returns a spec of one class, and its set, as the .dlx reader has it.
func read(t *testing.T, bytes bool, regex string) (*spec.Spec, spec.Set) {
	t.Helper()
	src := "X = /" + regex + "/"
	if bytes {
		src = "option bytes\n" + src
	}
	s, diags := dlx.Parse("x.dlx", []byte(src), spec.ReadOptions{})
	if err := diags.Err(); err != nil {
		t.Fatalf("%s: %v", src, err)
	}
	c, ok := s.Rules[0].Pattern.(spec.Class)
	if !ok {
		t.Fatalf("%s is not a class", regex)
	}
	return s, c.Set.Intersect(spec.Alphabet(bytes))
}

func TestName(t *testing.T) {
	for _, tt := range []struct{ written, set, want string }{
		{`[x]`, `[a]`, `a`},
		{`[x]`, `[.]`, `'.'`},
		{`[x]`, `[ ]`, `' '`},
		{`[x]`, `[']`, `"'"`},
		{`[x]`, `[ε]`, `'ε'`},
		{`[x]`, `[\n]`, `\n`},
		{`[x]`, `[\x1b]`, `\x1b`},
		{`[x]`, `[\x{202e}]`, `\x{202e}`},
		{`[x]`, `[\-+]`, `[+-]`},
		{`[x]`, `[cba9876543210]`, `[0-9a-c]`},
		{`[x]`, `[*-:]`, `[*+,\-./0-9:]`},
		{`[x]`, `[\x00-\x{10ffff}]`, `any`},
		{`.`, `.`, `[^\n]`},
		{`[x]`, `\p{Greek}`, `\p{Greek}`},
		{`[x]`, `\P{Lu}`, `[^\p{Lu}]`},
		{`[x]`, `[\pL\p{Nd}_--[f]]`, `[\p{L}\p{Nd}_--[f]]`},
		{`\d`, `[0-9]`, `\d`},
		{`[a-z0-9_\/]`, `[\/0-9_a-z]`, `[a-z0-9_/]`},
		{`[\p{XID_Start}_]`, `[\p{XID_Start}_--[i]]`, `[\p{XID_Start}_--[i]]`},
	} {
		s, _ := read(t, false, tt.written)
		_, set := read(t, false, tt.set)
		if got := class.NewNamer(s).Name(set); got != tt.want {
			t.Errorf("in a spec with %s, the name of %s is %s, want %s", tt.written, tt.set, got, tt.want)
		}
	}
}

func TestNamesReadBack(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 2))
	for _, tt := range []struct {
		bytes bool
		base  string
	}{
		{true, `[\x80-\xff]`}, {true, `[ab]`}, {false, `[ab]`}, {false, `[^ab]`},
		{false, `[\pL-]`}, {false, `[^\pN]`}, {false, `[\p{XID_Continue}$]`}, {false, `[\p{Han}\p{Lu}--[A-F]]`},
	} {
		s, base := read(t, tt.bytes, tt.base)
		namer := class.NewNamer(s)
		for range 30 {
			set := base
			for range rng.IntN(6) {
				lo := rng.Int32N([]int32{128, 128, 256, 0x2100}[rng.IntN(4)])
				change := spec.Set{{Lo: lo, Hi: lo + rng.Int32N(1<<rng.IntN(6))}}
				if set = set.Union(change); rng.IntN(3) == 0 {
					set = set.Minus(change)
				}
			}
			set = set.Intersect(namer.Alphabet())
			name := namer.Name(set)
			if strings.ContainsFunc(name, func(c rune) bool { return !unicode.IsPrint(c) }) {
				t.Errorf("%q is not printable", name)
			}
			if !strings.HasPrefix(name, "[") {
				continue
			}
			if _, got := read(t, tt.bytes, strings.ReplaceAll(name, "/", `\/`)); !slices.Equal(got, set) {
				t.Errorf("%s has %v too many and %v too few", name, got.Minus(set), set.Minus(got))
			}
		}
	}
}
