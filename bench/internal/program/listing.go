package program

import (
	"bytes"
	_ "embed"
	"go/format"
	"slices"
	"strings"
	"text/template"

	"github.com/deltalex/deltalex/bench/internal/harness"
)

// A Listing is a Go file that hands lexer packages to the harness, in a map
// named lexers. It spells out the timed loops for each package, so that every
// lexer is called as a user's parser would call it: directly.
type Listing struct {
	Package string // "main" also gets a function main
	Harness string // the import path of package harness
	Lexers  []Listed
}

// Listed is one package of a [Listing].
type Listed struct {
	Key         string // in the map
	Path        string
	Peer, Probe bool
	Ways        []harness.Way // to time it in, of those that need a loop
	Fields      int           // how many its spec has
	Parts       []harness.Way // to check it in, beyond those of the default API
}

// Ident returns a name for the package, which is no Go keyword.
func (l Listed) Ident() string { return strings.NewReplacer("/", "", "-", "").Replace(l.Key) + "lex" }

// Has reports whether the lexer is checked in a way.
func (l Listed) Has(way harness.Way) bool { return slices.Contains(l.Parts, way) }

// Steers reports whether it has the API for parsers.
func (l Listed) Steers() bool { return l.Has(harness.Steered) }

// Source returns the file.
func (l Listing) Source() ([]byte, error) {
	t, err := template.New("").Parse(listingTemplate)
	if err != nil {
		return nil, err
	}
	var b bytes.Buffer
	if err := t.Execute(&b, l); err != nil {
		return nil, err
	}
	return format.Source(b.Bytes())
}

//go:embed listing.tmpl
var listingTemplate string
