package cli

import (
	"bytes"
	"encoding/json"
	"fmt"
	"io"
	"iter"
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

// A tracer prints the steps of the automaton on one input.
type tracer struct {
	*tokenPrinter
	data []byte
}

// trace prints the steps of each match, and then its token as usual.
func (r *run) trace() error {
	data, err := io.ReadAll(r.input)
	if err != nil {
		return inputError(r.path, err)
	}
	r.input = bytes.NewReader(data)
	p, encoder := &tracer{r.tokenPrinter, data}, json.NewEncoder(r.out)
	if encoder.SetEscapeHTML(false); !p.asJSON {
		fmt.Fprintf(p.out, traceRow, "offset", "state", "char", "next", "last accept")
	}
	next, stop := iter.Pull(p.m.Trace(data))
	defer stop()
	return r.all(func() (err error) {
		for step, ok := next(); ok && step.Op != automata.Emit && err == nil; step, ok = next() {
			if p.asJSON {
				err = encoder.Encode(p.describe(step))
			} else {
				err = p.printStep(step)
			}
		}
		return err
	})
}

var stepNames = map[automata.Op]string{automata.Read: "read", automata.SetBack: "setback", automata.Skip: "skip", automata.More: "more"}

func (p *tracer) describe(step automata.Step) tracedStep {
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

func (p *tracer) printStep(step automata.Step) (err error) {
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

func (p *tracer) charName(step automata.Step) string {
	switch {
	case step.Char == automata.EndOfInput:
		return "end"
	case step.Char == automata.BadByte, p.m.Spec.Bytes && step.Char >= utf8.RuneSelf:
		return fmt.Sprintf(`'\x%02x'`, p.data[step.Pos])
	}
	return strconv.QuoteRune(step.Char)
}
