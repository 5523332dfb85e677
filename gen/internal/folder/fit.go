package folder

import (
	"cmp"
	"fmt"
	"go/token"
	"go/version"
	"maps"
	"os"
	"path"
	"path/filepath"
	"slices"
	"strings"

	"golang.org/x/mod/modfile"

	"github.com/deltalex/deltalex/spec"
)

// Package returns the name that suits the folder: that of the user's files, or
// of the lexers with other prefixes, or else the folder's own name, or else "".
func (f *Folder) Package() string {
	if f.Dir == "" || f.pkg.name != "" {
		return f.pkg.name
	}
	// A lexer with a prefix was meant to share its package, and so keeps it even when alone.
	for _, prefix := range append(f.otherPrefixes(), f.prefix) {
		if l := f.lexers[prefix]; l != nil && l.pkg.name != "" && prefix+f.prefix != "" {
			return l.pkg.name
		}
	}
	if abs, err := filepath.Abs(f.Dir); err == nil {
		if name := filepath.Base(abs); token.IsIdentifier(name) && name != "_" && name != "main" {
			return name
		}
	}
	return ""
}

func (f *Folder) otherPrefixes() []string {
	return slices.DeleteFunc(slices.Sorted(maps.Keys(f.lexers)), func(prefix string) bool { return prefix == f.prefix })
}

// Examine reports why a lexer in the package pkg would not build in the folder,
// and warns of what the user may not expect.
func (f *Folder) Examine(pkg string, o Origin) (diags spec.Diagnostics) {
	if f.Dir == "" {
		return nil
	}
	report := func(severity spec.Severity, code string, pos spec.Pos, format string, args ...any) {
		if severity == spec.Warning && pos.File != nil {
			pos = spec.Pos{File: &spec.File{Name: pos.File.Name}} // it is about the whole file
		}
		diags = append(diags, spec.Diagnostic{Severity: severity, Code: code, Pos: pos, Message: fmt.Sprintf(format, args...)})
	}
	const twoPackages = "this file is in package %s, so the lexer cannot be in package %s; give --package %[1]s, or choose another folder"
	if f.pkg.name != "" && f.pkg.name != pkg {
		report(spec.Error, "package", f.pkg.pos, twoPackages, f.pkg.name, pkg)
	}
	if l := f.lexers[f.prefix]; l != nil && f.differ(l.origin, o) {
		report(spec.Warning, "replaces-lexer", l.pkg.pos,
			"the lexer for %s replaces the one for %s; to have both, generate that one again, and give one of them a --prefix or a folder of its own",
			o.Spec, l.origin.spec())
	}
	for _, prefix := range f.otherPrefixes() {
		l := f.lexers[prefix]
		switch {
		case l.pkg.name == "" || l.pkg.name == pkg:
		case f.pkg.name == "":
			report(spec.Error, "package", l.pkg.pos, twoPackages, l.pkg.name, pkg)
		default:
			report(spec.Warning, "package", l.pkg.pos, "this lexer is in package %s, unlike your files; generate it again", l.pkg.name)
		}
		if f.lexers[f.prefix] == nil && l.origin.spec() != "" && !f.differ(l.origin, o) {
			report(spec.Warning, "second-lexer", l.pkg.pos,
				"the folder already has a lexer for %s with another --prefix, and that one stays; if you no longer want it, delete %s and %s",
				o.Spec, FileName(prefix, "driver.go"), FileName(prefix, "lex_*"))
		}
		if f.Portable && l.assembly != "" {
			report(spec.Warning, "cgo", spec.Pos{File: &spec.File{Name: l.assembly}}, "Go allows no assembly in a package that uses cgo; generate this lexer again")
		}
	}
	if pos, has := f.goVersion(); has != "" && version.Compare("go"+has, "go"+minGo) < 0 {
		severity := spec.Error
		if version.Compare("go"+has, "go"+minSyntax) >= 0 {
			severity = spec.Warning
		}
		report(severity, "go-version", pos, "this module is for Go %s, and the lexer needs Go %s or later; run: go mod edit -go=%[2]s", has, minGo)
	}
	return diags
}

// NoAssembly returns the warning that a lexer goes without its assembly, for a Portable folder.
func (f *Folder) NoAssembly() spec.Diagnostic {
	return spec.Diagnostic{Severity: spec.Warning, Code: "cgo", Pos: f.cgo, Message: "Go allows no assembly in a package that uses cgo, " +
		"so the lexer goes without its fastest code; for full speed, write it into a folder of its own and import that"}
}

func (o Origin) spec() string { return cmp.Or(o.Spec, o.Name) }

// differ reports whether an earlier lexer is known to be of another spec. One
// that has moved, or has been imported from another notation, is the same.
func (f *Folder) differ(earlier, now Origin) bool {
	if earlier.Spec == "" {
		return earlier.Name != "" && earlier.Name != now.Name
	}
	stem := func(file string) string { return strings.TrimSuffix(path.Base(file), path.Ext(file)) }
	_, err := os.Stat(filepath.Join(resolved(f.Dir), earlier.Spec))
	return stem(earlier.Spec) != stem(now.Spec) || err == nil && path.Dir(earlier.Spec) != path.Dir(now.Spec)
}

// Generated code needs the library of minGo, and its callers that language, to
// range over All. The code itself keeps to the language of minSyntax.
const minGo, minSyntax = "1.23", "1.22"

// goVersion returns what the go.mod of the folder's module says, or "".
func (f *Folder) goVersion() (spec.Pos, string) {
	dir := resolved(f.Dir)
	name := findUpwards(dir, "go.mod")
	data, err := os.ReadFile(name)
	if err != nil {
		return spec.Pos{}, ""
	}
	file, err := modfile.ParseLax(name, data, nil)
	if err != nil {
		return spec.Pos{}, "" // the go command will say what is wrong
	}
	if way, err := filepath.Rel(dir, name); err == nil {
		name = filepath.Join(f.Dir, way)
	}
	pos := spec.Pos{File: &spec.File{Name: name, Text: string(data)}}
	if file.Go == nil {
		return pos, "1.16" // as the go command has it
	}
	pos.Line, pos.Col = file.Go.Syntax.Start.Line, file.Go.Syntax.Start.LineRune
	return pos, file.Go.Version
}
