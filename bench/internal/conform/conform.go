// Package conform checks generated lexers against the automaton that they were
// generated from, and finds a short input that shows any disagreement.
package conform

import (
	"context"
	"fmt"
	"slices"

	"github.com/deltalex/deltalex/automata"
	"github.com/deltalex/deltalex/bench/internal/harness"
	"github.com/deltalex/deltalex/internal/fields"
)

// A Subject is a lexer under test, in this process or another.
type Subject struct {
	Name string
	Ask  func(context.Context, harness.Question) (harness.Answer, error)
	// Parts, unless nil, are the ways that it has beyond the default API. It is
	// then a second build of some subject, and is checked on fewer inputs.
	Parts []harness.Way
}

func (s Subject) takes(way harness.Way) bool {
	return slices.Contains(allWays, way) || slices.Contains(s.Parts, way)
}

// Options says what to check beyond the usual.
type Options struct {
	Files [][]byte
	Seed  uint64
	Quick bool // fewer and shorter inputs
}

// A Summary says what was checked.
type Summary struct {
	Reference     string              // what the subjects were compared with
	Kernels       map[string][]string // of the subjects that have any
	Deltas        int                 // entries of each δ; 0 without probes
	Groups        []GroupSummary
	Panics        int // inputs on which the reference panicked, as the others then had to
	ShortestPanic []byte
}

// A GroupSummary describes inputs of one origin.
type GroupSummary struct {
	Name          string
	Inputs, Bytes int
}

// A group holds inputs of one origin.
type group struct {
	name   string
	inputs [][]byte
	ways   []harness.Way
	long   bool // the inputs are long enough for a kernel to be used
	// ofParts says which subjects it is for: those with further parts of the API, or the others.
	ofParts bool
}

var allWays = []harness.Way{harness.New, harness.Reset, harness.Reader, harness.ByteReader, harness.Tokenize}

var partWays = []harness.Way{harness.New, harness.Reader, harness.Append, harness.Fed, harness.Steered, harness.SteeredReader}

// A checker holds the state of [Check].
type checker struct {
	machine  *automata.Machine
	subjects []Subject
	summary  Summary
	fields   *fields.Reader
}

// Check compares the subjects with the interpreter or, if the spec has Go
// actions, with the first subject. If they differ the error is a [*Disagreement].
func Check(ctx context.Context, m *automata.Machine, subjects []Subject, o Options) (Summary, error) {
	c := &checker{machine: m, subjects: subjects, summary: Summary{Reference: "the interpreter", Kernels: map[string][]string{}}}
	if m.Spec.HasActions() {
		c.summary.Reference = subjects[0].Name
	}
	routes := findRoutes(m)
	for _, s := range subjects {
		if err := c.checkTables(ctx, s, routes); err != nil {
			return c.summary, err
		}
	}
	groups := slices.Concat(routes.groups(o.Quick), randomGroups(routes, o))
	if len(o.Files) > 0 {
		files := group{name: "given files", inputs: o.Files, ways: allWays, long: true}
		if o.Quick {
			files.ways = []harness.Way{harness.Reset}
		}
		groups = append(groups, files)
	}
	for _, g := range groups {
		if err := c.checkGroup(ctx, g); err != nil {
			return c.summary, err
		}
	}
	return c.summary, nil
}

// CheckInputs compares the subjects with the reference on these inputs alone.
func CheckInputs(ctx context.Context, m *automata.Machine, subjects []Subject, inputs ...[]byte) error {
	c := &checker{machine: m, subjects: subjects, summary: Summary{Reference: "the interpreter"}}
	return c.checkGroup(ctx, group{name: "given inputs", inputs: inputs, ways: allWays})
}

// checkTables checks a subject's names of kinds and, if it has a probe, its δ.
func (c *checker) checkTables(ctx context.Context, s Subject, r *routes) error {
	d := c.machine.Bytes
	a, err := s.Ask(ctx, harness.Question{Kinds: len(c.machine.Kinds), States: len(d.States)})
	if err != nil {
		return fmt.Errorf("%s: %w", s.Name, err)
	}
	for k, want := range c.machine.Kinds {
		if a.Kinds[k] != want {
			return fmt.Errorf("%s names kind %d %q, and the spec names it %q", s.Name, k, a.Kinds[k], want)
		}
	}
	if a.Kernels != nil {
		c.summary.Kernels[s.Name] = a.Kernels
	}
	c.summary.Deltas = max(c.summary.Deltas, len(a.Delta))
	// States are numbered breadth-first, so the first fault has the shortest input.
	for i, got := range a.Delta {
		state, b := automata.StateID(i/256), byte(i)
		if want := d.Step(state, rune(b)); got != int(want) {
			return &Disagreement{
				Subject: s.Name, Reference: "the DFA", Input: r.through(state, b),
				Detail: fmt.Sprintf("δ(%s, %s) is %s, and should be %s", stateName(int(state)), quoteByte(b), stateName(got), stateName(int(want))),
			}
		}
	}
	if a.Stopped != "" {
		state, b := automata.StateID(len(a.Delta)/256), byte(len(a.Delta))
		return &Disagreement{
			Subject: s.Name, Reference: "the DFA", Input: r.through(state, b),
			Detail: fmt.Sprintf("δ(%s, %s) should be %s: %s", stateName(int(state)), quoteByte(b), stateName(int(d.Step(state, rune(b)))), a.Stopped),
		}
	}
	return nil
}

func (c *checker) question(kernel string, way harness.Way, inputs [][]byte, full bool) harness.Question {
	return harness.Question{Kinds: len(c.machine.Kinds), Modes: len(c.machine.Spec.Modes), Kernel: kernel, Way: way, Inputs: inputs, Full: full}
}

func (c *checker) checkGroup(ctx context.Context, g group) error {
	subjects := slices.DeleteFunc(slices.Clone(c.subjects), func(s Subject) bool { return (s.Parts != nil) != g.ofParts })
	if len(subjects) == 0 {
		return nil
	}
	wants, err := c.expect(ctx, g.inputs, g.ways...)
	if err != nil {
		return err
	}
	for _, s := range subjects {
		kernels := c.summary.Kernels[s.Name]
		if kernels == nil || !g.long {
			kernels = []string{""}
		}
		for _, kernel := range kernels {
			for _, way := range g.ways {
				if !s.takes(way) {
					continue
				}
				t := trial{c, s, kernel, way}
				failed, err := t.failures(ctx, g.inputs, wants)
				if err != nil {
					return fmt.Errorf("%s, through %s, on %s: %w", t.name(), way, g.name, err)
				}
				if len(failed) > 0 {
					return t.explain(ctx, shortest(failed))
				}
			}
		}
	}
	summary := GroupSummary{Name: g.name, Inputs: len(g.inputs)}
	for i, input := range g.inputs {
		summary.Bytes += len(input)
		if wants[i].panicked && !g.ofParts {
			if c.summary.Panics++; c.summary.Panics == 1 || len(input) < len(c.summary.ShortestPanic) {
				c.summary.ShortestPanic = input
			}
		}
	}
	c.summary.Groups = append(c.summary.Groups, summary)
	return nil
}

// A trial is one subject used in one way.
type trial struct {
	*checker
	subject Subject
	kernel  string
	way     harness.Way
}

func (t trial) name() string {
	if t.kernel == "" {
		return t.subject.Name
	}
	return fmt.Sprintf("%s (%s kernel)", t.subject.Name, t.kernel)
}

// failures returns the inputs on which the subject does not do what is wanted.
func (t trial) failures(ctx context.Context, inputs [][]byte, wants []expectation) ([][]byte, error) {
	q := t.question(t.kernel, t.way, nil, false)
	var digests []uint64
	for i, want := range wants {
		if want.endless && t.way.GivesSlice() {
			continue // it cannot be cut short
		}
		q.Inputs, digests = append(q.Inputs, inputs[i]), append(digests, want.digest(t.way))
	}
	a, err := t.subject.Ask(ctx, q)
	if err != nil {
		return nil, err
	}
	var failed [][]byte
	for i, input := range q.Inputs {
		if a.Digests[i] != digests[i] {
			failed = append(failed, input)
		}
	}
	return failed, nil
}

func shortest(inputs [][]byte) []byte {
	return slices.MinFunc(inputs, func(a, b []byte) int { return len(a) - len(b) })
}
