package report

import (
	"bytes"
	"fmt"
	"strings"
	"unicode/utf8"
)

// Legend explains the columns of a [Table].
const Legend = `Medians on one core, one call a token, with 95% intervals (±; six samples are needed for one).
"~" marks a difference from the winner that is not significant (p is 0.05 or more).`

// Text returns the report for a terminal.
func (r *Report) Text() []byte {
	var b bytes.Buffer
	fmt.Fprintln(&b, r.Setting())
	for _, t := range r.Tables() {
		fmt.Fprintf(&b, "\n%s\n\n%s\n%s\n", t.Title, columns(t), strings.Join(t.Verdicts, "\n"))
	}
	fmt.Fprintf(&b, "\n%s\n", Legend)
	return b.Bytes()
}

// columns aligns the names to the left and the figures to the right, which
// text/tabwriter cannot do in one table.
func columns(t Table) string {
	rows := append([][]string{t.Header}, t.Rows...)
	widths := make([]int, len(t.Header))
	for _, row := range rows {
		for i, cell := range row {
			widths[i] = max(widths[i], utf8.RuneCountInString(cell))
		}
	}
	widths[0] = -widths[0]
	var b strings.Builder
	for _, row := range rows {
		for i, cell := range row {
			fmt.Fprintf(&b, "  %*s", widths[i], cell)
		}
		b.WriteByte('\n')
	}
	return b.String()
}
