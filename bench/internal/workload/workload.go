// Package workload makes the inputs of the built-in benchmarks, from files on
// this machine where it can and otherwise from seeded generators.
package workload

import (
	"context"
	"fmt"
	"math/rand/v2"
	"strings"

	"github.com/deltalex/deltalex/automata"
	"github.com/deltalex/deltalex/bench/internal/toolchain"
	"github.com/deltalex/deltalex/spec"
	"github.com/deltalex/deltalex/spec/dlx"
	"github.com/deltalex/deltalex/spec/examples"
)

// Size is the least size of an input: too long for a branch predictor to learn.
const Size = 4 << 20

// A Workload is an example spec and a recipe for its input.
type Workload struct {
	Name string
	Spec string
	make func(sources) (data []byte, origin string, err error)
}

// sources holds what a recipe may draw on.
type sources struct {
	goroot  string
	machine *automata.Machine
	rand    *rand.Rand
}

// All lists the workloads. Those of one spec stand together.
var All = []Workload{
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
	names := make([]string, len(All))
	for i, w := range All {
		names[i] = w.Name
	}
	return names
}

// Find returns the workload of that name.
func Find(name string) (Workload, error) {
	for _, w := range All {
		if w.Name == name {
			return w, nil
		}
	}
	return Workload{}, fmt.Errorf("there is no workload %q; choose from %s", name, strings.Join(Names(), ", "))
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

// Input returns at least [Size] bytes for m, the workload's spec, and a phrase
// that says where they are from. It fails if this machine lacks the files.
func (w Workload) Input(ctx context.Context, m *automata.Machine) (data []byte, origin string, err error) {
	root, err := GoRoot(ctx)
	if err != nil {
		return nil, "", err
	}
	return w.make(sources{root, m, rand.New(rand.NewPCG(1, 2))})
}

// GoRoot returns the folder of the Go installation.
func GoRoot(ctx context.Context) (string, error) {
	env, err := toolchain.GoEnv(ctx, "GOROOT")
	if err != nil {
		return "", err
	}
	return env[0], nil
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
		origin += fmt.Sprintf("; %d KB of them, repeated in shuffled order", distinct/1000)
	}
	return data, origin, nil
}
