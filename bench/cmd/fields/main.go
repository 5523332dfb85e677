// Fields times reading every field of every line of a log: by a generated lexer,
// by re2go with tags, and by regexp. It prints a table in Markdown.
//
//	go run ./bench/cmd/fields [-log FILE]
package main

import (
	"bytes"
	"context"
	_ "embed" // for the program
	"encoding/json"
	"errors"
	"flag"
	"fmt"
	"log"
	"maps"
	"os"
	"os/signal"
	"path/filepath"
	"slices"
	"text/template"

	"github.com/deltalex/deltalex/automata"
	"github.com/deltalex/deltalex/bench/internal/measure"
	"github.com/deltalex/deltalex/bench/internal/peer"
	"github.com/deltalex/deltalex/bench/internal/toolchain"
	"github.com/deltalex/deltalex/bench/internal/workload"
	"github.com/deltalex/deltalex/gen"
)

var (
	logPath  = flag.String("log", "", "also read this `FILE` in the combined format")
	strategy = flag.String("strategy", "auto", "the strategy of the generated lexer")
	keep     = flag.String("keep", "", "build in this `DIR`, and leave the programs there to be profiled")
	rounds   = flag.Int("rounds", 20, "how often each contender reads each log")
)

//go:embed race.tmpl
var raceSource string

func main() {
	flag.Parse()
	log.SetFlags(0)
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt)
	err := run(ctx)
	if stop(); err != nil {
		log.Fatal(err)
	}
}

func run(ctx context.Context) error {
	if err := peer.Re2go.Installed(); err != nil {
		return err
	}
	fmt.Println("| spec | log | MB | MB/s | without fields | over re2go | over `regexp` |\n|---|---|--:|--:|--:|--:|--:|")
	for _, name := range slices.Sorted(maps.Keys(workload.Logs)) {
		logs := map[string][]byte{"generated": workload.Logs[name]()}
		if name == "accesslog" && *logPath != "" {
			data, err := os.ReadFile(*logPath)
			if err != nil {
				return err
			}
			logs["given"] = data
		}
		if err := race(ctx, name, logs); err != nil {
			return err
		}
	}
	return nil
}

func race(ctx context.Context, example string, logs map[string][]byte) (err error) {
	m, err := workload.Example(example)
	if err != nil {
		return err
	}
	mod, err := newModule(ctx, example)
	if err != nil {
		return err
	}
	defer func() { err = errors.Join(err, mod.Close()) }()
	rivals, exe, err := build(ctx, mod, m)
	if err != nil {
		return err
	}
	for _, origin := range slices.Sorted(maps.Keys(logs)) {
		words := append(mod.CommandLine(exe), fmt.Sprint(*rounds))
		cmd := toolchain.Command(ctx, words[0], words[1:]...)
		cmd.Stdin = bytes.NewReader(logs[origin])
		out, err := toolchain.Output(ctx, cmd)
		var speeds map[string]measure.Values
		if err == nil {
			err = json.Unmarshal(out, &speeds)
		}
		if err != nil {
			return err
		}
		ours := speeds["deltalex"]
		over := func(name string) float64 { return ours.Over(speeds[name]).Median() }
		overRe2go := over(rivals[0])
		for _, name := range rivals[1:] {
			overRe2go = min(overRe2go, over(name))
		}
		fmt.Printf("| `%s` | %s | %.1f | %.0f | %.0f | %.2f | %.0f |\n",
			example, origin, float64(len(logs[origin]))/1e6, ours.Median(), speeds["tokens"].Median(), overRe2go, over("regexp"))
	}
	return nil
}

func newModule(ctx context.Context, example string) (*toolchain.Module, error) {
	if *keep == "" {
		return toolchain.NewModule(ctx)
	}
	return toolchain.OpenModule(ctx, filepath.Join(*keep, example))
}

// build makes the program of a race, and names re2go's contenders, one for each of its options.
func build(ctx context.Context, mod *toolchain.Module, m *automata.Machine) (rivals []string, exe string, err error) {
	p, err := gen.Generate(m, gen.Options{Strategy: *strategy, Package: "lexer"})
	if err != nil {
		return nil, "", err
	}
	err = errors.Join(p.Write(mod.Path("deltalex")), peer.Regexp.WriteFields(ctx, mod, "regexp", m, ""))
	for i, options := range peer.Re2go.Options {
		rivals = append(rivals, fmt.Sprint("re2go", i))
		err = errors.Join(err, peer.Re2go.WriteFields(ctx, mod, rivals[i], m, options))
	}
	var program bytes.Buffer
	err = errors.Join(err, template.Must(template.New("").Parse(raceSource)).Execute(&program, struct {
		Module string
		Peers  []string
		Fields int
	}{mod.ImportPath, append([]string{"regexp"}, rivals...), len(m.Fields)}))
	if err = errors.Join(err, mod.Write("main.go", program.Bytes())); err != nil {
		return nil, "", err
	}
	exe, err = mod.Link(ctx, "fields")
	return rivals, exe, err
}
