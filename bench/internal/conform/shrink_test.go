package conform

import (
	"bytes"
	"regexp"
	"slices"
	"testing"
)

func TestShrink(t *testing.T) {
	filler := bytes.Repeat([]byte("0123456789"), 10000)
	input := slices.Concat(filler, []byte("(a"), filler, []byte("b)"), filler)
	fault := regexp.MustCompile(`\(a[0-9]*b\)`)
	got := shrink(input, func(batch [][]byte) [][]byte {
		return slices.DeleteFunc(batch, func(input []byte) bool { return !fault.Match(input) })
	})
	if string(got) != "(ab)" {
		t.Errorf("got %.40q, want \"(ab)\"", got)
	}
}

func TestShrinkGivesUp(t *testing.T) {
	const needed = 1 << 20
	got := shrink(make([]byte, 3*needed), func(batch [][]byte) [][]byte {
		return slices.DeleteFunc(batch, func(input []byte) bool { return len(input) < needed })
	})
	if len(got) < needed || len(got) > needed*3/2 {
		t.Errorf("got %d bytes, want a little over %d", len(got), needed)
	}
}
