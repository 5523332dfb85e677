package conform

import (
	"bytes"
	"context"
	"fmt"
	"slices"
	"unicode/utf8"

	"github.com/deltalex/deltalex/automata"
	"github.com/deltalex/deltalex/bench/internal/harness"
	"github.com/deltalex/deltalex/internal/fields"
)

// An expectation is what is kept of the reference's outcome for one input.
type expectation struct {
	full, bare uint64 // the digests with positions and without
	steered    uint64 // the digest of the answers to a parser
	endless    bool   // there were too many tokens to take them all
	panicked   bool
}

func (e expectation) digest(way harness.Way) uint64 {
	if way.IsSteered() {
		return e.steered
	}
	if way.HasPositions() {
		return e.full
	}
	return e.bare
}

func (c *checker) expect(ctx context.Context, inputs [][]byte, ways ...harness.Way) ([]expectation, error) {
	wants := make([]expectation, 0, len(inputs))
	err := c.reference(ctx, inputs, func(input []byte, o harness.Outcome) {
		e := expectation{full: o.Digest(), endless: len(o.Tokens) == harness.MaxTokens(len(input)), panicked: o.Panicked()}
		e.bare = strip(o).Digest()
		wants = append(wants, e)
	})
	if err != nil || !slices.ContainsFunc(ways, harness.Way.IsSteered) {
		return wants, err
	}
	a, err := c.steer(ctx, inputs, false)
	for i, digest := range a.Digests {
		wants[i].steered = digest
	}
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
			c.addFields(input, tokens)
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
			_, width := utf8.DecodeRune(src[offset:])
			if m.Spec.Bytes {
				width = 1
			}
			if offset, column = offset+width, column+1; m.Spec.LineEnds.EndAt(src, offset, m.Spec.Bytes) {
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

// addFields finds the fields of the interpreter's tokens, by another method than generated code has.
func (c *checker) addFields(input []byte, tokens []harness.Token) {
	if len(c.machine.Fields) == 0 {
		return
	}
	if c.fields == nil {
		c.fields = fields.NewReader(fields.For(c.machine))
		c.fields.Simulate = true
	}
	for t := range c.machine.Stream(bytes.NewReader(input)) { // which cannot fail
		if len(tokens) == 0 {
			return
		}
		var text []byte
		spans := c.fields.Spans(t)
		for i, name := range c.machine.Fields {
			text = harness.AppendSpan(text, name, spans[2*i], spans[2*i+1])
		}
		tokens[0].Fields, tokens = string(text), tokens[1:]
	}
}

// strip takes the positions, the fields and the EOF token out of o, in place.
func strip(o harness.Outcome) harness.Outcome {
	if n := len(o.Tokens); n > 0 && o.Tokens[n-1].Kind == uint16(automata.EOF) {
		o.Tokens = o.Tokens[:n-1]
	}
	for i := range o.Tokens {
		o.Tokens[i].Line, o.Tokens[i].Column, o.Tokens[i].Fields = 0, 0, ""
	}
	return o
}
