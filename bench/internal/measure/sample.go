// Package measure times lexers in interleaved rounds, and judges the samples.
package measure

import (
	"context"
	"fmt"
	"math/rand/v2"
	"time"

	"github.com/deltalex/deltalex/automata"
	"github.com/deltalex/deltalex/bench/internal/conform"
	"github.com/deltalex/deltalex/bench/internal/harness"
	"github.com/deltalex/deltalex/bench/internal/program"
)

// DefaultRounds is enough samples for an interval that no single outlier widens.
const DefaultRounds = 10

// DefaultLeast is how long a sample is timed for. Short samples keep a round
// short, and so under the same load from the rest of the machine.
const DefaultLeast = 25 * time.Millisecond

// An Input is texts that are stored for timing, and their right checksum.
type Input struct {
	program.Stored
	Sum harness.Sum
}

// Store stores texts in p, and works out their checksum: by the interpreter or,
// if it cannot run the spec's actions, by the first strategy.
func Store(ctx context.Context, p *program.Program, texts [][]byte) (*Input, error) {
	stored, err := p.Store(texts)
	if err != nil {
		return nil, err
	}
	if !p.Machine.Spec.HasActions() {
		return &Input{stored, Checksum(p.Machine, texts...)}, nil
	}
	t, err := p.Contenders[0].Time(ctx, stored, harness.Job{Way: harness.Reset, Procs: 1})
	return &Input{stored, t.Sum}, err
}

// Checksum returns that of the interpreter's tokens.
func Checksum(m *automata.Machine, texts ...[]byte) harness.Sum {
	var sum harness.Sum
	for _, text := range texts {
		for t := range m.Tokens(text) {
			sum = sum.Add(uint16(t.Kind), t.Start, t.End)
		}
	}
	return sum
}

// WithPositions returns the input with the checksum for the way [harness.Positions].
func (in Input) WithPositions(m *automata.Machine, texts [][]byte) *Input {
	for _, text := range texts {
		tokens := conform.Interpret(m, text, nil)
		for _, t := range tokens[:len(tokens)-1] {
			in.Sum = in.Sum.At(t.Line, t.Column)
		}
	}
	return &in
}

// A Series is the samples of one contender at one job, one from each round.
type Series struct {
	*program.Contender
	Input   *Input
	Job     harness.Job
	Samples []harness.Timing
}

// NewSeries returns an empty series for the usual job: Next, on one core.
func NewSeries(c *program.Contender, in *Input, least time.Duration) *Series {
	return &Series{Contender: c, Input: in, Job: harness.Job{Way: harness.Reset, Least: least, Procs: 1}}
}

// Sample adds one sample, which must have the right checksum.
func (s *Series) Sample(ctx context.Context) error {
	t, err := s.Time(ctx, s.Input.Stored, s.Job)
	if err != nil {
		return err
	}
	if want := s.Input.Sum; t.Sum != want && (s.Peer == nil || !s.Peer.OwnTokens) {
		return fmt.Errorf("%s gives other tokens: %d with checksum %x, where there are %d with checksum %x",
			s.Name, t.Sum.Tokens, t.Sum.Hash^t.Sum.Places, want.Tokens, want.Hash^want.Places)
	}
	s.Samples = append(s.Samples, t)
	return nil
}

// Interleave takes a sample of each series in each round, in a new order every
// time, so that a change in the machine's load falls on all alike.
func Interleave(ctx context.Context, series []*Series, rounds int, afterRound func()) error {
	order := rand.New(rand.NewPCG(1, 1))
	for range rounds {
		for _, i := range order.Perm(len(series)) {
			if err := series[i].Sample(ctx); err != nil {
				return err
			}
		}
		if afterRound != nil {
			afterRound()
		}
	}
	return nil
}

// perPass returns a quantity for each sample, divided by its passes.
func (s *Series) perPass(quantity func(harness.Timing) float64) Values {
	values := make(Values, len(s.Samples))
	for i, t := range s.Samples {
		values[i] = quantity(t) / float64(t.Passes)
	}
	return values
}

// Nanoseconds returns the time of a pass.
func (s *Series) Nanoseconds() Values {
	return s.perPass(func(t harness.Timing) float64 { return float64(t.Elapsed) })
}

// Allocs returns the allocations in a pass, rounded down as by package testing:
// the runtime makes one now and then, whatever is running.
func (s *Series) Allocs() Values {
	return s.perPass(func(t harness.Timing) float64 { return float64(t.Allocs - t.Allocs%uint64(t.Passes)) })
}

// Allocated returns the bytes allocated in a pass.
func (s *Series) Allocated() Values {
	return s.perPass(func(t harness.Timing) float64 { return float64(t.Allocated) })
}

// Speed returns the throughput in MB/s, where an MB is a million bytes.
func (s *Series) Speed() Values {
	values := s.Nanoseconds()
	for i, ns := range values {
		values[i] = 1e3 * float64(s.Input.Bytes) * float64(max(1, s.Job.Repeats)) / ns
	}
	return values
}

// PerToken returns the nanoseconds for each token.
func (s *Series) PerToken() Values {
	return s.Nanoseconds().Scale(1 / float64(max(1, s.Input.Sum.Tokens)))
}
