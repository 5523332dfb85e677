package action

import (
	"fmt"
	"regexp"
	"slices"

	"github.com/deltalex/deltalex/spec"
	"github.com/deltalex/deltalex/spec/internal/source"
)

// A Translation is what an action is certain to do.
type Translation struct {
	Result Result
	Cut    spec.Cut
	Moves  []spec.Move
	More   bool
	// StopsAtNUL says that the cut measures the match with strlen.
	StopsAtNUL bool

	// Partial is set if the action does more than the fields above say.
	Partial bool
	// FallsThrough is set if the next rule's action runs after it.
	FallsThrough bool
	// Doubts are about the functions and names that it uses.
	Doubts []Doubt
	// Returns lists the names that it may return, if Result is not certain.
	Returns []string
	// Calls names the first function that it calls, if any.
	Calls string
	// Unsupported names what it uses that no generated lexer has, such as REJECT.
	Unsupported []string
	// Slip explains a character in the code that an editor must have put there.
	Slip string
}

// A Doubt is one thing to port or to check, however many actions share it.
type Doubt struct{ Topic, Message string }

func (t *Translation) doubt(topic, format string, args ...any) {
	t.Doubts = append(t.Doubts, Doubt{topic, fmt.Sprintf(format, args...)})
}

// DoesNothing reports whether the action neither steers the scanner nor has any other work.
func (t Translation) DoesNothing() bool {
	return (t.Result.Kind == None || t.Result.Kind == Stop) && !t.Partial && t.Moves == nil && t.Cut.Op == spec.Whole
}

// OnlyStops reports whether the action just ends the scan, as happens anyway at the end of the input.
func (t Translation) OnlyStops() bool { return t.Result.Kind == Stop && !t.Partial }

// compound lists the words that open a statement which may end with a brace.
var compound = []string{"if", "else", "for", "while", "do", "switch", "try", "catch", "finally", "synchronized"}

// maxStatement is the most tokens in a statement that is worth looking into.
// It keeps the work on nested brackets linear.
const maxStatement = 500

// longComment finds a comment that a backslash continues on the next line.
var longComment = regexp.MustCompile(`(?m)//.*\\$`)

// Translate reads one action.
func (p *Program) Translate(src string) Translation {
	ts := p.expand(p.Language.split(src), nil)
	var t Translation
	for i, tok := range ts {
		if p.primitive(ts, i)&unsupported != 0 && !slices.Contains(t.Unsupported, tok.text) {
			t.Unsupported = append(t.Unsupported, tok.text)
		}
		if tok.kind == punct && t.Slip == "" {
			t.Slip = source.Slip(tok.text)
		}
	}
	p.describe(ts, &t)
	if slices.ContainsFunc(ts, token.isDirective) || p.Language == C && longComment.MatchString(src) {
		t.Result.Kind, t.Partial = Unknown, true // the preprocessor decides what runs
		return t
	}

	var unsure effect // of the statements that were not understood
	ended := false
	for _, s := range statements(ts) {
		if unsure&exits != 0 {
			unsure |= p.effects(s)
		} else if last, ok := p.statement(s, &t); !ok {
			t.Partial = true
			unsure |= p.effects(s)
		} else if ended = last; ended {
			break
		}
	}
	if t.FallsThrough = !ended && p.fallsThrough(); t.FallsThrough {
		t.Partial, unsure = true, unsure|exits
	}
	if unsure&exits != 0 {
		t.Result = Result{Kind: Unknown}
	}
	if unsure&movesMode != 0 {
		t.Moves = nil
	}
	if unsure&cuts != 0 {
		t.Cut = spec.Cut{}
	}
	if t.More && t.Result.Kind != None {
		t.More, t.Partial = false, true // a token cannot be both returned and joined to the next
	}
	return t
}

// describe notes what an action could be named after.
func (p *Program) describe(ts tokens, t *Translation) {
	for i, tok := range ts[:min(len(ts), maxStatement)] {
		switch {
		case tok.text == "return":
			expr := ts[i+1 : ts[:min(len(ts), maxStatement)].statementEnd(i)]
			choices := []tokens{expr}
			if parts := expr.bare().splitAt("?"); len(parts) == 2 {
				choices = parts[1].splitAt(":")
			}
			for _, choice := range choices {
				var one Translation
				if p.returns(choice, &one); !slices.Contains(t.Returns, one.Result.Name) {
					t.Returns = append(t.Returns, one.Result.Name)
				}
			}
		case t.Calls == "" && tok.kind == word && ts.at(i+1) == "(" && !slices.Contains(compound, tok.text) && p.primitive(ts, i) == 0:
			t.Calls = tok.text
		}
	}
}

// statements splits ts, and opens the blocks that always run exactly once.
func statements(ts tokens) []tokens {
	var all []tokens
	tails := map[int]int{} // from the brace of each "} while (0)" to what follows
	for i := 0; i < len(ts); {
		switch {
		case tails[i] > 0:
			i = tails[i]
		case ts[i].text == ";" || ts[i].text == "{" || ts[i].text == "}":
			i++
		case ts[i].text == "do" && runsOnce(ts[i+1:]):
			end := ts.after(i + 1)
			tails[end-1] = end + len([]string{"while", "(", "0", ")"})
			i++
		default:
			start := i
			for i < len(ts) && ts[i].text != ";" && ts[i].text != "}" {
				block := ts[i].text == "{"
				if i = ts.after(i); block && slices.Contains(compound, ts[start].text) {
					break
				}
			}
			all = append(all, ts[start:i])
		}
	}
	return all
}

// runsOnce reports whether ts begins with the "{ ... } while (0)" of a macro.
func runsOnce(ts tokens) bool {
	if ts.at(0) != "{" || ts[0].span > maxStatement || ts.inside(0).has("break", "continue") {
		return false
	}
	tail := ts[ts.after(0):]
	return slices.Contains([]string{"while(0)", "while(false)"}, tail[:min(4, len(tail))].String())
}

// statement adds s to t if it is understood, and says whether it ends the action.
func (p *Program) statement(s tokens, t *Translation) (last, ok bool) {
	if len(s) > maxStatement {
		return false, false
	}
	name, args := p.ownCall(s)
	switch whole := s.String(); {
	case s[0].text == "return":
		p.returns(s[1:], t)
		return true, true
	case p.macros[s[0].text] != nil: // it could not be expanded
		return false, false
	case isIdle(s):
		return false, true
	case name == "yyterminate":
		p.returns(tokens{{kind: word, text: "YY_NULL"}}, t)
		return true, true
	case p.Language != Go && (whole == "break" || whole == "continue") || p.Language == C && whole == "YY_BREAK":
		return true, true
	case p.Language == C && whole == "ECHO":
		t.Result.Kind, t.Partial = Echo, true // the writing is lost
		return false, true
	case name == "yymore":
		t.More = true
		return false, true
	case (name == "yyless" || name == "yypushback") && len(args) > 0 && t.Cut.Op == spec.Whole:
		t.Cut, ok = cut(args[0], name == "yyless")
		t.StopsAtNUL = args[0].has("strlen")
		return false, ok
	}
	move, ok := p.move(s, t)
	if ok {
		t.Moves = append(t.Moves, move)
	}
	return false, ok
}

// isIdle recognises C's way to write a statement that does nothing, as in "(void)0".
func isIdle(s tokens) bool {
	s = s.bare()
	return len(s) > 3 && s[:3].String() == "(void)" && len(s[3:].bare()) == 1
}
