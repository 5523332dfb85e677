package importtest

import (
	"encoding/hex"
	"fmt"
	"math/rand/v2"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/deltalex/deltalex/internal/spectest"
)

// Inputs returns texts made from the lexer's patterns and texts made from the
// pieces at random. The first kind alone would hide a pattern that was misread.
func (l *Lexer) Inputs(seed uint64, pieces []string) (inputs [][]byte) {
	rng := rand.New(rand.NewPCG(seed, 1))
	for i := range uint64(20) {
		var text []byte
		for range rng.IntN(60) {
			text = append(text, pieces[rng.IntN(len(pieces))]...)
		}
		inputs = append(inputs, text, spectest.RandomInput(l.Spec, seed<<8|i, 80))
	}
	return inputs
}

// HexLines encodes inputs for a peer's harness, one to a line.
func HexLines(inputs [][]byte) string {
	var b strings.Builder
	for _, input := range inputs {
		b.WriteString(hex.EncodeToString(input) + "\n")
	}
	return b.String()
}

// Compare checks the lexer against a peer's output: for each input a line of
// "kind start end" triples. A line that ends with "..." is only a beginning.
func (l *Lexer) Compare(t *testing.T, inputs [][]byte, output []string, src string) {
	t.Helper()
	if len(output) != len(inputs) {
		t.Fatalf("%d lines for %d inputs", len(output), len(inputs))
	}
	for i, input := range inputs {
		var want []spectest.Token
		line, partial := strings.CutSuffix(output[i], "...")
		for triple := range slices.Chunk(strings.Fields(line), 3) {
			var tok spectest.Token
			if _, err := fmt.Sscan(strings.Join(triple, " "), &tok.Kind, &tok.Start, &tok.End); err != nil {
				t.Fatalf("%q: %v", line, err)
			}
			want = append(want, tok)
		}
		got := l.Tokens(t, input)
		if partial {
			got = got[:min(len(got), len(want))]
		}
		if !slices.Equal(got, want) {
			t.Fatalf("%q\nours   %s\ntheirs %s\n%s", input, spectest.Format(input, got), spectest.Format(input, want), src)
		}
	}
}

// Write creates a file in dir.
func Write(t *testing.T, dir, name, text string) {
	t.Helper()
	if err := os.WriteFile(filepath.Join(dir, name), []byte(text), 0o666); err != nil {
		t.Fatal(err)
	}
}

// Exec runs a command in dir, and returns the lines that it prints.
func Exec(t *testing.T, dir, stdin string, command ...string) []string {
	t.Helper()
	var stderr strings.Builder
	cmd := exec.CommandContext(t.Context(), command[0], command[1:]...)
	cmd.Dir, cmd.Stdin, cmd.Stderr = dir, strings.NewReader(stdin), &stderr
	out, err := cmd.Output()
	if err != nil {
		t.Fatalf("%s: %v\n%.2000s%.2000s", command[0], err, out, stderr.String())
	}
	return strings.Split(strings.TrimSuffix(string(out), "\n"), "\n")
}

// A Dice makes the choices of a random spec.
type Dice struct{ *rand.Rand }

// NewDice returns dice that always roll the same for one seed.
func NewDice(seed uint64) Dice { return Dice{rand.New(rand.NewPCG(seed, 0))} }

// OneIn is true once in n times.
func (d Dice) OneIn(n int) bool { return d.IntN(n) == 0 }

// Pick returns one of the choices.
func (d Dice) Pick(choices ...string) string { return choices[d.IntN(len(choices))] }

// Some joins from one to most results of part.
func (d Dice) Some(most int, separator string, part func() string) string {
	parts := make([]string, 1+d.IntN(most))
	for i := range parts {
		parts[i] = part()
	}
	return strings.Join(parts, separator)
}
