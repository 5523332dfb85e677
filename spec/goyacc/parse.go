package goyacc

import (
	"errors"
	"io/fs"
	"maps"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/deltalex/deltalex/spec"
	"github.com/deltalex/deltalex/spec/internal/source"
)

// Read is like [Parse] for the file at a path.
func Read(path string, opts spec.ReadOptions) (*Grammar, spec.Diagnostics) {
	src, err := source.Defaults(opts).ReadFile(path)
	if err != nil {
		if pathErr, ok := errors.AsType[*fs.PathError](err); ok {
			err = pathErr.Err
		}
		return nil, spec.Diagnostics{{
			Severity: spec.Error, Code: "unreadable",
			Pos: spec.Pos{File: &spec.File{Name: path}}, Message: "cannot read the grammar: " + err.Error(),
		}}
	}
	return Parse(path, src, opts)
}

// Parse reads a grammar. It is nil if there are diagnostics, all of which are errors.
func Parse(name string, src []byte, opts spec.ReadOptions) (*Grammar, spec.Diagnostics) {
	text, diags := source.Open(name, src, opts)
	if diags != nil {
		return nil, diags
	}
	p := &parser{scanner: scanner{Text: text}, numbers: map[string]int{}, terminals: map[string]int{}, types: map[int]string{}, given: map[int]int{}, start: -1}
	p.input = p.tokens()
	p.terminal(token{text: "error"})
	for _, stage := range []func(){p.declarations, p.readRules, p.checkNames} {
		if p.diags == nil {
			stage()
		}
	}
	if p.diags != nil {
		return nil, p.diags
	}
	g := newGrammar(len(p.symbols), p.terminals, p.rules, p.start)
	g.Tokens, g.Union, g.Prologue = p.listTokens(), p.union, p.prologue.String()
	return g, nil
}

type parser struct {
	scanner
	input     []token // what is left; it always ends with a tokEnd
	symbols   []token // where each first appears
	numbers   map[string]int
	terminals map[string]int
	rules     []*rule
	start     int
	types     map[int]string
	given     map[int]int // the numbers of tokens
	union     string
	prologue  strings.Builder
}

func (p *parser) take() token {
	t := p.input[0]
	if t.kind != tokEnd {
		p.input = p.input[1:]
	}
	return t
}

func (p *parser) symbol(t token) int {
	if _, ok := p.numbers[t.text]; !ok {
		p.numbers[t.text] = len(p.symbols)
		p.symbols = append(p.symbols, t)
	}
	return p.numbers[t.text]
}

func (p *parser) terminal(t token) int {
	p.terminals[t.text] = p.symbol(t)
	return p.terminals[t.text]
}

var declaresTerminals = []string{"%token", "%term", "%left", "%right", "%nonassoc", "%binary", "%precedence"}

// goyaccDirectives are all that goyacc knows.
var goyaccDirectives = strings.Fields("%binary %error %left %nonassoc %prec %right %start %struct %term %token %type %union")

// isBison reports whether the grammar has something that goyacc refuses. Only then is
// "+" in %token PLUS "+" another name for PLUS: to goyacc it is a token of its own.
func (p *parser) isBison() bool {
	var last token
	return slices.ContainsFunc(p.input, func(t token) bool {
		isMessage := last.is(tokPunct, ":") // as in %error NUM NUM : "two numbers"
		last = t
		return t.kind == tokString && !isMessage || t.kind == tokPrologue && cInclude.MatchString(t.text) ||
			t.kind == tokDirective && t.text != "%" && !slices.Contains(goyaccDirectives, t.text)
	})
}

var cInclude = regexp.MustCompile(`\A(\s|/\*([^*]|\*+[^*/])*\*+/|//.*\n)*#\s*include`)

// declarations reads up to the first %%. Directives that do not bear on the
// language are passed over with their arguments.
func (p *parser) declarations() {
	var directive, last token
	var tag string
	aliases := p.isBison()
	for t := p.take(); t.kind != tokMark; last, t = t, p.take() {
		switch {
		case t.kind == tokEnd:
			p.errorf(0, "this is not a yacc grammar: it has no %%%% line before its rules")
			return
		case t.kind == tokDirective:
			directive, tag = t, ""
		case t.kind == tokPrologue:
			p.prologue.WriteString(t.text)
		case t.kind == tokCode && directive.text == "%union":
			p.union = t.text
		case t.kind == tokType:
			tag = t.text
		case t.kind == tokPunct || t.kind == tokCode:
		case t.kind == tokNumber:
			if n, err := strconv.Atoi(t.text); err == nil && last.kind == tokName && slices.Contains(declaresTerminals, directive.text) {
				p.given[p.symbol(last)] = n
			}
			t = last // an alias may follow
		case directive.text == "%start":
			p.start = p.symbol(t)
		case aliases && directive.text == "%token" && last.kind == tokName && p.File.Text[t.offset] == '"':
			p.numbers[t.text] = p.symbol(last) // an alias, as in %token LE "<="
		case slices.Contains(declaresTerminals, directive.text):
			p.setType(p.terminal(t), tag)
		case directive.text == "%type" && t.kind == tokName:
			p.setType(p.symbol(t), tag)
		case directive.text == "%type":
			p.setType(p.terminal(t), tag)
		}
	}
}

func (p *parser) setType(symbol int, tag string) {
	if tag != "" {
		p.types[symbol] = tag
	}
}

func (p *parser) readRules() {
	var r *rule
	begin := func(head int) {
		r = &rule{head: head}
		p.rules = append(p.rules, r)
	}
	t := p.take()
	for ; t.kind != tokEnd; t = p.take() {
		switch {
		case t.kind == tokName && p.input[0].is(tokPunct, ":"):
			if _, ok := p.terminals[t.text]; ok {
				p.errorf(t.offset, "%s is a token, so it cannot have rules; rename one of the two", source.Clip(t.text))
			}
			p.take()
			begin(p.symbol(t))
		case t.kind == tokPrologue:
		case r == nil || t.is(tokPunct, ":"):
			p.errorf(t.offset, "a rule begins with a name and a colon, as in \"expr: NUMBER\"")
			return
		case t.is(tokPunct, "|"):
			begin(r.head)
		case t.is(tokDirective, "%prec"):
			p.take()
		case t.kind == tokName:
			r.body = append(r.body, p.symbol(t))
		case t.kind == tokChar || t.kind == tokString:
			r.body = append(r.body, p.terminal(t))
		}
	}
	if r == nil {
		p.errorf(t.offset, "the grammar has no rules; write them after the %%%% line")
	} else if p.start < 0 {
		p.start = p.rules[0].head
	}
}

// used reports for each symbol whether it stands in some rule.
func (p *parser) used() []bool {
	used := make([]bool, len(p.symbols))
	for _, r := range p.rules {
		for _, s := range r.body {
			used[s] = true
		}
	}
	return used
}

func (p *parser) checkNames() {
	used := p.used()
	used[p.start] = true
	defined := maps.Clone(p.terminals)
	for _, r := range p.rules {
		defined[p.symbols[r.head].text] = r.head
	}
	names := slices.Sorted(maps.Keys(defined))
	for s, t := range p.symbols {
		if _, ok := defined[t.text]; !ok && used[s] && len(p.diags) < maxErrors {
			p.errorf(t.offset, "%s is neither a token nor has rules; %s", source.Clip(t.text), source.Suggest(t.text, names, "declare it with %token"))
		}
	}
}

func (p *parser) listTokens() []Token {
	var tokens []Token
	used := p.used()
	for s, t := range p.symbols {
		if _, ok := p.terminals[t.text]; !ok || t.text == "error" {
			continue
		}
		var c rune
		if t.kind == tokChar {
			c, _, _, _ = strconv.UnquoteChar(t.text[1:], '\'') // the scanner quoted it
		}
		tokens = append(tokens, Token{t.text, c, p.types[s], p.Pos(t.offset), used[s], p.given[s]})
	}
	return tokens
}
