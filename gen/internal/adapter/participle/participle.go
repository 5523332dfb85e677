// Package participle writes the adapter that makes a lexer a lexer.Definition
// of the parser library github.com/alecthomas/participle/v2.
package participle

import (
	"bytes"
	_ "embed"

	"github.com/deltalex/deltalex/gen/internal/source"
)

// Exported is the name that the adapter adds to a lexer's API.
const Exported = "ParticipleLexer"

// The adapter is the same for every spec. A build tag keeps it out of this
// module, which does not depend on participle; the test builds it in one that does.
//
//go:embed definition.go
var definition []byte

// File returns the adapter, with plain names, for the package pkg.
func File(pkg string) source.File {
	_, code, _ := bytes.Cut(definition, []byte("package participle"))
	return source.File{Name: "lex_participle.go", Data: append([]byte("package "+pkg), code...)}
}
