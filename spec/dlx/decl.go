package dlx

import (
	"slices"
	"strconv"
	"strings"

	"github.com/deltalex/deltalex/spec"
	"github.com/deltalex/deltalex/spec/internal/source"
)

// keywords open declarations. Followed by '=', each is an ordinary token name.
var keywords = []string{"option", "let", "use", "mode", "literal", "import", "state", "code", "token", "parser"}

// reserved words have a meaning inside patterns, so no let can have their name.
var reserved = []string{"before", "upto", "eof"}

func (r *reader) parseFile(key string, f *file, s *scope) {
	p := &parser{reader: r, file: f, src: f.Text.Text, scope: s, repeated: r.parsed[key]}
	r.parsed[key] = true
	r.open = append(r.open, key)
	if header := p.header(); !f.foreign {
		r.spec.Comment = header
	}
	p.declarations()
	r.open = r.open[:len(r.open)-1]
}

// header takes the comments at the top of a file, but for those that touch its first let or rule.
func (p *parser) header() string {
	p.emptyLines()
	end := len(p.comments)
	for startsDeclaration(p.rest()) && end > 0 && p.comments[end-1] != paragraphBreak {
		end--
	}
	header := p.comments[:end]
	p.comments = slices.Clone(p.comments[end:])
	return commentText(header)
}

// paragraphBreak stands among the lines of a comment for an empty line.
const paragraphBreak = "\n"

func (p *parser) emptyLines() {
	for {
		before := len(p.comments)
		p.blank()
		if !p.take("\n") {
			return
		}
		if len(p.comments) == before && before > 0 && p.comments[before-1] != paragraphBreak {
			p.comments = append(p.comments, paragraphBreak)
		}
	}
}

func commentText(lines []string) string {
	var b strings.Builder
	for _, line := range lines {
		b.WriteString(strings.TrimSuffix(line, paragraphBreak) + "\n")
	}
	return strings.Trim(b.String(), "\n")
}

// declarations parses up to the end of the file or of the mode block.
func (p *parser) declarations() {
	for p.emptyLines(); p.off < len(p.src) && !p.gaveUp() && !p.atBlockEnd(); p.emptyLines() {
		p.declaration()
	}
}

func (p *parser) declaration() {
	defer func() {
		if e := recover(); e == (bailout{}) {
			p.resync()
		} else if e != nil {
			panic(e)
		}
	}()
	at := p.off
	p.decl = &declaration{}
	switch {
	case p.at("//") || p.at("/*"):
		p.failf(at, "a comment starts with #")
	case p.at("%"):
		p.failf(at, "this looks like flex or JFlex; give the file the extension .l or .flex, or use --notation")
	case p.at("->"):
		p.failf(at, "a rule ends with its line; move this -> to the end of the line above")
	case p.at("}") && len(p.diags) > 0:
		panic(bailout{}) // its opener was in a faulty declaration
	}
	word := p.name(`a rule such as NUMBER = /[0-9]+/`)
	switch {
	case p.accept("="):
		p.rule(word, at)
	case word == "option":
		p.options()
	case word == "let":
		p.let()
	case word == "use":
		p.uses()
	case word == "mode":
		p.modeBlock(at, false)
	case word == "parser" && p.acceptWord("mode"):
		p.modeBlock(at, true)
	case word == "parser":
		p.expected("mode or = after parser")
	case word == "token":
		p.tokens()
	case word == "literal":
		p.literalList()
	case word == "import":
		p.imports()
	case word == "state" && p.acceptWord("restored"):
		p.addCode(&p.spec.Restored, p.goBlock(goFields))
	case word == "state":
		p.addCode(&p.spec.State, p.goBlock(goFields))
	case word == "code":
		p.addCode(&p.spec.Decls, p.goBlock(goDecls))
	case leadingName(p.rest()) != "" && source.Nearest(word, keywords) != "":
		p.failf(at, "unknown keyword %s; did you mean %s?", word, source.Nearest(word, keywords))
	default:
		p.expected("= after the token name " + source.Clip(word))
	}
	if !p.atDeclarationEnd() {
		p.expected("the end of the line")
	}
	if p.decl.name != "" {
		p.decl.comment, p.comments = commentText(p.comments), nil
	}
	p.take("\n")
}

func (p *parser) atDeclarationEnd() bool { return p.atLineEnd() || p.atBlockEnd() }

func (p *parser) atBlockEnd() bool { return p.inBlock && p.at("}") }

// tokens takes a list of names, which goes on in the next line after a comma.
func (p *parser) tokens() {
	for {
		pos := p.file.Pos(p.off)
		if name := p.name("the name of a token, as in token INDENT, DEDENT"); !p.repeated {
			p.spec.Tokens = append(p.spec.Tokens, spec.Token{Name: name, Pos: pos})
		}
		if !p.accept(",") {
			return
		}
		if !startsDeclaration(skipEmptyLines(p.rest())) {
			p.emptyLines()
		}
	}
}

func (p *parser) let() {
	at := p.off
	name := leadingReference(p.rest())
	if p.file.library {
		p.accept(name)
	} else {
		name = p.name("a name for the pattern")
	}
	l := &let{declaration: declaration{name: name, file: p.file, pos: p.file.Pos(at)}}
	p.decl = &l.declaration
	switch first := p.lets[name]; {
	case slices.Contains(reserved, name):
		p.errorf(at, "%s has a meaning of its own in patterns; choose another name", name)
	case first == nil:
		p.lets[name] = l
		p.letOrder = append(p.letOrder, l)
	case !p.repeated:
		p.report(l.pos, "duplicate-name", "%s is already defined at %v; rename one, or join them with |", source.Clip(name), first.pos)
	}
	if !p.accept("=") {
		p.expected("= after the name")
	}
	l.pattern = p.alternatives()
	if p.at("->") || p.at("$") || leadingName(p.rest()) == "before" {
		p.failf(p.off, "a let only names a pattern; move this part to the rule that uses %s", source.Clip(name))
	}
}

func (p *parser) modeBlock(at int, byParser bool) {
	if p.inBlock {
		p.errorf(at, "a mode block cannot stand inside another; close the one above with }")
	}
	block := &scope{every: p.accept("*")}
	if block.every && byParser {
		p.errorf(at, "name the modes that the parser enters, as in parser mode regex { ... }")
	}
	for more := !block.every; more; more = p.accept(",") {
		id := p.declareMode()
		block.modes = append(block.modes, id)
		p.spec.Modes[id].ByParser = p.spec.Modes[id].ByParser || byParser
	}
	slices.Sort(block.modes)
	block.modes = slices.Compact(block.modes)
	brace := p.off
	if !p.take("{") {
		p.expected("{ on the line that names the mode")
	}

	outer, nested, errors := p.scope, p.inBlock, len(p.diags)
	p.scope, p.inBlock = block, true
	p.declarations()
	p.scope, p.inBlock = outer, nested
	p.decl = &declaration{} // the last rule keeps its own comment
	if !p.accept("}") && len(p.diags) == errors && !nested {
		p.failf(brace, "this { is never closed; add } after the mode's last rule")
	}
}

func (p *parser) declareMode() spec.ModeID {
	pos := p.file.Pos(p.off)
	name := p.name("the name of a mode, or * for every mode")
	id, ok := p.modeIDs[name]
	if !ok {
		id = spec.ModeID(len(p.spec.Modes))
		p.modeIDs[name], p.private[id] = id, p.file.library
		p.spec.Modes = append(p.spec.Modes, spec.Mode{Name: name, Pos: pos})
	}
	return id
}

func (p *parser) rule(name string, at int) {
	r := &rule{declaration: declaration{name: name, file: p.file, pos: p.file.Pos(at)}, scope: p.scope}
	p.decl = &r.declaration
	if !p.repeated || !p.inBlock {
		p.rules = append(p.rules, r)
	}
	caret := p.accept("^")
	pattern := p.alternatives()
	if p.acceptWord("before") {
		r.before = p.alternatives()
	}
	if leadingName(p.rest()) == "before" {
		p.failf(p.off, "a rule has one before, which applies to all of it; write a second rule for %s", source.Clip(name))
	}
	r.pattern = pattern
	r.anchor(caret, p.accept("$"))
	for more := p.accept("->"); more; more = p.accept(",") {
		p.effect(r)
	}
}

// maxCount bounds the numbers in a spec, so that arithmetic on them cannot overflow.
const maxCount = 1_000_000

func (p *parser) number(what string) int {
	digits := leadingDigits(p.rest())
	if digits == "" {
		p.expected("a number that says " + what)
	}
	n := p.count(p.off, digits)
	p.accept(digits)
	return n
}

func (p *parser) count(at int, digits string) int {
	n, err := strconv.Atoi(digits)
	if err != nil || n > maxCount {
		p.failf(at, "%s is too large in %s; a number can be at most %d", source.Clip(digits), source.Clip(p.decl.name), maxCount)
	}
	return n
}
