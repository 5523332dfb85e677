package check

import (
	"github.com/deltalex/deltalex/automata"
	"github.com/deltalex/deltalex/spec"
)

// A failure is a text on which a run of the automaton ends without accepting.
type failure struct {
	mode spec.ModeID
	win         // with the label that is set back to, or Reject
	kept string // the text of that label's match
}

// A scan is a run of the automaton, with the last label that it passed.
type scan struct {
	state automata.StateID
	last  automata.Label
}

// failures returns the shortest failure that sets back to each label, and for
// each mode the shortest that has nothing to set back to.
func (a *analysis) failures() []failure {
	var failures []failure
	found := map[automata.Label]bool{}
	s := newSearch[scan]()
	for _, mode := range a.modes {
		found[automata.Reject] = false
		starts := a.starts(mode)
		s.restart(scan{state: starts[0]}, scan{state: starts[1]})
		for i, at := range s.all() {
			if !found[at.last] && !a.isStart(at.state) && a.acceptAtEnd(at.state) == automata.Reject {
				found[at.last] = true
				failures = append(failures, a.failureAt(mode, s, i))
			}
			accepts := a.accept(at.state) != automata.Reject
			for _, m := range a.successors(at.state) {
				if label := a.accept(m.to); label != automata.Reject {
					s.add(i, m.on, scan{m.to, label})
				} else if m.to != automata.Dead || !accepts {
					s.add(i, m.on, scan{m.to, at.last})
				}
			}
		}
	}
	if s.stopped() {
		a.incomplete("backs-up and unmatched-input")
	}
	return failures
}

func (a *analysis) failureAt(mode spec.ModeID, s *search[scan], i int) failure {
	scans, chars := s.path(i)
	n := len(chars)
	for n > 0 && a.accept(scans[n].state) == automata.Reject {
		n--
	}
	return failure{mode, win{scans[n].last, scans[0].state, a.Encode(chars)}, a.Encode(chars[:n])}
}

func (a *analysis) reportFailures(failures []failure) {
	for _, f := range failures {
		example := a.example(f.mode, f.start, f.text)
		if f.label == automata.Reject {
			a.report(spec.Note, "unmatched-input", a.modePos(f.mode), example,
				"no rule matches %s%s, so it is Invalid", quote(f.text), a.inMode(f.mode))
		} else if r := a.Outcomes[f.label].Rule; !a.Spec.Stuck {
			a.report(spec.Note, "backs-up", r.Pos, example,
				"the lexer reads %s%s, finds no longer match, and backs up to %s %s", quote(f.text), a.inMode(f.mode), r.Token, quote(f.kept))
		}
	}
}
