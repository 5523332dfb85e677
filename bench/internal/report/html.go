package report

import (
	"bytes"
	_ "embed"
	"html/template"
)

//go:embed page.html
var page string

// HTML returns the report as one page that needs no other file.
func (r *Report) HTML() ([]byte, error) {
	charts, err := r.Charts()
	if err != nil {
		return nil, err
	}
	t, err := template.New("").Funcs(template.FuncMap{"inline": inline}).Parse(page)
	if err != nil {
		return nil, err
	}
	var b bytes.Buffer
	err = t.Execute(&b, struct {
		Setting, Legend string
		Tables          []Table
		Charts          []Chart
		Notes           []string
	}{r.Setting(), Legend, r.Tables(), charts, r.Notes})
	return b.Bytes(), err
}

// inline drops what stands before the svg element. The chart library has escaped the text in it.
func inline(svg []byte) template.HTML { return template.HTML(svg[bytes.Index(svg, []byte("<svg")):]) }
