package action

import (
	"slices"
	"strconv"
	"strings"

	"github.com/deltalex/deltalex/spec"
	"github.com/deltalex/deltalex/spec/internal/source"
)

// A Translation is what an action is certain to do.
type Translation struct {
	Result Result
	Cut    spec.Cut
	Moves  []spec.Move
	More   bool

	// Partial is set if the action does more than the fields above say.
	Partial bool
	// Wrapper names the file's function that makes the token, if that does other work too.
	Wrapper string
	// Unsupported names what it uses that no generated lexer has, such as REJECT.
	Unsupported []string
	// Slip explains a character in the code that an editor must have put there.
	Slip string
}

// OnlyStops reports whether the action just ends the scan, as happens anyway at the end of the input.
func (t Translation) OnlyStops() bool { return t.Result.Kind == Stop && !t.Partial }

// compound lists the words that open a statement which may end with a brace.
var compound = []string{"if", "else", "for", "while", "do", "switch", "try", "catch", "finally", "synchronized"}

// maxStatement is the most tokens in a statement that is worth looking into.
// It keeps the work on nested brackets linear.
const maxStatement = 500

// Translate reads one action.
func (p *Program) Translate(src string) Translation {
	ts := p.expand(p.Language.split(src), nil)
	var t Translation
	for i, tok := range ts {
		if ts.primitive(i)&unsupported != 0 && !slices.Contains(t.Unsupported, tok.text) {
			t.Unsupported = append(t.Unsupported, tok.text)
		}
		if tok.kind == punct && t.Slip == "" {
			t.Slip = source.Slip(tok.text)
		}
	}
	if slices.ContainsFunc(ts, func(t token) bool { return t.kind == directive }) {
		t.Result.Kind, t.Partial = Unknown, true // #if decides what runs
		return t
	}

	var unsure effect // of the statements that were not understood
	for _, s := range statements(ts) {
		if unsure&exits != 0 {
			unsure |= p.effects(s)
		} else if last, ok := p.statement(s, &t); !ok {
			t.Partial = true
			unsure |= p.effects(s)
		} else if last {
			break
		}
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
	name, args, _ := s.call()
	switch whole := s.String(); {
	case s[0].text == "return":
		p.returns(s[1:], t)
		return true, true
	case name == "yyterminate":
		t.Result.Kind = Stop
		return true, true
	case whole == "break" || whole == "continue" || whole == "YY_BREAK":
		return true, true
	case whole == "ECHO":
		t.Result.Kind, t.Partial = Echo, true // the writing is lost
		return false, true
	case name == "yymore":
		t.More = true
		return false, true
	case (name == "yyless" || name == "yypushback") && len(args) > 0 && t.Cut.Op == spec.Whole:
		t.Cut, ok = cut(args[0], name == "yyless")
		return false, ok
	}
	move, ok := p.move(s)
	if ok {
		t.Moves = append(t.Moves, move)
	}
	return false, ok
}

// move recognises a change to a start condition that is named outright.
func (p *Program) move(s tokens) (spec.Move, bool) {
	var op spec.MoveOp
	var target tokens
	switch name, args, _ := s.call(); {
	case name == "yy_pop_state":
		return spec.Move{Op: spec.Pop}, true
	case name == "yy_push_state" && len(args) > 0:
		op, target = spec.Push, args[0]
	case s[0].text == "BEGIN" && p.Language == C:
		target = s[1:]
	case len(args) == 1 && (name == "yybegin" || p.Language == Go && isBegin(name)):
		target = args[0]
	case p.ModeVariable != "" && s[:len(s)-1].String() == p.ModeVariable+"=":
		target = s[len(s)-1:]
	}
	name := target.bare().String()
	mode, ok := p.Modes[name]
	return spec.Move{Op: op, Mode: mode}, ok || name == "0"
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
