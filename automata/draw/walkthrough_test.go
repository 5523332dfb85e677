package draw_test

import (
	"flag"
	"os"
	"path/filepath"
	"runtime"
	"testing"

	"github.com/deltalex/deltalex/automata/draw"
)

var update = flag.Bool("update", false, "redraw the pictures in docs/pictures")

func TestPicturesInManualAreCurrent(t *testing.T) {
	if runtime.GOARCH != "amd64" {
		t.Skip("other processors may round a coordinate differently")
	}
	for _, p := range []struct {
		spec  string
		stage draw.Stage
		rule  string
	}{
		{"keywords", draw.NFA, "IDENTIFIER"},
		{"keywords", draw.NFA, ""},
		{"keywords", draw.DFA, ""},
		{"keywords", draw.Minimal, ""},
		{"keywords", draw.Diagram, "IDENTIFIER"},
		{"javafloat", draw.Railroad, ""},
		{"javafloat", draw.Minimal, ""},
		{"custom", draw.Minimal, ""},
	} {
		name := p.spec + "-" + string(p.stage)
		if p.rule != "" {
			name += "-" + p.rule
		}
		path := filepath.Join("..", "..", "docs", "pictures", name+".svg")
		picture := render(t, example(t, p.spec), draw.Options{Stage: p.stage, Rule: p.rule, Format: draw.SVG})
		if *update {
			if err := os.WriteFile(path, []byte(picture), 0o666); err != nil {
				t.Fatal(err)
			}
		}
		if saved, err := os.ReadFile(path); err != nil || string(saved) != picture {
			t.Errorf("%s is out of date; run go test ./automata/draw -run Manual -update", path)
		}
	}
}
