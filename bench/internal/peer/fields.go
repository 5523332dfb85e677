package peer

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/deltalex/deltalex/automata"
	"github.com/deltalex/deltalex/bench/internal/toolchain"
	"github.com/deltalex/deltalex/spec"
)

// A lineFormat is a spec for logs, in a peer's notation.
type lineFormat struct {
	Pattern string // of a well-formed line
	Fields  []string
}

// WriteFields puts into a folder of mod the reader of a log that [Re2go] or [Regexp]
// makes. The first rule of m, which is in byte mode, must match a line and hold
// each field once. The package has New(src) and a method Next, which finds the
// next such line and puts two offsets for each field in Spans.
func (p *Peer) WriteFields(ctx context.Context, mod *toolchain.Module, folder string, m *automata.Machine, options string) error {
	if !m.Spec.Bytes || p != Re2go && p != Regexp {
		return errors.New("only re2go and regexp read fields, and only with option bytes")
	}
	n, template := regexpNotation, "regexp_fields.tmpl"
	n.field = func(name string) (before, after string) { return "(?P<" + name + ">", ")" }
	if p == Re2go {
		n, template = re2cNotation, "re2go_fields.tmpl"
		n.field = func(name string) (before, after string) {
			return fmt.Sprintf("(@start%d ", slices.Index(m.Fields, name)), fmt.Sprintf(" @end%d)", slices.Index(m.Fields, name))
		}
	}
	s := &simplifier{bytes: true, groups: true}
	pattern, err := n.format(s.plain(m.Spec.Rules[0].Pattern))
	if err = errors.Join(err, s.err); err != nil {
		return err
	}
	j := job{ctx, mod, folder, m, strings.Fields(options)}
	code, err := render(lineFormat{pattern, m.Fields}, template)
	if err == nil && p == Re2go {
		code, err = j.translate("lexer.re", code, "re2go", "--no-debug-info")
	}
	if err != nil {
		return err
	}
	return mod.Write(j.path("lexer.go"), hoistBitmaps(code))
}

func (s *simplifier) group(g spec.Group) spec.Expr {
	if g.X = s.plain(g.X); !s.groups || g.X == nil {
		return g.X
	}
	return g
}
