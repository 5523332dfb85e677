// Package workload makes the inputs of the built-in benchmarks, from files on
// this machine where it can and otherwise from seeded generators.
package workload

import (
	"bytes"
	"context"
	"embed"
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"

	"github.com/deltalex/deltalex/automata"
	"github.com/deltalex/deltalex/bench/internal/toolchain"
	"github.com/deltalex/deltalex/spec"
	"github.com/deltalex/deltalex/spec/dlx"
	"github.com/deltalex/deltalex/spec/examples"
)

// Size is the least size of an input: too long for a branch predictor to learn.
const Size = 4 << 20

// A Workload is a spec and an input for it.
type Workload struct {
	Name    string
	Origin  string // says where the input is from
	Machine *automata.Machine
	Data    []byte
	// Files are real files of the kind that Data is made of, and more of them. Some workloads have none.
	Files [][]byte
}

// A recipe makes the input for a spec. It fails if this machine lacks the files.
type recipe struct {
	name, spec string
	// One of these is set.
	files func(sources) (files [][]byte, origin string, err error)
	make  func(sources) (data []byte, origin string, err error)
}

// sources holds what a recipe may draw on.
type sources struct {
	ctx     context.Context
	goroot  string
	machine *automata.Machine
	rand    *rand.Rand
	size    int // how many bytes of files to take
}

func seeded() *rand.Rand { return rand.New(rand.NewPCG(1, 2)) }

var recipes = []recipe{
	{name: "go", spec: "golang", files: goFiles},
	{name: "c", spec: "c", files: cHeaders},
	{name: "json", spec: "json", files: indentedJSON},
	{name: "json-minified", spec: "json", make: minifiedJSON},
	{name: "json-numbers", spec: "json", make: numericJSON},
	{name: "template", spec: "template", make: templates},
	{name: "csv", spec: "csv", make: table},
	{name: "custom", spec: "custom", make: customProgram},
	{name: "javafloat", spec: "javafloat", make: javaFloats},
	{name: "python", spec: "python", files: pythonFiles},
	{name: "javascript", spec: "javascript", files: javaScriptFiles},
	{name: "prose", spec: "prose", files: proseFiles},
	{name: "css", spec: "css", files: styleSheets},
}

func (r recipe) load(s sources) (w Workload, err error) {
	w.Name, w.Machine = r.name, s.machine
	if s.rand = seeded(); r.files == nil {
		w.Data, w.Origin, err = r.make(s)
		return w, err
	}
	// The surplus leaves enough when only some of their lines are taken.
	s.size = Size * 3 / 2
	if w.Files, w.Origin, err = r.files(s); err != nil {
		return w, err
	}
	enough, size := 0, 0
	for ; enough < len(w.Files) && size < Size; enough++ {
		size += len(w.Files[enough])
	}
	if size < Size {
		if w.Files, w.Origin, err = s.repeat(w.Files, w.Origin); err != nil {
			return w, err
		}
		enough = len(w.Files)
	}
	w.Data = bytes.Join(w.Files[:enough], nil)
	return w, nil
}

// Names returns the name of every workload.
func Names() []string {
	names := make([]string, len(recipes))
	for i, r := range recipes {
		names[i] = r.name
	}
	return names
}

// Load makes the named workloads, in the order of [Names]. Those of one spec
// stand together and share a machine. One whose files are missing is left out,
// with a note.
func Load(ctx context.Context, names ...string) (workloads []Workload, notes []string, err error) {
	for _, name := range names {
		if !slices.Contains(Names(), name) {
			return nil, nil, fmt.Errorf("there is no workload %q; choose from %s", name, strings.Join(Names(), ", "))
		}
	}
	env, err := toolchain.GoEnv(ctx, "GOROOT")
	if err != nil {
		return nil, nil, err
	}
	var m *automata.Machine
	for _, r := range recipes {
		if !slices.Contains(names, r.name) {
			continue
		}
		if m == nil || m.Spec.Name != r.spec {
			if m, err = Example(r.spec); err != nil {
				return nil, nil, err
			}
		}
		w, err := r.load(sources{ctx: ctx, goroot: env[0], machine: m})
		if err != nil {
			notes = append(notes, fmt.Sprintf("the workload %s is left out: %v", r.name, err))
			continue
		}
		workloads = append(workloads, w)
	}
	return workloads, notes, context.Cause(ctx)
}

// specs holds those that are for measuring alone. They have no actions and no
// help from a parser, so that the peers can lex them too.
//
//go:embed specs
var specs embed.FS

// Example compiles a built-in spec.
func Example(name string) (*automata.Machine, error) {
	if src, err := specs.ReadFile("specs/" + name + ".dlx"); err == nil {
		return Compile(name+".dlx", src)
	}
	src, ok := examples.Source(name)
	if !ok {
		return nil, fmt.Errorf("there is no example %q", name)
	}
	return Compile(name+".dlx", src)
}

// Compile compiles the text of a .dlx spec.
func Compile(name string, src []byte) (*automata.Machine, error) {
	s, diags := dlx.Parse(name, src, spec.ReadOptions{})
	if err := diags.Err(); err != nil {
		return nil, err
	}
	m, diags := automata.Compile(s, automata.Limits{})
	return m, diags.Err()
}

// fill joins the result of [sources.repeat].
func (s sources) fill(parts [][]byte, origin string) ([]byte, string, error) {
	parts, origin, err := s.repeat(parts, origin)
	return bytes.Join(parts, nil), origin, err
}

// repeat takes parts in random order until there are [Size] bytes, and says so
// if that takes a part more than once.
func (s sources) repeat(parts [][]byte, origin string) ([][]byte, string, error) {
	var taken [][]byte
	size, distinct := 0, 0
	for round := 0; size < Size; round++ {
		for _, i := range s.rand.Perm(len(parts)) {
			if size < Size {
				taken, size = append(taken, parts[i]), size+len(parts[i])
			}
		}
		if size == 0 {
			return nil, "", fmt.Errorf("this machine has no %s", origin)
		}
		if round == 0 {
			distinct = size
		}
	}
	if distinct < size {
		origin += fmt.Sprintf("; %d kB of them, repeated in shuffled order", distinct/1000)
	}
	return taken, origin, nil
}
