package main

import (
	"fmt"
	"slices"

	"github.com/deltalex/deltalex/bench/internal/measure"
	"github.com/deltalex/deltalex/bench/internal/program"
	"github.com/deltalex/deltalex/bench/internal/workload"
)

// addStream adds a reader that gives one text over and over, up to 5 GB.
func (b *builder) addStream(p *program.Program, w workload.Workload) error {
	const size = 5e9
	// A line end keeps the last token of one copy apart from the first of the next.
	text := slices.Concat(workload.Cut(w.Machine, w.Data, 1, func() int { return 256 << 10 })[0], []byte("\n"))
	stored, err := p.Store([][]byte{text})
	if err != nil {
		return err
	}
	in := &measure.Input{Stored: stored}
	series := reader.series(p, in)
	series.Job.Repeats = int(size/int64(len(text))) + 1
	tokens := slices.Collect(w.Machine.Tokens(text))
	for i := range series.Job.Repeats {
		for _, t := range tokens {
			in.Sum = in.Sum.Add(uint16(t.Kind), i*len(text)+t.Start, i*len(text)+t.End)
		}
	}
	b.Trials = append(b.Trials, &trial{Section: "stream", Race: &measure.Race{Name: w.Name, Input: in, Series: []*measure.Series{series}}})
	return nil
}

func (s *survey) judgeStream(t *trial) {
	series := t.Series[0]
	if peak := series.Samples[0].PeakMemory; peak > 0 {
		s.record(streamMemory, fmt.Sprintf("%s, the whole process, at %.0f MB/s", t.Name, series.Speed()[0]), float64(peak)/1e6)
	}
}
