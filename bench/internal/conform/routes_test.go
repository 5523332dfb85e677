package conform

import (
	"testing"

	"github.com/deltalex/deltalex/automata"
	"github.com/deltalex/deltalex/bench/internal/workload"
)

// TestEveryTransition replays the derived inputs, to see that they take every
// transition, in the modes too.
func TestEveryTransition(t *testing.T) {
	for _, name := range []string{"custom", "javafloat", "template"} {
		m, err := workload.Example(name)
		if err != nil {
			t.Fatal(err)
		}
		d := m.Bytes
		taken := make([][256]bool, len(d.States))
		for _, input := range findRoutes(m).groups(false)[0].inputs {
			// Stop at the first set-back or error, so as to count too few and never too many.
			modes := modeStack{0}
			s := modes.start(m, nil)
			for i, b := range input {
				taken[s][b] = true
				if label := d.States[s].Accept; d.Step(s, rune(b)) == automata.Dead && label != automata.Reject {
					modes = modes.after(m.Outcomes[label].Rule)
					s = modes.start(m, input[:i])
					taken[s][b] = true
				}
				if s = d.Step(s, rune(b)); s == automata.Dead {
					break
				}
			}
		}
		for s, row := range taken {
			for b, ok := range row {
				if !ok {
					t.Fatalf("%s: no input reads %s in state %d", name, quoteByte(byte(b)), s)
				}
			}
		}
	}
}
