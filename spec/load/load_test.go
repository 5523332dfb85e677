package load_test

import (
	"testing"

	"github.com/deltalex/deltalex/spec/examples"
	"github.com/deltalex/deltalex/spec/load"
)

func TestExamples(t *testing.T) {
	for _, name := range examples.Names() {
		if s, diags := load.Spec(name, load.Options{}); len(diags) > 0 || s.Name != name {
			t.Errorf("%s: %v", name, diags)
		}
	}
}
