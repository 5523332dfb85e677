package main

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"runtime"
	"strings"

	"github.com/deltalex/deltalex/bench/internal/report"
	"github.com/deltalex/deltalex/bench/internal/toolchain"
	"github.com/deltalex/deltalex/internal/atomicfile"
)

// write replaces the files of an earlier run, once all of this one's are made.
func (s *survey) write(ctx context.Context, dir string) error {
	files := map[string][]byte{"hardware.txt": hardware(ctx)}
	var charts []report.Chart
	var err error
	if len(s.report.Races) > 0 {
		if charts, err = s.report.Charts(); err != nil {
			return err
		}
	}
	for _, c := range charts {
		files[c.Name+".svg"] = c.SVG
	}
	for section, raw := range s.raw {
		files[section+".txt"] = raw.Bytes()
		if files[section+".benchstat.txt"], err = benchstat(ctx, raw.Bytes()); err != nil {
			return err
		}
	}
	files["README.md"] = s.readme(charts, files["hardware.txt"])

	if err := os.MkdirAll(dir, 0o777); err != nil {
		return err
	}
	for name, data := range files {
		if err := atomicfile.Write(filepath.Join(dir, name), data); err != nil {
			return err
		}
	}
	earlier := []string{"throughput.svg", "size.svg", "scaling.svg"}
	for _, section := range s.sections.all {
		earlier = append(earlier, section+".txt", section+".benchstat.txt")
	}
	for _, name := range earlier {
		if files[name] == nil {
			if err := os.Remove(filepath.Join(dir, name)); err != nil && !errors.Is(err, fs.ErrNotExist) {
				return err
			}
		}
	}
	return nil
}

// benchstat returns the tables of a section, with what it compares side by side.
func benchstat(ctx context.Context, raw []byte) ([]byte, error) {
	cmd := toolchain.Command(ctx, "go", "tool", "benchstat", "-col", "/strategy", "-")
	cmd.Stdin = bytes.NewReader(raw)
	return toolchain.Output(ctx, cmd)
}

func hasAVX512() bool {
	info, _ := os.ReadFile("/proc/cpuinfo")
	return bytes.Contains(info, []byte(" avx512f"))
}

func hardware(ctx context.Context) []byte {
	text := fmt.Appendf(nil, "cpu: %s\ncores: %d\n", report.CPU(), runtime.NumCPU())
	info, _ := os.ReadFile("/proc/cpuinfo")
	first, _, _ := strings.Cut(string(info), "\n\n")
	for line := range strings.Lines(first) {
		key, value, _ := strings.Cut(line, ":")
		switch key = strings.TrimSpace(key); key {
		case "cpu family", "model", "cpu MHz":
			text = fmt.Appendf(text, "%s: %s\n", key, strings.TrimSpace(value))
		case "flags":
			text = fmt.Appendf(text, "virtual machine: %t\navx2: %t\navx512: %t\n",
				strings.Contains(value, " hypervisor"), strings.Contains(value, " avx2"), hasAVX512())
		}
	}
	for _, tool := range [][2]string{{"go", "version"}, {"re2go", "--version"}, {"ragel", "--version"}, {"flex", "--version"}, {"cc", "--version"}} {
		out, err := toolchain.Output(ctx, toolchain.Command(ctx, tool[0], tool[1]))
		if err != nil {
			out = []byte("not installed")
		}
		line, _, _ := strings.Cut(string(out), "\n")
		text = fmt.Appendf(text, "%s: %s\n", tool[0], line)
	}
	return text
}

// version returns that of a module, in brackets.
func version(module string) string {
	if _, v, ok := strings.Cut(module, "@"); ok {
		return " (" + v + ")"
	}
	return ""
}

func (s *survey) readme(charts []report.Chart, hardware []byte) []byte {
	var b bytes.Buffer
	findings := s.findings()
	fmt.Fprintf(&b, "# Results\n\n%s\n", s.verdict(findings))
	fmt.Fprintf(&b, "These figures are from one machine (%s), and were written by `go run ./bench/cmd/results`.\n", s.report.Setting())
	b.WriteString("[Benchmarks](../docs/benchmarks.md) describes the method, the inputs and the peers.\n")
	if findings != nil {
		b.WriteString("\n## In use\n\nEach figure is a ratio of speeds, unless it says time. Ours is what `auto` writes without a sample, " +
			"the peer is the faster of re2go and Ragel at their best options, and the mean is geometric.\n\n" + useTable(findings))
	}
	if duels := s.duels(); duels != nil {
		b.WriteString("\n## Beside lexers written by hand\n\n" + s.rivalTable() + "\nThe jobs are not quite the same.\n\n")
		for _, d := range duels {
			fmt.Fprintf(&b, "- **%s**%s, on %s. %s\n", d.title, version(d.Module), d.input.Origin, d.Differs)
		}
	}
	b.WriteString("\n## Targets\n\nThese are the other bounds that the project has set itself. \"Within noise\" means that the interval holds the target.\n\n")
	b.WriteString(s.targetTable())
	if len(s.report.Notes) > 0 {
		b.WriteString("\n## Notes\n\n")
	}
	for _, note := range s.report.Notes {
		fmt.Fprintf(&b, "- %s\n", strings.ReplaceAll(note, "\n", " "))
	}
	if len(charts) > 0 {
		b.WriteString("\n## Charts\n")
		for _, c := range charts {
			fmt.Fprintf(&b, "\n%s\n\n![%s](%[2]s.svg)\n", c.Caption, c.Name)
		}
		fmt.Fprintf(&b, "\n## Workloads\n\n%s\n", report.Legend)
	}
	for _, t := range s.report.Tables() {
		name, about, _ := strings.Cut(t.Title, ": ")
		fmt.Fprintf(&b, "\n### %s\n\n%s\n\n| %s |\n|---|%s\n", name, about, strings.Join(t.Header, " | "), strings.Repeat("--:|", len(t.Header)-1))
		for _, row := range t.Rows {
			fmt.Fprintf(&b, "| %s |\n", strings.Join(row, " | "))
		}
		fmt.Fprintf(&b, "\n%s.\n", strings.Join(t.Verdicts, "; "))
	}
	if findings != nil {
		fmt.Fprintf(&b, "\n## The uses in detail\n\nA ratio is the median of those within each of %d rounds.\n\n%s", s.options.Rounds, detailTable(findings))
	}
	fmt.Fprintf(&b, "\n## Machine\n\n```\n%s```\n\n## Samples\n\n", hardware)
	for _, section := range s.sections.all {
		if s.raw[section] != nil {
			fmt.Fprintf(&b, "- %s: [raw](%[1]s.txt), [benchstat](%[1]s.benchstat.txt)\n", section)
		}
	}
	return b.Bytes()
}
