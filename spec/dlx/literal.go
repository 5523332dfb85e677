package dlx

import (
	"fmt"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/deltalex/deltalex/spec"
	"github.com/deltalex/deltalex/spec/internal/source"
)

// A literal says which character or number a parser gets for a token.
type literal struct {
	token string
	value rune
	pos   spec.Pos
}

// literalList parses what follows the keyword, as in: literal NEWLINE "\n", ARROW 300.
func (p *parser) literalList() {
	for more := true; more; more = p.accept(",") {
		l := literal{pos: p.file.Pos(p.off)}
		l.token = p.name("the name of a token")
		at := p.off
		if p.at(`"`) || p.at("`") {
			if chars := []rune(p.stringLiteral()); len(chars) == 1 && chars[0] != utf8.RuneError {
				l.value = chars[0]
			}
			p.space()
		} else {
			l.value = rune(p.number(`what the parser gets, or a character such as "+"`))
		}
		if l.value == 0 {
			p.failf(at, `a parser's literal is one character or a number above 0; write one such as "+"`)
		}
		p.literals = append(p.literals, l)
	}
}

// resolveLiterals puts the literals into the spec, once all token names are known.
func (r *reader) resolveLiterals() {
	if len(r.literals) == 0 {
		return
	}
	known := map[string]bool{}
	for _, name := range tokenNames(r.spec) {
		known[name] = true
	}
	r.spec.Literals = map[string]rune{}
	sound := len(r.diags) == 0 // or else the token's rule may be the faulty one
	for _, l := range r.literals {
		if old := r.spec.Literals[l.token]; old != 0 && old != l.value {
			r.report(l.pos, "duplicate-name", "%s is already the literal %q; remove one of the two", source.Clip(l.token), string(old))
		} else if !known[l.token] && sound && !r.gaveUp() {
			r.report(l.pos, "unknown-name", "no rule makes a token %s; %s", source.Clip(l.token),
				source.Suggest(l.token, tokenNames(r.spec), "add one, or remove this literal"))
		}
		r.spec.Literals[l.token] = l.value
	}
}

// tokenNames lists the spec's own kinds in order, with repeats.
func tokenNames(s *spec.Spec) (names []string) {
	for _, r := range s.Rules {
		if r.Token != "Invalid" && len(r.Modes) > 0 {
			names = append(names, r.Token)
		}
	}
	for _, t := range s.Tokens {
		names = append(names, t.Name)
	}
	return names
}

// literals writes them in the order of their rules.
func (f *formatter) literals() {
	var lines []string
	written := map[string]bool{}
	for _, name := range tokenNames(f.spec) {
		value := f.spec.Literals[name]
		if value == 0 || written[name] {
			continue
		}
		written[name] = true
		item := fmt.Sprintf("%s %q", f.tokenNames[name], string(value))
		if !utf8.ValidRune(value) || value == utf8.RuneError || strings.HasSuffix(name, "_"+strconv.Itoa(int(value))) {
			item = fmt.Sprint(f.tokenNames[name], " ", value)
		}
		if last := len(lines) - 1; last >= 0 && len(lines[last])+len(", ")+len(item) <= lineWidth {
			lines[last] += ", " + item
		} else {
			lines = append(lines, "literal "+item)
		}
	}
	f.section()
	for _, line := range lines {
		fmt.Fprintln(&f.out, line)
	}
}
