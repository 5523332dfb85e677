package finder

import (
	"slices"
	"unicode/utf8"

	"github.com/deltalex/deltalex/internal/fields"
	"github.com/deltalex/deltalex/spec"
)

// A step is an edge, with the edges after it that leave no choice and make no move.
type step struct {
	fields.Edge
	length int // in bytes, or 0 for one character whose length varies
}

// findSteps makes steps of each state's edges. Those that come to the same are one
// step, so that the two digits of a month, say, need not be read at all.
func (c *coder) findSteps() {
	c.steps = make([][]step, len(c.States))
	for s, state := range slices.Backward(c.States) {
		var steps []step
		for _, e := range state.Edges {
			next := step{e, c.width(e.On)}
			if e.To > s {
				next = c.extended(next)
			}
			if i := slices.IndexFunc(steps, func(other step) bool {
				return other.To == next.To && other.length == next.length && slices.Equal(other.Moves, next.Moves)
			}); i >= 0 {
				steps[i].On = steps[i].On.Union(e.On)
			} else {
				steps = append(steps, next)
			}
		}
		c.steps[s] = steps
	}
}

// extended returns a step that goes on for as long as there is only one way, and it leads forwards.
func (c *coder) extended(s step) step {
	for s.length > 0 && !c.States[s.To].Accepts && len(c.steps[s.To]) == 1 {
		only := c.steps[s.To][0]
		if only.Moves != nil || only.To <= s.To || only.length == 0 {
			break
		}
		s.To, s.length = only.To, s.length+only.length
	}
	return s
}

// width returns the bytes in each character of a set, or 0 if they differ.
func (c *coder) width(set spec.Set) int {
	if c.plan.Machine.Spec.Bytes {
		return 1
	}
	if n := utf8.RuneLen(set[0].Lo); n > 0 && n == utf8.RuneLen(set[len(set)-1].Hi) {
		return n
	}
	return 0
}
