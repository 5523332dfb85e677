// Package check finds mistakes in a spec, and facts about it, by searching its
// automaton. A finding comes with the shortest input that shows it. The package
// also decides whether two specs tokenise alike.
package check

import (
	"fmt"

	"github.com/deltalex/deltalex/automata"
	"github.com/deltalex/deltalex/spec"
)

// Options say what [Run] looks for.
type Options struct {
	// Notes asks for facts about a sound spec as well as for warnings.
	Notes bool
	// Grammar, if set, confines "adjacent-tokens" to pairs that a parser can meet.
	Grammar Grammar
	// Limits bound the automata that are built for single rules.
	Limits automata.Limits
}

// Run returns what there is to say about a machine beyond what
// [automata.Compile] said. The warnings have the codes "unused-name",
// "unused-mode", "unreachable-rule", "quadratic-lookahead" and "drivers-differ".
// The notes have "drivers-differ", "backs-up", "unmatched-input",
// "adjacent-tokens" and, where a search had to stop early, "incomplete". The
// note "ignored-group" is given whether or not notes are asked for.
func Run(m *automata.Machine, o Options) spec.Diagnostics {
	a := &analysis{lexer: newLexer(m, symbols(m)), Options: o}
	a.findModes()
	a.unusedNames()
	a.ignoredGroups()
	a.unusedModes()
	a.rulesForWhiteSpace()
	a.quadraticRules()
	if o.Notes || m.Spec.Stuck {
		a.findPrefixes()
		failures := a.failures()
		a.driversDiffer(failures)
		a.reportFailures(failures)
	}
	if o.Notes {
		a.adjacentTokens()
	}
	return a.diags
}

// States returns the number of states of m.Chars, less the dead one that it
// holds only if in some mode nothing can match.
func States(m *automata.Machine) int {
	for _, start := range m.Chars.Starts {
		if len(m.Chars.States[start].Edges) == 0 {
			return len(m.Chars.States) - 1
		}
	}
	return len(m.Chars.States)
}

// An analysis is one call of [Run].
type analysis struct {
	*lexer
	Options
	modes    []spec.ModeID // those that can be entered, nearest first
	winsIn   [][]win       // of each mode
	prefixes [][]string    // of each mode: inputs that end in it
	diags    spec.Diagnostics
}

func (a *analysis) report(severity spec.Severity, code string, pos spec.Pos, example, format string, args ...any) {
	if severity != spec.Note || a.Notes || code == "ignored-group" {
		a.diags = append(a.diags, spec.Diagnostic{
			Severity: severity, Code: code, Pos: pos, Example: example, Message: fmt.Sprintf(format, args...),
		})
	}
}

// incomplete owns up to a search that was stopped.
func (a *analysis) incomplete(code string) {
	a.report(spec.Note, "incomplete", a.modePos(0), "", "the automaton is too large to search to the end, so the %s notes are incomplete; check a part of the rules at a time to see them all", code)
}

// modePos returns where a mode is declared, or failing that where the rules begin.
func (a *analysis) modePos(mode spec.ModeID) spec.Pos {
	if pos := a.Spec.Modes[mode].Pos; pos.Line > 0 || len(a.Spec.Rules) == 0 {
		return pos
	}
	return a.Spec.Rules[0].Pos
}

// inMode returns the words that place a finding, if there is more than one place.
func (a *analysis) inMode(mode spec.ModeID) string {
	if len(a.Spec.Modes) == 1 {
		return ""
	}
	return " in mode " + a.Spec.Modes[mode].Name
}

// quote returns an example, or its beginning, for a message.
func quote(text string) string {
	const most = 60
	if len([]rune(text)) > most {
		return fmt.Sprintf("%.*q...", most, text)
	}
	return fmt.Sprintf("%q", text)
}
