// Package explain says why a token is Invalid. [Messages] are worked out from
// the automaton, for the run command and for generated lexers alike.
package explain

import (
	"fmt"
	"strconv"
	"unicode/utf8"

	"github.com/deltalex/deltalex/automata"
	"github.com/deltalex/deltalex/spec"
)

// The messages that are the same for every spec. The formats take a character
// quoted by [strconv.QuoteRune], or a byte.
const (
	Unexpected     = "unexpected %s"
	UnexpectedByte = "unexpected byte 0x%02x" // with option bytes, one beyond ASCII
	BadByte        = "byte 0x%02x is not valid UTF-8"
	EndsInToken    = "the input ends inside a token" // after more
	Other          = "invalid token"                 // a rule or an action says so, and not why
)

// Messages are the explanations that depend on the spec.
type Messages struct {
	// States holds, for each state of Machine.Bytes, the message for a match that
	// gets no further. It is empty for a state inside a character, for one that
	// accepts, and for a start that no text leads back to.
	States []string
	// Labels holds the message for a match of each label that yields Invalid. It is
	// empty if only an action can make it so, and for the stuck driver's own label.
	Labels []string
	// Modes holds the message for input that ends in each mode, with others saved.
	Modes []string
}

// For returns the messages of a machine.
func For(m *automata.Machine) Messages {
	ms := Messages{States: stateMessages(m), Labels: make([]string, len(m.Outcomes))}
	for label, o := range m.Outcomes {
		if label != int(automata.Reject) && !o.Stuck {
			ms.Labels[label] = ruleMessage(o)
		}
	}
	for _, mode := range m.Spec.Modes {
		ms.Modes = append(ms.Modes, "the input ends inside a mode: "+mode.Name+" is not closed")
	}
	return ms
}

func ruleMessage(o automata.Outcome) string {
	if o.Rule.Error != "" {
		return o.Rule.Error
	}
	if o.Kind == automata.Invalid {
		return Other
	}
	for _, move := range o.Rule.Moves {
		if move.Op == spec.Pop {
			return "unexpected " + o.Rule.Token + ": there is nothing to close"
		}
	}
	return ""
}

// unexpected returns the message for text whose first character begins no match.
func unexpected(text []byte, bytes bool) string {
	c, size := utf8.DecodeRune(text)
	switch {
	case bytes && text[0] >= utf8.RuneSelf:
		return fmt.Sprintf(UnexpectedByte, text[0])
	case c == utf8.RuneError && size == 1:
		return fmt.Sprintf(BadByte, text[0])
	}
	return fmt.Sprintf(Unexpected, strconv.QuoteRune(c))
}
