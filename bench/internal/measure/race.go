package measure

import (
	"cmp"
	"context"
	"fmt"
	"slices"
	"time"
	"unicode/utf8"

	"github.com/deltalex/deltalex/bench/internal/peer"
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

// Enter returns a race with no samples yet. Each peer is in it with the options
// that did best in a heat, unless it gave wrong tokens. If contenders are named,
// only they take part.
func Enter(ctx context.Context, p *program.Program, name string, texts [][]byte, o Options, only ...string) (*Race, error) {
	whole, err := Store(ctx, p, texts)
	if err != nil {
		return nil, err
	}
	r := &Race{Name: name, Input: whole}
	var peers []*peer.Peer
	for _, c := range p.Contenders {
		switch {
		case len(only) > 0 && !slices.Contains(only, c.Name):
		case c.Peer == nil:
			r.Series = append(r.Series, NewSeries(c, whole, o.Least))
		case !slices.Contains(peers, c.Peer):
			peers = append(peers, c.Peer)
		}
	}
	for _, other := range peers {
		in := whole
		if other.MaxInput > 0 && whole.Bytes > other.MaxInput {
			if in, err = Store(ctx, p, beginning(texts, other.MaxInput)); err != nil {
				return nil, err
			}
		}
		c, err := heat(ctx, p, other, in, o)
		switch {
		case ctx.Err() != nil:
			return nil, context.Cause(ctx)
		case err != nil:
			r.Notes = append(r.Notes, fmt.Sprintf("%s is left out of %s: %v", other.Name, name, err))
		default:
			r.Series = append(r.Series, NewSeries(c, in, o.Least))
		}
	}
	return r, nil
}

// heat returns the fastest of a peer's contenders. Its samples are thrown away,
// since the best of several is biased upwards.
func heat(ctx context.Context, p *program.Program, other *peer.Peer, in *Input, o Options) (*program.Contender, error) {
	var series []*Series
	for _, c := range p.Contenders {
		if c.Peer == other {
			series = append(series, NewSeries(c, in, o.Least))
		}
	}
	rounds := 1
	if len(series) > 1 {
		rounds = o.Rounds
	}
	if err := Interleave(ctx, p, series, rounds, nil); err != nil {
		return nil, err
	}
	// Ratios within a round, since a peer that runs with its second-best options flatters us.
	lead := func(s *Series) float64 { return s.Speed().Over(series[0].Speed()).Median() }
	return slices.MaxFunc(series, func(a, b *Series) int { return cmp.Compare(lead(a), lead(b)) }).Contender, nil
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

// Run takes the samples of the race, and in the same rounds those of extra series.
func (r *Race) Run(ctx context.Context, p *program.Program, o Options, extra ...*Series) error {
	return Interleave(ctx, p, slices.Concat(r.Series, extra), o.Rounds, o.AfterRound)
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

// Scaling times the contenders of a race on pieces of its text, from 16 bytes
// up, and returns a curve for each. The race itself is the last point.
func (r *Race) Scaling(ctx context.Context, p *program.Program, text []byte, o Options) ([]Curve, error) {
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
	var curves []Curve
	var fresh []*Series
	for _, whole := range r.Series {
		if whole.Peer != nil && !whole.Peer.IsRival() {
			continue
		}
		var curve Curve
		for _, in := range inputs {
			s := NewSeries(whole.Contender, in, o.Least/4)
			// A peer may go wrong where a piece ends, and then it has no such point.
			if whole.Peer == nil || NewSeries(whole.Contender, in, 0).Sample(ctx, p) == nil {
				curve = append(curve, s)
			}
		}
		fresh, curves = append(fresh, curve...), append(curves, append(curve, whole))
	}
	return curves, Interleave(ctx, p, fresh, o.Rounds, o.AfterRound)
}
