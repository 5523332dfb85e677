package spectest

import (
	_ "embed" // for the table of cases
	"fmt"
	"math/rand/v2"
	"regexp"
	"slices"
	"strings"

	"github.com/deltalex/deltalex/spec"
)

//go:embed fields.txt
var fieldCasesText string

// FieldCases returns the table in fields.txt. Its specs need option fields, and
// its tokens are as [FormatFields] writes them.
func FieldCases() []Case { return parseCases(fieldCasesText) }

// FormatFields writes a token as in PAIR(key=a,value=), given two offsets for each name.
func FormatFields(kind string, names []string, spans []int, input string) string {
	var fields []string
	for f, name := range names {
		if spans[2*f] >= 0 {
			fields = append(fields, name+"="+input[spans[2*f]:spans[2*f+1]])
		}
	}
	return kind + "(" + strings.Join(fields, ",") + ")"
}

// RandomRegex returns a regex with named groups, which Go's regexp reads alike.
// It does not match the empty string.
func RandomRegex(r *rand.Rand) string {
	g := &generator{Rand: r}
	for {
		text := g.regex(2+g.IntN(3)) + g.regex(g.IntN(3))
		if strings.Contains(text, "?P") && !regexp.MustCompile(text).MatchString("") {
			return text
		}
	}
}

func (g *generator) regex(depth int) string {
	if depth == 0 {
		return pick(g, []string{"a", "a", "b", "ab", "c", "[ab]", "[^a]", ".", "é", "[aé€]", "(?i:k)", "a*", "[^c]*", "b?", "[ab]{1,6}", ""})
	}
	part := func() string { return g.regex(g.IntN(depth)) }
	switch g.IntN(8) {
	case 0, 1:
		return part() + g.regex(depth-1)
	case 2:
		return pick(g, []string{"(", "(?:"}) + part() + "|" + g.regex(depth-1) + ")"
	case 3, 4:
		return pick(g, []string{"(", "(?:", "(?P<r>"}) + g.regex(depth-1) + ")" + pick(g, []string{"*", "*", "+", "?", "{2}", "{0,2}", "{2,}", "{1,5}", "{0}"})
	}
	return fmt.Sprintf("(?P<%c>%s)", 's'+g.IntN(8), g.regex(depth-1))
}

// Matches returns n texts that a pattern about Unicode characters is likely to match.
func Matches(e spec.Expr, seed uint64, n int) []string {
	g, texts := newGenerator(seed), make([]string, n)
	for i := range texts {
		texts[i] = string(g.sample(nil, e))
	}
	return texts
}

// Submatches returns two offsets for each name as regexp finds them, or nil if
// the text does not match. Of groups with one name, the first that took part counts.
func Submatches(re *regexp.Regexp, names []string, text string) []int {
	match := re.FindStringSubmatchIndex(text)
	if match == nil {
		return nil
	}
	spans := slices.Repeat([]int{-1}, 2*len(names))
	for i, name := range re.SubexpNames() {
		if f := slices.Index(names, name); f >= 0 && spans[2*f] < 0 {
			copy(spans[2*f:], match[2*i:2*i+2])
		}
	}
	return spans
}
