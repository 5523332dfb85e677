package main

import (
	"context"
	"fmt"
	"slices"

	"golang.org/x/perf/benchfmt"

	"github.com/deltalex/deltalex/bench/internal/program"
	"github.com/deltalex/deltalex/bench/internal/report"
	"github.com/deltalex/deltalex/bench/internal/workload"
)

// build times Go's compiler on a DFA that must remember the last 13 characters.
func (s *survey) build(ctx context.Context) error {
	m, err := workload.Compile("large.dlx", []byte("T = /[01]*1[01]{12}/"))
	if err != nil {
		return err
	}
	return s.withSubject(ctx, m, program.Options{}, func(sub subject) error {
		s.record(autoCompile, sub.auto.Name, sub.auto.CompileTime.Seconds())
		for _, name := range s.strategies.chosen {
			i := slices.IndexFunc(sub.Contenders, func(c *program.Contender) bool { return c.Name == name })
			if i < 0 {
				s.record(otherCompile, name)
				continue
			}
			c := sub.Contenders[i]
			if c != sub.auto {
				s.record(otherCompile, name, c.CompileTime.Seconds())
			}
			s.rawFor("build").Add(report.Name("Compile", fmt.Sprint(len(m.Bytes.States), "-states"), name), 1,
				benchfmt.Value{Value: float64(c.CompileTime), Unit: "ns/op"},
				benchfmt.Value{Value: float64(c.CodeBytes), Unit: "code-B"},
				benchfmt.Value{Value: float64(c.TableBytes), Unit: "table-B"})
		}
		return nil
	})
}
