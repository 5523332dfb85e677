// Package atomicfile writes files so that a full disk or an interrupt leaves
// the earlier contents whole.
package atomicfile

import (
	"cmp"
	"crypto/rand"
	"errors"
	"io/fs"
	"os"
	"path/filepath"
)

// Write replaces the file at path, keeping its mode and any link to it. What is
// not a regular file, such as a pipe, is written to directly.
func Write(path string, data []byte) error {
	if info, err := os.Stat(path); err == nil && !info.Mode().IsRegular() {
		return os.WriteFile(path, data, 0)
	}
	var b Batch
	defer b.Discard()
	if err := b.Stage(path, data); err != nil {
		return err
	}
	return b.Commit()
}

// A Batch replaces several files, and none until all have been written.
type Batch struct{ staged []staged }

type staged struct{ temporary, path string }

// Stage writes data to a temporary file beside path.
func (b *Batch) Stage(path string, data []byte) error {
	if err := b.stage(path, data); err != nil {
		return writeError(path, err)
	}
	return nil
}

// writeError leaves out the temporary file's name, which would mean nothing to the user.
func writeError(path string, err error) error {
	return &fs.PathError{Op: "write", Path: path, Err: cmp.Or(errors.Unwrap(err), err)}
}

func (b *Batch) stage(path string, data []byte) error {
	old, err := os.Stat(path)
	exists := err == nil
	switch {
	case exists && old.Mode().Perm()&0o222 == 0:
		return fs.ErrPermission
	case !exists && !errors.Is(err, fs.ErrNotExist): // links in a circle, for one
		return err
	}
	path = followLinks(path)
	// The leading dot hides it from the go command.
	dir, _ := filepath.Split(path)
	temporary := dir + ".deltalex-" + rand.Text()
	f, err := os.OpenFile(temporary, os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o666)
	if err != nil {
		return err
	}
	b.staged = append(b.staged, staged{temporary, path})
	if exists {
		err = f.Chmod(old.Mode().Perm()) // first, in case the contents are private
	}
	if err == nil {
		_, err = f.Write(data)
	}
	return cmp.Or(err, f.Close())
}

// followLinks returns the file that path leads to, which need not exist. It
// does not clean paths, since ".." after a linked folder is the system's to resolve.
func followLinks(path string) string {
	for {
		target, err := os.Readlink(path)
		if err != nil {
			return path
		}
		if dir, _ := filepath.Split(path); !filepath.IsAbs(target) {
			target = dir + target
		}
		path = target
	}
}

// Commit puts the staged files in place.
func (b *Batch) Commit() error {
	for ; len(b.staged) > 0; b.staged = b.staged[1:] {
		if err := os.Rename(b.staged[0].temporary, b.staged[0].path); err != nil {
			return writeError(b.staged[0].path, err)
		}
	}
	return nil
}

// Discard removes the temporary files that were not committed.
func (b *Batch) Discard() {
	for _, s := range b.staged {
		_ = os.Remove(s.temporary) // the failure that led here is the one to report
	}
	b.staged = nil
}
