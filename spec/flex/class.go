package flex

import (
	"regexp"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/deltalex/deltalex/spec"
	"github.com/deltalex/deltalex/spec/internal/importer"
	"github.com/deltalex/deltalex/spec/internal/source"
	"github.com/deltalex/deltalex/spec/internal/ucd"
)

var numericEscape = regexp.MustCompile(`^\\(?:([0-7]{1,3})|x([[:xdigit:]]{1,2}))`)

// char reads one byte, or an escape for one.
func (p *parser) char() rune {
	s := p.rest()
	if s[0] != '\\' || len(s) == 1 || s[1] == '\n' {
		p.advance(1)
		return rune(s[0])
	}
	if match := numericEscape.FindStringSubmatch(s); match != nil {
		p.advance(len(match[0]))
		digits, base := match[1], 8
		if digits == "" {
			digits, base = match[2], 16
		}
		n, _ := strconv.ParseUint(digits, base, 16)
		return rune(byte(n))
	}
	if c, ok := p.codePoint(); ok {
		return c
	}
	p.advance(2)
	if s[1] == 'x' && !p.r.isGolex() {
		p.r.Warnf(p.r.text.Pos(p.top().at-2), "slip", `as in flex, \x with no hex digit after it is a NUL byte; add the digits, or write x to match that letter`)
		return 0
	}
	if i := strings.IndexByte("abfnrtv", s[1]); i >= 0 {
		return rune("\a\b\f\n\r\t\v"[i])
	}
	return rune(s[1])
}

// within reports whether the line goes on inside what opened at start.
func (p *parser) within(start int, unclosed string) bool {
	if s := p.rest(); s == "" || s[0] == '\n' {
		if line, _, _ := strings.Cut(p.r.src[start:], "\n"); strings.ContainsAny(line, "“”") {
			unclosed += " (a curly quote does not count)"
		}
		p.fail(start, "syntax", unclosed)
	}
	return !p.stopped
}

func (p *parser) quoted() spec.Expr {
	lit, start := spec.Literal{Fold: p.flags.fold}, p.offset()
	p.advance(1)
	for p.within(start, `this string is not closed on its line; end it with ", or write \" to match a quote`) && !p.accept(`"`) {
		lit.Chars = append(lit.Chars, p.quotedChar())
	}
	return lit
}

// negate returns the bytes that are not in s. To golex NUL is the end of the input, and no byte.
func (p *parser) negate(s spec.Set) spec.Set {
	if p.r.isGolex() {
		s = s.Union(importer.Chars(0))
	}
	return spec.Alphabet(true).Minus(s)
}

// classes reads classes joined by {-} and {+}.
func (p *parser) classes() spec.Expr {
	for set := p.class(); ; {
		if p.peek(); strings.HasPrefix(p.rest(), "{-}") || strings.HasPrefix(p.rest(), "{+}") {
			p.unlikeGolex("to golex " + p.rest()[:len("{-}")] + " is no operator")
		}
		switch {
		case p.accept("{-}"):
			set = set.Minus(p.class())
		case p.accept("{+}"):
			set = set.Union(p.class())
		default:
			return spec.Class{Set: set}
		}
	}
}

func (p *parser) class() spec.Set {
	if p.peek() != '[' {
		p.fail(p.offset(), "syntax", "{-} and {+} join classes written in brackets; write one here")
		return nil
	}
	start := p.offset()
	p.advance(1)
	negated := p.accept("^")
	var ranges []spec.Range
	for first := true; p.within(start, `this class is not closed on its line; end it with ], or write \[ to match a bracket`); first = false {
		if !first && p.accept("]") {
			break
		}
		ranges = append(ranges, p.member()...)
	}
	if negated {
		return p.negate(spec.NewSet(ranges...))
	}
	return spec.NewSet(ranges...)
}

var posixSyntax = regexp.MustCompile(`^\[:(\^?)([[:alpha:]]+):\]`)

// member reads a character, a range or a POSIX class.
func (p *parser) member() spec.Set {
	if strings.HasPrefix(p.rest(), "[:") {
		if match := posixSyntax.FindStringSubmatch(p.rest()); match != nil {
			p.unlikeGolex("to golex " + source.Clip(match[0]) + " is a list of those very characters")
			return p.posixClass(match)
		}
	}
	start := p.offset()
	lo := p.char()
	hi := lo
	if s := p.rest(); len(s) > 1 && s[0] == '-' && s[1] != ']' && s[1] != '\n' {
		p.advance(1)
		if hi = p.char(); hi < lo && p.r.isGolex() {
			p.r.Warnf(p.r.text.Pos(start), "ambiguous-class", `this range runs backwards, so it is read as three characters; write \- to match a dash`)
			return importer.Chars(lo, '-', hi)
		} else if hi < lo {
			p.faults = append(p.faults, fault{at: start, code: "syntax", message: `this range runs backwards; swap its ends, or write \- to match a dash`})
		}
	}
	// flex adds the range between the other cases of the two ends, if both have one.
	if p.flags.fold && hi < utf8.RuneSelf && isLetter(byte(lo)) && isLetter(byte(hi)) {
		return spec.NewSet(spec.Range{Lo: lo, Hi: hi}, spec.Range{Lo: lo ^ 0x20, Hi: hi ^ 0x20})
	}
	return spec.NewSet(spec.Range{Lo: lo, Hi: hi})
}

var posixNames = strings.Fields("alnum alpha blank cntrl digit graph lower print punct space upper xdigit")

func (p *parser) posixClass(match []string) spec.Set {
	defer p.advance(len(match[0]))
	negated, name := match[1] != "", strings.ToLower(match[2])
	set, ok := ucd.POSIX(name)
	cased := p.flags.fold && (name == "lower" || name == "upper")
	switch {
	case !ok:
		message := "there is no class [:" + source.Clip(name) + ":]; " + source.Suggest(name, posixNames, "use one of "+strings.Join(posixNames, ", "))
		p.faults = append(p.faults, fault{at: p.offset(), code: "undefined", message: message})
	case cased && negated:
		p.r.Warnf(p.r.text.Pos(p.offset()), "ambiguous-class", "%s is ambiguous when case is ignored, and as in flex it matches nothing; write [:^alpha:]", match[0])
		return nil
	case cased:
		return set.Fold(true)
	case negated:
		return p.negate(set)
	}
	return set
}
