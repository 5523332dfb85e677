// Package workload makes the inputs of the built-in benchmarks, from files on
// this machine where it can and otherwise from seeded generators.
package workload

import (
	"context"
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
}

// A recipe makes the input for an example spec. It fails if this machine lacks the files.
type recipe struct {
	name, spec string
	make       func(sources) (data []byte, origin string, err error)
}

// sources holds what a recipe may draw on.
type sources struct {
	goroot  string
	machine *automata.Machine
	rand    *rand.Rand
}

var recipes = []recipe{
	{"go", "golang", goSource},
	{"c", "c", cHeaders},
	{"json", "json", indentedJSON},
	{"json-minified", "json", minifiedJSON},
	{"json-numbers", "json", numericJSON},
	{"template", "template", templates},
	{"csv", "csv", table},
	{"custom", "custom", customProgram},
	{"javafloat", "javafloat", javaFloats},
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
		data, origin, err := r.make(sources{env[0], m, rand.New(rand.NewPCG(1, 2))})
		if err != nil {
			notes = append(notes, fmt.Sprintf("the workload %s is left out: %v", r.name, err))
			continue
		}
		workloads = append(workloads, Workload{r.name, origin, m, data})
	}
	return workloads, notes, context.Cause(ctx)
}

// Example compiles a built-in spec.
func Example(name string) (*automata.Machine, error) {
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

// fill joins whole parts in random order until there are [Size] bytes, and says
// so if that takes a part more than once.
func (s sources) fill(parts [][]byte, origin string) ([]byte, string, error) {
	var data []byte
	distinct := 0
	for round := 0; len(data) < Size; round++ {
		for _, i := range s.rand.Perm(len(parts)) {
			if len(data) < Size {
				data = append(data, parts[i]...)
			}
		}
		if len(data) == 0 {
			return nil, "", fmt.Errorf("this machine has no %s", origin)
		}
		if round == 0 {
			distinct = len(data)
		}
	}
	if distinct < len(data) {
		origin += fmt.Sprintf("; %d kB of them, repeated in shuffled order", distinct/1000)
	}
	return data, origin, nil
}
