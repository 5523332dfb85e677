package jflex

import (
	"github.com/deltalex/deltalex/spec"
	"github.com/deltalex/deltalex/spec/internal/action"
	"github.com/deltalex/deltalex/spec/internal/importer"
)

// rules reads the third section.
func (r *reader) rules() {
	for r.more() {
		pos := r.pos()
		switch {
		case r.accept("%include"):
			r.include()
		case r.sees("}") && r.CloseScope():
			r.at++
		case r.sees("<") && !r.sees("<<EOF>>"):
			states := r.stateList()
			if r.more() && r.sees("{") && !macroUse.MatchString(r.rest()) {
				r.at++
				r.OpenScope(states, pos)
			} else {
				r.rule(importer.Rule{Pos: pos, Modes: states})
			}
		default:
			r.rule(importer.Rule{Pos: pos})
		}
	}
	r.OrderByLine()
	if r.eofValue != nil && !r.Program.Translate(r.eofValue.Text).OnlyStops() {
		r.AddRule(importer.Rule{Pos: r.eofValue.Pos})
		r.AddAction(*r.eofValue)
	}
}

// stateList reads <A, B>.
func (r *reader) stateList() (states []spec.ModeID) {
	for separator := "<"; r.accept(separator); separator = "," {
		r.skip(spaces)
		pos := r.pos()
		name := r.name()
		if name == "" {
			r.expected(`expected the name of a state; to match a <, write "<"`)
			return states
		}
		states = append(states, r.Mode(name, pos))
		r.skip(spaces)
	}
	if !r.accept(">") {
		r.expected("expected , or > in this list of states")
	}
	return states
}

func (r *reader) rule(rule importer.Rule) {
	faulty := false
	if !r.accept("<<EOF>>") {
		p := parser{r: r, pattern: r.scan(true)}
		p.rule(&rule)
		faulty = p.faulty
	}
	if r.sharing && rule.Before != nil {
		r.Warnf(rule.Pos, importer.MeaningDiffers, "JFlex also cuts this rule's lookahead from the matches of the rules that share its action by |, "+
			"and here they stay whole; check that this is what you meant")
	}
	r.addRule(rule)

	r.skip(spaces)
	switch r.sharing = r.accept("|"); {
	case r.sharing:
	case r.sees("{"):
		r.action()
	default:
		if !faulty {
			r.Errorf(rule.Pos, "syntax", "this rule has no action; write { } or | after its pattern")
		}
		r.AddAction(spec.Code{})
	}
}

func (r *reader) action() {
	end, ok := action.Java.BlockEnd(r.File.Text, r.at)
	if !ok {
		r.expected("this action never ends; close its brace or comment")
	}
	code := spec.Code{Text: r.File.Text[r.at:min(end+1, len(r.File.Text))], Pos: r.pos()}
	r.at += len(code.Text)
	if r.skip(blanks); r.sees("//") {
		code.Text += " " + r.line() // a remark on this rule, not on the next
	}
	r.AddAction(code)
}
