package gen

import (
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"go/format"
	"go/token"
	"go/types"
	"slices"
	"strings"
	"sync"

	"github.com/deltalex/deltalex/automata"
	"github.com/deltalex/deltalex/gen/internal/adapter/antlr"
	"github.com/deltalex/deltalex/gen/internal/adapter/goyacc"
	"github.com/deltalex/deltalex/gen/internal/adapter/participle"
	"github.com/deltalex/deltalex/gen/internal/folder"
	"github.com/deltalex/deltalex/gen/internal/naming"
	"github.com/deltalex/deltalex/gen/internal/source"
	"github.com/deltalex/deltalex/gen/internal/usercode"
	"github.com/deltalex/deltalex/spec"
)

// A site is all that a lexer has to fit in with: the folder that it goes into,
// and the spec's own Go code.
type site struct {
	machine *automata.Machine
	options Options // with the defaults filled in
	folder  *folder.Folder
	code    *usercode.Code

	asked Options
}

func newSite(m *automata.Machine, o Options) (s *site, err error) {
	s = &site{machine: m, asked: o, folder: &folder.Folder{}}
	if o.Dir != "" {
		if s.folder, err = folder.Read(o.Dir, o.Prefix); err != nil {
			return nil, err
		}
	}
	o.Package = cmp.Or(o.Package, o.parser().Package(), s.folder.Package(), naming.DefaultPackage(m.Spec.Name))
	o.GrammarPrefix = cmp.Or(o.GrammarPrefix, "yy")
	if err := o.check(); err != nil {
		return nil, err
	}
	s.options = o
	s.code, err = usercode.Parse(m.Spec)
	return s, err
}

func (o Options) parser() goyacc.Parser {
	return goyacc.Parser{Grammar: o.Grammar, Prefix: o.GrammarPrefix}
}

func (o Options) checkGrammar() error {
	if !token.IsIdentifier(o.GrammarPrefix + "SymType") {
		return &OptionError{fmt.Sprintf("%q cannot be goyacc's prefix; give what follows its -p flag", o.GrammarPrefix)}
	}
	if name := o.parser().Package(); name != "" && name != o.Package {
		return &OptionError{fmt.Sprintf("the grammar is in package %s, so its lexer cannot be in package %s; "+
			"write the lexer into the parser's folder", name, o.Package)}
	}
	return nil
}

// reserved returns the exported names of the adapters.
func (s *site) reserved() (names []string) {
	if s.options.Participle {
		names = append(names, participle.Exported)
	}
	if s.options.ANTLR {
		names = append(names, antlr.Exported()...)
	}
	return names
}

// finish makes a package of the assembled files, which have plain names and no headers.
func (s *site) finish(files []source.File, names naming.Names, by Strategy, tableBytes int) (*Package, error) {
	o, origin, strategy := s.options, s.origin(by), by.Name()
	diags := s.folder.Examine(o.Package, origin)
	if s.folder.Portable && strategy == "lanes" {
		diags = append(diags, s.folder.NoAssembly())
	}
	scopes := naming.Options{Prefix: o.Prefix, Names: names, Spec: s.code.Scope(), Folder: s.folder.Code, Lexers: s.folder.Lexers}
	if o.Participle {
		files = append(files, participle.File(o.Package))
	}
	if o.Grammar != nil {
		var unshared spec.Diagnostics
		if files, unshared = o.parser().Adapt(files, o.Package, s.machine, names.Kinds); unshared.Err() != nil {
			return nil, unshared
		}
		diags = append(diags, unshared...)
		scopes.Parser, scopes.Folder = o.parser().Declared(), o.parser().Foresee(scopes.Folder)
	}
	files, err := naming.Apply(files, scopes)
	if faults, ok := errors.AsType[spec.Diagnostics](err); ok {
		diags = append(diags, faults...)
	} else if err != nil {
		return nil, fmt.Errorf("the %s strategy wrote what is not Go: %w", strategy, err)
	}
	if err := diags.Err(); err != nil {
		return nil, err
	}

	p := &Package{Strategy: strategy, Files: make([]File, len(files)), TableBytes: tableBytes, Warnings: diags, prefix: o.Prefix}
	errs := make([]error, len(files))
	var formatting sync.WaitGroup
	for i, f := range files {
		formatting.Go(func() { p.Files[i], errs[i] = s.formatted(f, origin) })
	}
	formatting.Wait()
	if err := errors.Join(errs...); err != nil {
		return nil, err
	}
	slices.SortFunc(p.Files, func(a, b File) int { return strings.Compare(a.Name, b.Name) })
	for _, f := range p.Files {
		p.made = append(p.made, File{f.Name, bytes.Clone(f.Data)})
	}
	if m, asked := s.machine, s.asked; asked.Dir == "" {
		p.refit = func(f *folder.Folder) (*Package, error) {
			asked.Dir = f.Dir
			return Generate(m, asked)
		}
	}
	return p, nil
}

// formatted gives a file its final name, its header and gofmt's layout.
func (s *site) formatted(f source.File, origin folder.Origin) (_ File, err error) {
	if f.Name == usercode.FileName && s.options.Prefix != "" && s.code.DeclaresErrors() {
		f.Data = append([]byte("//lint:file-ignore ST1012 The prefix goes before the names of errors too.\n\n"), f.Data...)
	}
	final := folder.Stamp(f, s.options.Prefix, origin)
	switch {
	case f.Name == usercode.FileName:
		final.Data, err = s.code.Format(final.Data, final.Name, s.pathTo)
	case f.IsGo():
		final.Data, err = format.Source(final.Data)
	}
	return File(final), err
}

// Check returns what [Generate] would refuse in the Go code of a spec, with
// the default options and an empty folder.
func Check(m *automata.Machine) spec.Diagnostics {
	code, err := usercode.Parse(m.Spec)
	if err == nil && len(code.Scope().Declared)+len(code.Scope().Imported)+len(code.Scope().Members) > 0 {
		// Strategies differ only in the predeclared names that they need, and this one is quick.
		o := Options{Strategy: "packed"}
		for name := range code.Scope().Declared {
			if types.Universe.Lookup(name) != nil {
				o.Strategy = "auto"
			}
		}
		_, err = Generate(m, o)
	}
	diags, _ := errors.AsType[spec.Diagnostics](err)
	return diags
}
