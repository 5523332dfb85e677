package folder

import (
	"bytes"
	"errors"
	"fmt"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/deltalex/deltalex/gen/internal/source"
	"github.com/deltalex/deltalex/internal/atomicfile"
)

// Write puts the files of a lexer in the folder, making it if need be, and
// removes those of the earlier lexer. If it fails it leaves the folder as it was.
func (f *Folder) Write(files []source.File) (err error) {
	if err := f.Admits(files); err != nil {
		return err
	}
	missing := missingFolders(f.Dir)
	var batch atomicfile.Batch
	defer func() {
		if batch.Discard(); err != nil {
			for _, folder := range missing {
				_ = os.Remove(folder) // fails, as it should, if someone has put a file there
			}
		}
	}()
	if err := os.MkdirAll(f.Dir, 0o777); err != nil {
		return err
	}
	for _, file := range files {
		if !bytes.Equal(f.earlier[file.Name], file.Data) {
			if err := batch.Stage(filepath.Join(f.Dir, file.Name), file.Data); err != nil {
				return err
			}
		}
	}
	if err := batch.Commit(); err != nil {
		return err
	}
	for _, name := range f.leftOver(files) {
		err = errors.Join(err, os.Remove(filepath.Join(f.Dir, name)))
	}
	return err
}

// Admits fails if something that is not the earlier lexer's has the name of one of the files.
func (f *Folder) Admits(files []source.File) error {
	for _, prefix := range f.otherPrefixes() {
		if strings.EqualFold(prefix, f.prefix) {
			return fmt.Errorf("%s has a lexer with --prefix %s, whose files have the same names, so nothing was written; delete %s and %s, or give another --prefix",
				f.Dir, prefix, FileName(prefix, "driver.go"), FileName(prefix, "lex_*"))
		}
	}
	for _, name := range f.names {
		// Some file systems ignore case.
		if f.earlier[name] == nil && slices.ContainsFunc(files, func(file source.File) bool { return strings.EqualFold(file.Name, name) }) {
			return fmt.Errorf("%s is not a file that deltalex generated for this lexer, so nothing was written; "+
				"move it, choose another folder, or give a --prefix", filepath.Join(f.Dir, name))
		}
	}
	return nil
}

// Stale returns the paths of the files that Write would add, change or remove,
// in order. Line ends do not count, since a checkout may convert them.
func (f *Folder) Stale(files []source.File) []string {
	names := f.leftOver(files)
	for _, file := range files {
		if !bytes.Equal(bytes.ReplaceAll(f.earlier[file.Name], []byte("\r\n"), []byte("\n")), file.Data) {
			names = append(names, file.Name)
		}
	}
	slices.Sort(names)
	for i, name := range names {
		names[i] = filepath.Join(f.Dir, name)
	}
	return names
}

// leftOver returns the files of the earlier lexer that the new one does not have.
func (f *Folder) leftOver(files []source.File) []string {
	return slices.DeleteFunc(slices.Sorted(maps.Keys(f.earlier)), func(name string) bool {
		return slices.ContainsFunc(files, func(file source.File) bool { return file.Name == name })
	})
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
