package cli

import (
	"strings"
	"testing"
)

func TestProgressKeepsToItsLine(t *testing.T) {
	var out strings.Builder
	p := progress{&out, 41}
	p.show("compiling statetype", 1, 3)
	p.clear()
	if want := "\r 25% |██████                  | compilin\r\r" + strings.Repeat(" ", 40) + "\r"; out.String() != want {
		t.Errorf("got %q, want %q", &out, want)
	}
}
