package bench

import (
	"context"
	"errors"
	"fmt"
	"strings"

	"github.com/deltalex/deltalex/automata"
	"github.com/deltalex/deltalex/bench/internal/conform"
	"github.com/deltalex/deltalex/bench/internal/program"
	"github.com/deltalex/deltalex/bench/internal/report"
	"github.com/deltalex/deltalex/gen"
)

// VerifyOptions says what [Verify] checks beyond the inputs that it derives from the spec.
type VerifyOptions struct {
	Inputs [][]byte
	Seed   uint64 // of the random inputs

	// Plugins are strategies of your own, to check beside the built-in ones.
	Plugins []gen.Strategy

	// Progress, if not nil, is told of each step, and of how many are done.
	Progress func(step string, done, total int)
}

// A Verification says what [Verify] found to agree.
type Verification struct {
	Strategies []string
	Notes      []string // what could not be checked

	summary conform.Summary
}

// A DisagreementError reports a lexer that does not do what its spec says.
type DisagreementError struct {
	Input []byte // the shortest that was found to show it

	text string
}

func (e *DisagreementError) Error() string { return e.text }

const actionsNote = "the spec has Go actions, which the interpreter cannot run; " +
	"the strategies ran them and were compared with each other"

// Verify generates every strategy for m and checks it: its δ against the DFA on
// every state and byte, and its tokens, texts and positions against those of the
// interpreter, with every kernel and through every part of the API. The inputs
// take every transition, or are random, or are given. Random calls of the API for
// parsers are checked against a lexer that takes one token at a time.
//
// If the spec has Go actions they run, and the strategies are compared with each other.
func Verify(ctx context.Context, m *automata.Machine, o VerifyOptions) (_ *Verification, err error) {
	r := runner{Options: Options{Progress: o.Progress}, total: len(program.StrategyNames()) + len(o.Plugins) + len(program.Drivers) + 2}
	p, err := program.Build(ctx, m, program.Options{Plugins: o.Plugins, Probe: true, Parts: true, Progress: r.step})
	if err != nil {
		return nil, err
	}
	defer func() { err = errors.Join(err, p.Close()) }()
	r.step("comparing")
	summary, err := check(ctx, p, conform.Options{Files: o.Inputs, Seed: o.Seed})
	if err != nil {
		return nil, err
	}
	v := &Verification{Notes: p.Notes, summary: summary}
	for _, c := range p.Strategies() {
		v.Strategies = append(v.Strategies, c.Name)
	}
	if m.Spec.HasActions() {
		v.Notes = append(v.Notes, actionsNote)
	}
	if summary.Panics > 0 {
		v.Notes = append(v.Notes, fmt.Sprintf("on %d inputs every strategy panicked, most likely in an action; the shortest is %.100q",
			summary.Panics, summary.ShortestPanic))
	}
	return v, nil
}

func check(ctx context.Context, p *program.Program, o conform.Options) (conform.Summary, error) {
	summary, err := conform.Check(ctx, p.Machine, p.Subjects(), o)
	if d, ok := errors.AsType[*conform.Disagreement](err); ok {
		err = &DisagreementError{d.Input, d.Error()}
	}
	return summary, err
}

// String lists what was checked.
func (v *Verification) String() string {
	var b strings.Builder
	fmt.Fprintf(&b, "ok  each δ equals the DFA on %d states and every byte\n", v.summary.Deltas/256)
	for _, g := range v.summary.Groups {
		fmt.Fprintf(&b, "ok  %s (%d, %s)\n", g.Name, g.Inputs, report.Bytes(g.Bytes))
	}
	names := make([]string, len(v.Strategies))
	for i, name := range v.Strategies {
		if names[i] = name; v.summary.Kernels[name] != nil {
			names[i] += " (kernels: " + strings.Join(v.summary.Kernels[name], ", ") + ")"
		}
	}
	fmt.Fprintf(&b, "all strategies agree with %s: %s\n", v.summary.Reference, strings.Join(names, ", "))
	return b.String()
}
