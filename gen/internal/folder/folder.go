// Package folder reads the folder that a lexer is to go into, so that the
// lexer can fit in with what is there, and writes the lexer's files.
package folder

import (
	"bytes"
	"errors"
	"fmt"
	"go/ast"
	"go/build"
	"go/parser"
	"go/token"
	"io/fs"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"syscall"
	"unicode/utf8"

	"github.com/deltalex/deltalex/gen/internal/source"
	"github.com/deltalex/deltalex/spec"
)

// A Folder is what a lexer with some prefix finds in a folder. The zero Folder is empty.
type Folder struct {
	Dir string
	// Code is the scope of the user's Go files, and Lexers that of the lexers with other prefixes.
	Code, Lexers source.Scope
	// Portable is set if the package uses cgo, and so can hold no Go assembly.
	Portable bool

	prefix  string
	names   []string          // of all entries
	earlier map[string][]byte // the files that the lexer replaces
	lexers  map[string]*lexer // by prefix, this one's included
	pkg     clause            // that of the user's files
	cgo     spec.Pos
}

// A clause is a package's name, and where it is declared.
type clause struct {
	name string
	pos  spec.Pos
}

// A lexer is one that was generated earlier.
type lexer struct {
	pkg      clause
	origin   Origin
	assembly string // the path of such a file, if it has one
}

// Read reads dir, which need not exist, for a lexer with a prefix.
func Read(dir, prefix string) (*Folder, error) {
	entries, err := os.ReadDir(dir)
	if errors.Is(err, syscall.ENOTDIR) && !errors.Is(err, fs.ErrNotExist) { // on Windows they are one
		return nil, fmt.Errorf("%s cannot be the lexer's folder, since a file is in the way; name a folder, and gen chooses the names of the files", dir)
	} else if err != nil && !errors.Is(err, fs.ErrNotExist) {
		return nil, err
	}
	r := reader{
		Folder: &Folder{Dir: dir, prefix: prefix, earlier: map[string][]byte{}, lexers: map[string]*lexer{}},
		fset:   token.NewFileSet(), texts: map[*token.File]*spec.File{},
	}
	for _, entry := range entries {
		r.names = append(r.names, entry.Name())
		if err := r.read(entry); err != nil {
			return nil, err
		}
	}
	// Files of other packages are external tests, or programs that a build tag keeps out.
	r.users = slices.DeleteFunc(r.users, func(f *ast.File) bool { return f.Name.Name != r.pkg.name })
	r.Code, r.Lexers = source.NewScope(r.users, r.place), source.NewScope(r.generated, r.place)
	if pos, ok := r.Code.Imported["C"]; ok {
		r.cgo = pos
	}
	r.addDotImports()
	r.Portable = r.cgo.File != nil
	return r.Folder, nil
}

// HasCode reports whether the folder has Go files that the lexer does not replace.
func (f *Folder) HasCode() bool { return f.pkg.name != "" || len(f.Lexers.Declared) > 0 }

type reader struct {
	*Folder
	fset             *token.FileSet
	texts            map[*token.File]*spec.File
	users, generated []*ast.File
	pkgRank          int
}

var ignoreTag = regexp.MustCompile(`(?m)^//(go:build| \+build) ignore\s*$`)

func (r *reader) read(entry fs.DirEntry) error {
	name, path := entry.Name(), filepath.Join(r.Dir, entry.Name())
	ext := filepath.Ext(name)
	if ext == ".swig" || ext == ".swigcxx" {
		r.cgo = spec.Pos{File: &spec.File{Name: path}}
	}
	if info, err := os.Stat(path); err != nil || !info.Mode().IsRegular() || ext != ".go" && ext != ".s" || name[0] == '_' || name[0] == '.' {
		return nil //nolint:nilerr // the go command passes over a broken link too
	}
	data, err := os.ReadFile(path)
	if err != nil {
		return err
	}
	prefix, generated := generatedWith(name, data)
	if generated = generated && entry.Type().IsRegular(); generated {
		r.readLexer(prefix, path, data)
	}
	if generated && prefix == r.prefix {
		r.earlier[name] = data
		return nil
	}
	if ext != ".go" {
		return nil
	}
	// As much as parses counts. The errors are the compiler's to report.
	tree := r.parse(path, data, 0)
	switch {
	case tree == nil || ignoreTag.Match(data[:tree.Package-tree.FileStart]):
	case generated:
		r.generated = append(r.generated, tree)
	case !bytes.HasPrefix(data, []byte(firstLine(""))): // a saved copy says nothing of the package
		r.users = append(r.users, tree)
		if rank := r.rank(name, tree); rank > r.pkgRank {
			r.pkg, r.pkgRank = clause{tree.Name.Name, r.place(tree.Name.Pos())}, rank
		}
	}
	return nil
}

// rank says how well a file tells the name of the package: not at all for 0.
func (r *reader) rank(name string, tree *ast.File) int {
	built, _ := build.Default.MatchFile(r.Dir, name)
	switch isTest := strings.HasSuffix(name, "_test.go"); {
	case built && !isTest:
		return 2
	case isTest && strings.HasSuffix(tree.Name.Name, "_test"), !built && tree.Name.Name == "main":
		return 0
	}
	return 1
}

func (r *reader) readLexer(prefix, path string, data []byte) {
	if r.lexers[prefix] == nil {
		r.lexers[prefix] = &lexer{}
	}
	l := r.lexers[prefix]
	l.origin.complete(data)
	if filepath.Ext(path) == ".s" {
		l.assembly = path
	} else if tree := r.parse(path, data, parser.PackageClauseOnly); tree != nil && l.pkg.name == "" {
		l.pkg = clause{tree.Name.Name, r.place(tree.Name.Pos())}
	}
}

// parse returns nil if there is not even a package clause.
func (r *reader) parse(path string, data []byte, mode parser.Mode) *ast.File {
	tree, _ := parser.ParseFile(r.fset, path, data, mode)
	if tree == nil || tree.Name.Name == "" || !tree.Package.IsValid() {
		return nil
	}
	r.texts[r.fset.File(tree.Package)] = &spec.File{Name: path, Text: string(data)}
	return tree
}

func (r *reader) place(pos token.Pos) spec.Pos {
	file := r.fset.File(pos)
	at, text := file.PositionFor(pos, false), r.texts[file]
	return spec.Pos{File: text, Line: at.Line, Col: utf8.RuneCountInString(text.Text[at.Offset-at.Column+1:at.Offset]) + 1}
}
