package workload

import (
	"bytes"
	"math/rand/v2"
	"strings"
)

// A writer makes random text. The two teaching languages have no real programs.
type writer struct {
	bytes.Buffer
	rand *rand.Rand
}

// some writes from least to most characters of an alphabet.
func (w *writer) some(alphabet string, least, most int) {
	for range least + w.rand.IntN(most-least+1) {
		w.WriteByte(alphabet[w.rand.IntN(len(alphabet))])
	}
}

func (w *writer) oneIn(n int) bool { return w.rand.IntN(n) == 0 }

const (
	digits  = "0123456789"
	letters = "abcdefghijklmnopqrstuvwxyz"
)

func (w *writer) exponent() {
	w.some("eE", 1, 1)
	w.some("+-", 0, 1)
	w.some(digits, 1, 2)
}

func customProgram(s sources) ([]byte, string, error) {
	w := &writer{rand: s.rand}
	for w.Len() < Size {
		w.WriteString(strings.Repeat("  ", w.rand.IntN(4)))
		if w.oneIn(8) {
			w.WriteString("## ")
			w.some(letters+"     ", 10, 60)
		} else {
			w.identifier()
			w.WriteString(" = ")
			w.expression(3)
			w.WriteByte(';')
		}
		w.WriteByte('\n')
	}
	return w.Bytes(), "random assignments and comments, from a seed", nil
}

func (w *writer) identifier() {
	w.some(strings.ToUpper(letters), 1, 1)
	w.some(letters+"_1", 0, 11)
}

func (w *writer) expression(depth int) {
	switch n := w.rand.IntN(8 + 4*min(depth, 2)); {
	case n < 4:
		w.identifier()
	case n < 6:
		w.some(digits, 1, 5)
	case n == 6:
		w.some("+-", 0, 1)
		w.some(digits, 1, 3)
		w.WriteByte('.')
		if w.some(digits, 1, 6); w.oneIn(4) {
			w.exponent()
		}
	case n == 7:
		w.WriteString([]string{"true", "false"}[w.rand.IntN(2)])
	case n < 10:
		w.identifier()
		w.WriteByte('(')
		w.expression(depth - 1)
		w.WriteString(", ")
		w.expression(depth - 1)
		w.WriteByte(')')
	default:
		w.expression(depth - 1)
		w.WriteByte(' ')
		w.some("+-*/%<>", 1, 1)
		w.WriteByte(' ')
		w.expression(depth - 1)
	}
}

func javaFloats(s sources) ([]byte, string, error) {
	w := &writer{rand: s.rand}
	for w.Len() < Size {
		w.some(digits, 1, 5)
		if w.oneIn(6) {
			w.exponent()
		} else {
			w.WriteByte('.')
			if w.some(digits, 0, 8); w.oneIn(3) {
				w.exponent()
			}
		}
		if w.oneIn(50) {
			w.WriteString("E-") // a faulty numeral
		} else if w.oneIn(3) {
			w.some("fFdD", 1, 1)
		}
		w.some("       \n", 1, 1)
	}
	return w.Bytes(), "random numerals, one in fifty of them faulty, from a seed", nil
}
