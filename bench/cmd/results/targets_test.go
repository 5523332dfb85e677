package main

import (
	"strings"
	"testing"

	"github.com/deltalex/deltalex/bench/internal/measure"
)

func TestTargetTable(t *testing.T) {
	var s survey
	s.record(headlineOver, "clear", 1.8, 1.9, 1.8, 1.9, 1.8, 1.9)
	s.record(headlineOver, "close", 1.2, 1.2, 1.2, 1.2, 1.8, 1.8)
	s.record(streamMemory, "over", 17)
	s.record(otherCompile, "direct")
	// JSON counts once, with the mean 2 of its workloads.
	s.recordMean(meanOverRival, map[string][]measure.Values{"go": {{8}}, "json": {{1}, {4}}})
	got := s.targetTable()
	for _, want := range []string{
		"| clear | ≥ 1.3 | 1.85 | 1.80 to 1.90 | met |\n",
		"|  | close | ≥ 1.3 | 1.20 | 1.20 to 1.80 | **missed**, within noise |\n",
		"| over | ≤ 16 MB | 17.0 MB |  | **missed** |\n",
		"| direct | ≤ 30 s | refuses |  | met |\n",
		"| go, json | ≥ 2 | 4.00 |  | met |\n",
	} {
		if !strings.Contains(got, want) {
			t.Errorf("no %q in\n%s", want, got)
		}
	}
}

func TestVerdictOwnsUp(t *testing.T) {
	short := use{section: "short", what: "Lines", mean: 1.15, each: 1}
	first := use{section: "first", what: "First", each: 10, atMost: true, base: bare}
	findings := []finding{
		{short, []useCase{{workload: "go", ratio: measure.Values{2}}, {workload: "json", ratio: measure.Values{0.5}}}},
		{first, []useCase{{workload: "c", ratio: measure.Values{8.126}}}},
	}
	got := new(survey).verdict(findings) + useTable(findings)
	for _, want := range []string{
		"**1.00 times** the speed of the faster of re2go and Ragel. It is **behind** on json (0.50).\n",
		"in 1 of the 2 uses",
		"| Lines | 2.00 | | 0.50 | | | | **1.00** | mean ≥ 1.15, each ≥ 1 | **missed**: mean, json |\n",
		"| First | | 8.13 | | | | | **8.13** | each ≤ 10 | met |\n",
	} {
		if !strings.Contains(got, want) {
			t.Errorf("no %q in\n%s", want, got)
		}
	}
}
