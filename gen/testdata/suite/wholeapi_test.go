package suite_test

// The tests in this file hold for any spec, and pass over a package without the parser and push parts.

import (
	"bytes"
	"fmt"
	"math/rand/v2"
	"testing"
	"unicode/utf16"
	"unicode/utf8"

	"example.com/lexers/suite"
)

func eachWholeAPISample(t *testing.T, test func(*testing.T, subject, suite.Sample)) {
	eachSmallSample(t, func(t *testing.T, s subject, sample suite.Sample) {
		if s.NewString != nil {
			test(t, s, sample)
		}
	})
}

func TestAnyExplainAgreesWithRun(t *testing.T) {
	eachWholeAPISample(t, func(t *testing.T, s subject, sample suite.Sample) {
		for how, l := range s.parsers(string(sample.Input)) {
			var invalid []suite.Token
			check := func(i int) {
				if got := fmt.Sprint(l.Explain(invalid[i])); got != sample.Errors[i] {
					t.Fatalf("%s: %s is explained as %q, want %q", how, s.show(invalid[i], sample.Input), got, sample.Errors[i])
				}
			}
			for token := range l.All {
				if l.Peek(); l.Explain(token) != nil {
					invalid = append(invalid, token)
					check(len(invalid) - 1)
				}
			}
			if len(invalid) != len(sample.Errors) {
				t.Fatalf("%s: %d tokens are explained, want %d", how, len(invalid), len(sample.Errors))
			}
			for i := 0; i < len(invalid) && how == "string"; i++ {
				check(i)
			}
		}
	})
}

func TestAnyKeptTextsAddUpToTheInput(t *testing.T) {
	eachWholeAPISample(t, func(t *testing.T, s subject, sample suite.Sample) {
		want := sample.Input
		if s.SkipsBOM {
			want = bytes.TrimPrefix(want, []byte("\ufeff"))
		}
		for how, l := range s.parsers(string(sample.Input)) {
			l.KeepSkipped(true)
			var got []byte
			for token := range l.All {
				got = append(got, l.TextString(token)...)
			}
			if !bytes.Equal(got, want) {
				t.Fatalf("%s: the texts add up to %d bytes, %.60q, want %d, %.60q", how, len(got), got, len(want), want)
			}
		}
	})
}

func TestAnyPositionOfAnOffset(t *testing.T) {
	eachWholeAPISample(t, func(t *testing.T, s subject, sample suite.Sample) {
		input, positions := sample.Input, s.positions(sample.Input)
		units := make([]int, len(positions))
		for i, at := range positions {
			switch {
			case at.Column == 1:
				units[i] = 1
			case at == positions[i-1]:
				units[i] = units[i-1]
			case s.Bytes:
				units[i] = at.Column
			default:
				c, _ := utf8.DecodeLastRune(input[:i])
				units[i] = units[i-1] + utf16.RuneLen(c)
			}
		}
		for how, l := range s.parsers(string(input)) {
			check := func(offset int) {
				if at, unit := l.PositionAt(offset), l.UTF16Column(offset); at != positions[offset] || unit != units[offset] {
					t.Fatalf("%s: offset %d of %.40q is at %v and unit %d, want %v and %d", how, offset, input, at, unit, positions[offset], units[offset])
				}
			}
			random := rand.New(rand.NewPCG(1, 2))
			for token := range l.All {
				if token.End > token.Start && random.IntN(1+len(input)/5000) == 0 {
					check(token.Start + random.IntN(token.End-token.Start))
				}
			}
			check(len(input))
			for i := 0; i < 300 && how == "string"; i++ {
				check(random.IntN(len(input) + 1))
			}
			for _, offset := range []int{-1, len(input) + 1} {
				if at, unit := l.PositionAt(offset), l.UTF16Column(offset); at != (suite.Position{}) || unit != 0 {
					t.Fatalf("%s: offset %d of %d is at %v and unit %d", how, offset, len(input), at, unit)
				}
			}
		}
	})
}

func TestAnyFeeder(t *testing.T) {
	eachWholeAPISample(t, func(t *testing.T, s subject, sample suite.Sample) {
		input, positions := sample.Input, s.positions(sample.Input)
		cuts := [][]int{{1}, {1, 0, 2, 700, 3, 20_000, 513}, {huge}}
		for at := 1; at < len(input) && len(input) <= short; at++ {
			cuts = append(cuts, []int{at, huge})
		}
		for _, sizes := range cuts {
			var got []suite.Token
			f := s.NewFeeder()
			feed(f, chunked(input, sizes...), func(token suite.Token) {
				if !bytes.Equal(f.Text(token), input[token.Start:token.End]) || f.Position(token) != positions[token.Start] {
					t.Fatalf("writes of %v: %s is %.40q at %v", sizes, s.show(token, input), f.Text(token), f.Position(token))
				}
				got = append(got, token)
			})
			s.expectEqual(t, fmt.Sprint("writes of ", sizes), got, sample.Tokens, input)
		}
	})
}
