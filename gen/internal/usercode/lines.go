package usercode

import (
	"bytes"
	"fmt"
	"go/format"
	"go/scanner"
	"go/token"
	"regexp"
	"strconv"
	"strings"

	"github.com/deltalex/deltalex/spec"
)

// Format formats what [Code.File] returned, once its names and its header are
// final, and gives it line directives. Name is the file's own, and path says how
// to get from its folder to a file of the spec.
//
// Every function begins in the file itself, even if the spec declares it, since
// "go tool cover" parses the file that a function begins in.
func (c *Code) Format(data []byte, name string, path func(*spec.File) string) ([]byte, error) {
	paths := map[string]string{FileName: ""}
	for i, file := range c.files {
		if paths["spec#"+strconv.Itoa(i)] = ""; file != nil {
			paths["spec#"+strconv.Itoa(i)] = strings.Map(harmless, path(file))
		}
	}
	wanted := landmarks(data)
	for i := range wanted {
		w := &wanted[i]
		if path, ok := paths[w.file]; ok {
			w.file = path
		}
		if w.beginsFunction {
			w.file = ""
		}
	}

	// A directive can make gofmt break a line, so that another is needed.
	const maxRounds = 4
	data, err := format.Source(mark.ReplaceAll(data, nil))
	for round := 0; round < maxRounds && err == nil; round++ {
		directed := addDirectives(data, wanted, name)
		if len(directed) == len(data) {
			break
		}
		data, err = format.Source(directed)
	}
	return numberOwnLines(data, name), err
}

// harmless replaces what would end a directive, or change its meaning.
func harmless(c rune) rune {
	if c < ' ' || c == ':' || c == '*' || c == '\ufeff' {
		return '_'
	}
	return c
}

// A landmark is a token that gofmt neither adds, drops nor reorders.
type landmark struct {
	file           string // as line directives have it; "" is the file itself
	line           int
	offset         int
	lineStart      int  // the offset of its line, or -1 if no directive can go there
	minor          bool // a brace within a function, which is not worth a directive
	beginsFunction bool
	afterDirective bool
}

func landmarks(data []byte) (found []landmark) {
	file := token.NewFileSet().AddFile("", -1, len(data))
	var s scanner.Scanner
	s.Init(file, data, nil, scanner.ScanComments)
	busyUntil, directive := 0, false // the end of the last landmark, or of a comment of several lines
	var inFunction []bool            // for each open brace
	sawFunc := false
	for pos, tok, text := s.Scan(); tok != token.EOF; pos, tok, text = s.Scan() {
		offset, inside := file.Offset(pos), len(inFunction) > 0 && inFunction[len(inFunction)-1]
		switch {
		case tok == token.LBRACE:
			inFunction = append(inFunction, inside || sawFunc)
		case tok == token.SEMICOLON && !inside:
			sawFunc = false
		case tok == token.COMMENT && strings.HasPrefix(text[2:], "line "):
			directive = true
		case tok == token.COMMENT && strings.Contains(text, "\n"):
			busyUntil = offset + len(text)
		case tok.IsLiteral() || tok.IsKeyword() || tok == token.RBRACE:
			at := file.Position(pos)
			l := landmark{
				file: at.Filename, line: at.Line, offset: offset, lineStart: bytes.LastIndexByte(data[:offset], '\n') + 1,
				beginsFunction: tok == token.FUNC && !inside, afterDirective: directive,
			}
			if l.lineStart < busyUntil {
				l.lineStart = -1
			}
			if tok == token.RBRACE && len(inFunction) > 0 {
				inFunction = inFunction[:len(inFunction)-1]
				l.minor = len(inFunction) > 0
			}
			found = append(found, l)
			busyUntil, directive, sawFunc = offset+max(len(text), 1), false, sawFunc || l.beginsFunction
		}
	}
	return found
}

// addDirectives puts a directive before each landmark that is not where it is wanted.
func addDirectives(data []byte, wanted []landmark, name string) []byte {
	var out []byte
	copied := 0
	var last *landmark // the last one that was given a directive, while that holds
	shift := 0
	found := landmarks(data)
	for i := range min(len(found), len(wanted)) {
		is, want := found[i], wanted[i]
		if is.afterDirective {
			last = nil
		} else if last != nil {
			is.file, is.line = last.file, is.line+shift
		}
		if is.file == name {
			is.file = ""
		}
		if is.file == want.file && (want.file == "" || is.line == want.line || want.minor) {
			continue
		}
		target := fmt.Sprintf("%s:%d", want.file, want.line)
		if want.file == "" {
			target = name + ":1:1"
		}
		if is.lineStart >= 0 {
			out, copied = fmt.Appendf(append(out, data[copied:is.lineStart]...), "//line %s\n", target), is.lineStart
		} else {
			out, copied = fmt.Appendf(append(out, data[copied:is.offset]...), "/*line %s*/ ", target), is.offset
		}
		last, shift = &wanted[i], want.line-found[i].line
	}
	return append(out, data[copied:]...)
}

// numberOwnLines gives the directives that return to the file itself their true lines.
func numberOwnLines(data []byte, name string) []byte {
	own := regexp.MustCompile(`(/[/*]line ` + regexp.QuoteMeta(name) + `:)1\b`)
	lines := bytes.SplitAfter(data, []byte("\n"))
	for i, line := range lines {
		number := i + 1
		if bytes.HasPrefix(line, []byte("//")) { // it speaks of the next line
			number++
		}
		lines[i] = own.ReplaceAll(line, []byte("${1}"+strconv.Itoa(number)))
	}
	return bytes.Join(lines, nil)
}
