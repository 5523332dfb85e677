package flex

import (
	"regexp"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/deltalex/deltalex/spec"
	"github.com/deltalex/deltalex/spec/internal/importer"
)

// This file deals with what golex does not read as flex does.

// unlikeGolex reports that the text here keeps its flex meaning. Golex has
// another, which whoever wrote it can hardly have wanted.
func (p *parser) unlikeGolex(golex string) {
	if p.r.isGolex() {
		p.r.Warnf(p.r.text.Pos(p.offset()), importer.MeaningDiffers, "%s, and here it means what it does in flex; check which you want", golex)
	}
}

// quotedChar reads one byte of a string. Golex's only escape there is \".
func (p *parser) quotedChar() rune {
	switch s := p.rest(); {
	case s[0] != '\\' || strings.HasPrefix(s, `\"`):
	case p.r.GolexMacros == nil: // other tools take flex's patterns with Go code
		p.unlikeGolex("to golex a backslash in quotes is only a backslash")
	default:
		if len(s) > 1 && strings.Contains("nrt", s[1:2]) {
			p.r.Warnf(p.r.text.Pos(p.offset()), "slip", `as in golex, %s in quotes is a backslash and a letter; for the control character, leave out the quotes`, s[:2])
		}
		p.advance(1)
		return '\\'
	}
	return p.char()
}

var codePoint = regexp.MustCompile(`^\\(u[[:xdigit:]]{4}|U[[:xdigit:]]{8})`)

// codePoint reads golex's escape for a character by its number, if there is one.
func (p *parser) codePoint() (rune, bool) {
	if !p.r.isGolex() {
		return 0, false
	}
	escape := codePoint.FindString(p.rest())
	if escape == "" {
		return 0, false
	}
	n, _ := strconv.ParseUint(escape[len(`\u`):], 16, 32)
	if n >= utf8.RuneSelf {
		p.r.Port(p.r.text.Pos(p.offset()), `%s is the byte \x%x for now; if the scanner reads characters, it needs porting: remove "option bytes", and write the character`, escape, min(n, 0xff))
	}
	p.advance(len(escape))
	return rune(min(n, 0xff)), true
}

// checkClassCode reports the first golex pattern that is one byte above ASCII. Such a scanner
// reads characters, and its own code turns each class of them into a byte.
func (r *reader) checkClassCode(x spec.Expr, pos spec.Pos) {
	if lit, ok := x.(spec.Literal); ok && r.isGolex() && !r.classCodes && len(lit.Chars) == 1 && lit.Chars[0] >= utf8.RuneSelf {
		r.classCodes = true
		r.Port(pos, `\x%x matches only that byte here; if the scanner's code makes such bytes stand for classes of characters or for the end of the input, `+
			`they need porting: remove "option bytes", and write \p{L}, eof or the like`, lit.Chars[0])
	}
}

// restOfAction reads the %{ blocks and indented lines that golex adds to the action above them.
func (r *reader) restOfAction() string {
	var code strings.Builder
	for r.isGolex() {
		next := strings.TrimLeft(r.rest(), "\n")
		start, end := len(r.src)-len(next), 0
		switch {
		case strings.HasPrefix(next, "%{"):
			r.at = start
			start, end = r.block("\n%}")
		case strings.HasPrefix(next, " ") || strings.HasPrefix(next, "\t"):
			r.at = start
			end = r.actionEnd()
		default:
			return code.String()
		}
		code.WriteString("\n" + r.src[start:end])
	}
	return ""
}

func isNUL(x spec.Expr) bool {
	lit, ok := importer.Resolve(x).(spec.Literal)
	return ok && string(lit.Chars) == "\x00"
}
