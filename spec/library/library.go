// Package library holds the ready-made tokens that a .dlx spec takes in with
// "use": identifiers, numbers, strings and comments in the styles of C, Go,
// Java, JSON, SQL and Pascal.
package library

import (
	"embed"
	"slices"
	"strings"
	"sync"
)

// Each paragraph of these files is an entry, and opens with "# name: summary".
//
//go:embed *.dlx
var files embed.FS

// An Entry is a named pattern or, in the group "nested", a few rules and their mode.
type Entry struct {
	Name    string // a group, a dot and a name, such as "c.string"
	Summary string
	Source  string // in the .dlx notation; it may mention other entries
}

// Entries returns the whole library, by group.
func Entries() []Entry { return slices.Clone(entries()) }

// Find returns the entry with a name such as "c.string", or all those of a
// group such as "c". It returns nil if there is none.
func Find(name string) []Entry {
	var found []Entry
	for _, e := range entries() {
		if group, _, _ := strings.Cut(e.Name, "."); name == e.Name || name == group {
			found = append(found, e)
		}
	}
	return found
}

var entries = sync.OnceValue(func() (all []Entry) {
	list, _ := files.ReadDir(".") // reading embedded files cannot fail
	for _, f := range list {
		text, _ := files.ReadFile(f.Name())
		for paragraph := range strings.SplitSeq(strings.TrimSpace(string(text)), "\n\n") {
			head, source, _ := strings.Cut(paragraph, "\n")
			name, summary, _ := strings.Cut(strings.TrimPrefix(head, "# "), ": ")
			all = append(all, Entry{name, summary, source + "\n"})
		}
	}
	return all
})
