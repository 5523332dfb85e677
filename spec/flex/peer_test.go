package flex_test

import (
	"flag"
	"fmt"
	"strings"
	"testing"

	"github.com/deltalex/deltalex/spec/internal/importtest"
)

var (
	specs = flag.Uint64("specs", 40, "how many random specs to compare with flex")
	first = flag.Uint64("seed", 0, "the seed of the first random spec")
)

func TestSamplesAgainstFlex(t *testing.T) {
	for name, pieces := range map[string]string{
		"language.l": "begin END xyz a 1 2.5 e+ .. ( ) (* *) \" \\ # < = ≠ AB! ] - \n \t",
		"quirks.l":   "1x 1 2c 3 4 5 6 7a^b$c<d> 8 9a b q 0 a A B c d $ - _ X \x00 é \xa9 \n",
		"macros.l":   "a b c d e f g s ? \n",
		"compat.l":   "ab a b c x yz z",
	} {
		t.Run(name, func(t *testing.T) {
			src := readFile(t, name)
			l := parse.Import(t, src)
			importtest.Expect(t, l.Diagnostics)
			compareWithFlex(t, l, src, 0, append(strings.Split(pieces, " "), " "))
		})
	}
}

// A spec that imports without a warning must give the tokens that flex gives.
func TestRandomSpecsAgainstFlex(t *testing.T) {
	importtest.Need(t, "flex", "cc")
	var compared uint64
	for seed := *first; seed < *first+*specs; seed++ {
		src := generator{Dice: importtest.NewDice(seed)}.file()
		if l := parse.Import(t, src); len(l.Diagnostics) == 0 {
			compared++
			t.Run(fmt.Sprint(seed), func(t *testing.T) {
				t.Parallel()
				compareWithFlex(t, l, src, seed, strings.Split("a a b b c A B 0 - \n \t \x00 \xff", " "))
			})
		}
	}
	if compared < *specs*2/3 {
		t.Errorf("only %d of %d specs import without a warning", compared, *specs)
	}
}

func compareWithFlex(t *testing.T, l *importtest.Lexer, src string, seed uint64, pieces []string) {
	importtest.Need(t, "flex", "cc")
	dir, inputs := t.TempDir(), l.Inputs(seed, pieces)
	// The option makes flex declare the variables of yymore, which the harness resets.
	importtest.Write(t, dir, "scan.l", "%option yymore\n"+src)
	importtest.Write(t, dir, "harness.c", readFile(t, "harness.c"))
	importtest.Exec(t, dir, "", "flex", "scan.l")
	importtest.Exec(t, dir, "", "cc", "-w", "-o", "harness", "harness.c")
	l.Compare(t, inputs, importtest.Exec(t, dir, importtest.HexLines(inputs), "./harness"), src)
}

// A generator writes a random flex file. No pattern matches the empty string,
// on which flex would loop, and no trailing context is of the kind that flex
// calls dangerous and splits wrongly.
type generator struct {
	importtest.Dice
	defs int
}

func (g generator) file() string {
	text := "%option noyywrap stack " + g.Pick("", "", "case-insensitive") + "\n%s S\n%x X\n"
	for ; g.defs < 2; g.defs++ {
		text += fmt.Sprintf("d-%d %s\n", g.defs, g.choice(0))
	}
	return text + "%%\n" + g.Some(8, "", func() string {
		if g.OneIn(6) {
			return g.conditions() + "{\n" + g.Some(3, "", func() string { return "  " + g.rule() }) + "}\n"
		}
		return g.rule()
	})
}

func (g generator) conditions() string { return g.Pick("<S>", "<X>", "<INITIAL,X>", "<*>", "<*>") }

func (g generator) rule() string {
	start := g.Pick("", "", g.conditions()) + g.Pick("", "", "", "", "^")
	move := g.Pick("", "", "", "BEGIN(S); ", "BEGIN X; ", "BEGIN(INITIAL); ", "yy_push_state(X); ", "yy_push_state(S); ", "yy_pop_state(); ")
	result := fmt.Sprintf("return T%d;", 1+g.IntN(20))
	action := " { " + move + g.Pick(result, result, result, result, "", "yymore();") + " }\n"
	switch g.IntN(12) {
	case 0:
		return start + g.choice(1) + "/" + g.Some(2, "", g.single) + action
	case 1:
		return start + g.Some(2, "", g.single) + "/" + g.choice(1) + action
	case 2:
		return start + g.choice(1) + "$" + action
	case 3:
		return start + g.single() + g.sequence(1) + " { " + g.Pick("yyless(1); ", "yyless(yyleng - 1); ") + move + result + " }\n"
	case 4:
		return start + g.choice(1) + " |\n" + g.choice(1) + action
	}
	return start + g.choice(1) + action
}

func (g generator) choice(depth int) string {
	return g.Some(2, "|", func() string { return g.sequence(depth) })
}

func (g generator) sequence(depth int) string {
	text := g.atom(depth) + g.Pick("", "", "", "+", "{2}", "{1,2}", "{2,}")
	if g.OneIn(2) {
		text += g.atom(depth) + g.Pick("", "*", "?", "{0,2}")
	}
	return text
}

func (g generator) atom(depth int) string {
	switch n := g.IntN(10); {
	case n == 0 && g.defs > 0:
		return fmt.Sprintf("{d-%d}", g.IntN(g.defs))
	case n == 1:
		return g.Pick(`"ab"`, `"a-"`, `"\n"`, `"B\x61"`)
	case n == 2 && depth > 0:
		return g.Pick("(", "(", "(?i:", "(?-i:", "(?s:", "(?is-x:", "(?x: /* c */ ") + g.choice(depth-1) + ")"
	}
	return g.single()
}

func (g generator) single() string {
	switch g.IntN(8) {
	case 0:
		return g.class("^") + "{-}" + g.class("^")
	case 1:
		return g.class("") + "{+}" + g.class("") // flex 2.6 ignores a ^ in these
	case 2, 3:
		return g.class("^")
	}
	return g.Pick("a", "a", "b", "b", "c", "A", "0", "-", ".", `\n`, `\t`, `\141`, `\x42`, `\377`, `\000`, `\-`)
}

func (g generator) class(negation string) string {
	return "[" + g.Pick("", "", negation) + g.Some(3, "", func() string {
		return g.Pick("a", "b", "B", "a-c", "0-A", "A-b", `\n`, `\-`, `\x80-\xff`, "[:lower:]", "[:space:]", "[:^alpha:]", "[:punct:]")
	}) + "]"
}
