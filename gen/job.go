package gen

import (
	"bytes"
	"embed"
	"fmt"
	"regexp"
	"strconv"
	"strings"
	"sync"

	"github.com/dave/jennifer/jen"

	"github.com/deltalex/deltalex/automata"
	"github.com/deltalex/deltalex/gen/internal/fuse"
	"github.com/deltalex/deltalex/gen/internal/naming"
	"github.com/deltalex/deltalex/gen/internal/source"
	"github.com/deltalex/deltalex/gen/internal/table"
	"github.com/deltalex/deltalex/gen/internal/usercode"
)

// A job is one lexer being generated.
type job struct {
	machine  *automata.Machine
	table    *table.Table
	options  Options
	names    struct{ kinds, modes []string }
	portable bool // there can be no assembly

	// These are worked out only if a strategy asks.
	paths func() *automata.Paths
	fused func() *fuse.Automaton
	coded func() *coder

	files      []source.File
	tableBytes int
	err        error // the first one
}

func newJob(m *automata.Machine, o Options, reserved []string) *job {
	j := &job{machine: m, table: table.New(m.Bytes), options: o}
	names := naming.Constants(m, reserved)
	j.names.kinds, j.names.modes = names.Kinds, names.Modes
	j.paths = sync.OnceValue(m.Bytes.ShortestPaths)
	j.fused = sync.OnceValue(func() *fuse.Automaton { return fuse.New(m, j.table) })
	j.coded = sync.OnceValue(func() *coder { return newCoder(j) })
	return j
}

func (j *job) fail(err error) {
	if j.err == nil {
		j.err = err
	}
}

// add adds a file, under a name that is unlikely to be one of the user's.
func (j *job) add(name string, data []byte) {
	if name != "driver.go" {
		name = "lex_" + name
	}
	j.files = append(j.files, source.File{Name: name, Data: data})
}

// emitActions adds the spec's Go code.
func (j *job) emitActions(code *usercode.Code) {
	if !code.Empty() {
		j.copyDriver("action.go")
		j.files = append(j.files, code.File(j.options.Package, j.machine.Outcomes, false))
		return
	}
	j.render("actions.go", func(f *jen.File) {
		f.Type().Id("userState").Struct().Line()
		f.Func().Params(jen.Op("*").Id("Lexer")).Id("act").Params(jen.Id("_").Id("rule"), jen.Id("m").Id("match")).Id("match").
			Values(jen.Return(jen.Id("m")))
	})
}

// render adds a file of the declarations that fill makes.
func (j *job) render(name string, fill func(f *jen.File)) {
	f := jen.NewFile(j.options.Package)
	f.NoFormat = true
	fill(f)
	var source bytes.Buffer
	if err := f.Render(&source); err != nil {
		j.fail(fmt.Errorf("generating %s: %w", name, err))
	}
	j.add(name, source.Bytes())
}

//go:embed internal/driver/[a-km-z]*.go internal/driver/lanes.go internal/driver/*.s
var driver embed.FS

var (
	// variantTag is how the driver's own package tells its variants apart.
	variantTag    = regexp.MustCompile(`\A//go:build !?(single|direct)\b.*\n\n`)
	lintDirective = regexp.MustCompile(` //nolint:.*`)
)

// copyDriver adds files of the driver.
func (j *job) copyDriver(names ...string) {
	for _, name := range names {
		source, err := driver.ReadFile("internal/driver/" + name)
		if err != nil {
			j.fail(err)
		}
		source = lintDirective.ReplaceAll(variantTag.ReplaceAll(source, nil), nil)
		j.add(name, bytes.Replace(source, []byte("package driver\n"), []byte("package "+j.options.Package+"\n"), 1))
	}
}

// states returns the live states.
func (j *job) states() []table.State {
	states := make([]table.State, len(j.table.Rows)-1)
	for i := range states {
		states[i] = table.State(i + 1)
	}
	return states
}

// describe gives the shortest input that reaches s, and what s accepts. The
// input is quoted, so that nothing in it can end a comment.
func (j *job) describe(s table.State) string {
	const maxShown = 40
	symbols, start := j.paths().To(automata.StateID(s - 1))
	var text strings.Builder
	if len(symbols) > maxShown {
		symbols = symbols[len(symbols)-maxShown:]
		text.WriteString("…")
	}
	input := make([]byte, len(symbols))
	for i, c := range symbols {
		input[i] = byte(c)
	}
	text.WriteString(strconv.Quote(string(input)))
	if mode := start / 2; mode > 0 {
		text.WriteString(" in " + j.names.modes[mode])
	}
	if label := j.table.Accept[s]; label != automata.Reject {
		text.WriteString(", accepts " + j.names.kinds[j.machine.Outcomes[label].Kind])
	}
	return text.String()
}
