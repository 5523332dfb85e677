package jflex_test

import (
	"bytes"
	"flag"
	"fmt"
	"strings"
	"testing"

	"github.com/deltalex/deltalex/internal/textpos"
	"github.com/deltalex/deltalex/spec/internal/importtest"
)

var (
	specs = flag.Uint64("specs", 25, "how many random specs to compare with JFlex")
	first = flag.Uint64("seed", 0, "the seed of the first random spec")
)

// A trial is a spec that matches any input, and the pieces to make inputs of.
type trial struct{ name, src, pieces string }

// All specs go through JFlex together, since starting Java is the slow part.
func TestAgainstJFlex(t *testing.T) {
	importtest.Need(t, "jflex", "javac", "java")
	trials := []trial{
		{"Language", readFile(t, "language.flex"), "if else a k é αβ Ω $ _ 1 ٣ 0x . .. ( /* */ // ''' ' # ! < > @a @k - \" \\ 😀 😁 ABC \n \r \u2028 \v \t"},
		{"Caseless", readFile(t, "caseless.flex"), "1 2 3 4 5 6 7 8 9 x X y Y a A 4é 4É aB"},
	}
	for seed := *first; seed < *first+*specs; seed++ {
		g := generator{Dice: importtest.NewDice(seed), pushesBack: seed%3 == 0}
		pieces := "a a b b c A B 0 - é É i İ ı \u200d \n \r\n \t \r \v \f \u0085 \u2028"
		if !g.pushesBack {
			pieces += " 😀" // yypushback is documented to differ on it
		}
		trials = append(trials, trial{fmt.Sprint("Random", seed), g.file(), pieces})
	}

	dir := t.TempDir()
	importtest.Write(t, dir, "Harness.java", readFile(t, "Harness.java"))
	jflex, javac := []string{"jflex", "-q"}, []string{"javac", "-nowarn", "Harness.java"}
	lexers, inputs := make([]*importtest.Lexer, len(trials)), make([][][]byte, len(trials))
	var stdin strings.Builder
	for i, tr := range trials {
		options := "%%\n%class " + tr.name + "\n%extends Harness\n%int\n%char\n%line\n%column\n%{\nint start() { return (int) yychar; }\n" +
			`String position() { return (yyline + 1) + ":" + (yycolumn + 1); }` + "\n%}\n"
		importtest.Write(t, dir, tr.name+".flex", strings.Replace(tr.src, "%%\n", options, 1))
		jflex, javac = append(jflex, tr.name+".flex"), append(javac, tr.name+".java")

		lexers[i] = parse.Import(t, tr.src)
		inputs[i] = lexers[i].Inputs(uint64(i), append(strings.Split(tr.pieces, " "), " "))
		for j, input := range inputs[i] {
			inputs[i][j] = confine(input, tr.pieces)
		}
		for line := range strings.Lines(importtest.HexLines(inputs[i])) {
			stdin.WriteString(tr.name + " " + line)
		}
	}
	importtest.Exec(t, dir, "", jflex...)
	importtest.Exec(t, dir, "", javac...)
	output := importtest.Exec(t, dir, stdin.String(), "java", "-cp", ".", "Harness")
	for i, tr := range trials {
		t.Run(tr.name, func(t *testing.T) {
			tokens, positions := make([]string, len(inputs[i])), make([]string, len(inputs[i]))
			for j := range tokens {
				tokens[j], positions[j], _ = strings.Cut(output[j], "|")
			}
			lexers[i].Compare(t, inputs[i], tokens, tr.src)
			for j, input := range inputs[i] {
				comparePositions(t, lexers[i], input, strings.Fields(positions[j]))
			}
		})
		output = output[len(inputs[i]):]
	}
}

// comparePositions passes over two places where JFlex counts columns in its own
// way: after a character of two UTF-16 units, and between \r and \n.
func comparePositions(t *testing.T, l *importtest.Lexer, input []byte, want []string) {
	at := textpos.Start(l.Spec, 0)
	for i, tok := range l.Tokens(t, input) {
		at.Advance(input, 0, tok.Start)
		got, theirs := fmt.Sprint(at.Line, ":", at.Col), want[i]
		if bytes.ContainsFunc(input, func(c rune) bool { return c > 0xffff }) || tok.Start > 0 && bytes.HasPrefix(input[tok.Start-1:], []byte("\r\n")) {
			got, _, _ = strings.Cut(got, ":")
			theirs, _, _ = strings.Cut(theirs, ":")
		}
		if got != theirs {
			t.Fatalf("in %q, offset %d is at %s, and for JFlex at %s", input, tok.Start, got, theirs)
		}
	}
}

// confine replaces the characters that are neither printable ASCII nor among
// the pieces: JFlex has an older Unicode, and cannot read faulty UTF-8.
func confine(input []byte, pieces string) []byte {
	return bytes.Map(func(c rune) rune {
		if ' ' <= c && c <= '~' || strings.ContainsRune(pieces, c) {
			return c
		}
		return 'é'
	}, input)
}

// A generator writes a random JFlex file. No rule matches the empty string, on
// which JFlex would loop.
type generator struct {
	importtest.Dice
	pushesBack bool // yypushback may occur
	macros     int
}

func (g generator) file() string {
	text := "%%\n%unicode\n%state S\n%xstate X\n" + g.Pick("", "", "%caseless\n")
	for ; g.macros < 2; g.macros++ {
		text += fmt.Sprintf("M%d = %s\n", g.macros, g.choice(0))
	}
	return text + "%%\n" + g.Some(8, "", func() string {
		if g.OneIn(6) {
			return g.states() + "{\n" + g.Some(3, "", g.rule) + "}\n"
		}
		return g.rule()
	}) + "<YYINITIAL, S, X> [^] { return T20; }\n"
}

func (g generator) states() string {
	return g.Pick("<S> ", "<X> ", "<YYINITIAL, X> ", "<YYINITIAL,S,X>")
}

func (g generator) rule() string {
	start := g.Pick("", "", g.states())
	if g.OneIn(5) {
		start += "^"
	}
	move := g.Pick("", "", "", "yybegin(S); ", "yybegin(X); ", "yybegin(YYINITIAL); ")
	result := fmt.Sprintf("return T%d;", 1+g.IntN(19))
	action := " { " + move + g.Pick(result, result, result, "") + " }\n"
	switch n := g.IntN(12); {
	case n == 0:
		return start + g.choice(1) + " / " + g.Some(2, " ", g.single) + action
	case n == 1:
		return start + g.choice(1) + " / " + g.single() + "+ " + g.choice(1) + action
	case n == 2:
		return start + g.sequence(1) + " b $" + action
	case n == 3 && g.pushesBack:
		return start + g.single() + " " + g.sequence(1) + " { " + g.Pick("yypushback(1); ", "yypushback(yylength() - 1); ") + move + result + " }\n"
	case n == 4: // ~ and ! stay out of larger patterns, where they can exhaust JFlex's memory
		return start + g.Pick("a", "-") + " ~" + g.Pick(g.single(), `"ab"`, `"aa"`, `"aba"`, `\R`, "b+", "(a|ab)") + action
	case n == 5:
		return start + g.Pick("b", "0") + " !(" + g.single() + " [^]* | [^]{3} [^]*)" + action
	case n == 7:
		return start + g.single() + "+ " + g.Pick("$", `/ a | "ba"`, `/ "ba" | a`, `/ b | [^] b | "abb"`) + action
	case n == 6:
		return start + g.choice(1) + " |\n" + g.choice(1) + action
	}
	return start + g.choice(1) + action
}

func (g generator) choice(depth int) string {
	return g.Some(2, g.Pick("|", " | ", "\n  | "), func() string { return g.sequence(depth) })
}

func (g generator) sequence(depth int) string {
	text := g.atom(depth) + g.Pick("", "", "", "+", "{2}", " {1, 2}")
	if g.OneIn(3) {
		text += " " + g.atom(depth) + g.Pick("", "*", "?", "{0,2}")
	}
	return text
}

func (g generator) atom(depth int) string {
	switch n := g.IntN(10); {
	case n == 0 && g.macros > 0:
		return fmt.Sprintf("{M%d}", g.IntN(g.macros))
	case n == 1:
		return g.Pick(`"ab"`, `"aa"`, `"aba"`, `"\u00e9-"`, `\R`)
	case n == 2 && depth > 0:
		return "(" + g.choice(depth-1) + ")"
	}
	return g.single()
}

func (g generator) single() string {
	switch g.IntN(8) {
	case 0:
		return "[" + g.Pick("", "^") + "0" + g.members() + g.Pick("--", "~~", "||") + "[" + g.members() + "]]"
	case 1, 2:
		return "[" + g.Pick("", "", "^") + g.members() + "]"
	}
	return g.Pick("a", "a", "b", "b", "c", "A", "i", "0", "-", ".", "[^]", `\n`, `\141`, `\x42`, `\u00c9`, `\d`, `\S`, `\w`, "[:letter:]", `\p{Ll}`)
}

func (g generator) members() string {
	return g.Some(3, "", func() string {
		return g.Pick("a", "b", "B", "a-c", "0-A", `\n`, `\-`, `"c."`, `\s`, ` \d`, `\p{Lu}`, `[^\P{L}]`, "[a-c&&[b-z]]", `\u{1F600}`)
	})
}
