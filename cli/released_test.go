package cli

import (
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
)

// The files in testdata/released record what the release 11efc4f did. They are
// never updated: a failure here means that a user's script or program broke.
var released = filepath.Join("testdata", "released")

func TestReleasedScripts(t *testing.T) { runScripts(t, released, false) }

// TestReleasedFlags reads lines of a command, a flag, its letter, its type or choices, and its default.
func TestReleasedFlags(t *testing.T) {
	table, err := os.ReadFile(filepath.Join(released, "flags.tsv"))
	if err != nil {
		t.Fatal(err)
	}
	root := rootCommand(nil)
	for line := range strings.Lines(string(table)) {
		cells := strings.Split(strings.TrimSuffix(line, "\n"), "\t")
		command, name, letter, choices, initial := cells[0], cells[1], cells[2], cells[3], cells[4]
		cmd, _, err := root.Find([]string{command})
		if err != nil {
			t.Fatal(err)
		}
		flag := cmd.Flags().Lookup(name)
		if flag == nil {
			t.Errorf("%s has lost --%s", command, name)
			continue
		}
		if letter != "" && flag.Shorthand != letter || flag.DefValue != initial {
			t.Errorf("%s --%s has the letter %q and the default %q, and had %q and %q", command, name, flag.Shorthand, flag.DefValue, letter, initial)
		}
		for choice := range strings.SplitSeq(choices, "|") {
			if !slices.Contains(strings.Split(flag.Value.Type(), "|"), choice) {
				t.Errorf("%s --%s takes %s, and took %s", command, name, flag.Value.Type(), choices)
			}
		}
	}
}
