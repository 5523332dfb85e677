package cli

import (
	"fmt"
	"testing"

	"github.com/deltalex/deltalex/bench"
)

func TestEach(t *testing.T) {
	for each, want := range map[shape]string{
		"":     `["a b\r\nc\n" "d"] false`,
		"file": `["a b\r\nc\n" "d"] true`,
		"line": `["a b" "c" "d"] false`,
	} {
		w := bench.Workload{Inputs: [][]byte{[]byte("a b\r\nc\n"), []byte("d")}}
		each.apply(&w)
		if got := fmt.Sprintf("%q %t", w.Inputs, w.Fresh); got != want {
			t.Errorf("--each %q: got %s, want %s", each, got, want)
		}
	}
}
