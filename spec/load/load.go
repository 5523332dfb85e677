// Package load reads a spec from a file in any notation, or a built-in example.
package load

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"

	"github.com/deltalex/deltalex/spec"
	"github.com/deltalex/deltalex/spec/antlr"
	"github.com/deltalex/deltalex/spec/dlx"
	"github.com/deltalex/deltalex/spec/examples"
	"github.com/deltalex/deltalex/spec/flex"
	"github.com/deltalex/deltalex/spec/internal/source"
	"github.com/deltalex/deltalex/spec/jflex"
	"github.com/deltalex/deltalex/spec/tuple"
)

// Options say how to read a spec. The zero value suits most.
type Options struct {
	spec.ReadOptions
	// Notation is one of [Notations]. If it is empty, the file's extension
	// decides, and failing that its text.
	Notation string
}

type notation struct {
	name       string
	extensions []string
	parse      func(name string, src []byte, opts spec.ReadOptions) (*spec.Spec, spec.Diagnostics)
}

var notations = []notation{
	{"dlx", []string{".dlx"}, dlx.Parse},
	{"flex", []string{".l", ".ll", ".lex", ".lpp", ".lxx"}, flex.Parse},
	{"jflex", []string{".flex", ".jflex"}, jflex.Parse},
	{"tuple", []string{".dka", ".fsm", ".in", ".tuple"}, tuple.Parse},
	{"antlr", []string{".g4"}, antlr.Parse},
}

// Notations lists the names of the notations that can be read.
func Notations() []string {
	names := make([]string, len(notations))
	for i, n := range notations {
		names[i] = n.name
	}
	return names
}

// Spec reads the file at a path or, if there is none, the built-in example of
// that name. The spec is nil if the diagnostics hold an error.
func Spec(pathOrExample string, opts Options) (*spec.Spec, spec.Diagnostics) {
	src, err := source.Defaults(opts.ReadOptions).ReadFile(pathOrExample)
	if err == nil {
		return Parse(pathOrExample, src, opts)
	}
	info, statErr := os.Stat(pathOrExample)
	isDir := statErr == nil && info.IsDir()
	missing := errors.Is(err, fs.ErrNotExist)
	if example, ok := examples.Source(pathOrExample); ok && (missing || isDir) {
		return dlx.Parse(pathOrExample+".dlx", example, opts.ReadOptions)
	}
	if pathErr, ok := errors.AsType[*fs.PathError](err); ok {
		err = pathErr.Err
	}
	switch {
	case missing:
		return nil, failure(pathOrExample, "there is no such file or built-in example; %s",
			source.Suggest(pathOrExample, examples.Names(), "the examples are "+strings.Join(examples.Names(), ", ")))
	case isDir:
		return nil, failure(pathOrExample, "this is a folder; name the spec file inside it")
	}
	return nil, failure(pathOrExample, "cannot read the spec: %v", err)
}

// Parse is like [Spec] for a text that has been read already.
func Parse(name string, src []byte, opts Options) (*spec.Spec, spec.Diagnostics) {
	if opts.Notation == "" {
		opts.Notation = detect(name, src)
	}
	i := slices.Index(Notations(), opts.Notation)
	if i < 0 {
		return nil, failure(name, "unknown notation %q; choose one of %s", opts.Notation, strings.Join(Notations(), ", "))
	}
	return notations[i].parse(name, src, opts.ReadOptions)
}

// grammarHead matches the first declaration of an ANTLR grammar, after any comments.
var grammarHead = regexp.MustCompile(`^(\s|//.*\n|/\*([^*]|\*+[^*/])*\*+/)*((lexer|parser)\s+)?grammar\s+\pL[\pL\d_]*\s*;`)

func detect(name string, src []byte) string {
	text := source.Decode(name, src).Text
	ext := strings.ToLower(filepath.Ext(name))
	for _, n := range notations {
		switch {
		case !slices.Contains(n.extensions, ext):
		case ext == ".flex" || ext == ".lex":
			return lexNotation(text, n.name)
		default:
			return n.name
		}
	}
	if grammarHead.MatchString(text) {
		return "antlr"
	}
	if sectionMark.MatchString(text) {
		return lexNotation(text, "flex")
	}
	// Of all notations only a 5-tuple opens with a parenthesis, after any comments.
	for line := range strings.Lines(text) {
		if line = strings.TrimSpace(line); strings.HasPrefix(line, "(") {
			return "tuple"
		} else if line != "" && line[0] != '#' {
			break
		}
	}
	return "dlx"
}

func failure(name, format string, args ...any) spec.Diagnostics {
	return spec.Diagnostics{{
		Severity: spec.Error, Code: "unreadable",
		Pos: spec.Pos{File: &spec.File{Name: name}}, Message: fmt.Sprintf(format, args...),
	}}
}
