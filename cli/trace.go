package cli

import (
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

// printTrace prints the steps of each match, and then its token as usual.
func (p *tokenPrinter) printTrace() error {
	if p.json == nil {
		fmt.Fprintf(p.out, traceRow, "offset", "state", "char", "next", "last accept")
	}
	for step := range p.m.Trace(p.data) {
		var err error
		switch {
		case step.Op == automata.Emit:
			err = p.printToken(step.Token)
		case p.json != nil:
			err = p.json.Encode(p.describe(step))
		default:
			err = p.printStep(step)
		}
		if err != nil {
			return err
		}
	}
	return p.out.Flush()
}

var stepNames = map[automata.Op]string{automata.Read: "read", automata.SetBack: "setback", automata.Skip: "skip", automata.More: "more"}

func (p *tokenPrinter) describe(step automata.Step) tracedStep {
	s := tracedStep{Step: stepNames[step.Op], Mode: p.m.Spec.Modes[step.Mode].Name, Offset: step.Pos, LastAccept: step.LastAccept}
	if step.Label != automata.Reject {
		s.Accepts = p.m.Kinds[p.m.Outcomes[step.Label].Kind]
	}
	switch step.Op {
	case automata.Read:
		s.State, s.Char, s.Next = new(int(step.From)), p.charName(step), new(int(step.To))
	case automata.SetBack:
		s.To = new(step.Token.End)
	}
	return s
}

func (p *tokenPrinter) printStep(step automata.Step) (err error) {
	switch s := p.describe(step); step.Op {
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
		_, err = fmt.Fprintf(p.out, "  %s %s %q\n", s.Step, p.m.Kinds[step.Token.Kind], p.data[step.Token.Start:step.Token.End])
	}
	return err
}

func (p *tokenPrinter) charName(step automata.Step) string {
	switch {
	case step.Char == automata.EndOfInput:
		return "end"
	case step.Char == automata.BadByte, p.m.Spec.Bytes && step.Char >= utf8.RuneSelf:
		return fmt.Sprintf(`'\x%02x'`, p.data[step.Pos])
	}
	return strconv.QuoteRune(step.Char)
}
