package conform

import (
	"context"
	"fmt"
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/deltalex/deltalex/automata"
	"github.com/deltalex/deltalex/bench/internal/harness"
)

// A Disagreement is a difference between a lexer and its reference.
type Disagreement struct {
	Subject, Reference string
	Way                harness.Way // "" if the difference is in δ
	Input              []byte      // the shortest that was found to show it
	Detail             string
}

func (d *Disagreement) Error() string {
	var b strings.Builder
	fmt.Fprintf(&b, "%s disagrees with %s", d.Subject, d.Reference)
	if d.Way != "" {
		fmt.Fprintf(&b, " through %s", d.Way)
	}
	const shown = 400
	fmt.Fprintf(&b, "\n  input: %q", d.Input[:min(len(d.Input), shown)])
	if len(d.Input) > shown {
		fmt.Fprintf(&b, "... (%d bytes)", len(d.Input))
	}
	return b.String() + "\n  " + d.Detail
}

// explain returns the disagreement that a failing input shows, once it is shrunk.
func (t trial) explain(ctx context.Context, input []byte) error {
	input = shrink(input, func(candidates [][]byte) [][]byte {
		// An error only ends the shrinking: what has been found still stands.
		wants, err := t.expect(ctx, candidates, t.way)
		if err != nil {
			return nil
		}
		failed, _ := t.failures(ctx, candidates, wants)
		return failed
	})
	inputs := [][]byte{input}
	got, err := t.subject.Ask(ctx, t.question(t.kernel, t.way, inputs, true))
	if err != nil {
		return err
	}
	d := &Disagreement{Subject: t.name(), Reference: t.summary.Reference, Way: t.way, Input: input}
	if t.way.IsSteered() {
		want, err := t.steer(ctx, inputs, true)
		if err != nil {
			return err
		}
		d.Reference, d.Detail = "a lexer that takes one token at a time", logDifference(got.Outcomes[0], want.Outcomes[0])
		if s := t.steeringReference(); s != nil {
			d.Reference = s.Name
		}
		return d
	}
	err = t.reference(ctx, inputs, func(_ []byte, want harness.Outcome) {
		if !t.way.HasPositions() {
			want = strip(want)
		}
		d.Detail = t.difference(got.Outcomes[0], want)
	})
	if err != nil {
		return err
	}
	return d
}

// difference describes the first place where two outcomes differ.
func (c *checker) difference(got, want harness.Outcome) string {
	i := 0
	for i < min(len(got.Tokens), len(want.Tokens)) && got.Tokens[i] == want.Tokens[i] {
		i++
	}
	switch {
	case i == len(got.Tokens) && got.Fault != "":
		return fmt.Sprintf("after %d tokens: %s", i, got.Fault)
	case slices.Equal(got.Tokens, want.Tokens) && want.Fault == "":
		return "the fault shows only after other inputs: lexed alone, this one gives the right tokens"
	}
	return fmt.Sprintf("token %d is %s, and should be %s", i+1, c.describe(got, i), c.describe(want, i))
}

func (c *checker) describe(o harness.Outcome, i int) string {
	switch {
	case i == len(o.Tokens) && o.Fault != "":
		return "a " + o.Fault
	case i == len(o.Tokens):
		return "absent"
	}
	t := o.Tokens[i]
	name := fmt.Sprintf("Kind(%d)", t.Kind)
	if int(t.Kind) < len(c.machine.Kinds) {
		name = c.machine.Kinds[t.Kind]
	}
	if t.Line == 0 {
		return fmt.Sprintf("%s [%d:%d]", name, t.Start, t.End)
	}
	return fmt.Sprintf("%s [%d:%d] at %d:%d%s", name, t.Start, t.End, t.Line, t.Column, t.Fields)
}

// stateName numbers the states from 1, as strategies and generated code do.
func stateName(s int) string {
	if s == int(automata.Dead) {
		return "dead"
	}
	return strconv.Itoa(s + 1)
}

func quoteByte(b byte) string {
	if b < utf8.RuneSelf {
		return strconv.QuoteRune(rune(b))
	}
	return fmt.Sprintf("%#x", b)
}
