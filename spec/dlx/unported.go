package dlx

import (
	"strings"

	"github.com/deltalex/deltalex/spec"
	"github.com/deltalex/deltalex/spec/internal/source"
)

// noteUnported warns of a comment, whose # is at the offset, if it marks a
// place that an import could not translate.
func (p *parser) noteUnported(at int, comment string) {
	what, ok := source.Unported(strings.TrimSpace(comment))
	if !ok || p.marked[at] || p.repeated {
		return
	}
	if p.marked == nil {
		p.marked = map[int]bool{}
	}
	p.marked[at] = true
	p.warnings = append(p.warnings, spec.Diagnostic{
		Severity: spec.Warning, Code: spec.NeedsPorting, Pos: p.file.Pos(at),
		Message: what + " needs porting, so the tokens may differ from those of the imported file; port it, then delete this TODO comment",
	})
}
