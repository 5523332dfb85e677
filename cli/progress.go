package cli

import (
	"fmt"
	"io"
	"os"
	"strings"
	"unicode/utf8"

	"golang.org/x/term"
)

// A progress is a bar on a terminal, and nothing elsewhere. The libraries for
// this bring in net/http, which would add much to the time of every first build.
type progress struct {
	terminal io.Writer // nil if there is none
	columns  int
}

func newProgress(w io.Writer) progress {
	f, ok := w.(*os.File)
	if !ok || !term.IsTerminal(int(f.Fd())) || os.Getenv("TERM") == "dumb" {
		return progress{}
	}
	columns, _, err := term.GetSize(int(f.Fd()))
	if err != nil || columns < 2 {
		columns = 80
	}
	return progress{w, columns}
}

func (p progress) show(step string, done, total int) {
	const width = 24
	total = max(total, done) + 1 // the last step is still running when it is shown
	full := width * done / total
	p.rewrite(fmt.Sprintf("%3d%% |%s%s| %s", 100*done/total, strings.Repeat("█", full), strings.Repeat(" ", width-full), step))
}

func (p progress) clear() { p.rewrite("") }

// rewrite replaces the terminal's line. It leaves the last column free, or the line might wrap.
func (p progress) rewrite(line string) {
	if p.terminal != nil {
		padding := strings.Repeat(" ", max(0, p.columns-utf8.RuneCountInString(line)))
		fmt.Fprintf(p.terminal, "\r%.*s\r", p.columns-1, line+padding)
	}
}
