package flex

import (
	"fmt"
	"regexp"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/deltalex/deltalex/spec"
	"github.com/deltalex/deltalex/spec/internal/importer"
	"github.com/deltalex/deltalex/spec/internal/source"
)

// flags are the i, s and x of (?isx:pattern).
type flags struct{ fold, dotAll, spaced bool }

func (f flags) String() string {
	var letters []byte
	for i, on := range []bool{f.fold, f.dotAll, f.spaced} {
		if on {
			letters = append(letters, "isx"[i])
		}
	}
	if letters == nil {
		return "plain"
	}
	return string(letters)
}

// A parser reads one pattern, by recursive descent.
type parser struct {
	r     *reader
	flags flags
	depth int

	// frames[0] is the pattern, and the others are definitions spliced into it.
	frames   []frame
	splicing map[*definition]bool

	anchorable bool // a $ at the end is an anchor
	trailing   bool // within trailing context

	warned  bool // of a slip
	faults  []fault
	stopped bool // by a fault, after which the text seems to end
}

// A frame is a stretch of the file that is still to be read.
type frame struct {
	at, end int
	def     *definition
}

func (r *reader) newParser(start, end int, f flags, depth int) *parser {
	return &parser{r: r, flags: f, depth: depth, frames: []frame{{at: start, end: end}}}
}

func (p *parser) top() *frame { return &p.frames[len(p.frames)-1] }

// rest returns what is left of the innermost frame that has any.
func (p *parser) rest() string {
	for len(p.frames) > 1 && p.top().at == p.top().end {
		delete(p.splicing, p.top().def)
		p.frames = p.frames[:len(p.frames)-1]
	}
	if p.stopped {
		return ""
	}
	return p.r.src[p.top().at:p.top().end]
}

func (p *parser) offset() int {
	p.rest()
	return p.top().at
}

func (p *parser) advance(n int) { p.top().at += n }

func (p *parser) accept(prefix string) bool {
	ok := strings.HasPrefix(p.rest(), prefix)
	if ok {
		p.advance(len(prefix))
	}
	return ok
}

// fail records a fault after which the pattern cannot be read on.
func (p *parser) fail(at int, code, message string) {
	if !p.stopped {
		p.faults, p.stopped = append(p.faults, fault{at: at, code: code, message: message}), true
	}
}

// peek passes over what is not part of the pattern and returns the next byte,
// which is a space if the pattern ends here.
func (p *parser) peek() byte {
	for {
		switch s := p.rest(); {
		case s == "":
			return ' '
		case strings.HasPrefix(s, "(?#"):
			p.skipComment(s, 3, ")")
		case p.flags.spaced && strings.HasPrefix(s, "/*"):
			p.skipComment(s, 2, "*/")
		case !isSpace(s[0]):
			return s[0]
		case p.flags.spaced:
			p.advance(1)
		default:
			return ' '
		}
	}
}

func isSpace(c byte) bool { return c == ' ' || c == '\t' || c == '\n' }

func (p *parser) skipComment(s string, opener int, closer string) {
	if n := strings.Index(s[opener:], closer); n >= 0 {
		p.advance(opener + n + len(closer))
	} else {
		p.fail(p.offset(), "syntax", "this comment is never closed; end it with "+closer)
	}
}

// atAnchor reports whether the pattern ends with the $ that comes next.
func (p *parser) atAnchor() bool {
	if !p.anchorable || p.peek() != '$' {
		return false
	}
	for i, skip := len(p.frames)-1, 1; i >= 0; i, skip = i-1, 0 {
		if f := p.frames[i]; f.at+skip < f.end {
			return isSpace(p.r.src[f.at+skip])
		}
	}
	return true
}

// rule reads the whole pattern of a rule.
func (p *parser) rule(rule *importer.Rule) {
	p.anchorable = true
	for p.splice(false) { // a definition may supply the ^
	}
	rule.LineStart = p.accept("^")
	rule.Pattern = p.choice()
	if p.accept("/") {
		p.trailing = true
		rule.Before = p.choice()
	}
	if p.atAnchor() && rule.Before == nil {
		if p.r.isGolex() {
			p.r.Port(p.r.text.Pos(p.offset()), `to golex $ is also the end of the input, and here it is only "\n"; repeat the rule with "before eof", first in its mode`)
		}
		p.advance(1)
		rule.Before = spec.Literal{Chars: []rune{'\n'}}
	}
	switch c := p.peek(); {
	case c == '/' || c == '$':
		p.fail(p.offset(), "syntax", `a rule can have only one trailing context, and $ is one; to match the character, write \`+string(c))
	case c != ' ' || len(p.frames) > 1:
		p.unexpected()
	}
}

// definition reads the text of a definition, and the comment after it, if any.
func (p *parser) definition() (x spec.Expr, comment string) {
	x = p.choice()
	rest := strings.TrimLeft(p.rest(), blanks)
	if p.peek() == ' ' && (strings.HasPrefix(rest, "/*") || strings.HasPrefix(rest, "//")) {
		return x, rest
	}
	if rest != "" {
		p.unexpected()
	}
	return x, ""
}

// unexpected explains why the pattern cannot go on with the next byte.
func (p *parser) unexpected() {
	message := "expected a pattern here"
	switch c := p.peek(); {
	case c == ' ' && p.top().end < len(p.r.src):
		message = `a space ends a pattern; to match one, write " "`
	case c == '/':
		message = `trailing context can stand only once, in a rule and outside parentheses; to match a slash, write \/`
	case c != ' ':
		message = fmt.Sprintf(`unexpected %c; to match it, write \%[1]c`, c)
	}
	p.fail(p.offset(), "syntax", message)
}

func (p *parser) choice() spec.Expr {
	parts := []spec.Expr{p.sequence()}
	for p.peek() == '|' {
		p.advance(1)
		parts = append(parts, p.sequence())
	}
	return importer.Choice(parts)
}

func (p *parser) sequence() spec.Expr {
	var parts []spec.Expr
	outer := p.depth
	for !strings.ContainsRune(" |)/", rune(p.peek())) && !p.atAnchor() {
		switch {
		case p.splice(len(parts) > 0):
		case len(parts) > 0 && p.atCount():
			// Left to us only by POSIX's precedence, in which ab{3} is (ab){3}.
			parts = []spec.Expr{p.count(importer.Sequence(parts))}
			p.descend()
		default:
			parts = append(parts, p.repeats())
		}
	}
	if p.depth = outer; len(parts) == 0 {
		p.fail(p.offset(), "syntax", `expected a pattern here; to match a space or an operator, put it in "quotes"`)
	}
	return importer.Sequence(parts)
}

func (p *parser) descend() {
	if p.depth++; p.depth > p.r.Options.MaxNesting {
		p.fail(p.offset(), "too-deep", p.r.TooDeep())
	}
}

func (p *parser) repeats() spec.Expr {
	defer func(outer int) { p.depth = outer }(p.depth)
	for x := p.atom(); ; p.descend() {
		switch p.peek(); {
		case p.accept("*"):
			x = spec.Repeat{X: x, Max: spec.Unbounded}
		case p.accept("+"):
			x = spec.Repeat{X: x, Min: 1, Max: spec.Unbounded}
		case p.accept("?"):
			x = spec.Repeat{X: x, Max: 1}
		case p.atCount() && !p.r.posix && !p.r.lexCompat:
			x = p.count(x)
		default:
			return x
		}
	}
}

func (p *parser) atCount() bool {
	s := p.rest()
	return len(s) > 1 && s[0] == '{' && isDigit(s[1])
}

var countSyntax = regexp.MustCompile(`^\{([0-9]{1,9})(,([0-9]{0,9}))?\}`)

func (p *parser) count(x spec.Expr) spec.Expr {
	match := countSyntax.FindStringSubmatch(p.rest())
	if match == nil {
		p.fail(p.offset(), "syntax", "write a counted repeat as {n}, {n,} or {n,m}, with at most nine digits to a number")
		return x
	}
	p.unlikeGolex("to golex " + match[0] + " is only that text")
	repeat := spec.Repeat{X: x, Max: spec.Unbounded}
	repeat.Min, _ = strconv.Atoi(match[1])
	if match[2] == "" {
		repeat.Max = repeat.Min
	} else if match[3] != "" {
		if repeat.Max, _ = strconv.Atoi(match[3]); repeat.Max < repeat.Min {
			p.fail(p.offset(), "syntax", "this repeat's minimum is above its maximum; swap them")
		}
	}
	p.advance(len(match[0]))
	return repeat
}

func (p *parser) atom() spec.Expr {
	switch c := p.peek(); {
	case c == '(':
		return p.group()
	case c == '[':
		return p.classes()
	case c == '"':
		return p.quoted()
	case c == '.':
		p.advance(1)
		if p.flags.dotAll {
			return spec.Class{Set: p.negate(nil)}
		}
		return spec.Class{Set: p.negate(importer.Chars('\n'))}
	case reference(p.rest()) != "":
		return p.named()
	case strings.ContainsRune("*+?{}", rune(c)):
		p.unexpected()
		return spec.Literal{}
	case c >= utf8.RuneSelf && !p.warned:
		p.warnOfSlip()
	}
	return spec.Literal{Chars: []rune{p.char()}, Fold: p.flags.fold}
}

// warnOfSlip points out a bare curly quote or no-break space, which flex takes as bytes to match.
func (p *parser) warnOfSlip() {
	if c, _ := utf8.DecodeRuneInString(p.rest()); c != utf8.RuneError && source.Slip(p.rest()) != "" {
		p.warned = true
		p.r.Warnf(p.r.text.Pos(p.offset()), "slip", `%s (if the pattern is meant to match it, put it in "quotes")`, source.Slip(p.rest()))
	}
}

var flagsSyntax = regexp.MustCompile(`^\?([isx]*)(?:-([isx]*))?:`)

func (p *parser) group() spec.Expr {
	outer, anchorable, start := p.flags, p.anchorable, p.offset()
	p.advance(1)
	p.descend()
	if strings.HasPrefix(p.rest(), "?") {
		p.setFlags()
	}
	p.anchorable = false
	x := p.choice()
	if p.peek() == '/' {
		p.unexpected()
	} else if !p.accept(")") {
		p.fail(start, "syntax", `this parenthesis is not closed before the pattern ends; add ), or put any space in "quotes"`)
	}
	p.flags, p.anchorable = outer, anchorable
	return x
}

func (p *parser) setFlags() {
	match := flagsSyntax.FindStringSubmatch(p.rest())
	if match == nil {
		p.fail(p.offset(), "syntax", "write flags as (?isx-isx:pattern), and a comment as (?#text)")
		return
	}
	p.advance(len(match[0]))
	for i, flag := range []*bool{&p.flags.fold, &p.flags.dotAll, &p.flags.spaced} {
		letter := "isx"[i : i+1]
		*flag = (*flag || strings.Contains(match[1], letter)) && !strings.Contains(match[2], letter)
	}
}

// reference returns the name in the {name} that s starts with, or "".
func reference(s string) string {
	if !strings.HasPrefix(s, "{") {
		return ""
	}
	if name := leadingName(s[1:]); strings.HasPrefix(s[1+len(name):], "}") {
		return name
	}
	return ""
}

func (p *parser) named() spec.Expr {
	at, name := p.offset(), reference(p.rest())
	p.advance(len(name) + len("{}"))
	d := p.r.defs[name]
	if d == nil {
		p.faults = append(p.faults, fault{at: at, code: "undefined", message: source.Clip(name) + " is not defined", undefined: name})
		return spec.Literal{}
	}
	if p.descend(); p.stopped {
		return spec.Literal{}
	}
	switch rd := p.r.read(d, p.flags, p.depth); {
	case rd.def != nil:
		return spec.Ref{Def: rd.def}
	case rd.done:
		p.faults = append(p.faults, fault{in: rd})
	default:
		p.failCycle(at, d)
	}
	return spec.Literal{}
}

func (p *parser) failCycle(at int, d *definition) {
	p.fail(at, "cycle", source.Clip(d.name)+" is defined in terms of itself; use a repeat, or start conditions for what nests")
}

// splice goes on in the text of the next definition, if flex puts that in
// without parentheses. It also does so with the last name of trailing context,
// which shows only if the name stands for a choice and ends a sequence.
func (p *parser) splice(inSequence bool) bool {
	s := p.rest()
	d := p.r.defs[reference(s)]
	if d == nil {
		return false
	}
	s = s[len(d.name)+len("{}"):]
	endsContext := p.trailing && p.anchorable && inSequence && len(p.frames) == 1 && (s == "" || isSpace(s[0]))
	if !p.r.isSpliced(d) && (!endsContext || !strings.Contains(p.r.src[d.start:d.end], "|")) {
		return false
	}
	switch {
	case p.splicing[d]:
		p.failCycle(p.offset(), d)
	case !p.r.Spend(d.end-d.start, d.pos):
		p.stopped = true
	default:
		if p.splicing == nil {
			p.splicing = map[*definition]bool{}
		}
		p.advance(len(d.name) + len("{}"))
		p.frames, p.splicing[d] = append(p.frames, frame{d.start, d.end, d}), true
	}
	return true
}
