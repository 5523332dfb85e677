package suite_test

import (
	"bytes"
	"runtime"
	"strings"
	"testing"

	"example.com/lexers/suite"
)

// expectLinear fails if work on four times the input takes over five times the steps.
func expectLinear(t *testing.T, what, unit string, work func(input []byte)) {
	t.Helper()
	steps := func(size int) int {
		suite.Steps = 0
		work(bytes.Repeat([]byte(unit), size/len(unit)))
		return suite.Steps
	}
	const size = 20_000
	if small, large := steps(size), steps(4*size); small < size/100 || large > 5*small {
		t.Errorf("%s of %.20q: %d steps for %d bytes, and %d for four times that", what, unit, small, size, large)
	}
}

func TestRescanningIsLinear(t *testing.T) {
	units := []string{
		"a",    // sets back to one character
		"é",    // to a wide one
		"7",    // fails in three different states at each place
		"A",    // accepts nothing
		"/* ",  // in a run that direct passes over by words
		"/*\n", // on lines, by which lanes guess
		"(x",   // in another mode each time
		"<",    // with text pending
		strings.Repeat("a", 1000) + " ",
	}
	eachOf(t, "rescan", func(t *testing.T, s subject) {
		for _, unit := range units {
			expectLinear(t, "scanning", unit, func(input []byte) {
				for range s.New(input).All {
				}
			})
			expectLinear(t, "reading", unit, func(input []byte) {
				for range s.NewReader(chunked(input, 1, 1, 700)).All {
				}
			})
		}
	})
}

func TestTokenizeIsLinear(t *testing.T) {
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(1)) // the counter is not atomic
	eachOf(t, "rescan", func(t *testing.T, s subject) {
		// Twice the input makes twice the parts, so this fails if each reads to the end.
		steps := func(size int) int {
			suite.Steps = 0
			if n := len(s.Tokenize(bytes.Repeat([]byte("a"), size))); n != size {
				t.Errorf("%d tokens in %d bytes", n, size)
			}
			return suite.Steps
		}
		if small, large := steps(huge), steps(2*huge); small > 100*huge || large > 2*small+small/10 {
			t.Errorf("%d steps for %d bytes, and %d for twice that", small, huge, large)
		}
	})
}

func TestLongTokenInSmallReadsIsLinear(t *testing.T) {
	eachOf(t, "rescan", func(t *testing.T, s subject) {
		expectLinear(t, "one token", "a", func(input []byte) {
			if token := s.NewReader(chunked(append(input, '='), 1)).Next(); token.End != len(input)+1 {
				t.Errorf("got %s", s.show(token, input))
			}
		})
	})
}

func TestPositionsAreLinear(t *testing.T) {
	eachOf(t, "rescan", func(t *testing.T, s subject) {
		for _, unit := range []string{"é=", "\x80", strings.Repeat("é=", 3000) + "\n"} {
			expectLinear(t, "positions", unit, func(input []byte) {
				l, tokens := s.New(input), s.Tokenize(input)
				suite.Steps = 0
				for _, token := range tokens {
					l.Position(token)
				}
				for i := range tokens {
					l.Position(tokens[len(tokens)-1-i])
				}
			})
		}
	})
}

func TestScanningDoesNotAllocate(t *testing.T) {
	units := map[string]string{
		"words":   "ab 1.5 1.x \"é\" /* */ ?\xff\n",
		"traps":   "ab, cd  :12.",
		"nested":  "(a (b 'c d') e) ",
		"actions": "[=[ a ]=] if #kept,\n",
	}
	for name, unit := range units {
		eachOf(t, name, func(t *testing.T, s subject) {
			for _, count := range []int{1, 2000} {
				input := bytes.Repeat([]byte(unit), count)
				l := s.New(input)
				allocations := testing.AllocsPerRun(3, func() {
					l.Reset(input)
					for token := l.Next(); token.Kind != eof; token = l.Next() {
						l.Text(token)
						l.Position(token)
					}
				})
				if allocations > 0 {
					t.Errorf("%v allocations in %d bytes", allocations, len(input))
				}
			}
		})
	}
}

func TestShortInputTakesUnderOneKB(t *testing.T) {
	const runs = 100
	input := []byte(strings.Repeat("ab 1.5;", 30))
	eachOf(t, "words", func(t *testing.T, s subject) {
		var before, after runtime.MemStats
		runtime.ReadMemStats(&before)
		for range runs {
			for l := s.New(input); l.Next().Kind != eof; {
			}
		}
		runtime.ReadMemStats(&after)
		if size := (after.TotalAlloc - before.TotalAlloc) / runs; size >= 1<<10 {
			t.Errorf("a lexer takes %d bytes", size)
		}
	})
}
