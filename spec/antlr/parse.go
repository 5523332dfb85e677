package antlr

import (
	"regexp"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/deltalex/deltalex/spec/internal/importer"
	"github.com/deltalex/deltalex/spec/internal/source"
)

// parseFile reads one grammar. Only the root's options count, so an imported
// one is told whether case matters.
func (r *reader) parseFile(text *source.Text, caseless bool) *grammar {
	p := &parser{reader: r, grammar: &grammar{caseless: caseless}, file: text}
	if !p.try(p.head) {
		return p.grammar // it may not be a grammar at all
	}
	mode := word{text: defaultMode}
	for p.tok.kind != endOfFile && !r.GaveUp() {
		if !p.try(func() { p.declaration(&mode) }) {
			for !p.try(p.resync) && !r.GaveUp() {
				p.rule = nil
			}
		}
	}
	r.TakeComment()
	if p.isRoot() && p.kind == "parser" && !r.Failed() {
		remedy := "name the lexer grammar that goes with it"
		if p.vocabulary.text != "" {
			remedy += ", " + source.Clip(p.vocabulary.text) + ".g4"
		}
		r.Errorf(p.name.pos, "no-rules", "a parser grammar has no lexer; %s", remedy)
	}
	return p.grammar
}

func (p *parser) isRoot() bool { return p.root == nil }

// try runs a step of the parser, and reports whether it got to its end.
func (p *parser) try(step func()) (ok bool) {
	defer func() {
		if e := recover(); e != nil && e != (bailout{}) {
			panic(e)
		}
	}()
	step()
	return true
}

// resync moves past the end of a faulty declaration.
func (p *parser) resync() {
	for p.tok.kind != endOfFile && !p.sees(";") {
		if p.sees("{") {
			p.code()
		} else {
			p.next()
		}
	}
	p.rule, p.nesting = nil, 0
	p.next()
}

func (p *parser) head() {
	p.next()
	if comment := p.TakeComment(); p.isRoot() {
		p.Spec.Comment = comment
	}
	if p.sees("lexer") || p.sees("parser") {
		p.kind = p.take(identifier, "").text
	}
	if !p.accept("grammar") {
		p.expected(`"grammar Name;" or "lexer grammar Name;" to begin the file`)
	}
	p.name = p.take(identifier, "the name of the grammar")
	p.need(";", "after the name of the grammar")
}

// opens takes a keyword that is one only in front of a brace.
func (p *parser) opens(keyword string) bool {
	after := p.file.Text[p.tok.at+len(p.tok.text):]
	return p.sees(keyword) && strings.HasPrefix(strings.TrimLeft(after, " \t\n\f"), "{") && p.accept(keyword) && p.accept("{")
}

func (p *parser) declaration(mode *word) {
	at := p.tok.at
	first, _ := utf8.DecodeRuneInString(p.tok.text)
	switch {
	case p.opens("options"):
		p.options(p.grammarOption)
	case p.opens("tokens"):
		p.tokens = append(p.tokens, p.names("tokens")...)
	case p.opens("channels"):
		p.channels = append(p.channels, p.names("channels")...)
	case p.accept("import"):
		for more := true; more; more = p.accept(",") {
			name := p.take(identifier, "the name of a grammar")
			if p.accept("=") {
				name = p.take(identifier, "the name of a grammar")
			}
			p.imports = append(p.imports, name)
		}
		p.need(";", "after the imports")
	case p.accept("@"):
		p.namedAction()
	case p.accept("mode"):
		if p.kind != "lexer" {
			p.errorf(at, "only a lexer grammar can have modes; move the token rules to one")
		}
		*mode = p.take(identifier, "the name of a mode")
		p.need(";", "after the name of the mode")
	case p.sees("fragment") || p.tok.kind == identifier && unicode.IsUpper(first):
		p.lexerRule(*mode)
	case p.tok.kind == identifier && p.kind == "lexer":
		p.failf(at, "a lexer grammar has only token rules, whose names start with a capital; rename %s", source.Clip(p.tok.text))
	case p.tok.kind == identifier:
		p.parserRule()
	default:
		p.expected("a rule, as in NUMBER : [0-9]+ ;")
	}
}

// options reads the inside of an options block.
func (p *parser) options(set func(name, value word)) {
	for !p.accept("}") {
		name := p.take(identifier, "an option or }")
		p.need("=", "after the name of the option")
		var value word
		switch {
		case p.sees("{"):
			value = p.code()
		case p.tok.kind == number || p.tok.kind == quoted:
			value = p.take(p.tok.kind, "")
		default:
			for value = p.take(identifier, "the value of the option"); p.accept("."); {
				value.text += "." + p.take(identifier, "a name after the dot").text
			}
		}
		p.need(";", "after the option")
		set(name, value)
	}
}

var grammarOptions = strings.Fields("TokenLabelType accessLevel caseInsensitive contextSuperClass exportMacro language superClass tokenVocab")

func (p *parser) grammarOption(name, value word) {
	switch {
	case !slices.Contains(grammarOptions, name.text):
		p.Warnf(name.pos, "unknown-option", "option %s is unknown, and is passed over; %s", source.Clip(name.text), source.Suggest(name.text, grammarOptions, "remove it"))
	case !p.isRoot() && name.text == "caseInsensitive" && (value.text == "true") != p.grammar.caseless:
		p.Warnf(name.pos, "unknown-option", "as in ANTLR, the options of an imported grammar do not count; put this one in %s.g4", source.Clip(p.root.name.text))
	case !p.isRoot():
	case name.text == "caseInsensitive":
		p.grammar.caseless = p.truth(value)
	case name.text == "tokenVocab":
		p.vocabulary = word{strings.Trim(value.text, "'"), value.pos}
	case name.text == "superClass" && p.kind == "lexer":
		p.Port(name.pos, "the superclass %s may change the tokens, and its code is not carried over; it needs porting", source.Clip(value.text))
	}
}

func (p *parser) truth(value word) bool {
	if value.text != "true" && value.text != "false" {
		p.Errorf(value.pos, "syntax", "caseInsensitive is true or false, not %s", source.Clip(value.text))
	}
	return value.text == "true"
}

// names reads the inside of a tokens or channels block.
func (p *parser) names(block string) (names []word) {
	for !p.accept("}") {
		names = append(names, p.take(identifier, "a name or }"))
		if !p.accept(",") && !p.sees("}") {
			p.expected("a comma or the } that ends the " + block)
		}
	}
	return names
}

// steers finds the methods by which a lexer's own code changes the stream of tokens.
var steers = regexp.MustCompile(`(?i)\b(next_?token|emit\w*|(push|pop|set)_?mode)\s*\(|\b_mode\s*=[^=]`)

// namedAction reads code such as @members, which matters only if it runs without a rule calling it.
func (p *parser) namedAction() {
	name := p.take(identifier, "a name after @, such as members")
	scope := p.kind
	if p.accept("::") {
		scope = name.text
		name.text += "::" + p.take(identifier, "a name after ::").text
	}
	switch code := p.code(); {
	case scope == "parser":
	case steers.MatchString(code.text):
		p.Port(name.pos, "@%s takes part in scanning from outside the rules, and that code is not carried over; it needs porting", source.Clip(name.text))
	default:
		p.Notef(name.pos, "code-left-out", "the code of @%s is not carried over", source.Clip(name.text))
	}
}

// remark gives a comment to the rule that ends on its line.
func (p *parser) remark(comment string) {
	last := p.grammar.rules[len(p.grammar.rules)-1]
	last.comment = importer.WithRemark(last.comment, comment)
}

// parserRule passes over a parser rule, and keeps its literals.
func (p *parser) parserRule() {
	start := p.tok
	ru := &parserRule{name: start.text}
	p.caseless = p.grammar.caseless
	for colon, depth := false, 0; !colon || depth > 0 || !p.sees(";"); {
		switch {
		case p.tok.kind == endOfFile || p.sees(";") || p.sees(":") && colon && depth == 0:
			if depth > 0 {
				p.expected(") to close the bracket")
			}
			p.failf(start.at, "rule %s is not finished; it needs a colon, and a semicolon at its end", source.Clip(start.text))
		case p.opens("options"):
			p.options(func(_, _ word) {})
		case p.sees("{"):
			p.code()
		case p.sees("<"):
			p.elementOptions()
		case p.tok.kind == quoted:
			literal := &rule{pos: p.file.Pos(p.tok.at), mode: word{text: defaultMode}, literal: p.tok.text}
			literal.body = p.literalPattern(p.unquote())
			ru.literals = append(ru.literals, literal)
		case p.tok.kind == sign && !strings.Contains("():|?*+=.~#,@", p.tok.text) && !p.sees("+="):
			p.expected("a part of a parser rule")
		default:
			if colon = colon || p.sees(":"); p.sees("(") {
				depth++
			} else if p.sees(")") {
				depth--
			}
			p.next()
		}
	}
	p.parserRules = append(p.parserRules, ru)
	p.TakeComment()
	p.tok.text = " " // so that a comment on this line is no remark on the last lexer rule
	for p.next(); p.accept("catch") || p.accept("finally"); p.code() {
		if p.tok.kind == bracketed {
			p.next()
		}
	}
}

// elementOptions passes over options such as <assoc=right>, and reports whether there were any.
func (p *parser) elementOptions() bool {
	if !p.accept("<") {
		return false
	}
	for !p.accept(">") {
		switch {
		case p.tok.kind == endOfFile || p.sees(";"):
			p.expected("> to end the options")
		case p.sees("{"):
			p.code()
		default:
			p.next()
		}
	}
	return true
}
