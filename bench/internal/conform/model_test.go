package conform

import (
	"context"
	"errors"
	"fmt"
	"strings"
	"testing"

	"github.com/deltalex/deltalex/automata"
	"github.com/deltalex/deltalex/bench/internal/harness"
	"github.com/deltalex/deltalex/bench/internal/workload"
	"github.com/deltalex/deltalex/internal/explain"
	"github.com/deltalex/deltalex/internal/spectest"
)

// Left alone, the model must do as the interpreter does.
func TestModelAgreesWithInterpreter(t *testing.T) {
	tokens := 0
	for seed := range uint64(150) {
		s := spectest.RandomLines(seed)
		m, diags := automata.Compile(s, automata.Limits{})
		if diags.Err() != nil {
			continue
		}
		for i := range uint64(10) {
			input := spectest.RandomInput(s, i, 100)
			l := newModel(m, input, explain.New(m))
			for _, want := range Interpret(m, input, nil) {
				got := l.Next()
				got.Line, got.Column = l.PositionAt(got.Start)
				if tokens++; got != want || fmt.Sprintf("%d:%d", got.Line, got.Column) != spectest.Position(s, input, got.Start) {
					t.Fatalf("spec %d on %q: got %v, want %v", seed, input, got, want)
				}
			}
		}
	}
	if tokens < 10_000 {
		t.Errorf("only %d tokens were compared", tokens)
	}
}

// Each of these lexers has one of the faults that reading ahead invites.
type (
	modeSurvivesRewind struct{ *model }
	peekMovesMode      struct{ *model }
	rescanStaysInMode  struct{ *model }
	columnsInRunes     struct{ *model }
)

func (l modeSurvivesRewind) Rewind(mark int) {
	mode := l.mode
	l.model.Rewind(mark)
	l.mode = mode
}

func (l peekMovesMode) Peek() harness.Token {
	ahead := *l.model
	t := ahead.Next()
	l.mode = ahead.mode
	return t
}

func (l rescanStaysInMode) Rescan(t harness.Token, mode int) harness.Token {
	l.Begin(mode)
	return l.model.Rescan(t, mode)
}

func (l columnsInRunes) UTF16Column(offset int) int {
	_, column := l.PositionAt(offset)
	return column
}

func TestSteeringFindsFaults(t *testing.T) {
	m, err := workload.Compile("quotes.dlx", []byte("WORD = /[a-z😀]+/\nOPEN = \"(\" -> push inner\nmode inner {\nCLOSE = \")\" -> pop\nCHAR = /[^)]/\n}"))
	if err != nil {
		t.Fatal(err)
	}
	for call, spoil := range map[string]func(*model) harness.Steerable{
		"Rewind":      func(l *model) harness.Steerable { return modeSurvivesRewind{l} },
		"Peek":        func(l *model) harness.Steerable { return peekMovesMode{l} },
		"Rescan":      func(l *model) harness.Steerable { return rescanStaysInMode{l} },
		"UTF16Column": func(l *model) harness.Steerable { return columnsInRunes{l} },
	} {
		ask := func(_ context.Context, q harness.Question) (a harness.Answer, _ error) {
			for _, input := range q.Inputs {
				digest, o := harness.Steer(spoil(newModel(m, input, explain.New(m))), input, q.Modes, m.Kinds)
				a.Digests, a.Outcomes = append(a.Digests, digest), append(a.Outcomes, o)
			}
			return a, nil
		}
		c := &checker{machine: m, subjects: []Subject{{Name: call, Ask: ask, Parts: []harness.Way{harness.Steered}}}}
		inputs := randomGroups(findRoutes(m), Options{})[0].inputs
		err := c.checkGroup(t.Context(), group{inputs: inputs, ways: []harness.Way{harness.Steered}, ofParts: true})
		if d, ok := errors.AsType[*Disagreement](err); !ok || len(d.Input) > 20 || !strings.Contains(d.Detail, call) || !strings.Contains(d.Detail, "expected: ") {
			t.Errorf("a fault in %s: got %v", call, err)
		}
	}
}
