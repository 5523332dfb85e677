package main

import (
	"context"
	"encoding/json"
	"fmt"
	"os"
	"path/filepath"
	"runtime"
	"slices"
	"strings"

	"github.com/deltalex/deltalex/automata"
	"github.com/deltalex/deltalex/bench/internal/harness"
	"github.com/deltalex/deltalex/bench/internal/measure"
	"github.com/deltalex/deltalex/bench/internal/peer"
	"github.com/deltalex/deltalex/bench/internal/program"
	"github.com/deltalex/deltalex/bench/internal/toolchain"
	"github.com/deltalex/deltalex/bench/internal/workload"
	"github.com/deltalex/deltalex/internal/atomicfile"
)

// A plan is all that has been built, and waits to be timed.
type plan struct {
	Sections  []string
	GoVersion string
	Notes     []string
	Trials    []*trial
	Deltalex  string // the command, built
}

const planFile = "plan.json"

// A trial is a race in some section.
type trial struct {
	Section string
	*measure.Race
	Auto   string           // the strategy that auto takes
	Pieces []*measure.Input // for the curves of scaling
}

func sectionNames() []string {
	var names []string
	for _, u := range uses {
		names = append(names, u.section)
	}
	return append(names, "rivals", "lex", "scaling", "stream", "traps", "build", "generate")
}

// A builder makes a plan.
type builder struct {
	settings
	plan
}

func buildPlan(ctx context.Context, s settings) (err error) {
	b := &builder{s, plan{Sections: s.sections.chosen}}
	if b.buildDir, err = filepath.Abs(b.buildDir); err != nil {
		return err
	}
	if err := os.RemoveAll(filepath.Join(b.buildDir, planFile)); err != nil {
		return err
	}
	for _, step := range []func(context.Context) error{b.addWorkloads, b.addRivals, b.addTraps, b.addCommand} {
		if err := step(ctx); err != nil {
			return err
		}
	}
	for _, note := range b.Notes {
		fmt.Fprintln(os.Stderr, "note:", note)
	}
	if err := os.MkdirAll(b.buildDir, 0o777); err != nil {
		return err
	}
	return save(filepath.Join(b.buildDir, planFile), b.plan)
}

func save[T any](path string, value T) error {
	data, err := json.Marshal(value)
	if err != nil {
		return err
	}
	return atomicfile.Write(path, data)
}

func load[T any](path string, value *T) error {
	data, err := os.ReadFile(path)
	if err != nil {
		return err
	}
	return json.Unmarshal(data, value)
}

// program builds lexers in a folder of the plan, where they stay. Auto is always among them.
func (b *builder) program(ctx context.Context, folder string, m *automata.Machine, o program.Options, names ...string) (*program.Program, error) {
	fmt.Fprintln(os.Stderr, "building:", folder)
	names = append(names, "auto")
	slices.Sort(names)
	for _, name := range slices.Compact(names) {
		v, err := variant(name, m)
		if err != nil {
			return nil, err
		}
		o.Variants = append(o.Variants, v)
	}
	o.Dir, o.Strategies = filepath.Join(b.buildDir, folder), append([]string{}, o.Strategies...)
	p, err := program.Build(ctx, m, o)
	if err != nil {
		return nil, fmt.Errorf("%s: %w", folder, err)
	}
	b.GoVersion, b.Notes = p.GoVersion, append(b.Notes, p.Notes...)
	return p, nil
}

// add adds a trial of the contenders that pass a test.
func (b *builder) add(ctx context.Context, section string, p *program.Program, w workload.Workload, texts [][]byte, takesPart func(*program.Contender) bool) (*trial, error) {
	race, err := measure.Enter(ctx, p, w.Name, texts, b.options, takesPart)
	if err != nil {
		return nil, err
	}
	race.Origin = w.Origin
	t := &trial{Section: section, Race: race, Auto: p.Named("auto").Strategy}
	b.Trials = append(b.Trials, t)
	return t, nil
}

// usesOf returns the chosen uses that are measured on a workload.
func (b *builder) usesOf(name string) []use {
	return slices.DeleteFunc(slices.Clone(uses), func(u use) bool {
		return !b.sections.has(u.section) || !slices.Contains(languages, name) || u.ours.procs > runtime.NumCPU()
	})
}

// races reports whether all strategies and peers race on a workload.
func (b *builder) races(name string) bool { return b.sections.has("lex") && name != "css" }

func (b *builder) streams(name string) bool { return b.sections.has("stream") && name == "json" }

func (b *builder) addWorkloads(ctx context.Context) error {
	workloads, notes, err := workload.Load(ctx, slices.DeleteFunc(slices.Clone(b.workloads.chosen), func(name string) bool {
		return name == sqlWorkload || !b.races(name) && !b.streams(name) && len(b.usesOf(name)) == 0
	})...)
	if err != nil {
		return err
	}
	b.Notes = append(b.Notes, notes...)
	for len(workloads) > 0 {
		n := 1
		for n < len(workloads) && workloads[n].Machine == workloads[0].Machine {
			n++
		}
		p, err := b.programFor(ctx, workloads[0])
		if err != nil {
			return err
		}
		for _, w := range workloads[:n] {
			if err := b.addWorkload(ctx, p, w); err != nil {
				return fmt.Errorf("%s: %w", w.Name, err)
			}
		}
		workloads = workloads[n:]
	}
	return nil
}

// programFor builds no more than the chosen sections need.
func (b *builder) programFor(ctx context.Context, w workload.Workload) (*program.Program, error) {
	var o program.Options
	var names []string
	all, rivals := b.races(w.Name), false
	for _, u := range b.usesOf(w.Name) {
		name, pure := strings.CutSuffix(u.ours.variant, program.PureGoSuffix)
		if names = append(names, name); u.base.variant != "" {
			names = append(names, u.base.variant)
		}
		o.PureGo, rivals = o.PureGo || pure, rivals || u.hasPeer()
	}
	if all {
		o.Strategies, o.PureGo = b.strategies.chosen, true
	}
	o.Peers = slices.DeleteFunc(peer.For(w.Machine), func(p *peer.Peer) bool {
		return !b.peers.has(p.Name) || !all && (!rivals || !p.IsRival())
	})
	return b.program(ctx, w.Machine.Spec.Name, w.Machine, o, names...)
}

func (b *builder) addWorkload(ctx context.Context, p *program.Program, w workload.Workload) error {
	for _, u := range b.usesOf(w.Name) {
		if err := b.addUse(ctx, p, w, u); err != nil {
			return err
		}
	}
	if b.streams(w.Name) {
		if err := b.addStream(p, w); err != nil {
			return err
		}
	}
	if !b.races(w.Name) {
		return nil
	}
	t, err := b.add(ctx, "lex", p, w, whole(w), func(c *program.Contender) bool {
		return !c.Extra || c.Name == c.Strategy+program.PureGoSuffix && c.Strategy == p.Named("auto").Strategy
	})
	if err == nil && w.Name == "go" && b.sections.has("scaling") {
		t.Pieces, err = measure.Pieces(ctx, p, w.Data)
	}
	return err
}

func (b *builder) addUse(ctx context.Context, p *program.Program, w workload.Workload, u use) error {
	texts := u.shape(w)
	t, err := b.add(ctx, u.section, p, w, texts, func(c *program.Contender) bool { return u.hasPeer() && c.Peer.IsRival() })
	if err != nil {
		return err
	}
	for _, s := range t.Series {
		s.Job.Way = u.ours.way
	}
	for _, e := range []entry{u.ours, u.base} {
		if e == (entry{}) {
			continue
		}
		in := t.Input
		if e.way == harness.Positions {
			in = in.WithPositions(w.Machine, texts)
		}
		t.Series = append(t.Series, e.series(p, in))
	}
	return nil
}

func (e entry) series(p *program.Program, in *measure.Input) *measure.Series {
	c := p.Named(e.variant)
	if c == nil { // the tag purego changes nothing in it
		c = p.Named(strings.TrimSuffix(e.variant, program.PureGoSuffix))
	}
	labelled := *c
	labelled.Name = e.label
	return &measure.Series{Contender: &labelled, Input: in, Job: harness.Job{Way: e.way, Procs: max(1, e.procs)}}
}

func (b *builder) addCommand(ctx context.Context) error {
	if !b.sections.has("generate") {
		return nil
	}
	b.Deltalex = filepath.Join(b.buildDir, "deltalex.exe")
	_, err := toolchain.Output(ctx, toolchain.Command(ctx, "go", "build", "-o", b.Deltalex, "github.com/deltalex/deltalex/cmd/deltalex"))
	return err
}
