package action

import (
	"slices"
	"strconv"
	"strings"

	"github.com/deltalex/deltalex/spec"
)

// ownCall recognises s as a call of one of this scanner's own functions.
func (p *Program) ownCall(s tokens) (name string, args []tokens) {
	if s.at(0) == "this" && s.isMember(2) {
		s = s[2:]
	}
	if name, args, _ = s.call(); s.at(1) != "(" || primitives[p.Language][name] == 0 && (name != "yyterminate" || p.Language != C) {
		return "", nil
	}
	return name, args
}

// move recognises a change to a start condition that is named outright.
func (p *Program) move(s tokens, t *Translation) (spec.Move, bool) {
	var op spec.MoveOp
	var target tokens
	callee, goArgs, _ := s.call()
	switch name, args := p.ownCall(s); {
	case name == "yy_pop_state":
		return spec.Move{Op: spec.Pop}, true
	case name == "yy_push_state" && len(args) > 0:
		op, target = spec.Push, args[0]
	case s[0].text == "BEGIN" && p.Language == C:
		target = s[1:]
	case name == "yybegin" && len(args) == 1:
		target = args[0]
	case p.Language == Go && isBegin(callee) && len(goArgs) == 1:
		target = goArgs[0]
		p.doubtBegin(callee, t)
	case p.ModeVariable != "" && s[:len(s)-1].String() == p.ModeVariable+"=":
		target = s[len(s)-1:]
	}
	target = target.bare()
	mode, ok := p.Modes[target.String()]
	if ok && p.Language == Go {
		// golex numbers the start conditions in their order, whatever the file's constants say.
		if r := p.named(target); r.HasValue {
			mode, ok = spec.ModeID(r.Value), 0 <= r.Value && r.Value < len(p.Modes)
		}
	}
	return spec.Move{Op: op, Mode: mode}, ok && p.macros[target.String()] == nil || target.String() == "0"
}

// doubtBegin reports a golex file's begin function, unless all that it does is set the start condition.
func (p *Program) doubtBegin(name string, t *Translation) {
	onlySets := func(f *function) bool {
		all := statements(f.body)
		if len(all) != 1 || len(f.params) != 1 {
			return false
		}
		sides := all[0].splitAt("=")
		return len(sides) == 2 && sides[0].isName() && p.isModeVariable(sides[0].at(len(sides[0])-1)) && sides[1].String() == f.params[0]
	}
	if all := p.functions[name]; len(all) != 1 || !onlySets(all[0]) {
		t.doubt(name, "%s is taken to set the start condition, but this file does not show that it does only that; "+
			"whatever else it does needs porting", name)
	}
}

// matchLength lists the ways to write the length of the match.
var matchLength = []string{"yyleng", "YYLeng()", "strlen(yytext)", "yylength()", "yytext().length()"}

// cut reads how many characters yyless keeps, or yypushback gives back.
func cut(count tokens, keeps bool) (spec.Cut, bool) {
	s := count.bare().String()
	if length, rest, found := strings.Cut(s, "-"); slices.Contains(matchLength, length) {
		if keeps, s = !keeps, rest; !found {
			s = "0"
		}
	}
	n, err := strconv.ParseUint(s, 0, 16)
	switch {
	case err != nil:
		return spec.Cut{}, false
	case keeps:
		return spec.Cut{Op: spec.Keep, N: int(n)}, true
	case n == 0:
		return spec.Cut{}, true
	}
	return spec.Cut{Op: spec.Back, N: int(n)}, true
}
