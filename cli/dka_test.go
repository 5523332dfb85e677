package cli

import (
	"bytes"
	"encoding/csv"
	"io/fs"
	"os"
	"path/filepath"
	"strconv"
	"strings"
	"testing"
)

// TestTupleCases runs every cases.tsv under testdata/dka, and under the folder
// that DELTALEX_TUPLE_CASES names. docs/dka.md describes the layout.
func TestTupleCases(t *testing.T) {
	roots := []string{filepath.Join("testdata", "dka")}
	if root := os.Getenv("DELTALEX_TUPLE_CASES"); root != "" {
		roots = append(roots, root)
	}
	for _, root := range roots {
		cases := 0
		err := fs.WalkDir(os.DirFS(root), ".", func(path string, entry fs.DirEntry, err error) error {
			if err != nil || entry.Name() != "cases.tsv" {
				return err
			}
			path = filepath.Join(root, path)
			dir := filepath.Dir(path)
			for _, c := range readTupleCases(t, path) {
				cases++
				t.Run(filepath.Base(dir)+"/"+c["name"], func(t *testing.T) { c.run(t, dir) })
			}
			return nil
		})
		if err != nil || cases == 0 {
			t.Errorf("%s: found %d cases, error: %v", root, cases, err)
		}
	}
}

// A tupleCase is a row of cases.tsv, by the headings of its columns.
type tupleCase map[string]string

func readTupleCases(t *testing.T, path string) []tupleCase {
	r := csv.NewReader(bytes.NewReader(tupleCaseFile(t, path)))
	r.Comma, r.LazyQuotes = '\t', true
	rows, err := r.ReadAll()
	if err != nil || len(rows) == 0 {
		t.Fatalf("%s: %d rows, error: %v", path, len(rows), err)
	}
	var cases []tupleCase
	for _, row := range rows[1:] {
		c := tupleCase{}
		for i, heading := range rows[0] {
			c[heading] = row[i]
		}
		cases = append(cases, c)
	}
	return cases
}

func (c tupleCase) run(t *testing.T, dir string) {
	args := append([]string{"dka"}, strings.Fields(c["flags"])...)
	var stdin, stdout, stderr bytes.Buffer
	if input := filepath.Join(dir, c["name"]+".in"); c["input_via"] == "file" {
		args = append(args, "--input="+input)
	} else {
		stdin.Write(tupleCaseFile(t, input))
	}
	output := filepath.Join(t.TempDir(), "output")
	if c["output_via"] == "file" {
		args = append(args, "--output="+output)
	}
	status := execute(t.Context(), args, &stdin, &stdout, &stderr)
	if strconv.Itoa(status) != c["exit"] {
		t.Fatalf("exit status %d, want %s\n%s", status, c["exit"], &stderr)
	}
	if status != 0 {
		return
	}
	got := stdout.Bytes()
	if c["output_via"] == "file" {
		got = tupleCaseFile(t, output)
	}
	if want := tupleCaseFile(t, filepath.Join(dir, c["expected_output"])); !bytes.Equal(got, want) {
		t.Errorf("got  %q\nwant %q", got, want)
	}
}

func tupleCaseFile(t *testing.T, path string) []byte {
	t.Helper()
	data, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	return data
}
