package draw

import (
	"embed"
	"fmt"
	"html/template"
	"strings"

	"github.com/deltalex/deltalex/internal/text"
)

//go:embed page
var pageFiles embed.FS

// pageStages are the stages on the page, in order.
var pageStages = []Stage{NFA, DFA, Minimal}

// maxRows is the most states of which the page has a table.
const maxRows = 3000

// A pageStage is one tab of the page.
type pageStage struct {
	Stage   Stage
	Name    string
	Picture template.HTML // empty if it is too big
	Table   table         // with no rows if it is too big
	Open    bool
}

func (w *workbench) page() (string, error) {
	m, err := w.machine()
	if err != nil {
		return "", err
	}
	page := struct {
		Title          string
		Actions, Alone bool
		Stages         []pageStage
		Data           *pageData
	}{Title: text.Printable(w.subject), Actions: w.spec.HasActions(), Alone: w.Rule != "", Data: newPageData(m)}
	for _, stage := range pageStages {
		f, err := w.figure(stage)
		if err != nil {
			return "", err
		}
		tab := pageStage{Stage: stage, Name: stageNames[stage], Table: table{Heading: f.heading()}, Open: stage == w.Stage}
		if len(f.states) <= maxRows {
			tab.Table = f.table()
			page.Data.addFigure(stage, f)
			if picture, err := f.graph().svg(); err == nil {
				tab.Picture = template.HTML(picture) // package svg escapes all text
			}
		}
		page.Stages = append(page.Stages, tab)
	}
	t, err := template.New("page.html").Funcs(template.FuncMap{
		"style":     asset[template.CSS],
		"script":    asset[template.JS],
		"printable": text.Printable,
	}).ParseFS(pageFiles, "page/page.html")
	if err != nil {
		return "", fmt.Errorf("reading the page's template: %w", err)
	}
	var b strings.Builder
	err = t.Execute(&b, page)
	return b.String(), err
}

// asset returns one of the page's own files, which need no escaping.
func asset[T template.CSS | template.JS](name string) (T, error) {
	data, err := pageFiles.ReadFile("page/" + name)
	return T(data), err
}
