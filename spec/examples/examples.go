// Package examples holds the built-in specs, which every command accepts by name.
package examples

import (
	"embed"
	"strings"
)

//go:embed *.dlx
var files embed.FS

// Names lists the examples in alphabetical order.
func Names() []string {
	list, _ := files.ReadDir(".") // reading embedded files cannot fail
	names := make([]string, len(list))
	for i, f := range list {
		names[i] = strings.TrimSuffix(f.Name(), ".dlx")
	}
	return names
}

// Source returns the .dlx text of an example, if there is one with that name.
func Source(name string) ([]byte, bool) {
	src, err := files.ReadFile(name + ".dlx")
	return src, err == nil
}
