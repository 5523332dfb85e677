package gen

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/deltalex/deltalex/gen/delta"
	"github.com/deltalex/deltalex/gen/internal/plan"
	"github.com/deltalex/deltalex/gen/internal/strategy/array"
	"github.com/deltalex/deltalex/gen/internal/strategy/direct"
	"github.com/deltalex/deltalex/gen/internal/strategy/lanes"
	"github.com/deltalex/deltalex/gen/internal/strategy/packed"
	"github.com/deltalex/deltalex/gen/internal/strategy/statetype"
	"github.com/deltalex/deltalex/gen/internal/strategy/switchcase"
)

// A Strategy is one way to write the transition function δ as Go. To use one of
// your own, set [Options.Plugin].
type Strategy interface {
	// Name is what [Options] and the command call it.
	Name() string
	// Fits returns nil, or the reason why the strategy cannot write this automaton.
	Fits(*delta.DFA) error
	// Write declares δ. [delta.File] lists what is expected.
	Write(*delta.DFA, *delta.File)
}

// A tuned strategy also has its own way to find tokens, and uses δ only for the rest.
type tuned interface {
	// Tune returns nil if the automaton is too large.
	Tune(*plan.Plan) *plan.Tuning
}

// Strategies returns the built-in strategies, the classic ones first.
func Strategies() []Strategy {
	return []Strategy{
		switchcase.Strategy{},
		array.Strategy{},
		statetype.Strategy{},
		packed.Strategy{},
		direct.Strategy{},
		lanes.Strategy{},
	}
}

func isBuiltIn(s Strategy) bool { return slices.Contains(Strategies(), s) }

// A TooLargeError reports a strategy that cannot write an automaton, usually as
// the output would take the Go compiler minutes or gigabytes.
type TooLargeError struct {
	Strategy string
	States   int    // of the DFA over bytes
	Instead  string // a strategy that builds in seconds
	Reason   string // the strategy's own, if it has one
}

func (e *TooLargeError) Error() string {
	if e.Reason != "" {
		return fmt.Sprintf("the %s strategy cannot write this automaton: %s; use --strategy %s", e.Strategy, e.Reason, e.Instead)
	}
	return fmt.Sprintf("with %d states, the %s strategy would be too much for the Go compiler; use --strategy %s, which builds in seconds",
		e.States, e.Strategy, e.Instead)
}

// A choice is a strategy that fits.
type choice struct {
	Strategy
	tuning *plan.Tuning // nil if it has only δ
}

func choose(p *plan.Plan, d *delta.DFA, o Options) (choice, error) {
	if o.Strategy == "auto" || o.Strategy == "" && o.Plugin == nil {
		return auto(p, d), nil
	}
	s, err := o.named()
	if err != nil {
		return choice{}, err
	}
	var c choice
	var unfit error
	if err := guarded(s, d, func() { c, unfit = try(s, p, d) }); err != nil {
		return choice{}, err
	}
	if unfit == nil {
		return c, nil
	}
	refusal := &TooLargeError{Strategy: s.Name(), States: d.Len(), Instead: auto(p, d).Name()}
	if !errors.Is(unfit, delta.ErrTooLarge) {
		refusal.Reason = unfit.Error()
	}
	return c, refusal
}

// named returns the strategy that the options name.
func (o Options) named() (Strategy, error) {
	all := Strategies()
	if o.Plugin != nil {
		if o.Strategy == "" || o.Strategy == o.Plugin.Name() {
			return o.Plugin, nil
		}
		all = append(all, o.Plugin)
	}
	names := []string{"auto"}
	for _, s := range all {
		if s.Name() == o.Strategy {
			return s, nil
		}
		names = append(names, s.Name())
	}
	return nil, &OptionError{fmt.Sprintf("there is no strategy %q; choose from %s", o.Strategy, strings.Join(names, ", "))}
}

func try(s Strategy, p *plan.Plan, d *delta.DFA) (choice, error) {
	c := choice{Strategy: s}
	if t, ok := s.(tuned); ok {
		if c.tuning = t.Tune(p); c.tuning == nil {
			return c, delta.ErrTooLarge
		}
	}
	return c, s.Fits(d)
}

// auto takes the fastest that fits. Lanes has direct's code within it, and
// falls back on that by itself where input is short or full of traps.
func auto(p *plan.Plan, d *delta.DFA) choice {
	for _, s := range []Strategy{lanes.Strategy{}, direct.Strategy{}} {
		if c, err := try(s, p, d); err == nil {
			return c
		}
	}
	return choice{Strategy: packed.Strategy{}}
}
