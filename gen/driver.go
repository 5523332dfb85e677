package gen

import (
	"embed"
	"strings"
	"sync"

	"github.com/deltalex/deltalex/gen/internal/assemble"
	"github.com/deltalex/deltalex/internal/fields"
)

//go:embed internal/driver/*.go internal/driver/*.s
var driverFiles embed.FS

// driverLayout says which of the driver's files go to which of a lexer's, and in what order.
var driverLayout = []struct{ target, sources string }{
	{assemble.Main, "api match effects modes trail action memo input position stream tokenize " +
		"text steer mark explain antlr push fields notes spans queue line skip lanes block fused kernel"},
	{"lex_kernel_amd64.go", "kernel_amd64 pairs_amd64 solo_amd64"},
	{"lex_kernel_other.go", "kernel_other"},
	{"lex_unsafe.go", "unsafe"},
	{"lex_goyacc.go", "goyacc"},
	{"lex_self_test.go", "selftest"},
	{"lex_probe.go", "probe"},
	{"", "features holes grammar"},
}

var driver = sync.OnceValues(func() (*assemble.Library, error) {
	var sources []assemble.Source
	for _, file := range driverLayout {
		for name := range strings.FieldsSeq(file.sources) {
			text, err := driverFiles.ReadFile("internal/driver/" + name + ".go")
			if err != nil {
				return nil, err
			}
			sources = append(sources, assemble.Source{Name: name, Text: text, Target: file.target})
		}
	}
	simulation := strings.Replace(fields.Simulation, "package fields", "package driver", 1)
	return assemble.Load(append(sources, assemble.Source{Name: "simulation", Text: []byte(simulation), Target: assemble.Main}))
})
