package gen

import (
	"bytes"
	"errors"
	"fmt"
	"go/format"
	"go/scanner"
	"go/token"
	"path/filepath"
	"strings"

	"github.com/dave/jennifer/jen"

	"github.com/deltalex/deltalex/spec"
)

// emitActions adds the spec's Go code, under line directives so that the
// compiler's errors point into the spec.
func (j *job) emitActions() {
	s := j.machine.Spec
	if !s.HasActions() && len(s.State)+len(s.Decls) == 0 {
		j.render("actions.go", func(f *jen.File) {
			f.Comment("This spec has no Go code.")
			f.Type().Id("userState").Struct().Line()
			f.Func().Params(jen.Op("*").Id("Lexer")).Id("act").Params(jen.Id("_").Id("rule"), jen.Id("m").Id("match")).Id("match").
				Values(jen.Return(jen.Id("m")))
		})
		return
	}
	j.copyDriver("action.go")

	quoter := quoter{files: map[string]*spec.File{}}
	f := jen.NewFile(j.options.Package)
	f.NoFormat = true
	for _, code := range s.Imports {
		f.Add(quoter.directive(code)).Id("import").Op(code.Text)
	}
	var cases, actions []jen.Code
	receiver := jen.Id("l").Op("*").Id("action")
	for label, o := range j.machine.Outcomes {
		if o.Rule != nil && o.Rule.Action != nil {
			name := "rule" + decimal(label)
			cases = append(cases, jen.Case(jen.Lit(label)).Block(jen.Id("l").Dot(name).Call()))
			actions = append(actions, jen.Line().Func().Params(receiver).Id(name).Params().Block(quoter.quote(*o.Rule.Action)))
		}
	}
	f.Line().Func().Params(receiver).Id("run").Params(jen.Id("r").Id("rule")).Block(jen.Switch(jen.Id("r")).Block(cases...))
	f.Line().Type().Id("stateFields").StructFunc(func(g *jen.Group) {
		for _, code := range s.State {
			g.Add(quoter.quote(code))
		}
	})
	for _, code := range s.Decls {
		f.Add(quoter.quote(code))
	}
	addAll(f.Group, actions)

	var source bytes.Buffer
	if err := f.Render(&source); err != nil {
		j.fail(err)
	}
	formatted, err := formatInPlace(source.Bytes())
	if err != nil {
		j.fail(quoter.diagnose(err))
	}
	j.add("actions.go", formatted)
}

// A quoter writes code from a spec, and remembers which files it was from.
type quoter struct{ files map[string]*spec.File }

// directive names only the base of the file, so that the output does not depend on where it was made.
func (q quoter) directive(code spec.Code) *jen.Statement {
	if code.Pos.File == nil {
		return jen.Line()
	}
	name := strings.Map(func(c rune) rune {
		if c < ' ' || c == ':' || c == '\ufeff' {
			return '_'
		}
		return c
	}, filepath.Base(code.Pos.File.Name))
	q.files[name] = code.Pos.File
	blank := code.Text[:len(code.Text)-len(strings.TrimLeft(code.Text, " \t\n"))]
	return jen.Op(fmt.Sprintf("\n//line %s:%d\n", name, code.Pos.Line+strings.Count(blank, "\n")))
}

func (q quoter) quote(code spec.Code) jen.Code {
	return q.directive(code).Op(strings.Trim(code.Text, " \t\n"))
}

// diagnose turns the first syntax error into a diagnostic. The rest follow from it.
func (q quoter) diagnose(err error) error {
	var list scanner.ErrorList
	if !errors.As(err, &list) {
		return err
	}
	first := list[0]
	return spec.Diagnostics{{
		Severity: spec.Error, Code: "go-syntax",
		Pos:     spec.Pos{File: q.files[first.Pos.Filename], Line: first.Pos.Line, Col: 1},
		Message: "this is not Go: " + first.Msg + "; correct the code between the braces",
	}}
}

// formatInPlace formats source, and adds a line directive wherever that moved
// code to another line. It follows the identifiers, which gofmt leaves in order.
func formatInPlace(source []byte) ([]byte, error) {
	formatted, err := format.Source(source)
	if err != nil {
		return nil, err
	}
	was, is := identifiers(source), identifiers(formatted)
	var out bytes.Buffer
	copied, shift := 0, 0
	for i := range min(len(was), len(is)) {
		id := is[i]
		if id.afterDirective {
			shift = 0
		}
		if want := was[i].at; want.Filename != "" && id.lineStart >= copied && id.at.Line+shift != want.Line {
			out.Write(formatted[copied:id.lineStart])
			fmt.Fprintf(&out, "//line %s:%d\n", want.Filename, want.Line)
			copied, shift = id.lineStart, want.Line-id.at.Line
		}
	}
	out.Write(formatted[copied:])
	return format.Source(out.Bytes())
}

// An occurrence is a name or a keyword in Go source.
type occurrence struct {
	at             token.Position // as line directives have it
	lineStart      int            // the offset of its line, or -1 if no directive can go there
	afterDirective bool
}

func identifiers(source []byte) (found []occurrence) {
	file := token.NewFileSet().AddFile("", -1, len(source))
	var s scanner.Scanner
	s.Init(file, source, nil, scanner.ScanComments)
	busyUntil, directive := 0, false // the end of the last name, or of a token of several lines
	for pos, tok, text := s.Scan(); tok != token.EOF; pos, tok, text = s.Scan() {
		offset := file.Offset(pos)
		switch {
		case tok == token.IDENT || tok.IsKeyword():
			lineStart := bytes.LastIndexByte(source[:offset], '\n') + 1
			if lineStart < busyUntil {
				lineStart = -1
			}
			found = append(found, occurrence{file.Position(pos), lineStart, directive})
			busyUntil, directive = offset+len(text), false
		case strings.HasPrefix(text, "//line "):
			directive = true
		case tok != token.SEMICOLON && strings.Contains(text, "\n"):
			busyUntil = offset + len(text)
		}
	}
	return found
}
