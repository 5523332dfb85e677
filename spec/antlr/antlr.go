// Package antlr reads the lexer of an ANTLR 4 grammar: a lexer grammar, or a
// combined one.
//
// Patterns, modes and commands keep their ANTLR meaning. [spec.Spec.Tokens]
// lists the token names in the order of ANTLR's numbers, which start at 1.
// Predicates, actions, and recursion other than nesting get a warning whose
// code is [spec.NeedsPorting].
package antlr

import (
	"errors"
	"io/fs"
	"path/filepath"
	"slices"

	"github.com/deltalex/deltalex/spec"
	"github.com/deltalex/deltalex/spec/internal/action"
	"github.com/deltalex/deltalex/spec/internal/importer"
	"github.com/deltalex/deltalex/spec/internal/source"
)

// Parse reads src, the content of the named file, and the grammars that it
// imports. It reports all errors, and returns a nil spec if there is one.
func Parse(name string, src []byte, opts spec.ReadOptions) (*spec.Spec, spec.Diagnostics) {
	text, diags := source.Open(name, src, opts)
	if text == nil {
		return nil, diags
	}
	r := &reader{
		Builder: importer.New(name, defaultMode, action.Java, opts), size: len(src),
		byName: map[string]*rule{}, ruleAt: map[spec.Pos]spec.Pos{},
	}
	r.root = r.parseFile(text, false)
	for _, stage := range []func(){r.merge, r.resolve, r.number, r.translate} {
		if !r.Failed() {
			stage()
		}
	}
	if diags = r.Diagnostics(); r.Failed() {
		return nil, diags
	}
	marks := slices.Clone(diags)
	for i, d := range marks {
		if start, ok := r.ruleAt[d.Pos]; ok {
			marks[i].Pos = start
		}
	}
	importer.Mark(r.Spec, marks)
	return r.Spec, diags
}

// A reader holds what the stages of [Parse] hand on to each other.
type reader struct {
	*importer.Builder
	root     *grammar
	grammars []*grammar // the root, then what it imports, depth first
	size     int        // of all the files

	rules     []*rule // of all the grammars, by priority
	byName    map[string]*rule
	modes     map[string]int // the number of each
	claimMode func(want string) string
	ruleAt    map[spec.Pos]spec.Pos // the start of the rule that holds a piece of code
}

// merge makes one list of rules. A rule hides those of its name in the grammars
// that are imported later, whose other rules join the first section of their mode.
func (r *reader) merge() {
	r.importAll(r.root, map[string]bool{r.root.name.text: true}, 0)
	r.modes = map[string]int{defaultMode: 0}
	sections := [][]*rule{nil}
	ofHead, ofMode := map[word]int{{text: defaultMode}: 0}, map[string]int{defaultMode: 0}
	for _, g := range r.grammars {
		for _, ru := range g.rules {
			if first := r.byName[ru.name]; first != nil {
				if first.pos.File == ru.pos.File {
					r.Errorf(ru.pos, "duplicate-name", "rule %s is already defined at %v; rename one, or join them with |", source.Clip(ru.name), first.pos)
				}
				continue
			}
			if _, known := r.modes[ru.mode.text]; !known {
				r.modes[ru.mode.text], ofMode[ru.mode.text] = len(r.modes), len(sections)
			}
			if _, known := ofHead[ru.mode]; !known {
				if ofHead[ru.mode] = ofMode[ru.mode.text]; g == r.root || ofHead[ru.mode] == len(sections) {
					ofHead[ru.mode], sections = len(sections), append(sections, nil)
				}
			}
			r.byName[ru.name], sections[ofHead[ru.mode]] = ru, append(sections[ofHead[ru.mode]], ru)
		}
	}
	r.rules = slices.Concat(sections...)
	r.addLiteralRules()
	if !slices.ContainsFunc(r.rules, func(ru *rule) bool { return !ru.fragment }) && !r.Failed() {
		r.Errorf(r.root.name.pos, "no-rules", "the grammar has no token rules; add one, or name the grammar that imports this one")
	}
}

func (r *reader) importAll(g *grammar, seen map[string]bool, depth int) {
	r.grammars = append(r.grammars, g)
	for _, name := range g.imports {
		if seen[name.text] || r.GaveUp() {
			continue
		}
		if seen[name.text] = true; depth == r.Options.MaxNesting {
			r.FailTooDeep(name.pos)
		} else if text, err := r.open(name, ".g4"); err != nil {
			r.Errorf(name.pos, "unreadable", "cannot import %s.g4: %v; put it in the folder of this grammar", source.Clip(name.text), err)
		} else {
			r.importAll(r.parseFile(text, r.root.caseless), seen, depth+1)
		}
	}
}

// open reads the file that a grammar names.
func (r *reader) open(name word, extension string) (*source.Text, error) {
	path := filepath.Join(filepath.Dir(name.pos.File.Name), name.text+extension)
	src, err := r.Options.ReadFile(path)
	if pathErr, ok := errors.AsType[*fs.PathError](err); ok {
		err = pathErr.Err
	}
	if r.size += len(src); r.size > r.Options.MaxSize {
		d := source.TooLarge(name.pos, r.Options.MaxSize)
		d.Message = "with the files that it imports, " + d.Message
		r.Fatal(d)
	}
	return source.Decode(path, src), err
}
