package automata

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"
	"testing"
	"testing/iotest"

	"github.com/deltalex/deltalex/internal/spectest"
)

func TestStreamAgreesWithReference(t *testing.T) {
	for seed := range uint64(randomSpecs / 2) {
		s := spectest.Random(seed)
		if seed%2 == 0 {
			s = spectest.RandomLines(seed)
		}
		m := mustCompile(t, s)
		for i, size := range []int{0, 2, 5, 13, 60} {
			src := spectest.RandomInput(s, seed<<8+uint64(i), size)
			var got []spectest.Token
			for l, err := range m.Stream(iotest.OneByteReader(bytes.NewReader(src))) {
				got = append(got, spectest.Token{Kind: m.Kinds[l.Kind], Start: l.Start, End: l.End})
				if at, want := fmt.Sprint(l.Line, ":", l.Col), spectest.Position(s, src, l.Start); err != nil || at != want {
					t.Fatalf("seed %d, input %q: %v is at %s, want %s (%v)", seed, src, l.Token, at, want, err)
				}
			}
			if want := spectest.Reference(s, src); !slices.Equal(got, want) {
				t.Fatalf("seed %d, input %q:\n got %s\nwant %s", seed, src, spectest.Format(src, got), spectest.Format(src, want))
			}
		}
	}
}

func TestStreamHoldsLittle(t *testing.T) {
	m := mustCompile(t, mustParse(t, "option newline cr\nA = ^ /[a-zé]+/\nB = /a{1,50}b+=/\nC = /./\nS = /[\\r\\n]/ -> skip"))
	src := []byte(strings.Repeat("é "+strings.Repeat("a", 70)+"\r\nab=\r", 4000))
	want, n := slices.Collect(m.Tokens(src)), 0
	var last Lexeme
	for l, err := range m.Stream(iotest.DataErrReader(bytes.NewReader(src))) {
		if err != nil {
			t.Fatal(err)
		}
		if l.Token != want[n] || !bytes.Equal(l.Text(), src[l.Start:l.End]) || cap(l.Window) > 4*readSize {
			t.Fatalf("token %d is %v %q in a window of %d bytes, want %v", n, l.Token, l.Text(), cap(l.Window), want[n])
		}
		last, n = *l, n+1
	}
	if n != len(want) || last.Line != 8000 || last.Col != 4 {
		t.Errorf("%d tokens, the last at %d:%d; want %d, and 8000:4", n, last.Line, last.Col, len(want))
	}
}

// A reader that fails where the text ends shows which tokens needed no more than the text.
func TestStreamYieldsWhatIsDecided(t *testing.T) {
	broken := errors.New("broken")
	for _, test := range []struct{ rules, input, want string }{
		{`L = /[a-z]+\n/`, "a\nb\n", "a\n|b\n|"},
		{`L = /[a-z]+\n/`, "a\nb", "a\n|"},
		{"W = /[a-z]+/\nS = \" \"", "a b", "a| |"},
		{"L = /[a-z]+/ $\nN = \"\\n\"", "ab\n", "ab|\n|"},
		{"E = \"a\" before eof\nA = \"a\"", "aa", "a|"},
		{`A = "a"`, "\xef", ""},
	} {
		got, last := "", error(nil)
		for l, err := range mustCompile(t, mustParse(t, test.rules)).Stream(io.MultiReader(strings.NewReader(test.input), iotest.ErrReader(broken))) {
			if last = err; err == nil {
				got += string(l.Text()) + "|"
			}
		}
		if got != test.want || !errors.Is(last, broken) {
			t.Errorf("%s on %q: got %q and %v, want %q and the reader's error", test.rules, test.input, got, last, test.want)
		}
	}
}

func TestTraceStreamAgreesWithTrace(t *testing.T) {
	m := mustCompile(t, mustParse(t, "E = /[aé]+/ before eof\nA = /[aé]+/\nB = \"a==\"\nS = / +/ -> skip"))
	src := []byte("\ufeff" + strings.Repeat("aé a=\xff"+strings.Repeat(" ", 50), 1000) + "aa")
	want, n, base := slices.Collect(m.Trace(src)), 0, 0
	for l := range m.TraceStream(iotest.OneByteReader(bytes.NewReader(src)), func(step Step, text []byte) bool {
		from := step.Token.Start
		if step.Op == Read {
			from = step.Pos
		}
		if step != want[n] || !bytes.HasPrefix(src[from:], text) {
			t.Fatalf("step %d is %+v on %q, want %+v", n, step, text, want[n])
		}
		n++
		return true
	}) {
		base = l.Base
	}
	if n != len(want) || base == 0 {
		t.Errorf("%d steps of %d, and the window starts at %d", n, len(want), base)
	}
}
