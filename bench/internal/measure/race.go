package measure

import (
	"cmp"
	"context"
	"fmt"
	"slices"
	"time"
	"unicode/utf8"

	"github.com/deltalex/deltalex/bench/internal/program"
	"github.com/deltalex/deltalex/bench/internal/workload"
)

// Options says how much to measure.
type Options struct {
	Rounds     int
	Least      time.Duration
	AfterRound func() // may be nil
}

// A Race is every contender of a program on one input, through Next.
type Race struct {
	Name   string
	Origin string // of the input
	Input  *Input
	Series []*Series
	Notes  []string
}

// Enter returns a race with no samples yet, among the contenders that pass a
// test. A peer is in it with every set of its options until [Race.Heat].
func Enter(ctx context.Context, p *program.Program, name string, texts [][]byte, o Options, takesPart func(*program.Contender) bool) (*Race, error) {
	whole, err := Store(ctx, p, texts)
	if err != nil {
		return nil, err
	}
	r := &Race{Name: name, Input: whole}
	for _, c := range p.Contenders {
		if !takesPart(c) {
			continue
		}
		in := whole
		if c.Peer != nil && c.Peer.MaxInput > 0 && whole.Bytes > c.Peer.MaxInput {
			if in, err = Store(ctx, p, beginning(texts, c.Peer.MaxInput)); err != nil {
				return nil, err
			}
		}
		r.Series = append(r.Series, NewSeries(c, in, o.Least))
	}
	return r, nil
}

// Heat leaves each peer in the race with its fastest options, or not at all if it gives wrong tokens.
func (r *Race) Heat(ctx context.Context, rounds int) error {
	entered := r.Series
	r.Series = nil
	for i, s := range entered {
		same := func(t *Series) bool { return t.Peer != nil && t.Name == s.Name }
		if s.Peer == nil {
			r.Series = append(r.Series, s)
		} else if slices.IndexFunc(entered, same) == i {
			best, err := heat(ctx, slices.DeleteFunc(slices.Clone(entered), func(t *Series) bool { return !same(t) }), rounds)
			switch {
			case ctx.Err() != nil:
				return context.Cause(ctx)
			case err != nil:
				r.Notes = append(r.Notes, fmt.Sprintf("%s is left out of %s: %v", s.Name, r.Name, err))
			default:
				r.Series = append(r.Series, best)
			}
		}
	}
	return nil
}

// heat returns the fastest of a peer's series. Its samples are thrown away,
// since the best of several is biased upwards.
func heat(ctx context.Context, series []*Series, rounds int) (*Series, error) {
	var best *Series
	for round := 0; round == 0 || round < rounds && len(series) > 1; round++ {
		if err := Interleave(ctx, series, 1, nil); err != nil {
			return nil, err
		}
		// Ratios within a round, since a peer that runs with its second-best options flatters us.
		lead := func(s *Series) float64 { return s.Speed().Over(series[0].Speed()).Median() }
		best = slices.MaxFunc(series, func(a, b *Series) int { return cmp.Compare(lead(a), lead(b)) })
		// One that is a tenth behind in each of three rounds will not catch up.
		series = slices.DeleteFunc(series, func(s *Series) bool { return round >= 2 && slices.Max(s.Speed().Over(best.Speed())) < 0.9 })
	}
	best.Samples = nil
	return best, nil
}

// beginning returns the first n bytes of texts, or a few less to end between characters.
func beginning(texts [][]byte, n int) [][]byte {
	for i, text := range texts {
		if len(text) > n {
			for floor := max(1, n-utf8.UTFMax); n > floor && !utf8.RuneStart(text[n]); {
				n--
			}
			return append(slices.Clip(texts[:i]), text[:n])
		}
		n -= len(text)
	}
	return texts
}

// Run takes the samples of the race.
func (r *Race) Run(ctx context.Context, o Options) error {
	return Interleave(ctx, r.Series, o.Rounds, o.AfterRound)
}

// Named returns the series of a contender, or nil if it took no part.
func (r *Race) Named(name string) *Series {
	if i := slices.IndexFunc(r.Series, func(s *Series) bool { return s.Name == name }); i >= 0 {
		return r.Series[i]
	}
	return nil
}

// Rival returns the faster of re2go and Ragel, or nil if neither took part.
func (r *Race) Rival() *Series {
	return Fastest(r.Series, func(s *Series) bool { return s.Peer.IsRival() })
}

// Winner returns the fastest strategy, and any others that are not significantly slower.
func (r *Race) Winner() (winner *Series, ties []*Series) {
	ranked := Ranked(r.Series, (*Series).IsStrategy)
	for _, s := range ranked[1:] {
		if c := ranked[0].Speed().Compare(s.Speed()); c.P >= c.Alpha {
			ties = append(ties, s)
		}
	}
	return ranked[0], ties
}

// A Curve is one contender on inputs of growing size.
type Curve []*Series

// scalingBytes is how much is scanned in a pass over small inputs. They all
// differ, or the branch predictor would learn them.
const scalingBytes = 1 << 20

// Pieces stores pieces of a text for [Race.Scaling], from 16 bytes up.
func Pieces(ctx context.Context, p *program.Program, text []byte) ([]*Input, error) {
	var inputs []*Input
	for size := 16; size <= len(text)/2; size *= 8 {
		pieces := workload.Cut(p.Machine, text, min(scalingBytes, size<<12), func() int { return size })
		if len(pieces) == 0 {
			continue
		}
		in, err := Store(ctx, p, pieces)
		if err != nil {
			return nil, err
		}
		inputs = append(inputs, in)
	}
	return inputs, nil
}

// Scaling times the contenders of a race on pieces of its text, and returns a
// curve for each. The race itself is the last point.
func (r *Race) Scaling(ctx context.Context, inputs []*Input, o Options) ([]Curve, error) {
	var curves []Curve
	var fresh []*Series
	for _, whole := range r.Series {
		if whole.Peer != nil && !whole.Peer.IsRival() {
			continue
		}
		var curve Curve
		for _, in := range inputs {
			s := NewSeries(whole.Contender, in, o.Least/4)
			s.Job.Way = whole.Job.Way
			// A peer may go wrong where a piece ends, and then it has no such point.
			if whole.Peer == nil || NewSeries(whole.Contender, in, 0).Sample(ctx) == nil {
				curve = append(curve, s)
			}
		}
		fresh, curves = append(fresh, curve...), append(curves, append(curve, whole))
	}
	return curves, Interleave(ctx, fresh, o.Rounds, o.AfterRound)
}
