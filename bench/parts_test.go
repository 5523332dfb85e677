package bench_test

import (
	"flag"
	"fmt"
	"strings"
	"testing"

	"github.com/deltalex/deltalex/automata"
	"github.com/deltalex/deltalex/bench/internal/conform"
	"github.com/deltalex/deltalex/bench/internal/program"
	"github.com/deltalex/deltalex/bench/internal/workload"
	"github.com/deltalex/deltalex/internal/spectest"
	"github.com/deltalex/deltalex/spec/dlx"
)

var (
	seeds     = flag.Uint64("seeds", 0, "how many random specs TestRandomSpecs verifies")
	firstSeed = flag.Uint64("first-seed", 0, "the seed of the first of them")
)

// TestRandomSpecs checks every driver with all of the API, as verify does.
func TestRandomSpecs(t *testing.T) {
	if *seeds == 0 {
		t.Skip("each spec takes seconds; give -seeds")
	}
	for seed := *firstSeed; seed < *firstSeed+*seeds; seed++ {
		t.Run(fmt.Sprint(seed), func(t *testing.T) {
			s := spectest.RandomLines(seed)
			m, diags := automata.Compile(s, automata.Limits{})
			if diags.Err() != nil {
				t.Skip(diags)
			}
			p := build(t, m, program.Options{Strategies: program.Drivers, Probe: true, Parts: true})
			if _, err := conform.Check(t.Context(), m, p.Subjects(), conform.Options{Quick: true, Seed: seed}); err != nil {
				t.Errorf("%v\n%s", err, strings.TrimSpace(string(dlx.Format(s))))
			}
		})
	}
}

func TestWrongFieldsAreFound(t *testing.T) {
	t.Parallel()
	compile := func(pattern string) *automata.Machine {
		m, err := workload.Compile("fields.dlx", []byte("option fields\nT = /"+pattern+"/"))
		if err != nil {
			t.Fatal(err)
		}
		return m
	}
	built := compile("(?P<x>a)(?P<y>a*)b")
	s := build(t, built, program.Options{Strategies: []string{"packed"}}).Subjects()
	if _, err := conform.Check(t.Context(), built, s, conform.Options{Quick: true}); err != nil {
		t.Error(err)
	}
	d := disagreement(t, compile("(?P<x>a+)(?P<y>a*)b"), s[0])
	if want := "x[0:1] y[1:2], and should be T [0:3] at 1:1 x[0:2] y[2:2]"; string(d.Input) != "aab" || !strings.HasSuffix(d.Detail, want) {
		t.Errorf("got %v\nwant %s", d, want)
	}
}
