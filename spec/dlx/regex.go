package dlx

import (
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/deltalex/deltalex/spec"
	"github.com/deltalex/deltalex/spec/internal/source"
)

// A regexParser reads what stands between slashes.
type regexParser struct {
	*parser
	start int // the offset of the opening slash
	flags
}

// flags are what (?is) sets, until the end of the group.
type flags struct {
	folding folding
	dotAll  bool
}

func (p *parser) regex() *node {
	if p.at("//") || p.at("/*") {
		p.failf(p.off, `a comment starts with #; to match these characters, put them in a "string"`)
	}
	r := &regexParser{parser: p, start: p.off}
	r.take("/")
	n := r.alternation()
	if !r.take("/") {
		r.failf(r.off, `this ) closes nothing; write \) to match one`)
	}
	return n
}

func (r *regexParser) alternation() *node {
	at := r.off
	subs := []*node{r.concatenation()}
	for r.take("|") {
		r.countPart()
		subs = append(subs, r.concatenation())
	}
	return join(opAlt, at, subs)
}

func (r *regexParser) concatenation() *node {
	at := r.off
	var subs []*node
	for !r.at("/") && !r.at("|") && !r.at(")") {
		r.needMore()
		if operator := leadingRepeat(r.rest()); operator != "" {
			r.failf(r.off, `%s has nothing to repeat; write \%c to match that character`, source.Clip(operator), operator[0])
		}
		before := len(subs)
		if subs = r.appendAtom(subs); len(subs) > before && leadingRepeat(r.rest()) != "" {
			subs = r.repeatLast(subs)
		}
	}
	return join(opSeq, at, subs)
}

// needMore fails if the line ends inside the regex.
func (r *regexParser) needMore() {
	if r.atLineEnd() {
		r.failf(r.start, "this regex is not closed on its line; add a /")
	}
}

// appendAtom appends one atom, or nothing if what is next only sets flags.
// Plain text is one node, but for a last character that a repeat could apply to.
func (r *regexParser) appendAtom(subs []*node) []*node {
	r.countPart()
	n := &node{at: r.off, folding: r.folding}
	switch {
	case r.at("("):
		if n = r.group(); n == nil {
			return subs
		}
	case r.take("^"):
		n.op = opCaret
	case r.take("$"):
		n.op = opDollar
	case r.take("."):
		n.op, n.text, n.class = opClass, ".", classOf(spec.Set{{Lo: '\n', Hi: '\n'}}, true)
		if r.dotAll {
			n.text, n.class = `[\s\S]`, classOf(nil, true)
		}
	case r.at("[") || r.atClassEscape():
		n.op, n.class = opClass, r.class()
		n.text = r.src[n.at:r.off]
	case r.take(`\Q`):
		return r.appendQuoted(subs)
	case r.at(`\`):
		n.op, n.char = opChar, r.escape()
	case r.at("{") && r.bracedName() != "":
		name := r.bracedName()
		n = r.reference(name, r.off+1)
		n.folding = r.folding
		r.take("{" + name + "}")
	default:
		r.char()
		return r.appendText(subs, n.at, r.off+indexOrLen(r.rest(), `\/|()[{^$.*+?`+"\n"))
	}
	return append(subs, n)
}

func (r *regexParser) bracedName() string {
	if name := leadingReference(r.rest()[1:]); strings.HasPrefix(r.rest()[1+len(name):], "}") {
		return name
	}
	return ""
}

// appendQuoted takes the text after \Q, through \E. Go lets the \E be left
// out at the end, but here nothing would tell that end from a quoted slash.
func (r *regexParser) appendQuoted(subs []*node) []*node {
	start := r.off
	for !r.at(`\E`) {
		if r.atLineEnd() {
			r.failf(start-len(`\Q`), `this \Q is not closed; add \E, or use a "string"`)
		}
		r.char()
	}
	subs = r.appendText(subs, start, r.off)
	r.take(`\E`)
	return subs
}

// appendText takes the characters up to end as they are.
func (r *regexParser) appendText(subs []*node, start, end int) []*node {
	for r.off < end {
		r.char()
	}
	_, size := utf8.DecodeLastRuneInString(r.src[start:end])
	for _, part := range [][2]int{{start, end - size}, {end - size, end}} {
		if part[0] < part[1] {
			subs = append(subs, &node{op: opString, at: part[0], folding: r.folding, text: r.src[part[0]:part[1]]})
		}
	}
	return subs
}

func indexOrLen(s, chars string) int {
	if i := strings.IndexAny(s, chars); i >= 0 {
		return i
	}
	return len(s)
}

// leadingRepeat returns the repeat operator that s starts with, or "". As in
// Go, a brace that opens anything else is an ordinary character.
func leadingRepeat(s string) string {
	if s != "" && strings.ContainsAny(s[:1], "*+?") {
		return s[:1]
	}
	if !strings.HasPrefix(s, "{") {
		return ""
	}
	low, high := leadingDigits(s[1:]), ""
	end := 1 + len(low)
	if strings.HasPrefix(s[end:], ",") {
		high = leadingDigits(s[end+1:])
		end += 1 + len(high)
	}
	padded := func(digits string) bool { return len(digits) > 1 && digits[0] == '0' }
	if low == "" || padded(low) || padded(high) || !strings.HasPrefix(s[end:], "}") {
		return ""
	}
	return s[:end+1]
}

func (r *regexParser) repeatLast(subs []*node) []*node {
	at, operator := r.off, leadingRepeat(r.rest())
	last := subs[len(subs)-1]
	n := &node{op: opRepeat, at: last.at, subs: []*node{last}, max: spec.Unbounded}
	switch operator {
	case "*":
	case "+":
		n.min = 1
	case "?":
		n.max = 1
	default:
		low, high, ranged := strings.Cut(strings.Trim(operator, "{}"), ",")
		if n.min = r.count(at, low); !ranged {
			n.max = n.min
		} else if high != "" {
			if n.max = r.count(at, high); n.max < n.min {
				r.errorf(at, "the counts in %s are the wrong way round; write {%s,%s}", operator, high, low)
			}
		}
	}
	r.take(operator)
	switch next := leadingRepeat(r.rest()); next {
	case "":
	case "?":
		r.failf(at, `%s? is lazy, which means nothing when the longest match wins; to stop at the first closer write upto, as in "/*" upto "*/", or else just %[1]s`, operator)
	case "+":
		r.failf(at, "%s+ is possessive, which means nothing when the longest match wins; write just %[1]s, or (X%[1]s)+ to repeat it", operator)
	default:
		r.failf(r.off, "%s repeats a repeat; write (X%s)%[1]s", source.Clip(next), operator)
	}
	subs[len(subs)-1] = n
	return subs
}

// group takes a parenthesised part. It returns nil for one that only sets flags.
func (r *regexParser) group() *node {
	at, outer, name := r.off, r.flags, ""
	r.take("(")
	switch {
	case r.at("?=") || r.at("?!"):
		r.failf(at, `a regex cannot look ahead; write A before B, as in /[a-z]+/ before "(", or for "not before (" write before ( /[^(]/ | eof )`)
	case r.at("?<=") || r.at("?<!"):
		r.failf(at, "a regex cannot look behind; let the token before it change the mode, as in -> begin MODE")
	case r.take("?P<") || r.take("?<"):
		if name = r.rest()[:indexOrLen(r.rest(), ">/\n")]; name == "" || !r.take(name+">") {
			r.failf(at, "this group's name does not end with >; write (?P<name>...), or plain ( ) only to group")
		}
	case r.take("?"):
		if r.setFlags(); r.take(")") {
			return nil
		}
		r.take(":")
	}
	r.nest()
	n := r.alternation()
	if !r.take(")") {
		r.failf(at, `this ( is not closed before the / that ends the regex; add a ), or write \( and \/ to match those characters`)
	}
	r.depth--
	r.flags = outer
	if name != "" {
		last := &n.group
		for *last != nil {
			last = &(*last).outer
		}
		*last = &group{name: name, at: at}
	}
	return n
}

// setFlags takes flags up to a ':' or a ')'.
func (r *regexParser) setFlags() {
	for on := true; !r.at(":") && !r.at(")"); {
		switch {
		case r.take("i"):
			if r.folding = exact; on {
				r.folding = caseless
			}
		case r.take("s"):
			r.dotAll = on
		case r.take("m"): // ^ and $ are always about lines
		case on && r.take("-"):
			on = false
		case r.at("U"):
			r.failf(r.off, `the flag U makes repeats lazy, which means nothing when the longest match wins; write upto, as in "/*" upto "*/"`)
		default:
			r.expected("a flag (i or s), : or )")
		}
	}
}

var controlEscapes = map[rune]rune{'a': '\a', 'f': '\f', 'n': '\n', 'r': '\r', 't': '\t', 'v': '\v'}

// escapeHints gives the rewrite for escapes of other regex dialects.
var escapeHints = map[rune]string{
	'b': `\b means nothing when the longest match wins: an identifier rule already keeps "if" from matching in "iffy"; remove it, or write before ( /\W/ | eof )`,
	'B': `\B means nothing when the longest match wins; remove it, or write before /\w/`,
	'A': `\A is not needed, since a token starts where the last one ended; remove it, or write ^ for the start of a line`,
	'z': `\z cannot stand in a regex; write before eof after it`,
	'Z': `\Z cannot stand in a regex; write before eof after it, or $ for the end of a line`,
	'C': `\C would split a character; write [\s\S], with option bytes if you mean one byte`,
	'u': `\u belongs in a "string"; in a regex write a code point as \x{e9}`,
	'U': `\U belongs in a "string"; in a regex write a code point as \x{1f600}`,
	'e': `\e is not an escape here; write \x1b`,
	'h': `\h is not an escape here; write [ \t]`,
	'R': `\R is not an escape here; write \r?\n`,
	'k': backReference,
}

const backReference = "an automaton cannot remember text, so there are no back-references; spell out each case, as in /'[^']*'|\"[^\"]*\"/, or use a Go action"

// escape takes a backslash and what follows, which stand for one character.
func (r *regexParser) escape() rune {
	at := r.off
	r.take(`\`)
	r.needMore()
	digits := r.rest()[:min(3, len(r.rest()))]
	if digits = strings.TrimSuffix(digits, strings.TrimLeft(digits, "01234567")); digits == "0" || len(digits) > 1 {
		r.take(digits)
		c, _ := strconv.ParseInt(digits, 8, 32)
		return rune(c)
	}
	switch c := r.char(); {
	case c == 'x':
		return r.hexEscape(at)
	case controlEscapes[c] != 0:
		return controlEscapes[c]
	case escapeHints[c] != "":
		r.failf(at, "%s", escapeHints[c])
	case '1' <= c && c <= '9':
		r.failf(at, "%s", backReference)
	case c >= utf8.RuneSelf || unicode.IsLetter(c):
		r.failf(at, `\%c is not an escape; remove the backslash, or write \\ to match one`, c)
	default:
		return c
	}
	return 0
}

func (r *regexParser) hexEscape(at int) rune {
	digits, closer := r.rest()[:min(2, len(r.rest()))], ""
	if r.take("{") {
		digits, closer = r.rest()[:indexOrLen(r.rest(), "}/\n")], "}"
	}
	c, err := strconv.ParseUint(digits, 16, 32)
	if err != nil || c > unicode.MaxRune || !r.take(digits+closer) {
		r.failf(at, `\x takes two hex digits, as in \x7f, or a code point up to 10ffff in braces, as in \x{20ac}`)
	}
	return rune(c)
}
