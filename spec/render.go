package spec

import (
	"fmt"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/width"
)

// margin is how many characters of a line are shown on each side of the caret.
const margin = 60

// Render returns d for a person, with no final newline: "file:line:col:" and
// the message, then the line with a caret. A long line is clipped, and nothing
// in the result can control a terminal.
func (d Diagnostic) Render() string {
	head := fmt.Sprintf("%s: %s", d.Severity, d.Message)
	switch {
	case d.Pos.File == nil:
		return printable(head)
	case d.Pos.Line < 1:
		return printable(d.Pos.File.Name + ": " + head)
	}
	head = printable(d.Pos.String() + ": " + head)
	left, right := d.Pos.split()
	if left == "" && right == "" {
		return head
	}
	left, right = printable(left), printable(right)
	return fmt.Sprintf("%s\n    %s%s\n    %s^", head, left, right, strings.Repeat(" ", cells(left)))
}

// split returns p's line before and from its column, each clipped to the margin.
func (p Pos) split() (left, right string) {
	line := p.File.Text
	for range p.Line - 1 {
		if _, line, _ = strings.Cut(line, "\n"); line == "" {
			break
		}
	}
	line, _, _ = strings.Cut(line, "\n")
	hidden := max(0, p.Col-1-margin)
	_, line = cutChars(line, hidden)
	left, line = cutChars(line, p.Col-1-hidden)
	right, line = cutChars(line, margin)
	if hidden > 0 {
		left = "..." + left
	}
	if line != "" {
		right += "..."
	}
	return left, right
}

// cutChars splits s after n characters.
func cutChars(s string, n int) (head, tail string) {
	for i := range s {
		if n <= 0 {
			return s[:i], s[i:]
		}
		n--
	}
	return s, ""
}

// printable escapes control characters, invisible ones and bad bytes.
func printable(s string) string {
	var b strings.Builder
	for s != "" {
		c, size := utf8.DecodeRuneInString(s)
		if c == '\t' {
			b.WriteByte(' ')
		} else if unicode.IsPrint(c) && c != utf8.RuneError {
			b.WriteRune(c)
		} else {
			quoted := strconv.Quote(s[:size])
			b.WriteString(quoted[1 : len(quoted)-1])
		}
		s = s[size:]
	}
	return b.String()
}

// cells returns how wide s is on a terminal.
func cells(s string) int {
	n := 0
	for _, c := range s {
		switch kind := width.LookupRune(c).Kind(); {
		case unicode.In(c, unicode.Mn, unicode.Me):
		case kind == width.EastAsianWide || kind == width.EastAsianFullwidth:
			n += 2
		default:
			n++
		}
	}
	return n
}
