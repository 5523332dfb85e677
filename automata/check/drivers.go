package check

import (
	"slices"

	"github.com/deltalex/deltalex/automata"
	"github.com/deltalex/deltalex/spec"
)

// driversDiffer reports an input on which longest match sets back and the stuck
// driver therefore differs. That driver is wrong for a spec only if such an
// input can be valid: otherwise the two merely cut faulty input differently.
func (a *analysis) driversDiffer(failures []failure) {
	i := slices.IndexFunc(failures, func(f failure) bool { return f.label != automata.Reject })
	if i < 0 {
		return
	}
	label, input, complete := a.validSetBack()
	if label != automata.Reject {
		severity, remedy := spec.Note, "so this spec must not have \"option driver stuck\""
		if a.Spec.Stuck {
			severity, remedy = spec.Warning, `remove "option driver stuck"`
		}
		r := a.Outcomes[label].Rule
		a.report(severity, "drivers-differ", r.Pos, input,
			"longest match reads %s as valid tokens by setting back to %s, where the stuck driver yields Invalid; %s", quote(input), r.Token, remedy)
		return
	}
	verdict := "they agree on all valid input"
	if !complete {
		verdict = "they agree on valid input as far as the search could go"
	}
	f := failures[i]
	r := a.Outcomes[f.label].Rule
	a.report(spec.Note, "drivers-differ", r.Pos, a.example(f.mode, f.start, f.text),
		"on %s%s longest match sets back to %s %s, where the stuck driver yields Invalid; %s",
		quote(f.text), a.inMode(f.mode), r.Token, quote(f.kept), verdict)
}

// A validRun is a guess that has made no Invalid token.
type validRun struct {
	guess
	setBack bool
}

// validSetBack returns a shortest input with no Invalid token on which longest
// match sets back, and the label that it sets back to. If it finds none the
// label is Reject, and complete says whether that means there is none.
func (a *analysis) validSetBack() (label automata.Label, input string, complete bool) {
	r := &guesser{lexer: a.lexer, setsBack: true, maxDepth: 3}
	s := newSearch(validRun{guess: firstGuess(0)})
	for _, mode := range enteredByCode(a.Spec) {
		s.add(-1, 0, validRun{guess: firstGuess(mode)})
	}
	var ways []advance
	for i, at := range s.all() {
		if at.setBack && r.mayEndValidly(at.guess) {
			runs, chars := s.path(i)
			first := slices.IndexFunc(runs, func(run validRun) bool { return run.setBack })
			return a.accept(runs[first-1].state), a.Encode(chars), true
		}
		s.steps -= stepsPerAdvance * len(a.symbols)
		for _, c := range a.symbols {
			ways = r.advances(ways[:0], at.guess, c)
			for _, way := range ways {
				if way.state != inInvalid && way.ending != invalid {
					s.add(i, c, validRun{way.guess, at.setBack || way.watching > 0})
				}
			}
		}
	}
	return automata.Reject, "", !s.stopped() && !r.overflow
}

// mayEndValidly reports whether g is right if the input ends here, and makes no Invalid token.
func (r *guesser) mayEndValidly(g guess) bool {
	if slices.ContainsFunc(g.watched[:g.watching], func(s automata.StateID) bool { return r.acceptAtEnd(s) != automata.Reject }) {
		return false
	}
	e, ok := ending{op: automata.Skip}, g.state == inPassed
	if label := r.acceptAtEnd(g.state); label != automata.Reject {
		e, ok = r.fire(&g, &r.Outcomes[label])
	}
	if !ok || e == invalid {
		return false
	}
	if label := r.AtEOF[g.mode()]; label != automata.Reject {
		return r.endingOf(&r.Outcomes[label]) != invalid
	}
	return g.depth == 0 && e.op != automata.More
}
