package main

import (
	"context"
	"errors"
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"time"

	"golang.org/x/perf/benchfmt"

	"github.com/deltalex/deltalex/bench/internal/measure"
	"github.com/deltalex/deltalex/bench/internal/peer"
	"github.com/deltalex/deltalex/bench/internal/program"
	"github.com/deltalex/deltalex/bench/internal/report"
	"github.com/deltalex/deltalex/bench/internal/toolchain"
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

// generate times the commands deltalex and re2go, from the spec to a Go file.
func (s *survey) generate(ctx context.Context) (err error) {
	mod, err := toolchain.NewModule(ctx)
	if err != nil {
		return err
	}
	defer func() { err = errors.Join(err, mod.Close()) }()
	commands, err := s.generators(ctx, mod)
	if err != nil {
		return err
	}
	times, peaks := map[string]measure.Values{}, map[string]measure.Values{}
	// Each sample takes seconds, so take no more than an interval needs.
	for range min(s.options.Rounds, 6) {
		for _, g := range commands {
			cmd := toolchain.Command(ctx, g.args[0], g.args[1:]...)
			start := time.Now()
			if _, err := toolchain.Output(ctx, cmd); err != nil {
				return err
			}
			ns, peak := float64(time.Since(start)), float64(toolchain.PeakMemory(cmd.ProcessState))
			times[g.name], peaks[g.name] = append(times[g.name], ns), append(peaks[g.name], peak)
			s.rawFor("generate").Add(report.Name("Generate", "sql500", g.name), 1,
				benchfmt.Value{Value: ns, Unit: "ns/op"}, benchfmt.Value{Value: peak, Unit: "peak-B"})
		}
	}
	if ours, theirs := times["auto"], times["re2go"]; theirs != nil {
		s.record(generateSpeed, fmt.Sprintf("%.2f s over %.2f s", theirs.Median()/1e9, ours.Median()/1e9), theirs.Over(ours)...)
	}
	if peaks["auto"].Median() > 0 {
		s.record(generateMemory, "`deltalex gen`", peaks["auto"].Scale(1e-6)...)
	}
	return nil
}

// A generator is a command line that writes a lexer.
type generator struct {
	name string
	args []string
}

// generators writes the SQL spec for deltalex and, if it is installed, for re2go.
func (s *survey) generators(ctx context.Context, mod *toolchain.Module) ([]generator, error) {
	exe, text := mod.Path("deltalex.exe"), sqlSpec()
	if _, err := toolchain.Output(ctx, toolchain.Command(ctx, "go", "build", "-o", exe, "github.com/deltalex/deltalex/cmd/deltalex")); err != nil {
		return nil, err
	}
	if err := mod.Write("sql.dlx", text); err != nil {
		return nil, err
	}
	commands := []generator{{"auto", []string{exe, "gen", mod.Path("sql.dlx"), "-o", mod.Path("sql")}}}
	if peer.Re2go.Installed() != nil {
		return commands, nil
	}
	m, err := workload.Compile("sql.dlx", text)
	if err != nil {
		return nil, err
	}
	if text, err = peer.Re2goSource(m); err != nil {
		return nil, err
	}
	return append(commands, generator{"re2go", []string{"re2go", "-o", mod.Path("sql.go"), mod.Path("sql.re")}}), mod.Write("sql.re", text)
}

// sqlSpec returns a lexer for SQL with 500 keywords of either case. They are
// made up, with the lengths and shared beginnings of real ones.
func sqlSpec() []byte {
	syllables := strings.Fields("a al an ar be ca ce col con cur da de dis en er ex for ge in ing ion is la le lo ma " +
		"me na no o or out par per pre pro ra re ro se ser sta sub ta te ter ti to tran tri u un va ver _")
	r := rand.New(rand.NewPCG(1, 1))
	var text []byte
	for seen := map[string]bool{}; len(seen) < 500; {
		word := ""
		for range 2 + r.IntN(3) {
			word += syllables[r.IntN(len(syllables))]
		}
		if !seen[word] {
			seen[word], text = true, fmt.Appendf(text, "K_%s = %qi\n", strings.ToUpper(word), word)
		}
	}
	return append(text, `
IDENT    = /[\p{L}_][\p{L}\p{Nd}_$]*/ | /"([^"]|"")+"/
NUMBER   = /([0-9]+(\.[0-9]*)?|\.[0-9]+)([eE][+-]?[0-9]+)?/
STRING   = /'([^']|'')*'/
OPERATOR = /[-+*\/%=<>(),;.]|<=|>=|<>|!=|\|\|/
COMMENT  = /--[^\n]*/ | "/*" upto "*/" -> skip
SPACE    = /[ \t\r\n]+/ -> skip
`...)
}
