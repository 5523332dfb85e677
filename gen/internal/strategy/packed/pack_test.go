package packed

import (
	"testing"

	"github.com/deltalex/deltalex/automata"
	"github.com/deltalex/deltalex/gen/delta"
	"github.com/deltalex/deltalex/internal/spectest"
	"github.com/deltalex/deltalex/spec"
	"github.com/deltalex/deltalex/spec/load"
)

func TestLayoutIsTheDFA(t *testing.T) {
	var specs []*spec.Spec
	for _, example := range []string{"golang", "sql"} {
		s, _ := load.Spec(example, load.Options{})
		specs = append(specs, s)
	}
	for seed := range uint64(100) {
		specs = append(specs, spectest.Random(seed))
	}
	for _, s := range specs {
		m, diags := automata.Compile(s, automata.Limits{})
		if err := diags.Err(); err != nil {
			t.Fatal(err)
		}
		d := delta.New(m)
		p := pack(d)
		for _, from := range d.States() {
			for class, c := range d.Classes() {
				if got, want := p.lookUp(from, class), delta.State(m.Bytes.Step(automata.StateID(from-1), rune(c))+1); got != want {
					t.Fatalf("%s, state %d, class %d: got %d, want %d", s.Name, from, class, got, want)
				}
			}
		}
	}
}

func (p *layout) lookUp(s delta.State, class int) delta.State {
	for ; s != delta.Dead; s = p.fallbacks[s] {
		if i := p.bases[s] + class; p.check[i] == class {
			return p.next[i]
		}
	}
	return delta.Dead
}
