package measure

import (
	"cmp"
	"math"
	"slices"

	"golang.org/x/perf/benchmath"
)

// Values holds one value from each round, in order.
type Values []float64

func (v Values) sample() *benchmath.Sample {
	return benchmath.NewSample(slices.Clone(v), &benchmath.DefaultThresholds)
}

// Summary returns the median and its 95% confidence interval, which is infinite
// for fewer than six values.
func (v Values) Summary() benchmath.Summary { return benchmath.AssumeNothing.Summary(v.sample(), 0.95) }

// Median returns the median.
func (v Values) Median() float64 { return v.Summary().Center }

// Compare tests whether v and w differ, as benchstat does.
func (v Values) Compare(w Values) benchmath.Comparison {
	return benchmath.AssumeNothing.Compare(v.sample(), w.sample())
}

// Over divides v by w round by round, which cancels drift in the machine's speed.
func (v Values) Over(w Values) Values {
	ratios := make(Values, len(v))
	for i := range v {
		ratios[i] = v[i] / w[i]
	}
	return ratios
}

// Scale returns the values times a factor.
func (v Values) Scale(factor float64) Values {
	scaled := make(Values, len(v))
	for i := range v {
		scaled[i] = v[i] * factor
	}
	return scaled
}

// GeometricMean returns that of the lists, round by round.
func GeometricMean(lists ...Values) Values {
	means := make(Values, len(lists[0]))
	for i := range means {
		for _, list := range lists {
			means[i] += math.Log(list[i])
		}
		means[i] = math.Exp(means[i] / float64(len(lists)))
	}
	return means
}

// Ranked returns the series whose contender passes a test, the fastest first.
func Ranked(series []*Series, keep func(*Series) bool) []*Series {
	ranked := slices.DeleteFunc(slices.Clone(series), func(s *Series) bool { return !keep(s) })
	slices.SortStableFunc(ranked, func(a, b *Series) int { return cmp.Compare(b.Speed().Median(), a.Speed().Median()) })
	return ranked
}

// Fastest returns the fastest series that passes a test, or nil if none passes.
func Fastest(series []*Series, keep func(*Series) bool) *Series {
	if ranked := Ranked(series, keep); len(ranked) > 0 {
		return ranked[0]
	}
	return nil
}
