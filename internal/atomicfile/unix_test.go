//go:build linux || darwin

package atomicfile_test

import (
	"errors"
	"io"
	"os"
	"path/filepath"
	"syscall"
	"testing"

	"github.com/deltalex/deltalex/internal/atomicfile"
)

func TestModeIsKept(t *testing.T) {
	path := filepath.Join(t.TempDir(), "a")
	check(t, os.WriteFile(path, nil, 0o700))
	check(t, atomicfile.Write(path, []byte("new")))
	info, err := os.Stat(path)
	check(t, err)
	if info.Mode() != 0o700 {
		t.Errorf("the mode is %v", info.Mode())
	}
}

func TestLinksAreFollowed(t *testing.T) {
	dir := t.TempDir()
	check(t, os.Symlink("second", filepath.Join(dir, "first")))
	check(t, os.Symlink(filepath.Join(dir, "target"), filepath.Join(dir, "second")))
	for _, text := range []string{"created", "replaced"} {
		check(t, atomicfile.Write(filepath.Join(dir, "first"), []byte(text)))
		expect(t, dir, "first="+text+" second="+text+" target="+text)
	}
}

func TestCircleOfLinksIsAnError(t *testing.T) {
	path := filepath.Join(t.TempDir(), "a")
	check(t, os.Symlink("a", path))
	if err := atomicfile.Write(path, nil); !errors.Is(err, syscall.ELOOP) {
		t.Errorf("got %v, want %v", err, syscall.ELOOP)
	}
}

func TestPipeIsWrittenThrough(t *testing.T) {
	path := filepath.Join(t.TempDir(), "pipe")
	check(t, syscall.Mkfifo(path, 0o666))
	pipe, err := os.OpenFile(path, os.O_RDONLY|syscall.O_NONBLOCK, 0)
	check(t, err)
	check(t, atomicfile.Write(path, []byte("text")))
	if got, err := io.ReadAll(pipe); string(got) != "text" {
		t.Errorf("read %q and %v from the pipe", got, err)
	}
	check(t, pipe.Close())
}

// A limit on the size of files stands in for a full disk.
func TestFullDiskLeavesTheFileWhole(t *testing.T) {
	dir := t.TempDir()
	path := filepath.Join(dir, "a")
	check(t, os.WriteFile(path, []byte("old"), 0o666))

	var usual syscall.Rlimit
	check(t, syscall.Getrlimit(syscall.RLIMIT_FSIZE, &usual))
	check(t, syscall.Setrlimit(syscall.RLIMIT_FSIZE, &syscall.Rlimit{Cur: 1 << 20, Max: usual.Max}))
	err := atomicfile.Write(path, make([]byte, 2<<20))
	check(t, syscall.Setrlimit(syscall.RLIMIT_FSIZE, &usual))

	if !errors.Is(err, syscall.EFBIG) {
		t.Errorf("got %v, want %v", err, syscall.EFBIG)
	}
	expect(t, dir, "a=old")
}
