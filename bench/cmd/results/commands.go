package main

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"math/rand/v2"
	"strings"
	"time"

	"golang.org/x/perf/benchfmt"

	"github.com/deltalex/deltalex/bench/internal/measure"
	"github.com/deltalex/deltalex/bench/internal/peer"
	"github.com/deltalex/deltalex/bench/internal/report"
	"github.com/deltalex/deltalex/bench/internal/toolchain"
	"github.com/deltalex/deltalex/bench/internal/workload"
)

// A command is a command line, and its samples.
type command struct {
	name         string // of the benchmark
	args         []string
	times, peaks measure.Values // in nanoseconds and bytes
}

// generate times whole commands: deltalex and re2go from a spec to a Go file,
// and deltalex on ten times the usual spec and input.
func (s *survey) generate(ctx context.Context, exe string) (err error) {
	mod, err := toolchain.NewModule(ctx)
	if err != nil {
		return err
	}
	defer func() { err = errors.Join(err, mod.Close()) }()
	if err := s.generateSQL(ctx, mod, exe); err != nil {
		return err
	}
	return s.runSQL(ctx, mod, exe)
}

func (s *survey) generateSQL(ctx context.Context, mod *toolchain.Module, exe string) error {
	var commands []*command
	for _, keywords := range []int{500, 5000} {
		name := fmt.Sprint("sql", keywords)
		if err := mod.Write(name+".dlx", sqlSpec(keywords)); err != nil {
			return err
		}
		commands = append(commands, &command{name: report.Name("Generate", name, "auto"), args: []string{exe, "gen", mod.Path(name + ".dlx"), "-o", mod.Path(name)}})
	}
	usual, large, re2go := commands[0], commands[1], &command{name: report.Name("Generate", "sql500", "re2go")}
	if peer.Re2go.Installed() == nil {
		m, err := workload.Compile("sql.dlx", sqlSpec(500))
		if err != nil {
			return err
		}
		text, err := peer.Re2goSource(m)
		if err != nil {
			return err
		}
		if err := mod.Write("sql.re", text); err != nil {
			return err
		}
		re2go.args, commands = []string{"re2go", "-o", mod.Path("sql.go"), mod.Path("sql.re")}, append(commands, re2go)
	}
	if err := s.timeCommands(ctx, commands); err != nil {
		return err
	}
	if re2go.times != nil {
		s.record(generateSpeed, secondsOver(re2go, usual), re2go.times.Over(usual.times)...)
	}
	s.recordPeak(generateMemory, "`deltalex gen`", usual)
	s.recordTenfold("`deltalex gen`, 5,000 keywords", large, usual)
	return nil
}

func (s *survey) runSQL(ctx context.Context, mod *toolchain.Module, exe string) error {
	const line = "SELECT größe, n + 1.5 FROM parts WHERE name <> 'it''s'; -- a remark\n"
	var commands []*command
	for _, megabytes := range []int{4, 40} {
		name := fmt.Sprint("sql-", megabytes, "MB")
		if err := mod.Write(name, bytes.Repeat([]byte(line), megabytes*1e6/len(line))); err != nil {
			return err
		}
		commands = append(commands, &command{name: report.Name("Run", name, "interpreter"), args: []string{exe, "run", "sql", mod.Path(name)}})
	}
	if err := s.timeCommands(ctx, commands); err != nil {
		return err
	}
	s.recordTenfold("`deltalex run`, 40 MB", commands[1], commands[0])
	return nil
}

// timeCommands runs the commands in turn, and throws their output away.
func (s *survey) timeCommands(ctx context.Context, commands []*command) error {
	// A sample may take seconds, so stop at what an interval needs, or sooner.
	for round, began := 0, time.Now(); round < min(s.options.Rounds, intervalRounds) && time.Since(began) < 8*time.Second; round++ {
		for _, c := range commands {
			var messages bytes.Buffer
			cmd := toolchain.Command(ctx, c.args[0], c.args[1:]...)
			cmd.Stderr = &messages
			start := time.Now()
			if err := toolchain.Run(cmd); err != nil {
				return fmt.Errorf("%s: %w\n%s", cmd, err, &messages)
			}
			ns, peak := float64(time.Since(start)), float64(toolchain.PeakMemory(cmd.ProcessState))
			c.times, c.peaks = append(c.times, ns), append(c.peaks, peak)
			s.rawFor("generate").Add(c.name, 1, benchfmt.Value{Value: ns, Unit: "ns/op"}, benchfmt.Value{Value: peak, Unit: "peak-B"})
		}
	}
	return nil
}

func secondsOver(a, b *command) string {
	return fmt.Sprintf("%.2f s over %.2f s", a.times.Median()/1e9, b.times.Median()/1e9)
}

func (s *survey) recordPeak(t *target, of string, c *command) {
	if c.peaks.Median() > 0 {
		s.record(t, of, c.peaks.Scale(1e-6)...)
	}
}

func (s *survey) recordTenfold(of string, large, usual *command) {
	s.record(tenfoldTime, of+": "+secondsOver(large, usual), large.times.Over(usual.times)...)
	s.recordPeak(tenfoldMemory, of, large)
}

// sqlSpec returns a lexer for SQL with so many keywords of either case. They are
// made up, with the lengths and shared beginnings of real ones.
func sqlSpec(keywords int) []byte {
	syllables := strings.Fields("a al an ar be ca ce col con cur da de dis en er ex for ge in ing ion is la le lo ma " +
		"me na no o or out par per pre pro ra re ro se ser sta sub ta te ter ti to tran tri u un va ver _")
	r := rand.New(rand.NewPCG(1, 1))
	var text []byte
	for seen := map[string]bool{}; len(seen) < keywords; {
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
