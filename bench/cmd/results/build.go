package main

import (
	"context"
	"fmt"

	"golang.org/x/perf/benchfmt"

	"github.com/deltalex/deltalex/bench/internal/program"
	"github.com/deltalex/deltalex/bench/internal/report"
	"github.com/deltalex/deltalex/bench/internal/workload"
	"github.com/deltalex/deltalex/gen"
)

// build times Go's compiler on a DFA that must remember the last 13 characters.
func (s *survey) build(ctx context.Context) error {
	m, err := workload.Compile("large.dlx", []byte("T = /[01]*1[01]{12}/"))
	if err != nil {
		return err
	}
	auto, err := gen.Generate(m, gen.Options{})
	if err != nil {
		return err
	}
	p, err := program.Build(ctx, m, program.Options{Strategies: s.strategies.chosen})
	if err != nil {
		return err
	}
	for _, name := range s.strategies.chosen {
		c := p.Named(name)
		switch {
		case c == nil:
			s.record(otherCompile, name)
			continue
		case name == auto.Strategy:
			s.record(autoCompile, name, c.CompileTime.Seconds())
		default:
			s.record(otherCompile, name, c.CompileTime.Seconds())
		}
		s.rawFor("build").Add(report.Name("Compile", fmt.Sprint(len(m.Bytes.States), "-states"), name), 1,
			benchfmt.Value{Value: float64(c.CompileTime), Unit: "ns/op"},
			benchfmt.Value{Value: float64(c.CodeBytes), Unit: "code-B"},
			benchfmt.Value{Value: float64(c.TableBytes), Unit: "table-B"})
	}
	return p.Close()
}
