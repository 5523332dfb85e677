package usercode

import (
	"bytes"
	"fmt"
	"regexp"
	"slices"
	"sort"
	"strings"

	"github.com/deltalex/deltalex/spec"
)

// A draft is Go source in the making, with pieces of a spec quoted in it.
type draft struct {
	bytes.Buffer
	code   *Code
	quotes []quote
}

type quote struct {
	spec.Code
	offset int
}

// mark matches the line directives round a quote. They name a file of the spec
// by its index, since its path depends on where the lexer goes.
var mark = regexp.MustCompile(`(?m)^//line (spec#\d+|` + FileName + `):\d+\n`)

// quote adds code on lines of its own, after a keyword if there is one.
func (d *draft) quote(keyword string, code spec.Code) {
	text := strings.TrimLeft(code.Text, " \t\n")
	code = spec.Code{Text: strings.TrimRight(text, " \t\n"), Pos: after(code.Pos, code.Text[:len(code.Text)-len(text)])}
	if code.Text == "" {
		return
	}
	if !slices.Contains(d.code.files, code.Pos.File) {
		d.code.files = append(d.code.files, code.Pos.File)
	}
	fmt.Fprintf(d, "//line spec#%d:%d\n%s", slices.Index(d.code.files, code.Pos.File), max(code.Pos.Line, 1), keyword)
	d.quotes = append(d.quotes, quote{code, d.Len()})
	fmt.Fprintf(d, "%s\n//line %s:1\n", code.Text, FileName)
}

func (d *draft) quoteAll(keyword string, codes []spec.Code) {
	for _, code := range codes {
		d.quote(keyword, code)
	}
}

// place returns where an offset is in the spec. Between quotes, that is the end of the last.
func (d *draft) place(offset int) spec.Pos {
	i := sort.Search(len(d.quotes), func(i int) bool { return d.quotes[i].offset > offset })
	if i == 0 {
		return spec.Pos{}
	}
	q := d.quotes[i-1]
	return after(q.Pos, q.Text[:min(offset-q.offset, len(q.Text))])
}
