package flex

import (
	"strings"

	"github.com/deltalex/deltalex/spec"
	"github.com/deltalex/deltalex/spec/internal/action"
	"github.com/deltalex/deltalex/spec/internal/importer"
	"github.com/deltalex/deltalex/spec/internal/source"
)

// rules reads the second section.
func (r *reader) rules() {
	r.place = action.Entry
	r.preamble()
	r.place = action.Between
	for r.skip(spaces); r.more() && (!r.sees("%%") || !r.atLineStart()); r.skip(spaces) {
		pos := r.text.Pos(r.at)
		switch {
		case r.comment():
		case r.sees("%{"):
			r.code(r.block("%}"))
		case r.sees("}") && r.CloseScope():
			r.at++
			r.dropRemark()
		case r.sees("<") && !r.sees("<<EOF>>"):
			if modes := r.conditions(); r.opensScope() {
				r.OpenScope(modes, pos)
			} else {
				r.rule(pos, modes)
			}
		case r.sees("{") && reference(r.rest()) == "":
			r.expected(`an action must start on the line of its pattern; move this brace up, or write \{ to match one`)
			r.actionEnd()
		default:
			r.rule(pos, nil)
		}
	}
	r.skipLine()
}

// preamble reads the code before the first rule. Only there does indentation mark code.
func (r *reader) preamble() {
	for r.more() {
		indented := r.sees(" ") || r.sees("\t")
		r.skip(blanks)
		switch {
		case r.sees("\n"):
			r.at++
		case r.comment():
		case r.sees("%{"):
			r.code(r.block("%}"))
		case indented && r.more() && strings.ContainsAny(r.rest()[:1], `"[<\`):
			r.Warnf(r.text.Pos(r.at), "indented-rule", "an indented line before the first rule is code, and is passed over; if it is a rule, remove the indentation")
			r.skipLine()
		case indented:
			r.code(r.entryCode())
		default:
			return
		}
	}
}

// entryCode reads indented lines, but leaves the comments at their end to the first rule.
func (r *reader) entryCode() (start, end int) {
	start, end = r.indentedCode()
	r.at = start + r.Program.Language.CodeEnd(r.src[start:end])
	end = r.at
	r.dropRemark()
	return start, end
}

// dropRemark passes over a comment after a | or a scope's last brace: it is not about the next rule.
func (r *reader) dropRemark() {
	if r.skip(blanks); r.sees("/*") || r.sees("//") {
		r.at, _ = r.Program.Language.LineEnd(r.src, r.at)
	}
}

// conditions reads <A,B> or <*>.
func (r *reader) conditions() (modes []spec.ModeID) {
	for separator := "<"; r.sees(separator); separator = "," {
		r.at++
		r.skip(spaces)
		pos := r.text.Pos(r.at)
		if name := r.name(); name != "" {
			modes = append(modes, r.Mode(name, pos))
		} else if r.sees("*") && modes == nil {
			r.at++
			modes = r.AllModes()
		} else {
			r.expected(`expected the name of a start condition; to match a <, write "<"`)
			return modes
		}
		r.skip(spaces)
	}
	if r.sees(">") {
		r.at++
	} else {
		r.expected("expected , or > in this list of start conditions")
	}
	return modes
}

// opensScope moves on to what follows a list of start conditions, and past it if that is a scope's brace.
func (r *reader) opensScope() bool {
	for r.skip(spaces); r.comment(); {
		r.skip(spaces)
	}
	if !r.sees("{") || reference(r.rest()) != "" {
		return false
	}
	r.at++
	return true
}

func (r *reader) rule(pos spec.Pos, modes []spec.ModeID) {
	rule := importer.Rule{Pos: pos, Modes: modes}
	if r.sees("<<EOF>>") {
		r.at += len("<<EOF>>")
	} else {
		p := r.newParser(r.at, len(r.src), r.flags, 0)
		p.rule(&rule)
		r.report(p.faults)
		r.at = p.frames[0].at
		if p.stopped {
			r.at += strings.IndexAny(r.line()+" ", blanks) // where the action may start
		}
		if r.isGolex() && isNUL(rule.Pattern) && rule.Before == nil {
			rule.Pattern, rule.LineStart = nil, false // golex's way to write <<EOF>>
		} else if r.isGolex() && r.CharsOf(rule.Pattern).Union(r.CharsOf(rule.Before)).Contains(0) {
			r.Port(pos, `to golex \0 is the end of the input, and here it is only that byte; add a rule with "eof" or "before eof"`)
		}
	}
	r.checkClassCode(rule.Pattern, pos)
	r.AddRule(rule)
	r.action()
}

func (r *reader) action() {
	r.skip(blanks)
	if slip := source.Slip(r.rest()); slip != "" {
		r.expected(slip)
	}
	start, end := r.at, 0
	switch {
	case r.sees("|"):
		r.at++
		if r.dropRemark(); r.line() != "" {
			r.Warnf(r.text.Pos(r.at), "slip", "as in flex, the rest of the line after the action | is passed over; for a choice, remove the spaces around |")
		}
		r.skipLine()
		return
	case r.sees("%{"):
		start, end = r.block("%}")
	default:
		end = r.actionEnd()
	}
	r.AddAction(spec.Code{Text: r.src[start:end] + r.restOfAction(), Pos: r.text.Pos(start)})
}

// actionEnd moves to the end of the first line that is outside braces. In golex
// the indented lines after that belong to the action too.
func (r *reader) actionEnd() int {
	for {
		end, closed := r.Program.Language.LineEnd(r.src, r.at)
		if !closed {
			r.Errorf(r.text.Pos(r.at), "syntax", "this action never ends; close its brace or comment")
		}
		r.at = end
		next := strings.TrimLeft(r.rest(), "\n")
		if !r.isGolex() || !strings.HasPrefix(next, " ") && !strings.HasPrefix(next, "\t") {
			return end
		}
		r.at = len(r.src) - len(next)
	}
}
