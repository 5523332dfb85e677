package gen

import (
	"bytes"
	"slices"

	"github.com/deltalex/deltalex/gen/internal/folder"
	"github.com/deltalex/deltalex/gen/internal/source"
	"github.com/deltalex/deltalex/spec"
)

// A Package is a generated lexer.
type Package struct {
	Strategy   string // never "auto"
	Files      []File // sorted by name
	TableBytes int    // the memory that the tables of δ take
	// Warnings name the tokens that the spec and [Options.Grammar] do not
	// share, and what may surprise the owner of [Options.Dir].
	Warnings spec.Diagnostics

	prefix string
	// refit makes the lexer again for a folder, if it was made for none; made is what Files were then.
	refit func(*folder.Folder) (*Package, error)
	made  []File
}

// A File is one source file of a [Package].
type File struct {
	Name string
	Data []byte
}

// Write puts the package's files in dir, making it if need be, and removes
// those of an earlier lexer with the same prefix. It touches no file that it
// did not generate, and if it fails it leaves dir as it was.
//
// If the package was generated without [Options.Dir], and dir has other Go
// files, Write first fits p to them as that option would have, unless the
// caller has changed p.Files.
func (p *Package) Write(dir string) error {
	f, err := p.fit(dir)
	if err != nil {
		return err
	}
	return f.Write(p.sources())
}

// Stale returns the paths of the files that [Package.Write] would add, change
// or remove. It writes nothing.
func (p *Package) Stale(dir string) ([]string, error) {
	f, err := p.fit(dir)
	if err != nil {
		return nil, err
	}
	return f.Stale(p.sources()), nil
}

func (p *Package) fit(dir string) (*folder.Folder, error) {
	f, err := folder.Read(dir, p.prefix)
	if err != nil {
		return nil, err
	}
	if err := f.Admits(p.sources()); err != nil {
		return nil, err
	}
	same := func(a, b File) bool { return a.Name == b.Name && bytes.Equal(a.Data, b.Data) }
	if p.refit != nil && f.HasCode() && slices.EqualFunc(p.Files, p.made, same) {
		fitted, err := p.refit(f)
		if err != nil {
			return nil, err
		}
		fitted.refit = p.refit
		*p = *fitted
	}
	return f, nil
}

func (p *Package) sources() (files []source.File) {
	for _, f := range p.Files {
		files = append(files, source.File(f))
	}
	return files
}

// PackageFor returns the package name that suits dir: that of the hand-written
// Go files in it, or of a lexer there that has a prefix, or else the folder's
// own name, or else "".
func PackageFor(dir string) string {
	f, err := folder.Read(dir, "")
	if err != nil {
		return "" // a folder that cannot be read is Write's to report
	}
	return f.Package()
}
