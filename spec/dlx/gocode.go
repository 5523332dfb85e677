package dlx

import (
	"errors"
	goparser "go/parser"
	"go/scanner"
	"go/token"
	"strings"

	"github.com/deltalex/deltalex/spec"
	"github.com/deltalex/deltalex/spec/internal/source"
)

// A goContext is what must surround a kind of Go code to make it a file.
type goContext struct{ before, after string }

var (
	goStatements = goContext{"package p; func _() {", "\n}"}
	goFields     = goContext{"package p; type _ struct {", "\n}"}
	goDecls      = goContext{"package p; var _ int;", "\n"}
)

// goBlock takes Go code in braces and checks its syntax, so that a slip in it
// is reported with the spec's other errors.
func (p *parser) goBlock(context goContext) spec.Code {
	if !p.at("{") {
		p.expected("{ and Go code")
	}
	n := goBlockLen(p.rest())
	if n < 0 {
		at := p.off
		p.off = len(p.src)
		p.failf(at, "this Go code is never closed; add a }, or look for a string or comment in it that does not end")
	}
	start := p.off + 1
	code := spec.Code{Text: p.src[start : p.off+n-1], Pos: p.file.Pos(start)}
	p.off += n
	p.space()

	var list scanner.ErrorList
	_, err := goparser.ParseFile(token.NewFileSet(), "", context.before+code.Text+context.after, goparser.SkipObjectResolution)
	if errors.As(err, &list) {
		at := start + min(max(list[0].Pos.Offset-len(context.before), 0), len(code.Text))
		if slip := source.Slip(p.src[at:]); slip != "" {
			p.errorf(at, "%s", slip)
		} else {
			p.errorf(at, "this is not valid Go: %s", source.Clip(list[0].Msg))
		}
	}
	return code
}

// goBlockLen returns the length of the Go block that src starts with, braces
// included, or -1. It scans ever longer prefixes, since go/scanner needs a copy
// and most blocks are far shorter than the rest of the file.
func goBlockLen(src string) int {
	for size := 256; ; size *= 4 {
		prefix := src[:min(size, len(src))]
		if len(prefix) < len(src) {
			prefix = prefix[:strings.LastIndexByte(prefix, '\n')+1] // no string or line comment is cut short
		}
		if n := closingBrace(prefix); n >= 0 || len(prefix) == len(src) {
			return n
		}
	}
}

func closingBrace(src string) int {
	file := token.NewFileSet().AddFile("", -1, len(src))
	var s scanner.Scanner
	s.Init(file, []byte(src), nil, 0)
	for depth := 0; ; {
		switch pos, tok, _ := s.Scan(); tok {
		case token.EOF:
			return -1
		case token.LBRACE:
			depth++
		case token.RBRACE:
			if depth--; depth == 0 {
				return file.Offset(pos) + 1
			}
		}
	}
}

func (p *parser) imports() {
	if !p.at("(") {
		p.importSpec()
		return
	}
	for p.openBracket(); !p.at(")"); p.accept(";") {
		p.importSpec()
	}
	p.closeBracket()
	p.space()
}

func (p *parser) importSpec() {
	start := p.off
	if name := leadingName(p.rest()); !p.accept(".") && name != "" {
		p.accept(name)
	}
	prefix := strings.TrimSpace(p.src[start:p.off])
	if !p.at(`"`) || strings.ContainsAny(prefix, "#\n") {
		p.expected(`a Go import path, as in import "strconv"`)
	}
	at := p.off
	if path := p.stringLiteral(); path == "" || strings.ContainsFunc(path, notInImportPath) {
		p.errorf(at, `this is not a Go import path; write one such as "strconv"`)
	}
	p.addCode(&p.spec.Imports, spec.Code{Text: p.src[start:p.off], Pos: p.file.Pos(start)})
	p.space()
}

func notInImportPath(c rune) bool {
	return c <= ' ' || strings.ContainsRune("!\"#$%&'()*,:;<=>?[\\]^`{|}\x7f\ufffd", c)
}

func (p *parser) addCode(list *[]spec.Code, code spec.Code) {
	if !p.repeated {
		*list = append(*list, code)
	}
}
