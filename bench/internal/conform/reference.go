package conform

import (
	"context"
	"fmt"
	"unicode/utf8"

	"github.com/deltalex/deltalex/automata"
	"github.com/deltalex/deltalex/bench/internal/harness"
)

// An expectation is what is kept of the reference's outcome for one input.
type expectation struct {
	full, bare uint64 // the digests with positions and without
	endless    bool   // there were too many tokens to take them all
	panicked   bool
}

func (e expectation) digest(way harness.Way) uint64 {
	if way.HasPositions() {
		return e.full
	}
	return e.bare
}

func (c *checker) expect(ctx context.Context, inputs [][]byte) ([]expectation, error) {
	wants := make([]expectation, 0, len(inputs))
	err := c.reference(ctx, inputs, func(input []byte, o harness.Outcome) {
		e := expectation{full: o.Digest(), endless: len(o.Tokens) == harness.MaxTokens(len(input)), panicked: o.Panicked()}
		e.bare = strip(o).Digest()
		wants = append(wants, e)
	})
	return wants, err
}

// reference calls visit with the right outcome for each input, positions and
// EOF included. The tokens are valid until visit returns.
func (c *checker) reference(ctx context.Context, inputs [][]byte, visit func([]byte, harness.Outcome)) error {
	if !c.machine.Spec.HasActions() {
		var tokens []harness.Token
		for _, input := range inputs {
			if ctx.Err() != nil {
				return context.Cause(ctx)
			}
			tokens = Interpret(c.machine, input, tokens[:0])
			visit(input, harness.Outcome{Tokens: tokens})
		}
		return nil
	}
	first := c.subjects[0]
	a, err := first.Ask(ctx, harness.Question{Way: harness.New, Inputs: inputs, Full: true})
	if err != nil {
		return fmt.Errorf("%s, running the spec's actions: %w", first.Name, err)
	}
	for i, o := range a.Outcomes {
		if o.Fault != "" && !o.Panicked() {
			return &Disagreement{Subject: first.Name, Reference: "its API", Way: harness.New, Input: inputs[i], Detail: o.Fault}
		}
		visit(inputs[i], o)
	}
	return nil
}

// Interpret appends the interpreter's tokens, with positions counted plainly.
func Interpret(m *automata.Machine, src []byte, tokens []harness.Token) []harness.Token {
	offset, line, column := m.Spec.Origin(src), 1, 1
	add := func(t automata.Token) {
		for offset < t.Start {
			c, width := utf8.DecodeRune(src[offset:])
			if m.Spec.Bytes {
				width = 1
			}
			if offset, column = offset+width, column+1; c == '\n' {
				line, column = line+1, 1
			}
		}
		tokens = append(tokens, harness.Token{Kind: uint16(t.Kind), Start: t.Start, End: t.End, Line: line, Column: column})
	}
	for t := range m.Tokens(src) {
		if add(t); len(tokens) == harness.MaxTokens(len(src)) {
			return tokens
		}
	}
	add(automata.Token{Kind: automata.EOF, Start: len(src), End: len(src)})
	return tokens
}

// strip takes the positions and the EOF token out of o, in place.
func strip(o harness.Outcome) harness.Outcome {
	if n := len(o.Tokens); n > 0 && o.Tokens[n-1].Kind == uint16(automata.EOF) {
		o.Tokens = o.Tokens[:n-1]
	}
	for i := range o.Tokens {
		o.Tokens[i].Line, o.Tokens[i].Column = 0, 0
	}
	return o
}
