// Package bench shows that the strategies behave alike for a spec, and measures
// which is fastest on an input.
//
// Its functions generate the lexers into a temporary module and compile them,
// so they need the go command. When their context ends they stop the processes
// that they started and remove their files.
package bench

//go:generate go run ./internal/listlexers custom javafloat json golang template

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/deltalex/deltalex/automata"
	"github.com/deltalex/deltalex/bench/internal/conform"
	"github.com/deltalex/deltalex/bench/internal/harness"
	"github.com/deltalex/deltalex/bench/internal/measure"
	"github.com/deltalex/deltalex/bench/internal/peer"
	"github.com/deltalex/deltalex/bench/internal/program"
	"github.com/deltalex/deltalex/bench/internal/report"
	"github.com/deltalex/deltalex/bench/internal/workload"
	"github.com/deltalex/deltalex/gen"
)

// A Workload is a compiled spec and what to time it on.
type Workload struct {
	Name    string
	Origin  string // optional: a phrase that says where the inputs are from
	Machine *automata.Machine
	Inputs  [][]byte // a sample scans each in turn, with one lexer that is reset
	Fresh   bool     // each input gets a new lexer instead
}

// BuiltinNames lists the built-in workloads.
func BuiltinNames() []string { return workload.Names() }

// Builtin makes the named built-in workloads. One that needs files which this
// machine lacks is left out, with a note.
func Builtin(ctx context.Context, names ...string) (workloads []Workload, notes []string, err error) {
	loaded, notes, err := workload.Load(ctx, names...)
	for _, w := range loaded {
		workloads = append(workloads, Workload{Name: w.Name, Origin: w.Origin, Machine: w.Machine, Inputs: [][]byte{w.Data}})
	}
	return workloads, notes, err
}

// Options says what [Run] measures. The zero value suits most.
type Options struct {
	Samples int  // of each lexer on each workload; 0 means 10
	Peers   bool // also time the lexers of other generators that are installed
	Scaling bool // also time pieces of the first workload, for a chart in [Report.HTML]

	// Plugins are strategies of your own, to race beside the built-in ones.
	Plugins []gen.Strategy

	// Progress, if not nil, is told of each step, and of how many are done.
	Progress func(step string, done, total int)
}

// learnable is the size below which a branch predictor learns much of an input.
const learnable = 1 << 20

// Run generates every strategy for each workload, checks that they agree as
// [Verify] does but on fewer inputs, and times them in interleaved rounds.
// Workloads of one machine share their lexers if they stand together.
func Run(ctx context.Context, workloads []Workload, o Options) (*Report, error) {
	if len(workloads) == 0 {
		return nil, errors.New("there is no workload to measure")
	}
	if o.Samples < 0 {
		return nil, fmt.Errorf("cannot take %d samples; ask for at least one", o.Samples)
	}
	r := &runner{Options: o}
	r.Samples = cmp.Or(o.Samples, measure.DefaultRounds)
	var groups [][]Workload
	for i, w := range workloads {
		if program.TotalSize(w.Inputs) == 0 {
			return nil, fmt.Errorf("%s is empty, so there is nothing to time; give a sample of real input", w.Name)
		}
		if i == 0 || w.Machine != workloads[i-1].Machine {
			groups = append(groups, nil)
			r.total += len(program.StrategyNames()) + len(o.Plugins) + len(r.peers(w.Machine)) + 2 // with linking and checking
		}
		groups[len(groups)-1] = append(groups[len(groups)-1], w)
		r.total += r.Samples
	}
	if o.Scaling {
		r.total += r.Samples
	}
	for _, group := range groups {
		if err := r.run(ctx, group); err != nil {
			return nil, err
		}
	}
	return &Report{r.report}, nil
}

// A runner holds the state of [Run].
type runner struct {
	Options
	done, total int
	report      report.Report
}

func (r *runner) step(name string) {
	if r.done++; r.Progress != nil {
		r.Progress(name, min(r.done, r.total), r.total) // a build may be tried twice
	}
}

func (r *runner) note(notes ...string) {
	for _, note := range notes {
		if !slices.Contains(r.report.Notes, note) {
			r.report.Notes = append(r.report.Notes, note)
		}
	}
}

func (r *runner) peers(m *automata.Machine) []*peer.Peer {
	if !r.Peers {
		return nil
	}
	return peer.For(m)
}

// run measures workloads of one machine.
func (r *runner) run(ctx context.Context, workloads []Workload) (err error) {
	m := workloads[0].Machine
	step := func(name string) { r.step(m.Spec.Name + ": " + name) }
	p, err := program.Build(ctx, m, program.Options{Plugins: r.Plugins, Peers: r.peers(m), Progress: step})
	if err != nil {
		return err
	}
	defer func() { err = errors.Join(err, p.Close()) }()
	r.report.GoVersion = p.GoVersion
	r.note(p.Notes...)

	// The inputs themselves are checked by every sample's checksum.
	step("checking that they agree")
	if _, err := check(ctx, p, conform.Options{Quick: true}); err != nil {
		return err
	}
	if m.Spec.HasActions() {
		r.note(actionsNote)
	}
	for _, w := range workloads {
		if err := r.race(ctx, p, w); err != nil {
			return err
		}
	}
	return nil
}

func (r *runner) race(ctx context.Context, p *program.Program, w Workload) error {
	o := measure.Options{Rounds: r.Samples, Least: measure.DefaultLeast, AfterRound: func() { r.step(w.Name + ": timing") }}
	race, err := measure.Enter(ctx, p, w.Name, w.Inputs, o, func(*program.Contender) bool { return true })
	if err != nil {
		return err
	}
	race.Origin = w.Origin
	for _, s := range race.Series {
		if w.Fresh {
			s.Job.Way = harness.New
		}
	}
	if err := race.Heat(ctx, o.Rounds); err != nil {
		return err
	}
	if err := race.Run(ctx, o); err != nil {
		return err
	}
	r.note(race.Notes...)
	if race.Input.Bytes < learnable {
		r.note(fmt.Sprintf("%s is only %s, so little that the processor's branch predictor can learn it, which flatters some strategies; give 4 MB or more for a true ranking",
			w.Name, report.Bytes(race.Input.Bytes)))
	}
	if r.report.Races = append(r.report.Races, race); !r.Scaling || len(r.report.Races) > 1 {
		return nil
	}
	pieces, err := measure.Pieces(ctx, p, slices.MaxFunc(w.Inputs, func(a, b []byte) int { return len(a) - len(b) }))
	if err != nil {
		return err
	}
	r.report.Curves, err = race.Scaling(ctx, pieces, o)
	return err
}

// Fastest returns the name of the strategy that scans the samples fastest.
// Progress is as in [Options].
func Fastest(ctx context.Context, m *automata.Machine, samples [][]byte, progress func(step string, done, total int)) (string, error) {
	r, err := Run(ctx, []Workload{{Name: "the sample", Machine: m, Inputs: samples}}, Options{Samples: 6, Progress: progress})
	if err != nil {
		return "", err
	}
	return r.Winners()[0], nil
}
