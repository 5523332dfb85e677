package importer

import (
	"fmt"
	"slices"
	"strings"

	"github.com/deltalex/deltalex/spec"
	"github.com/deltalex/deltalex/spec/internal/action"
	"github.com/deltalex/deltalex/spec/internal/source"
)

// maxSplit is the most rules that "return yytext[0]" becomes: enough for all punctuation.
const maxSplit = 40

// A translator turns groups of rules and their actions into the rules of the spec.
type translator struct {
	*Builder
	tokens   *tokenNames
	kinds    []spec.Code          // the tokens that Go actions yield, and where
	joins    bool                 // some action calls yymore
	hasEOF   map[spec.ModeID]bool // modes whose rule for the end of the input is known
	wrappers map[string]bool      // the functions that have been reported
}

func (b *Builder) translate() {
	t := translator{Builder: b, hasEOF: map[spec.ModeID]bool{}, wrappers: map[string]bool{}}
	translations := make([]action.Translation, len(b.groups))
	for i, g := range b.groups {
		translations[i] = b.Program.Translate(g.code.Text)
		t.joins = t.joins || translations[i].More
	}
	t.tokens = newTokenNames(translations)
	t.shareEOF()
	if b.Program.Language == action.Go {
		t.portGo(translations)
	}
	for i, g := range b.groups {
		t.group(g, translations[i])
	}
	last := b.Spec.Rules[len(b.Spec.Rules)-1]
	last.Comment = joinLines(last.Comment, b.TakeComment())
	t.declareKinds()
	t.declareLiterals()
	t.checkCuts()
	t.endQuietly()
}

// shareEOF leaves each mode to one <<EOF>> rule: the first that names it, or
// else the first that names none.
func (t *translator) shareEOF() {
	for _, named := range []bool{true, false} {
		for _, g := range t.groups {
			for i := range g.rules {
				r := &g.rules[i]
				if r.Pattern != nil || named != (r.Modes != nil) {
					continue
				}
				if !named && len(t.hasEOF) < len(t.Spec.Modes) {
					r.Modes = t.AllModes()
				}
				r.Modes = slices.DeleteFunc(slices.Clone(r.Modes), func(m spec.ModeID) bool { return t.hasEOF[m] })
				for _, m := range r.Modes {
					t.hasEOF[m] = true
				}
				if len(r.Modes) == 0 {
					t.Warnf(r.Pos, "unreachable-rule", "its start conditions all have another <<EOF>> rule, so this one is left out; delete it")
				}
			}
		}
	}
}

// group adds the rules that share an action, and reports the action once if it needs porting.
func (t *translator) group(g group, tr action.Translation) {
	first := len(t.Spec.Rules)
	standIn := fmt.Sprintf("RULE_%d", g.rules[0].Pos.Line)
	var unported *spec.Rule
	for _, r := range g.rules {
		if len(r.Modes) == 0 {
			continue
		}
		rules, complete := t.rule(r, tr, standIn)
		rules[0].Action = g.ported
		t.Spec.Rules = append(t.Spec.Rules, rules...)
		if !complete {
			unported = rules[0]
		}
	}
	if first == len(t.Spec.Rules) {
		return
	}
	head := t.Spec.Rules[first]
	if g.ported != nil {
		return
	}
	if unported == nil {
		comments, _ := t.Program.Language.Comments(g.code.Text)
		for i, c := range comments {
			comments[i] = commentText(c)
		}
		head.Comment = joinLines(head.Comment, joinLines(comments...))
		t.reportWrapper(tr.Wrapper, head)
		return
	}
	head.Comment = joinLines(head.Comment, ActionComment(unbraced(g.code.Text)))
	t.Port(g.rules[len(g.rules)-1].Pos, "%s; %s", whyPort(tr), whatRemains(unported))
}

// reportWrapper reports a function that does more than make a token, at the
// first rule that would hide it. It is one place to port, however many rules call it.
func (t *translator) reportWrapper(name string, r *spec.Rule) {
	if name == "" || t.wrappers[name] {
		return
	}
	t.wrappers[name] = true
	t.Port(r.Pos, "%s does more than make a token, and that needs porting; for now the rules that call it only yield their tokens", source.Clip(name))
}

// rule translates one rule, and says whether nothing of its action was lost.
func (t *translator) rule(r Rule, tr action.Translation, standIn string) (rules []*spec.Rule, complete bool) {
	rule := &spec.Rule{
		Modes: r.Modes, Pos: r.Pos, Comment: r.comment, LineStart: r.LineStart, Pattern: r.Pattern, Before: r.Before,
		Cut: tr.Cut, Moves: tr.Moves, More: tr.More,
	}
	s := t.shapes.of(r.Pattern)
	if r.Pattern == nil {
		rule.Cut, rule.More = spec.Cut{}, false
	} else if s.shortest == 0 {
		rule.Pattern = t.shapes.nonEmpty(r.Pattern)
		s = t.shapes.of(rule.Pattern)
		t.Warnf(r.Pos, "empty-match-dropped", "this rule can match the empty string, and loses that match; if the scanner relied on it, match the next character and give it back")
	}
	if tr.Partial && len(tr.Moves) == 0 && keepsNothing(rule.Cut, s) {
		rule.Cut = spec.Cut{} // without the rest of its action the rule would match here for ever
	}

	switch kind := tr.Result.Kind; {
	case kind == action.Named || kind == action.Char:
		rule.Token = t.tokens.of(tr.Result)
	case kind == action.Echo:
		rule.Token = "Invalid"
	case kind == action.FirstChar && s.single && !t.joins && 0 < count(s.chars) && count(s.chars) <= maxSplit:
		return t.split(rule, s.chars), !tr.Partial
	case kind == action.Stop && r.Pattern == nil:
		rule.Token, rule.Skip, rule.Moves = t.tokens.madeUp("SKIP"), true, nil
	case kind == action.None && !tr.Partial && rule.More:
		rule.Token = t.tokens.madeUp("MORE")
	case kind == action.None && !tr.Partial:
		rule.Token, rule.Skip = t.tokens.madeUp("SKIP"), true
	default:
		rule.Token, tr.Partial = t.tokens.madeUp(standIn), true
	}
	return []*spec.Rule{rule}, !tr.Partial
}

// split makes one rule for each character, named as if the action returned that character.
func (t *translator) split(rule *spec.Rule, chars spec.Set) (rules []*spec.Rule) {
	for _, r := range chars {
		for c := r.Lo; c <= r.Hi; c++ {
			one := *rule
			one.Token, one.Pattern = t.tokens.of(action.Result{Kind: action.Char, Char: c}), spec.Literal{Chars: []rune{c}}
			rules, rule.Comment = append(rules, &one), ""
		}
	}
	return rules
}

func count(s spec.Set) (n int) {
	for _, r := range s {
		n += int(r.Hi-r.Lo) + 1
	}
	return n
}

// keepsNothing reports whether the cut may give back all of a match.
func keepsNothing(c spec.Cut, s shape) bool {
	return c.Op == spec.Keep && c.N == 0 || c.Op == spec.Back && c.N >= s.shortest
}

// unbraced returns the code without the braces around all of it.
func unbraced(code string) string {
	code = strings.TrimRight(code, " \t")
	if end, ok := action.C.BlockEnd(code, 0); ok && code[0] == '{' && end == len(code)-1 {
		return code[1:end]
	}
	return code
}

func whyPort(tr action.Translation) string {
	if len(tr.Unsupported) > 0 {
		names := slices.Clone(tr.Unsupported)
		for i, name := range names {
			if name != "REJECT" && !strings.HasSuffix(name, "unput") {
				names[i] = "buffer switching (" + name + ")"
			}
		}
		return "this action needs porting: " + strings.Join(names, " and ") + " is unsupported"
	}
	if tr.Slip != "" {
		return "this action could not be read (" + tr.Slip + "), so it needs porting"
	}
	switch tr.Result.Kind {
	case action.Stop:
		return "this action, which ends the scan, needs porting"
	case action.FirstChar:
		return "this action, which returns a character of the text, needs porting"
	}
	return "this action needs porting"
}

func whatRemains(r *spec.Rule) string {
	if r.Skip || r.More {
		return "for now the rule yields no token"
	}
	return fmt.Sprintf("for now the rule yields %s", source.Clip(r.Token))
}
