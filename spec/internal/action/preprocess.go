package action

import (
	"fmt"
	"path"
	"slices"
	"strings"

	"github.com/deltalex/deltalex/spec"
	"github.com/deltalex/deltalex/spec/internal/source"
)

// A condition says whether the C compiler sees the lines under an #if.
type condition uint8

const (
	always condition = iota
	perhaps
	never
)

// maxIncludeDepth is how deep headers are followed into headers.
const maxIncludeDepth = 8

func directiveTokens(t token) tokens { return Java.split(strings.TrimPrefix(t.text, "#")) }

// preprocess follows the directives of a piece, and returns its tokens without those under "#if 0".
func (p *Program) preprocess(c piece, folder string, depth int) tokens {
	ts := p.Language.split(c.src)
	kept := ts[:0:0]
	for i, t := range ts {
		now := p.condition()
		if now != never {
			kept = append(kept, t)
		}
		if t.kind != directive {
			continue
		}
		switch line := directiveTokens(t); line.at(0) {
		case "if", "ifdef", "ifndef":
			p.conditions = append(p.conditions, max(now, p.opens(line, ts[i+1:])))
		case "else", "elif":
			if own, ok := p.closeCondition(); ok {
				p.conditions = append(p.conditions, max(p.condition(), otherwise(own, line.at(0))))
			}
		case "endif":
			p.closeCondition()
		case "define", "undef":
			if now != never && c.place != Tail {
				p.define(line, c.pos(t.start), now == perhaps || c.place == Between)
			} else if now != never && p.macros[line.at(1)] == nil {
				if m := p.define(line, c.pos(t.start), true); m != nil {
					m.late = true
				}
			}
		case "include":
			if now != never && depth < maxIncludeDepth {
				p.include(line[1:].String(), c.place, c.pos(t.start), folder, depth)
			}
		}
	}
	return kept.link()
}

func (p *Program) condition() condition {
	if n := len(p.conditions); n > 0 {
		return p.conditions[n-1]
	}
	return always
}

func (p *Program) closeCondition() (condition, bool) {
	c, n := p.condition(), len(p.conditions)
	p.conditions = p.conditions[:max(0, n-1)]
	return c, n > 0
}

// opens decides an #if. Only constants and guards, as in "#ifndef X" and then
// "#define X", are certain: anything else may depend on the compiler's flags.
func (p *Program) opens(line, rest tokens) condition {
	switch {
	case line.String() == "if0":
		return never
	case line.String() == "if1":
		return always
	case line.at(0) == "ifndef" && p.macros[line.at(1)] == nil && len(rest) > 0 && rest[0].kind == directive:
		if next := directiveTokens(rest[0]); next.at(0) == "define" && next.at(1) == line.at(1) {
			return always
		}
	}
	return perhaps
}

// otherwise decides the #else or #elif that ends a branch.
func otherwise(branch condition, keyword string) condition {
	if branch == always {
		return never
	}
	if branch == never && keyword == "else" {
		return always
	}
	return perhaps
}

// include declares a header, since it may say what the tokens are. All that is
// found in it is reported at the file's #include. One in angle brackets is looked
// for too, since builds add the file's folder to the search, but it is not missed.
func (p *Program) include(quoted string, place Place, pos spec.Pos, folder string, depth int) {
	name := strings.Trim(quoted, `"<>`)
	if p.ReadHeader == nil || path.IsAbs(name) || name == quoted || path.Ext(name) == "" {
		return
	}
	name = path.Join(folder, name)
	src, found := p.ReadHeader(name)
	if !found && quoted[0] == '"' && place != Tail {
		p.missing = append(p.missing, header{name, pos})
	}
	if src != "" {
		open := p.conditions
		p.conditions = []condition{p.condition()} // the header cannot close an #if of the file
		p.declare(piece{src: src, place: place, pos: func(int) spec.Pos { return pos }}, path.Dir(name), depth+1)
		p.conditions = open
	}
}

// A header is a file that is included, and where.
type header struct {
	name string
	pos  spec.Pos
}

// Unread returns a note if a header is missing, and some returned name is declared nowhere else.
func (p *Program) Unread(translations []Translation) (note Hook, ok bool) {
	i := slices.IndexFunc(translations, func(t Translation) bool { return t.Result.undeclared })
	if i < 0 || len(p.missing) == 0 {
		return note, false
	}
	name := source.Clip(p.missing[0].name)
	if n := len(p.missing); n > 1 {
		name += fmt.Sprintf(" and %d more of the headers", n-1)
	}
	return Hook{p.missing[0].pos, fmt.Sprintf("cannot read %s, so each returned name that is not declared, such as %s, is taken for a token of its own; "+
		"if a header makes one a variable, 0 or another token, put it at that path from this file's folder", name, source.Clip(translations[i].Result.Name))}, true
}
