package check

import (
	"regexp"
	"slices"
	"strings"

	"github.com/deltalex/deltalex/automata"
	"github.com/deltalex/deltalex/spec"
)

// findModes finds the modes that can be entered: main, those that Go code or the
// parser enters, and those that a rule which can win in one of them moves to.
func (a *analysis) findModes() {
	a.winsIn = make([][]win, len(a.Spec.Modes))
	for mode := range a.winsIn {
		a.winsIn[mode] = a.wins(spec.ModeID(mode))
	}
	entered := make([]bool, len(a.Spec.Modes))
	enter := func(modes ...spec.ModeID) {
		for _, mode := range modes {
			if !entered[mode] {
				entered[mode] = true
				a.modes = append(a.modes, mode)
			}
		}
	}
	enter(0)
	enter(enteredByCode(a.Spec)...)
	for i := 0; i < len(a.modes); i++ {
		enter(a.targets(a.AtEOF[a.modes[i]])...)
		for _, w := range a.winsIn[a.modes[i]] {
			enter(a.targets(w.label)...)
		}
	}
}

// targets returns the modes that a label's moves name.
func (a *analysis) targets(label automata.Label) (modes []spec.ModeID) {
	if label == automata.Reject {
		return nil
	}
	for _, move := range a.Outcomes[label].Rule.Moves {
		if move.Op != spec.Pop {
			modes = append(modes, move.Mode)
		}
	}
	return modes
}

var modeConstant = regexp.MustCompile(`\b[mM]ode[\pL\pN_]+`)

// enteredByCode returns the parser's modes, and those whose constants appear in a spec's Go code.
func enteredByCode(s *spec.Spec) (modes []spec.ModeID) {
	named := map[string]bool{}
	for _, code := range goCode(s) {
		for _, word := range modeConstant.FindAllString(code, -1) {
			named[strings.ToLower(word)] = true
		}
	}
	for i, mode := range s.Modes {
		if mode.ByParser || named["mode"+strings.ToLower(mode.Name)] {
			modes = append(modes, spec.ModeID(i))
		}
	}
	return modes
}

// goCode returns a spec's declarations and actions.
func goCode(s *spec.Spec) []string {
	code := texts(s.Decls)
	for _, r := range s.Rules {
		if r.Action != nil {
			code = append(code, r.Action.Text)
		}
	}
	return code
}

func texts(codes []spec.Code) (texts []string) {
	for _, code := range codes {
		texts = append(texts, code.Text)
	}
	return texts
}

func (a *analysis) unusedModes() {
	for i, mode := range a.Spec.Modes {
		if !slices.Contains(a.modes, spec.ModeID(i)) {
			a.report(spec.Warning, "unused-mode", a.modePos(spec.ModeID(i)), "",
				"nothing enters mode %[1]s; add \"-> push %[1]s\" or \"-> begin %[1]s\" to a rule that can win, write \"parser mode %[1]s\" if your parser enters it, or remove the mode", mode.Name)
		}
	}
}

// findPrefixes finds a few short inputs that lead into each mode.
func (a *analysis) findPrefixes() {
	const enough = 4
	a.prefixes = make([][]string, len(a.Spec.Modes))
	a.prefixes[0] = []string{""}
	for queue := []spec.ModeID{0}; len(queue) > 0; queue = queue[1:] {
		for _, w := range a.winsIn[queue[0]] {
			for _, mode := range a.targets(w.label) {
				if len(a.prefixes[mode]) == enough {
					continue
				}
				input, end := a.reach(queue[0], w.start, w.text)
				if end < 0 {
					continue
				}
				if a.prefixes[mode] == nil {
					queue = append(queue, mode)
				}
				a.prefixes[mode] = append(a.prefixes[mode], input[:end])
			}
		}
	}
}

// reach returns an input at whose end the lexer reads text from the given start,
// and where the token that it makes there ends. If it finds none, as when only
// Go code enters the mode, it returns the text alone and -1.
func (a *analysis) reach(mode spec.ModeID, start automata.StateID, text string) (input string, end int) {
	leads := []string{"", " ", "\n", string(bom)}
	for _, w := range a.winsIn[mode][:min(len(a.winsIn[mode]), 8)] {
		leads = append(leads, w.text)
	}
	for _, lead := range leads {
		for _, prefix := range a.prefixes[mode] {
			input := prefix + lead + text
			if end := a.tokenFrom(input, len(input)-len(text), mode, start); end >= 0 {
				return input, end
			}
		}
	}
	return text, -1
}

// tokenFrom returns the end of the token that is begun at pos in the given mode
// and start, or -1 if lexing the input begins none so.
func (a *analysis) tokenFrom(input string, pos int, mode spec.ModeID, start automata.StateID) int {
	first, found := true, false
	for step := range a.Trace([]byte(input)) {
		found = found || first && step.Op == automata.Read && step.Pos == pos && step.Mode == mode && step.From == a.inChars(start)
		first = step.Op != automata.Read && step.Op != automata.SetBack
		if first && found {
			return step.Token.End
		}
	}
	return -1
}

// example returns a whole input that puts text before the lexer at the given start.
func (a *analysis) example(mode spec.ModeID, start automata.StateID, text string) string {
	input, _ := a.reach(mode, start, text)
	return input
}
