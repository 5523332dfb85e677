package cli

import (
	"encoding/json"
	"fmt"
	"strconv"
	"unicode/utf8"

	"github.com/deltalex/deltalex/automata"
)

// A tracedStep is a step in the words of "run --trace". In JSON the field
// "step" tells it from a token.
type tracedStep struct {
	Step       string `json:"step"` // read, setback, skip or more
	Mode       string `json:"mode"`
	Offset     int    `json:"offset"`
	State      *int   `json:"state,omitempty"`
	Char       string `json:"char,omitempty"`
	Next       *int   `json:"next,omitempty"` // -1 is the dead state
	LastAccept int    `json:"last_accept"`    // -1 if nothing has matched
	Accepts    string `json:"accepts,omitempty"`
	To         *int   `json:"to,omitempty"`
}

const traceRow = "  %6v  %5v  %-8v  %5v  %v\n"

// tracer returns what prints the steps of each match, which come before its token.
// The output keeps any error, and gives it again when it is flushed.
func (p *tokenPrinter) tracer() func(automata.Step, []byte) bool {
	encoder := json.NewEncoder(p.out)
	if encoder.SetEscapeHTML(false); !p.asJSON {
		fmt.Fprintf(p.out, traceRow, "offset", "state", "char", "next", "last accept")
	}
	return func(step automata.Step, text []byte) bool {
		switch {
		case step.Op == automata.Emit:
			return true
		case p.asJSON:
			return encoder.Encode(p.describe(step, text)) == nil
		}
		return p.printStep(step, text) == nil
	}
}

var stepNames = map[automata.Op]string{automata.Read: "read", automata.SetBack: "setback", automata.Skip: "skip", automata.More: "more"}

func (p *tokenPrinter) describe(step automata.Step, text []byte) tracedStep {
	s := tracedStep{Step: stepNames[step.Op], Mode: p.m.Spec.Modes[step.Mode].Name, Offset: step.Pos, LastAccept: step.LastAccept}
	if step.Label != automata.Reject {
		s.Accepts = p.m.Kinds[p.m.Outcomes[step.Label].Kind]
	}
	switch step.Op {
	case automata.Read:
		s.State, s.Char, s.Next = new(int(step.From)), p.charName(step, text), new(int(step.To))
	case automata.SetBack:
		s.To = new(step.Token.End)
	}
	return s
}

func (p *tokenPrinter) printStep(step automata.Step, text []byte) (err error) {
	switch s := p.describe(step, text); step.Op {
	case automata.Read:
		next, last := "dead", "-"
		if step.To != automata.Dead {
			next = strconv.Itoa(*s.Next)
		}
		if s.LastAccept >= 0 {
			last = fmt.Sprintf("%d %s", s.LastAccept, s.Accepts)
		}
		if step.Mode != 0 {
			last += " (in mode " + s.Mode + ")"
		}
		_, err = fmt.Fprintf(p.out, traceRow, s.Offset, *s.State, s.Char, next, last)
	case automata.SetBack:
		_, err = fmt.Fprintf(p.out, "  set back from %d to %d\n", s.Offset, *s.To)
	default:
		_, err = fmt.Fprintf(p.out, "  %s %s %q\n", s.Step, p.m.Kinds[step.Token.Kind], text)
	}
	return err
}

func (p *tokenPrinter) charName(step automata.Step, text []byte) string {
	switch {
	case step.Char == automata.EndOfInput:
		return "end"
	case step.Char == automata.BadByte, p.m.Spec.Bytes && step.Char >= utf8.RuneSelf:
		return fmt.Sprintf(`'\x%02x'`, text[0])
	}
	return strconv.QuoteRune(step.Char)
}
