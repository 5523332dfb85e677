package gen

import (
	"fmt"
	"strings"
)

// A Strategy is one way to write a DFA as Go.
type Strategy interface {
	// Name is what [Options] and the command call it.
	Name() string

	// fits reports whether the Go compiler can take this strategy's output
	// for the job in seconds.
	fits(*job) bool
	// emit adds the files that define δ and Next.
	emit(*job)
}

// Strategies returns every strategy, the classic ones first.
func Strategies() []Strategy {
	return []Strategy{
		switchStrategy{},
		arrayStrategy{},
		stateTypeStrategy{},
		packedStrategy{},
		directStrategy{},
		lanesStrategy{},
	}
}

// A TooLargeError reports a strategy whose output would take the Go compiler
// minutes or gigabytes.
type TooLargeError struct {
	Strategy string
	States   int    // of the DFA over bytes
	Instead  string // a strategy that builds in seconds
}

func (e *TooLargeError) Error() string {
	return fmt.Sprintf("with %d states, the %s strategy would be too much for the Go compiler; use --strategy %s, which builds in seconds",
		e.States, e.Strategy, e.Instead)
}

func (j *job) choose(name string) (Strategy, error) {
	if name == "" || name == "auto" {
		return j.auto(), nil
	}
	names := []string{"auto"}
	for _, s := range Strategies() {
		switch {
		case s.Name() != name:
			names = append(names, s.Name())
		case s.fits(j):
			return s, nil
		default:
			return nil, &TooLargeError{name, len(j.machine.Bytes.States), j.auto().Name()}
		}
	}
	return nil, &OptionError{fmt.Sprintf("there is no strategy %q; choose from %s", name, strings.Join(names, ", "))}
}

// auto takes the fastest that fits. Lanes has direct's code within it, and
// falls back on that by itself where input is short or full of traps.
func (j *job) auto() Strategy {
	for _, s := range []Strategy{lanesStrategy{}, directStrategy{}} {
		if s.fits(j) {
			return s
		}
	}
	return packedStrategy{}
}
