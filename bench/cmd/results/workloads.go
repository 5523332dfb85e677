package main

import (
	"bytes"
	"context"
	"fmt"
	"math/rand/v2"
	"runtime"
	"slices"
	"strings"

	"github.com/deltalex/deltalex/bench/internal/harness"
	"github.com/deltalex/deltalex/bench/internal/measure"
	"github.com/deltalex/deltalex/bench/internal/peer"
	"github.com/deltalex/deltalex/bench/internal/program"
	"github.com/deltalex/deltalex/bench/internal/report"
	"github.com/deltalex/deltalex/bench/internal/workload"
)

// headline lists the workloads of Go, C and JSON.
var headline = []string{"go", "c", "json", "json-minified", "json-numbers"}

// ratio returns the speed of a over that of b.
func ratio(a, b *measure.Series) measure.Values { return a.Speed().Over(b.Speed()) }

func (s *survey) race(ctx context.Context, sub subject, name string, texts [][]byte, only ...string) (*measure.Race, error) {
	race, err := measure.Enter(ctx, sub.Program, name, texts, s.options, only...)
	if err != nil {
		return nil, err
	}
	s.report.Notes = append(s.report.Notes, race.Notes...)
	return race, nil
}

func (s *survey) lex(ctx context.Context, sub subject, w workload.Workload) error {
	race, err := s.race(ctx, sub, w.Name, [][]byte{w.Data})
	if err != nil {
		return err
	}
	if err := race.Run(ctx, sub.Program, s.options); err != nil {
		return err
	}
	race.Origin = w.Origin
	s.report.Races = append(s.report.Races, race)
	s.rawFor("lex").AddRace("Lex", race)

	best, _ := race.Winner()
	s.record(autoOverBest, fmt.Sprintf("%s: %s over %s", w.Name, sub.auto.Name, best.Name), ratio(race.Named(sub.auto.Name), best)...)
	if array, packed := race.Named("array"), race.Named("packed"); w.Name == "go" && array != nil && packed != nil {
		of := fmt.Sprintf("golang: %s over %s", report.Bytes(packed.TableBytes), report.Bytes(array.TableBytes))
		s.record(packedOverArray, of, float64(packed.TableBytes)/float64(array.TableBytes))
	}
	if len(s.report.Races) > 1 || !s.sections.has("scaling") {
		return nil
	}
	s.report.Curves, err = race.Scaling(ctx, sub.Program, w.Data, s.options)
	for _, series := range slices.Concat(s.report.Curves...) {
		s.rawFor("scaling").AddSeries("Scaling", fmt.Sprintf("%s-%dB", w.Name, series.Input.Bytes/series.Input.Inputs), series)
	}
	return err
}

// judgeRaces records what is judged over several races.
func (s *survey) judgeRaces() {
	if len(s.report.Races) == 0 {
		return
	}
	allocs := 0.0
	best, pure := map[string][]measure.Values{}, map[string][]measure.Values{}
	for _, race := range s.report.Races {
		for _, series := range race.Series {
			if series.Peer == nil {
				allocs = max(allocs, series.Allocs().Median())
			}
		}
		rival := race.Rival()
		if rival == nil {
			continue
		}
		winner, _ := race.Winner()
		of := fmt.Sprintf("%s: %s over %s", race.Name, winner.Name, report.Label(rival))
		if !slices.Contains(headline, race.Name) {
			s.record(otherOver, of, ratio(winner, rival)...)
			continue
		}
		s.record(headlineOver, of, ratio(winner, rival)...)
		if lanes := race.Named("lanes"); race.Name == "go" && lanes != nil {
			s.record(lanesOverRival, "over "+report.Label(rival), ratio(lanes, rival)...)
		}
		portable := measure.Fastest(race.Series, func(c *measure.Series) bool {
			return c.Peer == nil && race.Named(c.Name+program.PureGoSuffix) == nil
		})
		language, _, _ := strings.Cut(race.Name, "-")
		best[language] = append(best[language], ratio(winner, rival))
		pure[language] = append(pure[language], ratio(portable, rival))
	}
	s.record(scanAllocs, "the most of any strategy on any workload", allocs)
	s.recordMean(meanOverRival, best)
	s.recordMean(pureGoMean, pure)
}

// recordMean records a mean in which each language counts once, however many workloads it has.
func (s *survey) recordMean(t *target, byLanguage map[string][]measure.Values) {
	var names []string
	var means []measure.Values
	for _, language := range headline {
		if ratios := byLanguage[language]; ratios != nil {
			names, means = append(names, language), append(means, measure.GeometricMean(ratios...))
		}
	}
	if means != nil {
		s.record(t, strings.Join(names, ", "), measure.GeometricMean(means...)...)
	}
}

// autoSeries returns an empty series for auto's choice, used in one way.
func (s *survey) autoSeries(sub subject, in *measure.Input, way harness.Way) *measure.Series {
	series := measure.NewSeries(sub.auto, in, s.options.Least)
	series.Job.Way = way
	return series
}

func (s *survey) reader(ctx context.Context, sub subject, w workload.Workload) error {
	in, err := measure.Store(ctx, sub.Program, [][]byte{w.Data})
	if err != nil {
		return err
	}
	memory, reader := s.autoSeries(sub, in, harness.New), s.autoSeries(sub, in, harness.Reader)
	if err := measure.Interleave(ctx, sub.Program, []*measure.Series{memory, reader}, s.options.Rounds, nil); err != nil {
		return err
	}
	s.rawFor("reader").AddSeries("New", w.Name, memory)
	s.rawFor("reader").AddSeries("NewReader", w.Name, reader)
	s.record(readerOverNew, w.Name+": "+sub.auto.Name, ratio(reader, memory)...)
	return nil
}

func (s *survey) short(ctx context.Context, sub subject, w workload.Workload) error {
	sizes := rand.New(rand.NewPCG(1, 1))
	pieces := workload.Cut(w.Machine, w.Data, workload.Size, func() int { return 40 + sizes.IntN(161) })
	race, err := s.race(ctx, sub, w.Name, pieces, sub.auto.Name, peer.Re2go.Name)
	if err != nil {
		return err
	}
	fresh := s.autoSeries(sub, race.Input, harness.New)
	if err := race.Run(ctx, sub.Program, s.options, fresh); err != nil {
		return err
	}
	s.rawFor("short").AddRace("Reset", race)
	s.rawFor("short").AddSeries("New", w.Name, fresh)

	auto, of, each := race.Named(sub.auto.Name), w.Name+": "+sub.auto.Name, 1/float64(len(pieces))
	if rival := race.Rival(); rival != nil {
		s.record(shortOverRe2go, of+" over "+report.Label(rival), ratio(auto, rival)...)
	}
	s.record(shortAllocs, of, auto.Allocs().Median()*each)
	s.record(shortNewBytes, of, fresh.Allocated().Median()*each)
	return nil
}

func (s *survey) tokenize(ctx context.Context, sub subject, w workload.Workload) error {
	if runtime.NumCPU() < 2 {
		s.report.Notes = append(s.report.Notes, "Tokenize is left out: this machine has one core")
		return nil
	}
	in, err := measure.Store(ctx, sub.Program, [][]byte{bytes.Repeat(w.Data, (64<<20)/workload.Size)})
	if err != nil {
		return err
	}
	one, two := s.autoSeries(sub, in, harness.Tokenize), s.autoSeries(sub, in, harness.Tokenize)
	two.Job.Procs = 2
	if err := measure.Interleave(ctx, sub.Program, []*measure.Series{one, two}, s.options.Rounds, nil); err != nil {
		return err
	}
	s.rawFor("tokenize").AddSeries("TokenizeOneCore", w.Name, one)
	s.rawFor("tokenize").AddSeries("TokenizeTwoCores", w.Name, two)
	of := fmt.Sprintf("%s repeated: %s, %.0f over %.0f MB/s", w.Name, sub.auto.Name, two.Speed().Median(), one.Speed().Median())
	s.record(twoCores, of, ratio(two, one)...)
	return nil
}

func (s *survey) stream(ctx context.Context, sub subject, w workload.Workload) error {
	const size = 5e9
	// A line end keeps the last token of one copy apart from the first of the next.
	text := slices.Concat(workload.Cut(w.Machine, w.Data, 1, func() int { return 256 << 10 })[0], []byte("\n"))
	stored, err := sub.Store([][]byte{text})
	if err != nil {
		return err
	}
	in := &measure.Input{Stored: stored}
	series := s.autoSeries(sub, in, harness.Reader)
	series.Job.Least, series.Job.Repeats = 0, int(size/int64(len(text)))+1
	tokens := slices.Collect(w.Machine.Tokens(text))
	for i := range series.Job.Repeats {
		for _, t := range tokens {
			in.Sum = in.Sum.Add(uint16(t.Kind), i*len(text)+t.Start, i*len(text)+t.End)
		}
	}
	if err := series.Sample(ctx, sub.Program); err != nil {
		return err
	}
	s.rawFor("stream").AddSeries("Stream", w.Name, series)
	if peak := series.Samples[0].PeakMemory; peak > 0 {
		s.record(streamMemory, fmt.Sprintf("%s: %s, the whole process, at %.0f MB/s", w.Name, sub.auto.Name, series.Speed()[0]), float64(peak)/1e6)
	}
	return nil
}
