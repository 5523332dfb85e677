// Package atomicfile writes files so that a full disk or an interrupt leaves
// the earlier contents whole.
package atomicfile

import (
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
		// The temporary file's name would mean nothing to the user.
		if cause, ok := errors.AsType[*fs.PathError](err); ok {
			err = cause.Err
		}
		return &fs.PathError{Op: "write", Path: path, Err: err}
	}
	return nil
}

func (b *Batch) stage(path string, data []byte) error {
	if target, err := filepath.EvalSymlinks(path); err == nil {
		path = target
	}
	old, err := os.Stat(path)
	exists := err == nil
	if exists && old.Mode().Perm()&0o222 == 0 {
		return fs.ErrPermission
	}
	// The leading dot hides it from the go command.
	temporary := filepath.Join(filepath.Dir(path), ".deltalex-"+rand.Text())
	f, err := os.OpenFile(temporary, os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o666)
	if err != nil {
		return err
	}
	b.staged = append(b.staged, staged{temporary, path})
	if _, err = f.Write(data); err == nil && exists {
		err = f.Chmod(old.Mode().Perm())
	}
	if closing := f.Close(); err == nil {
		err = closing
	}
	return err
}

// Commit puts the staged files in place.
func (b *Batch) Commit() error {
	for ; len(b.staged) > 0; b.staged = b.staged[1:] {
		if err := os.Rename(b.staged[0].temporary, b.staged[0].path); err != nil {
			return err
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
