package importer

import (
	"fmt"
	"slices"
	"strings"
	"sync"
	"unicode/utf8"

	"github.com/deltalex/deltalex/spec"
	"github.com/deltalex/deltalex/spec/internal/action"
	"github.com/deltalex/deltalex/spec/internal/source"
)

// maxSplit is the most rules that "return yytext[0]" becomes: enough for all punctuation.
const maxSplit = 40

// A translator turns groups of rules and their actions into the rules of the spec.
type translator struct {
	*Builder
	tokens  *tokenNames
	kinds   []spec.Code          // the tokens that Go actions yield, and where
	joins   bool                 // some action calls yymore
	hasEOF  map[spec.ModeID]bool // modes whose rule for the end of the input is known
	doubted map[string]bool      // the topics that have been reported
}

func (b *Builder) translate() {
	t := translator{Builder: b, hasEOF: map[spec.ModeID]bool{}, doubted: map[string]bool{}}
	for _, hook := range b.Program.Hooks() {
		b.Port(hook.Pos, "%s", hook.Message)
	}
	t.shareEOF()
	t.addDefaults()
	translations := make([]action.Translation, len(b.groups))
	for i, g := range b.groups {
		translations[i] = b.Program.Translate(g.code.Text)
		t.joins = t.joins || translations[i].More
	}
	if note, ok := b.Program.Unread(translations); ok {
		b.Notef(note.Pos, "unread-header", "%s", note.Message)
	}
	t.tokens = newTokenNames(translations)
	if b.Program.Language == action.Go {
		t.portGo(translations)
		t.checkFallback()
		t.checkBackingUp()
	}
	made := make([]translated, len(b.groups))
	for i, g := range b.groups {
		made[i] = t.group(g, translations[i])
	}
	for i, g := range b.groups { // now that every real token has its name
		t.annotate(g, translations[i], made[i])
	}
	last := b.Spec.Rules[len(b.Spec.Rules)-1]
	last.Comment = joinLines(last.Comment, b.TakeComment())
	t.declareKinds()
	t.declareLiterals()
	t.checkCuts()
	t.endQuietly()
}

// translated is the rules that a group became.
type translated struct {
	rules    []*spec.Rule // with no Token where that is not certain
	unported *spec.Rule   // one that has lost some of its action, if any has
}

// group adds the rules that share an action.
func (t *translator) group(g group, tr action.Translation) (made translated) {
	for _, r := range g.rules {
		if len(r.Modes) == 0 {
			continue
		}
		rules, complete := t.rule(r, tr)
		rules[0].Action = g.ported
		if made.rules = append(made.rules, rules...); !complete {
			made.unported = rules[0]
		}
	}
	t.Spec.Rules = append(t.Spec.Rules, made.rules...)
	return made
}

// annotate names the rules whose token is not certain, and reports their action once if it needs porting.
func (t *translator) annotate(g group, tr action.Translation, made translated) {
	if len(made.rules) == 0 {
		return
	}
	standIn := sync.OnceValue(func() string { return t.standIn(g.rules[0], tr) })
	for _, r := range made.rules {
		if r.Token == "" {
			r.Token = standIn()
		}
	}
	head, unported := made.rules[0], made.unported
	if g.ported != nil || unported == nil {
		t.reportDoubts(tr, head.Pos)
	}
	if g.ported != nil {
		return
	}
	if unported == nil {
		comments, _ := t.Program.Language.Comments(g.code.Text)
		for i, c := range comments {
			comments[i] = commentText(c)
		}
		head.Comment = joinLines(head.Comment, joinLines(comments...))
		return
	}
	head.Comment = joinLines(head.Comment, ActionComment(unbraced(g.code.Text)))
	t.Port(g.rules[len(g.rules)-1].Pos, "%s; %s", whyPort(tr), whatRemains(unported))
}

// reportDoubts reports each doubt at the first rule that would hide it. It is
// one place to port, however many rules share it.
func (t *translator) reportDoubts(tr action.Translation, pos spec.Pos) {
	for _, d := range tr.Doubts {
		if !t.doubted[d.Topic] {
			t.doubted[d.Topic] = true
			t.Port(pos, "%s", d.Message)
		}
	}
}

// rule translates one rule, and says whether nothing of its action was lost.
func (t *translator) rule(r Rule, tr action.Translation) (rules []*spec.Rule, complete bool) {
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
		const lost = "this rule can match the empty string, and loses that match; if the scanner relied on it, match the next character and give it back"
		t.Warnf(r.Pos, "empty-match-dropped", lost)
		if tr.Result.Kind != action.None || len(tr.Moves) > 0 { // or else the scanner could only loop on it
			rule.Comment = joinLines(rule.Comment, mark(lost))
		}
	}
	if tr.StopsAtNUL && rule.Cut.Op != spec.Whole && s.chars.Contains(0) {
		t.Warnf(r.Pos, MeaningDiffers, "strlen stops at a NUL in the match, and this rule counts all of it; that matters only if the input holds NUL")
	}
	if tr.Partial && len(tr.Moves) == 0 && keepsNothing(rule.Cut, s) {
		rule.Cut = spec.Cut{} // without the rest of its action the rule would match here for ever
	}

	switch kind := tr.Result.Kind; {
	case kind == action.Named || kind == action.Char || kind == action.Number:
		rule.Token = t.tokens.of(tr.Result)
	case kind == action.Echo:
		rule.Token = "Invalid"
	case kind == action.FirstChar && t.splits(rule, s):
		return t.split(rule, s.chars), !tr.Partial
	case kind == action.Stop && r.Pattern == nil:
		rule.Token, rule.Skip, rule.Moves = t.tokens.madeUp("SKIP"), true, nil
	case kind == action.None && !tr.Partial && rule.More:
		rule.Token = t.tokens.madeUp("MORE")
	case kind == action.None && !tr.Partial:
		rule.Token, rule.Skip = t.tokens.madeUp("SKIP"), true
	default:
		tr.Partial = true
	}
	return []*spec.Rule{rule}, !tr.Partial
}

// splits reports whether the first character of a rule's text is its whole match, and one of a few.
// In C, a NUL or a byte above ASCII would be a result that ends the scan.
func (t *translator) splits(rule *spec.Rule, s shape) bool {
	n := count(s.chars)
	return s.single && !t.joins && !keepsNothing(rule.Cut, s) && 0 < n && n <= maxSplit &&
		s.chars[0].Lo > 0 && (s.chars[len(s.chars)-1].Hi < utf8.RuneSelf || !t.Spec.Bytes && s.chars[len(s.chars)-1].Hi <= 0xffff)
}

// split makes one rule for each character, named as if the action returned that character.
func (t *translator) split(rule *spec.Rule, chars spec.Set) (rules []*spec.Rule) {
	for _, r := range chars {
		for c := r.Lo; c <= r.Hi; c++ {
			one := *rule
			one.Token, one.Pattern = t.tokens.of(action.Result{Kind: action.Char, Value: int(c), HasValue: true, Literal: true}), spec.Literal{Chars: []rune{c}}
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
	switch r := tr.Result; {
	case tr.FallsThrough:
		return "this action runs on into the next, since YY_BREAK is empty, so it needs porting"
	case r.Kind == action.Stop && r.HasValue:
		return fmt.Sprintf("this action, which ends the scan since %s is %d, needs porting", source.Clip(r.Name), r.Value)
	case r.Kind == action.Stop:
		return "this action, which ends the scan, needs porting"
	case r.Kind == action.FirstChar:
		return "this action, which returns a character of the text, needs porting (though the goyacc adapter passes on a token of one character as it is)"
	}
	return "this action needs porting"
}

func whatRemains(r *spec.Rule) string {
	if r.Skip || r.More {
		return "for now the rule yields no token"
	}
	return fmt.Sprintf("for now the rule yields %s", source.Clip(r.Token))
}
