package gen

import (
	"bytes"
	"errors"
	"fmt"
	"go/build"
	"go/parser"
	"go/token"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/deltalex/deltalex/internal/atomicfile"
)

// Write puts the package's files in dir, making it if need be, and removes
// those of an earlier lexer with the same prefix. It touches no file that it
// did not generate, and if it fails it leaves dir as it was.
func (p *Package) Write(dir string) (err error) {
	earlier, err := p.earlierFiles(dir)
	if err != nil {
		return err
	}
	missing := missingFolders(dir)
	var batch atomicfile.Batch
	defer func() {
		if batch.Discard(); err != nil {
			for _, folder := range missing {
				_ = os.Remove(folder) // fails, as it should, if someone has put a file there
			}
		}
	}()
	if err := os.MkdirAll(dir, 0o777); err != nil {
		return err
	}
	for _, f := range p.Files {
		if !bytes.Equal(earlier[f.Name], f.Data) {
			if err := batch.Stage(filepath.Join(dir, f.Name), f.Data); err != nil {
				return err
			}
		}
		delete(earlier, f.Name)
	}
	if err := batch.Commit(); err != nil {
		return err
	}
	for name := range earlier {
		err = errors.Join(err, os.Remove(filepath.Join(dir, name)))
	}
	return err
}

// earlierFiles returns the files in dir that p replaces, and fails if another is in the way.
func (p *Package) earlierFiles(dir string) (map[string][]byte, error) {
	entries, err := os.ReadDir(dir)
	if err != nil && !errors.Is(err, fs.ErrNotExist) {
		return nil, err
	}
	earlier := map[string][]byte{}
	for _, entry := range entries {
		name, path := entry.Name(), filepath.Join(dir, entry.Name())
		// The header alone is not enough: a copy under another name is the user's.
		if entry.Type().IsRegular() && generatedName.MatchString(strings.TrimPrefix(name, filePrefix(p.prefix))) {
			data, err := os.ReadFile(path)
			if err != nil {
				return nil, err
			}
			if line, _, _ := bytes.Cut(data, []byte("\n")); string(bytes.TrimSpace(line)) == header(p.prefix) {
				earlier[name] = data
				continue
			}
		}
		// Some file systems ignore case.
		if slices.ContainsFunc(p.Files, func(f File) bool { return strings.EqualFold(f.Name, name) }) {
			return nil, fmt.Errorf("%s is not a file that deltalex generated for this lexer, so nothing was written; "+
				"move it, choose another folder, or give a --prefix", path)
		}
	}
	return earlier, nil
}

// missingFolders returns dir and its parents as far as they do not exist.
func missingFolders(dir string) (missing []string) {
	for dir = filepath.Clean(dir); dir != filepath.Dir(dir); dir = filepath.Dir(dir) {
		if _, err := os.Lstat(dir); err == nil {
			break
		}
		missing = append(missing, dir)
	}
	return missing
}

// PackageFor returns the package name that suits dir: that of the hand-written
// Go files in it, or else the folder's own name, or else "".
func PackageFor(dir string) string {
	entries, _ := os.ReadDir(dir) // a folder that cannot be read is Write's to report
	for _, entry := range entries {
		name := entry.Name()
		if built, _ := build.Default.MatchFile(dir, name); !built || strings.HasSuffix(name, "_test.go") {
			continue
		}
		file, err := parser.ParseFile(token.NewFileSet(), filepath.Join(dir, name), nil, parser.PackageClauseOnly|parser.ParseComments)
		if err == nil && (len(file.Comments) == 0 || file.Comments[0].List[0].Text != header("")) {
			return file.Name.Name
		}
	}
	if abs, err := filepath.Abs(dir); err == nil {
		if name := filepath.Base(abs); token.IsIdentifier(name) && name != "_" && name != "main" {
			return name
		}
	}
	return ""
}
