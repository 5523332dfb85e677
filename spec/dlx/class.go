package dlx

import (
	"cmp"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/deltalex/deltalex/spec"
	"github.com/deltalex/deltalex/spec/internal/source"
	"github.com/deltalex/deltalex/spec/internal/ucd"
)

func (r *regexParser) atClassEscape() bool {
	return r.at(`\`) && len(r.rest()) > 1 && strings.ContainsAny(r.rest()[1:2], "dDsSwWpP")
}

// class takes a bracketed class, or an escape such as \d or \p{L}.
func (r *regexParser) class() *class {
	if !r.at("[") {
		return r.classEscape()
	}
	at := r.off
	r.nest()
	r.take("[")
	c := &class{negated: r.take("^")}
	r.operand(c, operand{}, at)
	for !r.take("]") {
		r.operand(c, operand{intersect: !r.take("--") && r.take("&&")}, at)
	}
	r.depth--
	return c
}

// operand takes the members of c up to an operator or the closing bracket. As
// in Go, a ']' that comes first is a member, and so is a '[', except beside an
// operator, where it opens an inner class.
func (r *regexParser) operand(c *class, o operand, open int) {
	var ranges []spec.Range
	nests := len(c.operands) > 0 || startsLeftOperand(r.rest())
	for first := true; first || !r.at("]") && !startsOperator(r.rest()); first = false {
		var inner *class
		switch {
		case r.atLineEnd():
			r.failf(open, `this [ is not closed on its line; add a ], or write \[ to match one`)
		case leadingPOSIX(r.rest()) != "":
			inner = r.posixClass()
		case r.atClassEscape() || nests && r.at("["):
			inner = r.class()
		default:
			ranges = append(ranges, r.classRange(c))
			continue
		}
		r.countPart()
		o.classes = append(o.classes, inner)
		c.wideAt = cmp.Or(c.wideAt, inner.wideAt)
	}
	o.set = spec.NewSet(ranges...)
	c.operands = append(c.operands, o)
}

// startsOperator reports whether s starts with -- or && and an operand follows.
func startsOperator(s string) bool {
	return (strings.HasPrefix(s, "--") || strings.HasPrefix(s, "&&")) && !strings.HasPrefix(s[2:], "]")
}

// startsLeftOperand reports whether s starts with an inner class and then an
// operator, as [[a-z]--[aeiou]] does after its first bracket.
func startsLeftOperand(s string) bool {
	if !strings.HasPrefix(s, "[") {
		return false
	}
	for i := 1; i < len(s) && s[i] != '\n'; i++ {
		switch s[i] {
		case '\\':
			i++
		case '[':
			i += max(0, len(leadingPOSIX(s[i:]))-1)
		case ']':
			return i > 1 && startsOperator(s[i+1:])
		}
	}
	return false
}

func (r *regexParser) classRange(c *class) spec.Range {
	at := r.off
	lo := r.classChar(c)
	if !r.at("-") || r.at("-]") || startsOperator(r.rest()) {
		return spec.Range{Lo: lo, Hi: lo}
	}
	r.take("-")
	if r.needMore(); r.atClassEscape() {
		r.failf(at, `a range cannot end with a class; write \- to match a hyphen`)
	}
	hi := r.classChar(c)
	if hi < lo {
		r.errorf(at, `the range %s runs backwards; swap its ends, or write \- to match a hyphen`, source.Clip(r.src[at:r.off]))
	}
	return spec.Range{Lo: lo, Hi: hi}
}

func (r *regexParser) classChar(c *class) rune {
	at, take, lastByte := r.off, r.char, rune(utf8.RuneSelf-1)
	if r.at(`\`) {
		take, lastByte = r.escape, 0xff
	}
	char := take()
	if char > lastByte {
		c.wideAt = cmp.Or(c.wideAt, at)
	}
	return char
}

// leadingPOSIX returns the [:name:] or [:^name:] that s starts with, or "".
func leadingPOSIX(s string) string {
	rest, ok := strings.CutPrefix(s, "[:")
	if !ok {
		return ""
	}
	rest = strings.TrimPrefix(rest, "^")
	if rest, ok = strings.CutPrefix(rest[len(leadingName(rest)):], ":]"); !ok {
		return ""
	}
	return s[:len(s)-len(rest)]
}

func (r *regexParser) posixClass() *class {
	text := leadingPOSIX(r.rest())
	set, ok := ucd.POSIX(strings.Trim(text, "[:^]"))
	if !ok {
		r.errorf(r.off, "unknown class %s; there are alnum, alpha, ascii, blank, cntrl, digit, graph, lower, print, punct, space, upper, word and xdigit", source.Clip(text))
	}
	r.take(text)
	return classOf(set, strings.Contains(text, "^"))
}

func (r *regexParser) classEscape() *class {
	at := r.off
	r.take(`\`)
	letter := r.char()
	var set spec.Set
	switch unicode.ToLower(letter) {
	case 'd':
		set, _ = ucd.POSIX("digit")
	case 'w':
		set, _ = ucd.POSIX("word")
	case 's':
		set = spec.Set{{Lo: '\t', Hi: '\n'}, {Lo: '\f', Hi: '\r'}, {Lo: ' ', Hi: ' '}}
	case 'p':
		return r.property(at, letter == 'P')
	}
	return classOf(set, unicode.IsUpper(letter))
}

// property takes the name after \p or \P.
func (r *regexParser) property(at int, negated bool) *class {
	var name string
	if r.needMore(); r.take("{") {
		name = r.rest()[:indexOrLen(r.rest(), "}/\n")]
		if !r.take(name + "}") {
			r.failf(at, `this property is not closed; add a }, as in \p{Greek}`)
		}
	} else {
		name = string(r.char())
	}
	name, caret := strings.CutPrefix(name, "^")
	set, ok := ucd.Lookup(name)
	if !ok && !r.gaveUp() {
		r.report(r.file.Pos(at), "unknown-property", "unknown Unicode property %s; %s", source.Clip(name),
			source.Suggest(name, ucd.Names(), "use a category such as Lu, a script such as Greek, or a property such as XID_Start"))
	}
	c := classOf(set, negated != caret)
	c.wideAt = at
	return c
}
