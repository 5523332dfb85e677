// Package usercode deals with the Go code in a spec: its imports, state,
// declarations and actions. It writes them as one file in which the compiler's
// errors point into the spec, and tells what the actions can do.
package usercode

import (
	"errors"
	"fmt"
	"go/ast"
	"go/parser"
	"go/scanner"
	"go/token"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/deltalex/deltalex/automata"
	"github.com/deltalex/deltalex/gen/internal/source"
	"github.com/deltalex/deltalex/spec"
)

// FileName is the name of the file that [Code.File] returns.
const FileName = "lex_actions.go"

// Code is the Go code of a spec.
type Code struct {
	spec  *spec.Spec
	files []*spec.File // that the code is from

	// The code is parsed as one file, in which the actions come last.
	draft    draft
	tree     *ast.File
	actions  map[*spec.Rule]*ast.FuncDecl
	restored []*ast.Field
	scope    source.Scope
	words    map[string]bool
}

// Parse reads the Go code of a spec. The error is a [spec.Diagnostics].
func Parse(s *spec.Spec) (*Code, error) {
	c := &Code{spec: s, actions: map[*spec.Rule]*ast.FuncDecl{}, words: map[string]bool{}}
	d := &c.draft
	d.code = c
	d.WriteString("package p\n")
	d.quoteAll("import ", s.Imports)
	d.WriteString("type _ struct {\n")
	d.quoteAll("", s.State)
	restoredFrom := d.Len()
	d.quoteAll("", s.Restored)
	d.WriteString("}\n")
	d.quoteAll("", s.Decls)
	rules := slices.DeleteFunc(slices.Clone(s.Rules), func(r *spec.Rule) bool { return r.Action == nil })
	for _, r := range rules {
		d.WriteString("func _(l any) {\n")
		d.quote("", *r.Action)
		d.WriteString("}\n")
	}

	var err error
	c.tree, err = parser.ParseFile(token.NewFileSet(), "", d.Bytes(), 0)
	if list, ok := errors.AsType[scanner.ErrorList](err); ok {
		first := slices.MinFunc(list, func(a, b *scanner.Error) int { return a.Pos.Offset - b.Pos.Offset }) // the rest follow from it
		return nil, spec.Diagnostics{{
			Severity: spec.Error, Code: "go-syntax", Pos: d.place(first.Pos.Offset),
			Message: "this is not Go: " + first.Msg + "; correct the code between the braces",
		}}
	}
	for i, decl := range c.tree.Decls[max(len(c.tree.Decls)-len(rules), 0):] {
		c.actions[rules[i]], _ = decl.(*ast.FuncDecl)
	}
	c.scope = source.NewScope([]*ast.File{c.tree}, c.place)
	if pos, ok := c.scope.Imported["C"]; ok {
		return nil, spec.Diagnostics{{
			Severity: spec.Error, Code: "cgo", Pos: pos,
			Message: "a spec cannot use cgo; call C from a Go file of your own in the lexer's package, and call that from the action",
		}}
	}
	var state *ast.StructType
	ast.Inspect(c.tree, func(n ast.Node) bool {
		switch n := n.(type) {
		case *ast.Ident:
			c.words[n.Name] = true
		case *ast.StructType:
			if state == nil {
				state = n
			}
		}
		return true
	})
	for _, f := range state.Fields.List {
		for _, id := range source.FieldNames(f) {
			c.scope.Members = append(c.scope.Members, source.Member{Type: "stateFields", Name: id.Name, Pos: c.place(id.Pos())})
		}
		if c.offset(f.Pos()) >= restoredFrom {
			c.restored = append(c.restored, f)
		}
	}
	return c, nil
}

func (c *Code) offset(pos token.Pos) int     { return int(pos - c.tree.FileStart) }
func (c *Code) place(pos token.Pos) spec.Pos { return c.draft.place(c.offset(pos)) }

// Empty reports whether the spec has no actions, state or declarations, and so needs no file.
func (c *Code) Empty() bool {
	return len(c.actions)+len(c.spec.State)+len(c.spec.Restored)+len(c.spec.Decls) == 0
}

// Scope returns what the code declares and imports. The fields of the state are members of stateFields.
func (c *Code) Scope() source.Scope { return c.scope }

// Mentions reports whether the code has an identifier, in whatever role.
func (c *Code) Mentions(name string) bool { return c.words[name] }

// DeclaresErrors reports whether a top-level name begins as that of an error variable does.
func (c *Code) DeclaresErrors() bool {
	for name := range c.scope.Declared {
		if strings.HasPrefix(name, "err") || strings.HasPrefix(name, "Err") {
			return true
		}
	}
	return false
}

// File returns the code with (*action).run, which runs the action of an
// outcome, and the type stateFields. With clone, and if the spec has restored
// state, there is also (*stateFields).clone, which replaces that by a copy.
//
// The line directives in the file only mark what is the spec's, until [Code.Format] completes them.
func (c *Code) File(pkg string, outcomes []automata.Outcome, clone bool) source.File {
	var copies, imports []spec.Code
	if clone {
		copies, imports = c.copies()
	}
	d := &draft{code: c}
	fmt.Fprintf(d, "package %s\n\n", pkg)
	d.quoteAll("import ", slices.Concat(c.spec.Imports, imports))

	d.WriteString("\n// run runs the action of the rule r.\nfunc (l *action) run(r rule) {\nswitch r {\n")
	actions := &draft{code: c}
	for label, o := range outcomes {
		if o.Rule != nil && o.Rule.Action != nil {
			fmt.Fprintf(d, "case %d:\nl.rule%[1]d()\n", label)
			fmt.Fprintf(actions, "\nfunc (l *action) rule%d() {\n", label)
			actions.quote("", *o.Rule.Action)
			actions.WriteString("}\n")
		}
	}
	d.WriteString("}\n}\n\n// stateFields holds the fields that the spec declares.\ntype stateFields struct {\n")
	d.quoteAll("", slices.Concat(c.spec.State, c.spec.Restored))
	d.WriteString("}\n")
	if clone && len(c.spec.Restored) > 0 {
		d.WriteString("\n// clone replaces each restored field by a copy.\nfunc (s *stateFields) clone() {\n")
		d.quoteAll("", copies)
		d.WriteString("}\n")
	}
	for _, code := range c.spec.Decls {
		d.WriteString("\n")
		d.quote("", code)
	}
	return source.File{Name: FileName, Data: append(d.Bytes(), actions.Bytes()...)}
}

// after returns the place that follows text, which starts at pos.
func after(pos spec.Pos, text string) spec.Pos {
	if last := strings.LastIndexByte(text, '\n'); last >= 0 {
		pos.Line, pos.Col, text = pos.Line+strings.Count(text, "\n"), 1, text[last+1:]
	}
	pos.Col += utf8.RuneCountInString(text)
	return pos
}
