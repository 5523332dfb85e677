package gen

import (
	"bytes"
	"fmt"
	"slices"
	"strings"

	"github.com/dave/jennifer/jen"

	"github.com/deltalex/deltalex/gen/delta"
	"github.com/deltalex/deltalex/gen/internal/adapter/antlr"
	"github.com/deltalex/deltalex/gen/internal/assemble"
	"github.com/deltalex/deltalex/gen/internal/cover"
	"github.com/deltalex/deltalex/gen/internal/finder"
	"github.com/deltalex/deltalex/gen/internal/naming"
	"github.com/deltalex/deltalex/gen/internal/plan"
	"github.com/deltalex/deltalex/gen/internal/rules"
	"github.com/deltalex/deltalex/gen/internal/source"
)

// releasedFeatures were constants in the first version's lexers, where code may still use them.
var releasedFeatures = []string{"byteMode", "passesBOM", "hasModes", "hasAnchors", "hasActions", "canJoin", "canRescan"}

// files returns the lexer with plain names, and the size of its tables.
func (s *site) files(p *plan.Plan, d *delta.DFA, c choice) (files []source.File, tableBytes int, err error) {
	lib, err := driver()
	if err != nil {
		return nil, 0, err
	}
	o := s.options
	written, tableBytes, err := deltaFile(o.Package, d, c)
	if err != nil {
		return nil, 0, err
	}
	r := assemble.Request{
		Package: o.Package, Features: p.Features(c.tuning), Roots: s.roots(p), Decls: rules.Decls(p), Retarget: map[string]string{},
	}
	if p.Finders == nil {
		r.Retarget["fields"] = "" // or a Feeder would bring its methods there
	} else {
		r.Decls = append(r.Decls, finder.Decls(p)...)
	}
	if !isBuiltIn(c.Strategy) {
		written.Data, err = adopt(written, c.Name(), func(name string) bool {
			return lib.Declares(name) || slices.ContainsFunc(r.Decls, func(d assemble.Decl) bool { return slices.Contains(d.Names, name) })
		})
		if err != nil {
			return nil, 0, err
		}
	}
	wanted := naming.Wanted(o.Prefix, s.code.Scope(), s.folder.Code)
	r.Users = []source.File{written, {Data: []byte(strings.Join(wanted, " "))}}
	for _, name := range releasedFeatures {
		if slices.Contains(wanted, name) {
			r.Decls = append(r.Decls, assemble.Decl{Names: []string{name}, Code: func() *jen.Statement { return jen.Const().Id(name).Op("=").Lit(r.Features[name]) }})
		}
	}
	files = []source.File{written}
	if !s.code.Empty() {
		files = append(files, s.code.File(o.Package, p.Machine.Outcomes, r.Features["restoresState"]))
	}
	if o.Tests {
		r.Decls = append(r.Decls, assemble.Decl{Names: []string{"lexerCases"}, After: "BenchmarkLexer", Code: func() *jen.Statement { return cover.Cases(p) }})
	}
	if o.ANTLR {
		files, r.Roots, r.Decls = append(files, antlr.File(o.Package)), append(r.Roots, antlr.Roots()...), append(r.Decls, antlr.Decls(p)...)
	}
	if s.folder.Portable {
		r.Retarget["kernel_amd64"], r.Retarget["pairs_amd64"], r.Retarget["solo_amd64"] = "", "", ""
		r.Retarget["kernel_other"] = assemble.Main
	} else if r.Features["hasLanes"] {
		text, err := driverFiles.ReadFile("internal/driver/kernel_amd64.s")
		if err != nil {
			return nil, 0, err
		}
		files = append(files, source.File{Name: "lex_kernel_amd64.s", Data: text})
		r.Roots = append(r.Roots, "walkPairsAMD64", "walkBy1AMD64", "walkBy32AMD64", "walkSoloAVX2") // vet wants all that the assembly has
	}
	copied, err := lib.Assemble(r)
	return append(files, copied...), tableBytes, err
}

// roots returns the declarations of the driver that something outside it uses.
func (s *site) roots(p *plan.Plan) []string {
	o, roots := s.options, p.API.Declarations()
	if p.Machine.Spec.HasActions() {
		for name := range strings.FieldsSeq("Text Position SetKind Skip More Mode Begin Push Pop Keep Back Peek Read Accept") {
			roots = append(roots, "action."+name)
		}
	}
	if p.Finders != nil {
		if roots = append(roots, "Lexer.Field", "Lexer.Span"); p.Machine.Spec.HasActions() {
			roots = append(roots, "action.Field", "action.Span")
		}
	}
	if p.Emits() {
		roots = append(roots, "action.Emit")
	}
	if !s.code.Empty() {
		roots = append(roots, "action", "rule", "mode")
	}
	if o.Grammar != nil {
		roots = append(roots, "NewYaccLexer", "YaccError")
	}
	if o.Tests {
		roots = append(roots, "TestLexer", "BenchmarkLexer")
	}
	if o.Probe {
		roots = append(roots, "ProbeDelta", "ProbeKernels", "ProbeUseKernel")
	}
	return roots
}

// deltaFile has the strategy write its part.
func deltaFile(pkg string, d *delta.DFA, c choice) (source.File, int, error) {
	f := &delta.File{File: jen.NewFile(pkg)}
	f.NoFormat = true
	var text bytes.Buffer
	var err error
	failure := guarded(c.Strategy, d, func() {
		c.Write(d, f)
		if c.tuning != nil {
			f.TableBytes += c.tuning.Declare(f.File)
		}
		if err = f.Render(&text); err != nil {
			err = fmt.Errorf("the %s strategy wrote what is not Go: %w", c.Name(), err)
		}
	})
	if failure != nil {
		return source.File{}, 0, failure
	}
	return source.File{Name: "lex_delta.go", Data: text.Bytes()}, f.TableBytes, err
}
