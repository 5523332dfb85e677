package main

import (
	"context"
	"encoding/json"
	"fmt"
	"slices"
	"strings"

	"github.com/deltalex/deltalex/bench/internal/measure"
	"github.com/deltalex/deltalex/bench/internal/peer"
	"github.com/deltalex/deltalex/bench/internal/program"
	"github.com/deltalex/deltalex/bench/internal/report"
	"github.com/deltalex/deltalex/bench/internal/toolchain"
	"github.com/deltalex/deltalex/bench/internal/workload"
)

// sqlWorkload is not built in, since its queries come with a module that must be fetched.
const sqlWorkload = "sql"

// A library is a lexer that people would otherwise import, and its own kind of input.
type library struct {
	title, workload string
	*peer.Peer
}

var libraries = []library{
	{"go/scanner", "go", peer.GoScanner},
	{"jsontext's `ReadToken`", "json", peer.JSONText},
	{"tdewolff/parse, JavaScript", "javascript", peer.TdewolffJS},
	{"tdewolff/parse, CSS", "css", peer.TdewolffCSS},
	{"DataDog/go-sqllexer", sqlWorkload, peer.SQLLexer},
}

func (b *builder) addRivals(ctx context.Context) error {
	for _, l := range libraries {
		if !b.sections.has("rivals") || !b.workloads.has(l.workload) {
			continue
		}
		w, err := l.load(ctx)
		if err != nil {
			b.Notes = append(b.Notes, fmt.Sprintf("%s is left out: %v", l.Name, err))
			continue
		}
		p, err := b.program(ctx, l.Name, w.Machine, program.Options{Peers: []*peer.Peer{l.Peer}})
		if err != nil {
			return err
		}
		if _, err := b.add(ctx, "rivals", p, w, w.Files, func(*program.Contender) bool { return true }); err != nil {
			return err
		}
	}
	return context.Cause(ctx)
}

func (l library) load(ctx context.Context) (w workload.Workload, err error) {
	if l.workload != sqlWorkload {
		loaded, notes, err := workload.Load(ctx, l.workload)
		if err != nil || len(loaded) == 0 {
			return w, fmt.Errorf("it has no input: %v", append(notes, fmt.Sprint(err))[0])
		}
		return loaded[0], nil
	}
	out, err := toolchain.Output(ctx, toolchain.Command(ctx, "go", "mod", "download", "-json", l.Module))
	if err != nil {
		return w, err
	}
	var module struct{ Dir string }
	if err := json.Unmarshal(out, &module); err != nil {
		return w, err
	}
	if w.Files, w.Origin, err = workload.Queries(module.Dir); err != nil {
		return w, err
	}
	w.Name = sqlWorkload
	w.Machine, err = workload.Example("sql")
	return w, err
}

// A duel is auto against a library.
type duel struct {
	library
	input        *trial
	ours, theirs *measure.Series
}

func (s *survey) duels() []duel {
	var duels []duel
	for _, t := range s.trialsOf("rivals") {
		l := libraries[slices.IndexFunc(libraries, func(l library) bool { return l.workload == t.Name })]
		if theirs := t.Named(l.Name); theirs != nil {
			duels = append(duels, duel{l, t, t.Named("auto"), theirs})
		}
	}
	return duels
}

// rivalTable returns the duels in Markdown.
func (s *survey) rivalTable() string {
	var b strings.Builder
	b.WriteString("| library | input | ours over it | 95% interval | MB/s, ours and its | tokens, ours and its |\n|---|---|--:|--:|--:|--:|\n")
	for _, d := range s.duels() {
		lead := ratio(d.ours, d.theirs)
		fmt.Fprintf(&b, "| %s | %s | %.2f | %s | %s | %d, %d |\n", d.title, d.input.Name, lead.Median(), report.Interval(lead),
			speeds(d.ours, d.theirs), d.ours.Samples[0].Sum.Tokens, d.theirs.Samples[0].Sum.Tokens)
	}
	return b.String()
}
