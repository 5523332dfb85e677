package gen

import (
	"fmt"
	"time"

	"github.com/deltalex/deltalex/gen/delta"
)

// patience is how long a plug-in may take over a small automaton. Tests shorten it.
var patience = 20 * time.Second

// guarded makes a call of a strategy, and turns a panic into an error under its
// name. A plug-in that seems to hang is given up, though it cannot be stopped.
func guarded(s Strategy, d *delta.DFA, call func()) error {
	done := make(chan error, 1)
	go func() {
		err := fmt.Errorf("the %s strategy called runtime.Goexit instead of returning", s.Name())
		defer func() {
			if cause := recover(); cause != nil {
				err = fmt.Errorf("the %s strategy panicked: %v", s.Name(), cause)
			}
			done <- err
		}()
		call()
		err = nil
	}()
	if isBuiltIn(s) {
		return <-done
	}
	// Ticks are counted, since time also passes while a process is suspended.
	const ticks = 100
	limit := patience + time.Duration(d.Len())*time.Millisecond
	for range ticks {
		select {
		case err := <-done:
			return err
		case <-time.After(limit / ticks):
		}
	}
	return fmt.Errorf("the %s strategy did not finish within %v; look for a loop that never ends in its Fits or Write", s.Name(), limit.Round(time.Second))
}
