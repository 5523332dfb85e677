package draw

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/deltalex/deltalex/internal/text"
	"github.com/deltalex/deltalex/spec"
)

// A table is text in rows and columns, with notes below.
type table struct {
	Heading string
	Rows    [][]string // the first names the columns
	Notes   []string
}

// String lines the columns up for a fixed-width font.
func (t table) String() string {
	// One long cell should not push the whole of its column's neighbour aside.
	const maxPadded = 48
	widths := make([]int, len(t.Rows[0]))
	for _, row := range t.Rows {
		for i, cell := range row {
			if w := text.Cells(text.Printable(cell)); w <= maxPadded {
				widths[i] = max(widths[i], w)
			}
		}
	}
	var b strings.Builder
	b.WriteString(text.Printable(t.Heading) + "\n\n")
	for _, row := range t.Rows {
		var line strings.Builder
		for i, cell := range row {
			cell = text.Printable(cell)
			line.WriteString(cell + strings.Repeat(" ", 2+max(0, widths[i]-text.Cells(cell))))
		}
		b.WriteString(strings.TrimRight(line.String(), " ") + "\n")
	}
	if len(t.Notes) > 0 {
		b.WriteString("\n")
	}
	for _, note := range t.Notes {
		b.WriteString(text.Printable(note) + "\n")
	}
	return b.String()
}

// Beyond maxClasses columns a table lists the moves of each state instead, and
// a class with a name longer than maxColumnName is explained in a note.
const (
	maxClasses    = 26
	maxColumnName = 16
)

// table returns the transition table, with a row for each state in order.
func (f *figure) table() table {
	t := table{Heading: f.heading(), Notes: []string{"-> start, * accepting"}}
	marks := make([]string, len(f.states))
	for _, s := range f.starts {
		marks[s.state] = "->"
		if s.when != "" {
			t.Notes = append(t.Notes, fmt.Sprintf("%s starts in %s", s.when, f.states[s.state].name))
		}
	}
	names, cells := []string{"moves"}, f.moveList
	if columns, ok := f.columns(); ok {
		names, cells = nil, func(edges []edge) []string { return f.moveCells(columns, edges) }
		explained := 0
		for _, c := range columns {
			name := f.label(c)
			if text.Cells(name) > maxColumnName {
				explained++
				t.Notes = append(t.Notes, fmt.Sprintf("(%d) is %s", explained, name))
				name = fmt.Sprintf("(%d)", explained)
			}
			names = append(names, name)
		}
	}
	named := slices.ContainsFunc(f.states, func(s state) bool { return s.token != "" })
	addRow := func(mark, name, token string, moves []string, members string) {
		row := []string{mark, name}
		if named {
			row = append(row, token)
		}
		row = append(row, moves...)
		if f.legend != "" {
			row = append(row, members)
		}
		t.Rows = append(t.Rows, row)
	}
	addRow("", "state", "token", names, f.legend)
	for i, edges := range f.leaving() {
		s := f.states[i]
		if s.accepts {
			marks[i] += "*"
		}
		addRow(marks[i], s.name, s.token, cells(edges), s.members)
	}
	return t
}

// columns returns the kinds of move that no edge tells apart, unless there are too many.
func (f *figure) columns() ([]edge, bool) {
	var classes []spec.Set
	var epsilon, atEnd bool
	for _, e := range f.edges {
		epsilon, atEnd = epsilon || e.epsilon, atEnd || e.atEnd
		var split []spec.Set
		rest := e.on
		for _, c := range classes {
			split, rest = append(split, c.Intersect(e.on), c.Minus(e.on)), rest.Minus(c)
		}
		classes = slices.DeleteFunc(append(split, rest), func(s spec.Set) bool { return len(s) == 0 })
		if len(classes) > maxClasses {
			return nil, false
		}
	}
	// By the highest character, which puts "everything else" last.
	slices.SortFunc(classes, func(a, b spec.Set) int { return cmp.Compare(a[len(a)-1].Hi, b[len(b)-1].Hi) })
	var columns []edge
	if epsilon {
		columns = append(columns, edge{epsilon: true})
	}
	for _, c := range classes {
		columns = append(columns, edge{on: c})
	}
	if atEnd {
		columns = append(columns, edge{atEnd: true})
	}
	return columns, true
}

func (f *figure) moveCells(columns, edges []edge) []string {
	cells := make([]string, len(columns))
	for i, c := range columns {
		var targets []string
		for _, e := range edges {
			if c.epsilon && e.epsilon || c.atEnd && e.atEnd || c.on != nil && e.on.Contains(c.on[0].Lo) {
				targets = append(targets, f.states[e.to].name)
			}
		}
		cells[i] = cmp.Or(strings.Join(targets, ","), "-")
	}
	return cells
}

func (f *figure) moveList(edges []edge) []string {
	moves := make([]string, len(edges))
	for i, e := range edges {
		moves[i] = f.label(e) + " -> " + f.states[e.to].name
	}
	return []string{cmp.Or(strings.Join(moves, "; "), "-")}
}
