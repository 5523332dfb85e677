package main

import (
	"strings"
	"testing"

	"github.com/deltalex/deltalex/bench/internal/measure"
)

func TestTargetTable(t *testing.T) {
	var s survey
	s.record(twoCores, "clear", 1.8, 1.9, 1.8, 1.9, 1.8, 1.9)
	s.record(twoCores, "close", 1.6, 1.6, 1.6, 1.6, 1.8, 1.8)
	s.record(streamMemory, "over", 17)
	s.record(otherCompile, "direct")
	// JSON counts once, with the mean 2 of its workloads.
	s.recordMean(meanOverRival, map[string][]measure.Values{"go": {{8}}, "json": {{1}, {4}}})
	got := s.targetTable()
	for _, want := range []string{
		"| clear | ≥ 1.7 | 1.85 | 1.80 to 1.90 | met |\n",
		"|  | close | ≥ 1.7 | 1.60 | 1.60 to 1.80 | **missed**, within noise |\n",
		"| over | ≤ 16 MB | 17.0 MB |  | **missed** |\n",
		"| direct | ≤ 30 s | refuses |  | met |\n",
		"| go, json | ≥ 2 | 4.00 |  | met |\n",
		"| `NewReader` over `New` | | ≥ 0.85 | | | not measured |\n",
	} {
		if !strings.Contains(got, want) {
			t.Errorf("no %q in\n%s", want, got)
		}
	}
}
