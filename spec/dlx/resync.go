package dlx

import (
	"slices"
	"strings"
)

// resync passes over what is left of a faulty declaration, so that one slip
// makes one error. It can only guess, from how the lines begin and end.
func (p *parser) resync() {
	bracketed := len(p.brackets) > 0
	inBraces := slices.ContainsFunc(p.brackets, func(at int) bool { return p.src[at] == '{' })
	p.brackets, p.depth = nil, 0
	for {
		line := strings.TrimRight(p.line(), blanks)
		closes := strings.Count(line, "}") > strings.Count(line, "{")
		if closes && p.inBlock && !inBraces && strings.HasSuffix(line, "}") {
			p.off += len(line) - 1 // the brace is the mode's
			return
		}
		inBraces = inBraces && !closes
		if strings.Contains(line, "->") && strings.HasSuffix(line, "{") {
			p.off += len(line) - 1
			n := goBlockLen(p.rest()) // an action that goes on below
			if p.off += n; n < 0 {
				p.off = len(p.src)
			}
		}
		p.off += len(p.line())

		next := skipEmptyLines(p.rest())
		fresh := startsDeclaration(next) || slices.Contains(keywords, leadingName(next))
		if next == "" || !strings.HasPrefix(next, "|") && !strings.HasPrefix(next, "->") && (fresh || !bracketed) {
			return
		}
		p.off = len(p.src) - len(next)
	}
}
