package main

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/deltalex/deltalex/bench/internal/measure"
	"github.com/deltalex/deltalex/bench/internal/report"
)

// A target is a bound that the project has set itself.
type target struct {
	what   string
	bound  float64
	atMost bool
	unit   string
}

var (
	meanOverRival   = &target{what: "One buffer of 4 MB, the best strategy over the faster of re2go and Ragel, geometric mean", bound: 2}
	headlineOver    = &target{what: "The same on each of Go, C and JSON", bound: 1.3}
	otherOver       = &target{what: "The same on every other workload", bound: 1}
	scanAllocs      = &target{what: "Allocations in scanning a whole input", atMost: true}
	shortAllocs     = &target{what: "Allocations in a thousand short lines", atMost: true}
	trapsOverArray  = &target{what: "Input that traps on every token, `auto` over `array`", bound: 0.7}
	autoOverBest    = &target{what: "`auto` without a sample over the best strategy, where that is another", bound: 0.9}
	generateSpeed   = &target{what: "Generating a 500-keyword SQL lexer, re2go's time over ours", bound: 1}
	generateMemory  = &target{what: "Peak memory in generating it", bound: 200, atMost: true, unit: " MB"}
	tenfoldTime     = &target{what: "Time at ten times the usual size, over the usual time", bound: 20, atMost: true}
	tenfoldMemory   = &target{what: "Peak memory at that size", bound: 1000, atMost: true, unit: " MB"}
	packedOverArray = &target{what: "Size of `packed`'s tables over `array`'s", bound: 0.1, atMost: true}
	streamMemory    = &target{what: "Peak memory on a 5 GB stream", bound: 16, atMost: true, unit: " MB"}
	autoCompile     = &target{what: "Compile time of `auto` at 8,192 states", bound: 10, atMost: true, unit: " s"}
	otherCompile    = &target{what: "The same for each other strategy, unless it refuses", bound: 30, atMost: true, unit: " s"}

	targets = []*target{
		meanOverRival, headlineOver, otherOver, scanAllocs, shortAllocs, trapsOverArray, autoOverBest, generateSpeed, generateMemory,
		tenfoldTime, tenfoldMemory, packedOverArray, streamMemory, autoCompile, otherCompile,
	}
)

// A result is one case of a target.
type result struct {
	target *target
	of     string
	values measure.Values // one for each round, or just one; none for a refusal
}

func (s *survey) record(t *target, of string, values ...float64) {
	s.results = append(s.results, result{t, of, values})
}

func (t *target) holds(v float64) bool {
	if t.atMost {
		return v <= t.bound
	}
	return v >= t.bound
}

func (t *target) String() string {
	switch {
	case t.bound == 0:
		return "0"
	case t.atMost:
		return fmt.Sprintf("≤ %g%s", t.bound, t.unit)
	}
	return fmt.Sprintf("≥ %g%s", t.bound, t.unit)
}

// cells returns the measured value, its interval and the verdict.
func (r result) cells() (value, interval, verdict string) {
	if len(r.values) == 0 {
		return "refuses", "", "met"
	}
	s := r.values.Summary()
	if verdict = "**missed**"; r.target.holds(s.Center) {
		verdict = "met"
	}
	if len(r.values) > 1 {
		interval = report.Interval(r.values)
		if !math.IsInf(s.Lo, 0) && r.target.holds(s.Lo) != r.target.holds(s.Hi) {
			verdict += ", within noise"
		}
	}
	if value = report.Figure(s.Center); r.target.unit == "" && r.target.bound != 0 {
		value = fmt.Sprintf("%.2f", s.Center) // a ratio
	}
	return value + r.target.unit, interval, verdict
}

// targetTable returns every target and its cases, in Markdown.
func (s *survey) targetTable() string {
	var b strings.Builder
	b.WriteString("| what | case | target | measured | 95% interval | |\n|---|---|--:|--:|--:|---|\n")
	for _, t := range targets {
		results := slices.DeleteFunc(slices.Clone(s.results), func(r result) bool { return r.target != t })
		what := t.what
		for _, r := range results {
			value, interval, verdict := r.cells()
			fmt.Fprintf(&b, "| %s | %s | %v | %s | %s | %s |\n", what, r.of, t, value, interval, verdict)
			what = ""
		}
	}
	return b.String()
}
