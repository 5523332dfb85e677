package fsm

import (
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"strings"
	"testing"
	"time"

	"github.com/deltalex/deltalex/spec/tuple"
)

// BenchmarkMinimize times "deltalex dka -m" against fstminimize, as whole
// processes from file to file. Each iteration runs them in turn, so that all
// meet the same load. OpenFst reads and writes its own binary format; the time
// with text at both ends, as deltalex has it, is reported too.
func BenchmarkMinimize(b *testing.B) {
	needOpenFst(b)
	const states = 100_000
	deltalex := filepath.Join(b.TempDir(), "deltalex")
	if runtime.GOOS == "windows" {
		deltalex += ".exe"
	}
	if out, err := exec.Command("go", "build", "-o", deltalex, "../../cmd/deltalex").CombinedOutput(); err != nil {
		b.Fatalf("%v\n%s", err, out)
	}
	for _, c := range []struct{ symbols, copies int }{{2, 1}, {2, 10}, {10, 1}} {
		b.Run(fmt.Sprintf("symbols=%d/copies=%d", c.symbols, c.copies), func(b *testing.B) {
			a := randomDFA(1, states, c.symbols, c.copies)
			b.Chdir(b.TempDir())
			for name, data := range map[string][]byte{"in.dka": tuple.Format(a), "in.txt": fstText(a)} {
				if err := os.WriteFile(name, data, 0o666); err != nil {
					b.Fatal(err)
				}
			}
			var ours, binary, text time.Duration
			for b.Loop() {
				ours += timed(b, deltalex, "dka", "-m", "--input=in.dka", "--output=out.dka")
				text += timed(b, "fstcompile", "--acceptor", "in.txt", "in.fst")
				binary += timed(b, "fstminimize", "in.fst", "out.fst")
				text += timed(b, "fstprint", "--acceptor", "out.fst", "out.txt")
			}
			b.ReportMetric(0, "ns/op")
			for unit, total := range map[string]time.Duration{"deltalex-ms": ours, "fstminimize-ms": binary, "fst-text-ms": binary + text} {
				b.ReportMetric(1000*total.Seconds()/float64(b.N), unit)
			}

			minimal := read(b, readFile(b, "out.dka"), tuple.Options{})
			got, want := len(minimal.Rules), strings.Count(readFile(b, "out.txt"), "\t")/2
			if got != want {
				b.Fatalf("the minimal DFA has %d rules, but OpenFst's has %d", got, want)
			}
			b.ReportMetric(float64(len(minimal.States)), "states")
		})
	}
}

func timed(b *testing.B, program string, args ...string) time.Duration {
	b.Helper()
	start := time.Now()
	if out, err := exec.Command(program, args...).CombinedOutput(); err != nil {
		b.Fatalf("%s: %v\n%s", program, err, out)
	}
	return time.Since(start)
}

func readFile(b *testing.B, name string) string {
	b.Helper()
	data, err := os.ReadFile(name)
	if err != nil {
		b.Fatal(err)
	}
	return string(data)
}
