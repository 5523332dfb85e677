package draw_test

import (
	"fmt"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"github.com/google/go-cmp/cmp/cmpopts"

	"github.com/deltalex/deltalex/automata"
	"github.com/deltalex/deltalex/automata/draw"
	"github.com/deltalex/deltalex/internal/spectest"
	"github.com/deltalex/deltalex/spec"
	"github.com/deltalex/deltalex/spec/tuple"
)

// escaped returns how to type any bytes into the page.
func escaped(src []byte, steps bool) typed {
	var b strings.Builder
	for _, c := range src {
		fmt.Fprintf(&b, `\x%02x`, c)
	}
	return typed{b.String(), true, steps}
}

func TestPageAgreesWithInterpreter(t *testing.T) {
	type sample struct {
		name   string
		spec   *spec.Spec
		inputs [][]byte
	}
	var samples []sample
	for _, c := range spectest.Cases() {
		s := sample{name: c.Name, spec: parse(t, c.Spec)}
		for _, e := range c.Examples {
			s.inputs = append(s.inputs, []byte(e.Input))
		}
		samples = append(samples, s)
	}
	addRandom := func(name string, s *spec.Spec) {
		inputs := [][]byte{nil}
		for seed := range uint64(6) {
			inputs = append(inputs, spectest.RandomInput(s, seed, 4<<seed))
		}
		samples = append(samples, sample{name, s, inputs})
	}
	for _, name := range []string{"custom", "javafloat", "keywords", "golang"} {
		addRandom(name, example(t, name))
	}
	for seed := range uint64(16) {
		addRandom(fmt.Sprint("random spec ", seed), spectest.Random(seed))
		if seed%4 == 0 {
			addRandom(fmt.Sprint("random spec with other line ends ", seed), spectest.RandomLines(seed))
		}
	}

	jobs := make([]job, len(samples))
	machines := make([]*automata.Machine, len(samples))
	for i, s := range samples {
		machines[i], _ = automata.Compile(s.spec, automata.Limits{})
		jobs[i] = job{Page: render(t, s.spec, draw.Options{Format: draw.HTML}), Stage: draw.Minimal}
		for _, src := range s.inputs {
			short := len(slices.Collect(machines[i].Trace(src))) < 40
			jobs[i].Inputs = append(jobs[i].Inputs, escaped(src, short))
		}
	}
	for i, v := range browse(t, jobs) {
		s, m := samples[i], machines[i]
		for k, run := range v.Runs {
			src := s.inputs[k]
			var got, want []string
			for _, row := range run.Tokens {
				got = append(got, fmt.Sprint(row[0], row[2:]))
			}
			for tok := range m.Tokens(src) {
				want = append(want, fmt.Sprint(m.Kinds[tok.Kind], []any{tok.Start, tok.End, spectest.Position(s.spec, src, tok.Start)}))
			}
			if diff := cmp.Diff(want, got); diff != "" {
				t.Errorf("%s: tokens of %q (-interpreter +page):\n%s", s.name, src, diff)
			}
			if jobs[i].Inputs[k].Steps {
				checkSteps(t, fmt.Sprintf("%s: %q", s.name, src), slices.Collect(m.Trace(src)), run.Forward)
			}
			if !slices.Equal(run.Forward, run.Back) {
				t.Errorf("%s: %q looks different on the way back", s.name, src)
			}
		}
	}
}

func checkSteps(t *testing.T, name string, trace []automata.Step, views []view) {
	t.Helper()
	if len(views) != len(trace) {
		t.Errorf("%s: %d steps, want %d", name, len(views), len(trace))
		return
	}
	tokens := 0
	for i, step := range trace {
		got, want := views[i], views[i]
		switch step.Op {
		case automata.Read:
			want.States = ""
			if step.To != automata.Dead {
				want.States = strconv.Itoa(int(step.To))
			}
			if got.Nodes != "" || step.To == automata.Dead { // a big automaton has no picture
				want.Nodes, want.Edges = want.States, min(len(want.States), 1)
			}
		case automata.SetBack:
			if setBack := fmt.Sprintf("Set back from offset %d to %d", step.Pos, step.Token.End); !strings.Contains(got.Status, setBack) {
				want.Status = setBack
			}
		case automata.Emit:
			tokens++
		}
		if want.Tokens = tokens; got != want {
			t.Errorf("%s: step %d shows %+v, want %+v", name, i+1, got, want)
		}
	}
}

func TestPageOfTupleOrOfHugeAutomaton(t *testing.T) {
	named, _ := tuple.Parse("m.dka", []byte(`({s, f}, {'a', 'b'}, {s 'a' -> s, s 'b' -> f}, s, {f})`), spec.ReadOptions{})
	huge := parse(t, `B = /[01]*1[01]{11}/`)
	visits := browse(t, []job{
		{render(t, named, draw.Options{Format: draw.HTML}), draw.Minimal, []typed{{Text: "ab", Steps: true}}},
		{render(t, huge, draw.Options{Format: draw.HTML}), draw.Minimal, []typed{{Text: "1000000000000", Steps: true}}},
	})
	if views := visits[0].Runs[0].Forward; views[0].Nodes != "s" || views[1].Nodes != "f" {
		t.Errorf("got %+v, want the states s and then f", views)
	}
	want := [][]string{{"B", "100000000000", "0", "12", "1:1"}, {"Invalid", "0", "12", "13", "1:13"}}
	if got := visits[1].Runs[0].Tokens; !cmp.Equal(got, want) {
		t.Errorf("with no table or picture the tokens are %q, want %q", got, want)
	}
}

func TestPageLightsEveryStage(t *testing.T) {
	s := parse(t, "AB = \"ab\"\nA = \"a\"")
	page := func(dead bool) string { return render(t, s, draw.Options{Format: draw.HTML, Dead: dead}) }
	input := []typed{{Text: "ab", Steps: true}}
	jobs := []job{{page(false), draw.NFA, input}, {page(false), draw.DFA, input}, {page(true), draw.Minimal, []typed{{Text: "b", Steps: true}}}}
	// The NFA is 0 -ε-> 1 -a-> 2 -b-> 3, and 0 -ε-> 4 -a-> 5.
	want := [][]view{
		{{Nodes: "2,5", Edges: 2}, {Nodes: "3", Edges: 1}, {}, {Nodes: "3", Edges: 1, Tokens: 1}},
		{{Nodes: "1", Edges: 1}, {Nodes: "2", Edges: 1}, {}, {Nodes: "2", Edges: 1, Tokens: 1}},
		{{Nodes: "dead", Edges: 1}, {Nodes: "0", Tokens: 1}},
	}
	for i, v := range browse(t, jobs) {
		if diff := cmp.Diff(want[i], v.Runs[0].Forward, cmpopts.IgnoreFields(view{}, "States", "Status")); diff != "" {
			t.Errorf("%s (-want +got):\n%s", jobs[i].Stage, diff)
		}
	}
}

func TestPageKeepsTextAsTextAndOwnsUpToActions(t *testing.T) {
	withAction := parse(t, `A = "a" -> { l.Skip() }`)
	visits := browse(t, []job{
		{render(t, hostileSpec(), draw.Options{Format: draw.HTML}), draw.Minimal, []typed{{Text: markup, Steps: true}}},
		{render(t, withAction, draw.Options{Format: draw.HTML}), draw.Minimal, []typed{}},
	})
	v, run := visits[0], visits[0].Runs[0]
	if want := [][]string{{markup, markup, "0", strconv.Itoa(len(markup)), "1:1"}}; !cmp.Equal(run.Tokens, want) {
		t.Errorf("tokens are %q, want %q", run.Tokens, want)
	}
	if !strings.HasPrefix(v.Title, markup) || run.Elements != 1 {
		t.Errorf("the title is %q and there are %d elements; want the markup as text, and only the page's own script", v.Title, run.Elements)
	}
	if v.Actions || !visits[1].Actions {
		t.Errorf("the notice about actions: %t without them, %t with", v.Actions, visits[1].Actions)
	}
}
