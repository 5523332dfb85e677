package spectest

import (
	"bytes"
	"slices"
	"strings"

	"github.com/deltalex/deltalex/spec"
)

// maxStall is how many matches in a row may consume nothing.
const maxStall = 1000

// Reference returns the tokens of src before EOF, by trying every rule at every
// token. It is meant for inputs of up to a few hundred bytes. It runs no Go
// actions, and with the stuck driver it takes every part of a pattern to match
// something, which rules out difference and complement.
func Reference(s *spec.Spec, src []byte) []Token {
	if bom := "\ufeff"; !s.Bytes && !s.KeepBOM && bytes.HasPrefix(src, []byte(bom)) {
		return lex(s, src, len(bom))
	}
	return lex(s, src, 0)
}

// A lexer is the state of [Reference].
type lexer struct {
	*spec.Spec
	matcher
	origin, start, pos int
	modes              []spec.ModeID // the stack, with the current mode on top
	stalls             int
	tokens             []Token
}

// A choice is the rule that wins at some place, and the end of its token.
type choice struct {
	rule *spec.Rule
	end  int
}

var (
	invalid = &spec.Rule{Token: "Invalid"}
	space   = &spec.Rule{Skip: true}
)

func lex(s *spec.Spec, src []byte, origin int) []Token {
	l := &lexer{Spec: s, matcher: matcher{src: src, bytes: s.Bytes}, origin: origin, start: origin, pos: origin, modes: []spec.ModeID{0}}
	known := map[[2]int]choice{} // a stalled lexer asks the same thing a thousand times
	for l.pos < len(src) {
		place := [2]int{l.pos, int(l.mode())}
		if _, ok := known[place]; !ok {
			known[place] = l.choose()
		}
		if !l.fire(known[place]) {
			l.fire(choice{invalid, l.after(l.pos)})
		}
	}
	for {
		i := slices.IndexFunc(s.Rules, func(r *spec.Rule) bool { return r.Pattern == nil && slices.Contains(r.Modes, l.mode()) })
		if i < 0 {
			if len(l.modes) > 1 || l.start < l.pos {
				l.tokens = append(l.tokens, Token{"Invalid", l.start, l.pos})
			}
			return l.tokens
		}
		rule := *s.Rules[i]
		rule.More = false
		mode, depth := l.mode(), len(l.modes)
		if !l.fire(choice{&rule, l.pos}) || mode == l.mode() && depth == len(l.modes) {
			return l.tokens
		}
	}
}

func (l *lexer) mode() spec.ModeID { return l.modes[len(l.modes)-1] }

func (l *lexer) after(i int) int {
	_, n := l.char(i)
	return i + n
}

// active returns the rules that may match here.
func (l *lexer) active() []*spec.Rule {
	lineStart := l.pos == l.origin || slices.Contains(lineStarts(l.Spec, l.src), l.pos)
	return slices.DeleteFunc(slices.Clone(l.Rules), func(r *spec.Rule) bool {
		return r.Pattern == nil || !slices.Contains(r.Modes, l.mode()) || r.LineStart && !lineStart
	})
}

// whole returns a rule's pattern followed by its trailing context.
func whole(r *spec.Rule) spec.Expr {
	if r.Before == nil {
		return r.Pattern
	}
	return spec.Seq{r.Pattern, r.Before}
}

func (l *lexer) choose() choice {
	var winner *spec.Rule
	end := l.pos
	for _, r := range l.active() {
		if ends := l.ends(whole(r), []int{l.pos}); len(ends) > 0 && slices.Max(ends) > end {
			winner, end = r, slices.Max(ends)
		}
	}
	if l.Stuck {
		if strings.IndexByte(" \t\n\v\f\r", l.src[l.pos]) >= 0 {
			return choice{space, l.pos + 1}
		}
		if stop := l.stuckAt(); stop > end {
			return choice{invalid, l.after(stop)}
		}
	}
	if winner == nil {
		return choice{invalid, l.after(l.pos)}
	}
	return choice{winner, l.cut(winner.Cut, l.head(winner, end))}
}

// stuckAt returns the end of the longest text here that could begin a match.
func (l *lexer) stuckAt() int {
	stop := l.pos
	for stop < len(l.src) {
		next := l.after(stop)
		if c, _ := l.char(stop); c < 0 {
			break
		}
		prefix := matcher{l.src[:next], l.bytes, true}
		if !slices.ContainsFunc(l.active(), func(r *spec.Rule) bool {
			ends := prefix.ends(whole(r), []int{l.pos})
			return len(ends) > 0 && slices.Max(ends) >= next
		}) {
			break
		}
		stop = next
	}
	return stop
}

// head returns the end of the longest head of a match.
func (l *lexer) head(r *spec.Rule, end int) int {
	if r.Before == nil {
		return end
	}
	return slices.Max(slices.DeleteFunc(l.ends(r.Pattern, []int{l.pos}), func(split int) bool {
		return !slices.Contains(l.ends(r.Before, []int{split}), end)
	}))
}

func (l *lexer) cut(cut spec.Cut, end int) int {
	bounds := []int{l.pos}
	for i := l.pos; i < end; i = l.after(i) {
		bounds = append(bounds, l.after(i))
	}
	switch chars := len(bounds) - 1; cut.Op {
	case spec.Keep:
		return bounds[min(cut.N, chars)]
	case spec.Back:
		return bounds[max(chars-cut.N, 0)]
	}
	return end
}

// fire carries out a choice, unless the lexer has stalled for too long.
func (l *lexer) fire(c choice) bool {
	// Only the top of the stack can change, and it may be very deep.
	base := max(0, len(l.modes)-1-len(c.rule.Moves))
	top, ok := moved(slices.Clone(l.modes[base:]), c.rule.Moves)
	if c.end > l.pos {
		l.stalls = 0
	} else if base+len(top) >= len(l.modes) {
		if l.stalls++; l.stalls > maxStall {
			return false
		}
	}
	if !ok {
		c.rule = invalid
	}
	l.modes, l.pos = append(l.modes[:base], top...), c.end
	if c.rule.More {
		return true
	}
	if !c.rule.Skip {
		t := Token{c.rule.Token, l.start, l.pos}
		if c.rule.Error != "" {
			t.Kind = "Invalid"
		}
		l.tokens = append(l.tokens, t)
	}
	l.start = l.pos
	return true
}

// moved returns the stack after the moves, and whether all could be made.
func moved(modes []spec.ModeID, moves []spec.Move) ([]spec.ModeID, bool) {
	for _, move := range moves {
		switch move.Op {
		case spec.Begin:
			modes[len(modes)-1] = move.Mode
		case spec.Push:
			modes = append(modes, move.Mode)
		case spec.Pop:
			if len(modes) == 1 {
				return modes, false
			}
			modes = modes[:len(modes)-1]
		}
	}
	return modes, true
}
