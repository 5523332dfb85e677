package atomicfile_test

import (
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/deltalex/deltalex/internal/atomicfile"
)

func check(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

// expect takes the files of dir as "name=text", in order and with spaces between.
func expect(t *testing.T, dir, want string) {
	t.Helper()
	entries, err := os.ReadDir(dir)
	check(t, err)
	var files []string
	for _, entry := range entries {
		data, err := os.ReadFile(filepath.Join(dir, entry.Name()))
		check(t, err)
		files = append(files, entry.Name()+"="+string(data))
	}
	if got := strings.Join(files, " "); got != want {
		t.Errorf("the folder holds %.200q, want %q", got, want)
	}
}

func TestWrite(t *testing.T) {
	dir := t.TempDir()
	for _, text := range []string{"created", "new", ""} {
		check(t, atomicfile.Write(filepath.Join(dir, "a"), []byte(text)))
		expect(t, dir, "a="+text)
	}
}

func TestReadOnlyFileIsRefused(t *testing.T) {
	dir := t.TempDir()
	path := filepath.Join(dir, "a")
	check(t, os.WriteFile(path, []byte("old"), 0o444))
	if err := atomicfile.Write(path, []byte("new")); !errors.Is(err, fs.ErrPermission) {
		t.Errorf("got %v, want %v", err, fs.ErrPermission)
	}
	expect(t, dir, "a=old")
}

func TestErrorNamesTheUsersPath(t *testing.T) {
	dir := t.TempDir()
	for _, path := range []string{dir, filepath.Join(dir, "missing", "a"), filepath.Join(dir, strings.Repeat("long", 100))} {
		err := atomicfile.Write(path, nil)
		if err == nil || !strings.Contains(err.Error(), path) || strings.Contains(err.Error(), ".deltalex") {
			t.Errorf("writing %s: %v", path, err)
		}
		expect(t, dir, "")
	}
}

func TestBatchIsAllOrNothing(t *testing.T) {
	dir := t.TempDir()
	check(t, os.WriteFile(filepath.Join(dir, "a"), []byte("old"), 0o666))
	var b atomicfile.Batch
	stage := func() {
		check(t, b.Stage(filepath.Join(dir, "a"), []byte("new")))
		check(t, b.Stage(filepath.Join(dir, "b"), []byte("new")))
	}
	stage()
	b.Discard()
	expect(t, dir, "a=old")

	stage()
	check(t, b.Commit())
	b.Discard()
	expect(t, dir, "a=new b=new")
}
