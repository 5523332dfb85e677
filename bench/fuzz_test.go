package bench_test

import (
	"bytes"
	"slices"
	"testing"

	"github.com/deltalex/deltalex/automata"
	"github.com/deltalex/deltalex/bench/internal/conform"
)

// FuzzStrategies compares every lexer of a spec with the interpreter. The middle
// of the input is repeated, so that a small case can fill the lanes of a block.
func FuzzStrategies(f *testing.F) {
	var machines []*automata.Machine
	var subjects [][]conform.Subject
	for i, name := range examples(f) {
		machines, subjects = append(machines, example(f, name)), append(subjects, subjectsOf(f, name))
		f.Add(uint8(i), []byte("\ufeff/*"), []byte("X1 = -1.5e+3; \"é\\n\" ## true\n"), uint8(40), []byte("*/ 1.e\xff"))
		f.Add(uint8(i), []byte(`{{ "a`), []byte(`${ "\"`), uint8(200), []byte(`" }" }}`))
	}
	f.Fuzz(func(t *testing.T, spec uint8, head, middle []byte, repeats uint8, tail []byte) {
		const maxRepeated = 16 << 10
		i, n := int(spec)%len(machines), min(int(repeats), maxRepeated/(len(middle)+1))
		if err := conform.CheckInputs(t.Context(), machines[i], subjects[i], slices.Concat(head, bytes.Repeat(middle, n), tail)); err != nil {
			t.Fatal(err)
		}
	})
}
