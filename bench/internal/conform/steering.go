package conform

import (
	"context"
	"fmt"
	"slices"
	"strings"

	"github.com/deltalex/deltalex/bench/internal/harness"
	"github.com/deltalex/deltalex/internal/explain"
)

// steeringReference returns what stands in for the model where there are Go
// actions: the first subject that a parser can steer. Otherwise it returns nil.
func (c *checker) steeringReference() *Subject {
	if i := slices.IndexFunc(c.subjects, func(s Subject) bool { return s.takes(harness.Steered) }); c.machine.Spec.HasActions() && i >= 0 {
		return &c.subjects[i]
	}
	return nil
}

// steer returns the right answers to random calls on each input. Full asks for their logs too.
func (c *checker) steer(ctx context.Context, inputs [][]byte, full bool) (a harness.Answer, err error) {
	if s := c.steeringReference(); s != nil {
		if a, err = s.Ask(ctx, c.question("", harness.Steered, inputs, full)); err != nil {
			return a, fmt.Errorf("%s, running the spec's actions: %w", s.Name, err)
		}
		return a, nil
	}
	var kinds []string
	if full {
		kinds = c.machine.Kinds
	}
	for _, input := range inputs {
		if ctx.Err() != nil {
			return a, context.Cause(ctx)
		}
		digest, o := harness.Steer(newModel(c.machine, input, explain.New(c.machine)), input, len(c.machine.Spec.Modes), kinds)
		if o.Fault != "" {
			return a, fmt.Errorf("the model of the API for parsers failed on %.100q: %s; this is a bug in deltalex", input, o.Fault)
		}
		a.Digests, a.Outcomes = append(a.Digests, digest), append(a.Outcomes, o)
	}
	return a, nil
}

// logDifference describes the first call that got a wrong answer, with those before it.
func logDifference(got, want harness.Outcome) string {
	i := 0
	for i < min(len(got.Log), len(want.Log)) && got.Log[i] == want.Log[i] {
		i++
	}
	const shown = 40
	var b strings.Builder
	if i > shown {
		fmt.Fprintf(&b, "(%d earlier calls)\n  ", i-shown)
	}
	for _, line := range got.Log[max(0, i-shown):i] {
		b.WriteString(line + "\n  ")
	}
	line := func(o harness.Outcome) string { return append(slices.Clip(o.Log[i:]), o.Fault)[0] }
	fmt.Fprintf(&b, "then:     %s\n  expected: %s", line(got), line(want))
	return b.String()
}
