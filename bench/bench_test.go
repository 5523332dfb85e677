package bench_test

import (
	"os"
	"testing"

	"github.com/deltalex/deltalex/bench/internal/measure"
	"github.com/deltalex/deltalex/bench/internal/program"
	"github.com/deltalex/deltalex/bench/internal/workload"
)

func TestMain(m *testing.M) {
	// These tests mostly wait for the compiler, which a lazier collector speeds up.
	if err := os.Setenv("GOGC", "400"); err != nil {
		panic(err)
	}
	m.Run()
}

// checkedIn loads the workloads whose specs have lexers in strategies/.
func checkedIn(tb testing.TB) []workload.Workload {
	tb.Helper()
	workloads, notes, err := workload.Load(tb.Context(), "go", "json", "json-minified", "json-numbers", "template", "custom", "javafloat")
	if err != nil {
		tb.Fatal(err)
	}
	for _, note := range notes {
		tb.Log(note)
	}
	return workloads
}

func BenchmarkLex(b *testing.B) {
	for _, w := range checkedIn(b) {
		b.Run("input="+w.Name, func(b *testing.B) {
			inputs, want := [][]byte{w.Data}, measure.Checksum(w.Machine, w.Data)
			for _, strategy := range program.StrategyNames() {
				b.Run("strategy="+strategy, func(b *testing.B) {
					scan := lexers[w.Machine.Spec.Name+"/"+strategy].Scanner()
					scan(inputs) // so that the lexer has its buffers
					b.SetBytes(int64(len(w.Data)))
					b.ReportAllocs()
					for b.Loop() {
						if got := scan(inputs); got != want {
							b.Fatalf("the checksum is %+v, want %+v", got, want)
						}
					}
					b.ReportMetric(float64(b.Elapsed())/float64(b.N)/float64(want.Tokens), "ns/token")
				})
			}
		})
	}
}

// TestWorkloads makes the benchmark's checks without its timing.
func TestWorkloads(t *testing.T) {
	for _, w := range checkedIn(t) {
		if testing.Short() {
			w.Data = w.Data[:workload.Size/32]
		}
		inputs, want := [][]byte{w.Data}, measure.Checksum(w.Machine, w.Data)
		for _, strategy := range program.StrategyNames() {
			scan := lexers[w.Machine.Spec.Name+"/"+strategy].Scanner()
			allocs := testing.AllocsPerRun(1, func() {
				if got := scan(inputs); got != want {
					t.Errorf("%s on %s: the checksum is %+v, want %+v", strategy, w.Name, got, want)
				}
			})
			if allocs > 0 {
				t.Errorf("%s on %s: %v allocations in scanning", strategy, w.Name, allocs)
			}
		}
	}
}
