package action

import (
	"slices"
	"strings"
)

// tokens are a stretch of code whose brackets have been paired.
type tokens []token

// link pairs the brackets.
func (ts tokens) link() tokens {
	var open []int
	for i, t := range ts {
		ts[i].span = 0
		switch t.text {
		case "(", "[", "{":
			open = append(open, i)
		case ")", "]", "}":
			if n := len(open) - 1; n >= 0 {
				ts[open[n]].span = i - open[n]
				open = open[:n]
			}
		}
	}
	return ts
}

// at returns the text of token i, or "" if there is none.
func (ts tokens) at(i int) string {
	if i < 0 || i >= len(ts) {
		return ""
	}
	return ts[i].text
}

// after returns the index that follows token i and all that it brackets.
func (ts tokens) after(i int) int { return min(i+ts[i].span+1, len(ts)) }

// inside returns what the bracket at i encloses.
func (ts tokens) inside(i int) tokens { return ts[i+1 : max(i+1, ts.after(i)-1)] }

// String joins the tokens without spaces.
func (ts tokens) String() string {
	var b strings.Builder
	for _, t := range ts {
		b.WriteString(t.text)
	}
	return b.String()
}

// has reports whether some token is one of the words.
func (ts tokens) has(words ...string) bool {
	return slices.ContainsFunc(ts, func(t token) bool { return slices.Contains(words, t.text) })
}

// bare strips the parentheses around all of ts.
func (ts tokens) bare() tokens {
	for ts.at(0) == "(" && ts[0].span > 0 && ts.after(0) == len(ts) {
		ts = ts.inside(0)
	}
	return ts
}

// list splits ts at the commas outside brackets.
func (ts tokens) list() []tokens { return ts.splitAt(",") }

func (ts tokens) splitAt(separator string) []tokens {
	if len(ts) == 0 {
		return nil
	}
	var items []tokens
	start := 0
	for i := 0; i < len(ts); i = ts.after(i) {
		if ts[i].text == separator {
			items, start = append(items, ts[start:i]), i+1
		}
	}
	return append(items, ts[start:])
}

// path reads a name such as a.b or a::b from the start of ts, and returns its words and the rest.
func (ts tokens) path() (words []string, rest tokens) {
	for len(ts) > 0 && ts[0].kind == word {
		words, ts = append(words, ts[0].text), ts[1:]
		if len(ts) < 2 || ts[0].text != "." && ts[0].text != "::" || ts[1].kind != word {
			break
		}
		ts = ts[1:]
	}
	return words, ts
}

// call recognises ts as one call, and returns the function's own name and the arguments.
func (ts tokens) call() (name string, args []tokens, ok bool) {
	words, rest := ts.path()
	if len(words) == 0 || rest.at(0) != "(" || rest[0].span != len(rest)-1 || len(rest) < 2 {
		return "", nil, false
	}
	return words[len(words)-1], rest.inside(0).list(), true
}

// concat returns ts and then more, leaving both as they are.
func (ts tokens) concat(more tokens) tokens { return slices.Concat(ts, more).link() }

// statementEnd returns the index of the first semicolon from i on that is outside brackets, or the end.
func (ts tokens) statementEnd(i int) int {
	for i < len(ts) && ts[i].text != ";" {
		i = ts.after(i)
	}
	return i
}

// hasCall reports whether some name in ts is called.
func (ts tokens) hasCall() bool {
	for i, t := range ts {
		if t.kind == word && ts.at(i+1) == "(" {
			return true
		}
	}
	return false
}
