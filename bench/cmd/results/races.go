package main

import (
	"fmt"
	"slices"
	"strings"

	"github.com/deltalex/deltalex/bench/internal/measure"
	"github.com/deltalex/deltalex/bench/internal/report"
)

// headline lists the languages for whose one large buffer there are higher targets.
var headline = []string{"go", "c", "json"}

// judgeRaces records what the races of all strategies and peers show.
func (s *survey) judgeRaces() {
	trials := s.trialsOf("lex")
	if len(trials) == 0 {
		return
	}
	allocs, beaten := 0.0, 0
	byLanguage := map[string][]measure.Values{}
	for _, t := range trials {
		for _, series := range t.Series {
			if series.Peer == nil {
				allocs = max(allocs, series.Allocs().Median())
			}
		}
		winner, _ := t.Winner()
		if auto := t.Named(t.Auto); auto != nil && auto != winner {
			s.record(autoOverBest, fmt.Sprintf("%s: %s over %s", t.Name, auto.Name, winner.Name), ratio(auto, winner)...)
			beaten++
		}
		if array, packed := t.Named("array"), t.Named("packed"); t.Name == "go" && array != nil && packed != nil {
			of := fmt.Sprintf("golang: %s over %s", report.Bytes(packed.TableBytes), report.Bytes(array.TableBytes))
			s.record(packedOverArray, of, float64(packed.TableBytes)/float64(array.TableBytes))
		}
		rival := t.Rival()
		if rival == nil {
			continue
		}
		of := fmt.Sprintf("%s: %s over %s", t.Name, winner.Name, report.Label(rival))
		if language, _, _ := strings.Cut(t.Name, "-"); slices.Contains(headline, language) {
			s.record(headlineOver, of, ratio(winner, rival)...)
			byLanguage[language] = append(byLanguage[language], ratio(winner, rival))
		} else {
			s.record(otherOver, of, ratio(winner, rival)...)
		}
	}
	s.record(scanAllocs, "the most of any strategy on any workload", allocs)
	s.recordMean(meanOverRival, byLanguage)
	if beaten < len(trials) {
		s.report.Notes = append(s.report.Notes, fmt.Sprintf("`auto` takes the fastest strategy on %d of %d workloads", len(trials)-beaten, len(trials)))
	}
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
