package lex

import (
	"maps"
	"slices"
	"strings"
	"testing"
	"testing/iotest"
)

// sorted orders the fields of each token, since this spec numbers them otherwise than a case's own.
func sorted(tokens string) string {
	words := strings.Fields(tokens)
	for i, word := range words {
		kind, fields, _ := strings.Cut(strings.TrimSuffix(word, ")"), "(")
		words[i] = kind + "(" + strings.Join(slices.Sorted(slices.Values(strings.Split(fields, ","))), ",") + ")"
	}
	return strings.Join(words, " ")
}

var ways = map[string]func(input string) (tokens []string){
	"a reader": func(input string) (tokens []string) {
		l := NewReader(iotest.OneByteReader(strings.NewReader(input)))
		for t := range l.All() {
			tokens = append(tokens, describe(l, t, input))
		}
		return tokens
	},
	"a feeder": func(input string) (tokens []string) {
		f := NewFeeder()
		for i := 0; i <= len(input); i++ {
			if i < len(input) {
				f.Write([]byte{input[i]})
			} else {
				f.Close()
			}
			for t, ok := f.Next(); ok && t.Kind != EOF; t, ok = f.Next() {
				tokens = append(tokens, describe(f, t, input))
			}
		}
		return tokens
	},
	"the end, after other input": func(input string) (tokens []string) {
		l := NewString(strings.ToUpper(input))
		for t := range l.All() {
			l.Span(t, 0)
		}
		l.ResetString(input)
		for _, t := range slices.Collect(l.All()) {
			tokens = append(tokens, describe(l, t, input))
		}
		return tokens
	},
	"Tokenize": func(input string) (tokens []string) {
		l := NewString(input)
		for _, t := range Tokenize([]byte(input)) {
			tokens = append(tokens, describe(l, t, input))
		}
		return tokens
	},
	"a parser that backtracks": func(input string) (tokens []string) {
		for l := NewString(input); l.Peek().Kind != EOF; {
			mark, other := l.Mark(), *l
			other.Next()
			t := l.Next()
			l.Next()
			l.Rewind(mark)
			tokens = append(tokens, describe(l, t, input))
			l.Next()
		}
		return tokens
	},
}

func TestCases(t *testing.T) {
	for _, c := range cases {
		for _, way := range slices.Sorted(maps.Keys(ways)) {
			if got := strings.Join(ways[way](c.input), " "); sorted(got) != sorted(c.want) {
				t.Errorf("%q from %s:\n got %s\nwant %s", c.input, way, got, c.want)
			}
		}
	}
}

// The fourth case has notes, which must outlast batches and must not outlast a reader's buffer.
func TestLongInput(t *testing.T) {
	input := "3\n" + strings.Repeat("ab", 60_000)
	l, n := NewReader(strings.NewReader(input)), 0
	first := l.Peek()
	for token := range l.All() {
		if got, want := string(l.Field(token, FieldX)), []string{"a", "b", ""}[n%3]; got != want {
			t.Fatalf("token %d has %q, want %q", n, got, want)
		}
		n++
	}
	if start, _ := l.Span(first, FieldX); n != 60_000 || start != -1 || l.Field(first, FieldX) != nil {
		t.Errorf("%d tokens, and the first, whose text is gone, has a field at %d", n, start)
	}
}

func TestFindingAllocatesNothing(t *testing.T) {
	for _, c := range cases {
		l := NewString(c.input)
		tokens := append(slices.Collect(l.All()), Token{})
		if n := testing.AllocsPerRun(20, func() {
			for _, token := range tokens {
				l.Field(token, FieldX)
			}
		}); n > 0 {
			t.Errorf("%q: %v allocations", c.input, n)
		}
	}
}

func TestNotesOfAnEarlierInputMakeRoom(t *testing.T) {
	var l Lexer
	for _, c := range cases {
		src := []byte(c.input)
		if n := testing.AllocsPerRun(20, func() {
			for l.Reset(src); ; {
				token := l.Next()
				if l.Field(token, FieldX); token.Kind == EOF {
					return
				}
			}
		}); n > 0 {
			t.Errorf("%q: %v allocations", c.input, n)
		}
	}
}

func TestCopyOutlastsReset(t *testing.T) {
	l := NewString("3\nababab")
	first := l.Next()
	used := *l
	used.Next()
	l.ResetString("3\nababab")
	if got := string(used.Field(first, FieldX)); got != "a" {
		t.Errorf("a copy that was in use has %q, want a", got)
	}

	l.Next()
	idle := *l
	l.ResetString("")
	if got := string(idle.Field(idle.Next(), FieldX)); got != "b" {
		t.Errorf("an idle copy goes on with %q, want b", got)
	}
	defer func() {
		if message, _ := recover().(string); !strings.Contains(message, "Reset") {
			t.Errorf("a note that is gone gives the panic %q", message)
		}
	}()
	idle.Field(first, FieldX)
}
