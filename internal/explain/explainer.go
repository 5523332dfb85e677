package explain

import (
	"cmp"
	"maps"

	"github.com/deltalex/deltalex/automata"
)

// An Explainer explains the Invalid tokens of one input, in linear time overall.
type Explainer struct {
	machine  *automata.Machine
	messages Messages
	// known holds the last message that a run met after a checkpoint. Without it,
	// many tokens that each begin an unclosed comment would take quadratic time.
	known   map[checkpoint]string
	pruneAt int // the size of known at which what lies behind is dropped
}

type checkpoint struct {
	state  automata.StateID
	offset int
}

// stride is the distance between checkpoints.
const stride = 64

// New returns an explainer for a machine's tokens.
func New(m *automata.Machine) *Explainer {
	return &Explainer{machine: m, messages: For(m), known: map[checkpoint]string{}}
}

// Explain returns why a token is Invalid. It must be called before the stream goes on.
func (e *Explainer) Explain(t *automata.Lexeme) string {
	switch {
	case t.Label != automata.Reject && !e.machine.Outcomes[t.Label].Stuck:
		return e.messages.Labels[t.Label]
	case t.From < t.End:
		return cmp.Or(e.unfinished(t), unexpected(t.Window[t.From-t.Base:], e.machine.Spec.Bytes))
	case t.Depth > 0:
		return e.messages.Modes[t.Mode]
	}
	return EndsInToken
}

// unfinished runs the automaton again, and returns the last message on its way.
func (e *Explainer) unfinished(t *automata.Lexeme) string {
	if len(e.known) > e.pruneAt {
		maps.DeleteFunc(e.known, func(c checkpoint, _ string) bool { return c.offset < t.From })
		e.pruneAt = 2*len(e.known) + stride
	}
	var passed []checkpoint
	message, foundAt := "", 0
	for at := (checkpoint{t.Entry, t.From}); at.offset-t.Base < len(t.Window); {
		if at.state = e.machine.Bytes.Step(at.state, rune(t.Window[at.offset-t.Base])); at.state == automata.Dead {
			break
		}
		if at.offset++; e.messages.States[at.state] != "" {
			message, foundAt = e.messages.States[at.state], at.offset
		}
		if at.offset%stride != 0 {
			continue
		}
		if later, ok := e.known[at]; ok {
			if later != "" {
				message, foundAt = later, at.offset
			}
			break
		}
		passed = append(passed, at)
	}
	for _, at := range passed {
		if e.known[at] = ""; at.offset <= foundAt {
			e.known[at] = message
		}
	}
	return message
}
