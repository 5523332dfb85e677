// Package action reads the C, Java or Go code in the actions of a flex, JFlex
// or golex file, and says what it does in terms of the rule model.
//
// It is no compiler. It splits an action into its outermost statements and
// knows a few of them, such as BEGIN(X) and return X. A known statement counts
// only if it is certain to run; everything else is reported as left over.
package action

import (
	"slices"
	"strings"
	"unicode"

	"github.com/deltalex/deltalex/spec"
)

// An effect is a set of ways in which code steers the scanner.
type effect uint8

const (
	exits       effect = 1 << iota // leaves the action early
	movesMode                      // changes the start condition
	cuts                           // gives characters back
	joins                          // yymore
	reads                          // consumes input by hand
	unsupported                    // has no counterpart in a generated lexer
)

var primitives = map[string]effect{
	"return": exits, "goto": exits, "REJECT": exits | unsupported,
	"BEGIN": movesMode, "yybegin": movesMode, "yy_push_state": movesMode, "yy_pop_state": movesMode,
	"yyless": cuts, "yypushback": cuts, "yymore": joins, "input": reads, "yyinput": reads,
	"unput": unsupported, "yyunput": unsupported,
	"yy_switch_to_buffer": unsupported, "yypush_buffer_state": unsupported, "yypop_buffer_state": unsupported,
	"yy_scan_string": unsupported, "yy_scan_bytes": unsupported, "yy_scan_buffer": unsupported,
	"yy_flush_buffer": unsupported, "YY_FLUSH_BUFFER": unsupported, "yyrestart": unsupported, "YY_NEW_FILE": unsupported,
	"yypushStream": unsupported, "yypopStream": unsupported, "yyreset": unsupported,
}

// A Program is what a file's own code tells about the names in its actions.
type Program struct {
	Language Language
	// Modes holds the start conditions by their names in the file.
	Modes map[string]spec.ModeID
	// ModeVariable is the expression that holds the start condition in a golex file.
	ModeVariable string

	macros    map[string]*macro
	functions map[string]*function
	variables map[string]bool // names that are assigned to, and so are not tokens
	expanded  int             // how many tokens macros have made
}

// A function sums up every function or method of one name.
type function struct {
	steers  bool     // it acts on the scanner, or chooses among results
	passes  bool     // its result is made from a parameter
	callees []string // not yet looked into
}

// NewProgram returns a program with no code.
func NewProgram(lang Language) *Program {
	return &Program{
		Language: lang, Modes: map[string]spec.ModeID{},
		macros: map[string]*macro{}, functions: map[string]*function{}, variables: map[string]bool{},
	}
}

// A Hook is code outside the actions that takes part in scanning.
type Hook struct {
	Name   string // such as YY_USER_ACTION or BEGIN
	Offset int
}

// Declare takes note of the macros, functions and variables in a piece of the
// file's code. It returns the macros that flex runs with every rule, and the
// first statement that steers the scanner.
func (p *Program) Declare(src string) (hooks []Hook) {
	ts := p.Language.split(src)
	steers := false
	for i, t := range ts {
		switch {
		case t.kind == directive:
			name := p.define(t.text)
			if m := p.macros[name]; name == "YY_USER_ACTION" && len(m.body) > 0 ||
				(name == "YY_USER_INIT" || name == "YY_BREAK") && m.effects&^exits != 0 {
				hooks = append(hooks, Hook{name, t.start})
			}
		case !steers && ts.primitive(i)&(movesMode|cuts|joins) != 0:
			steers, hooks = true, append(hooks, Hook{t.text, t.start})
		}
	}
	p.findVariables(ts)
	p.findFunctions(ts)
	return hooks
}

// Observe takes note of the variables in an action.
func (p *Program) Observe(src string) { p.findVariables(p.Language.split(src)) }

func (p *Program) findVariables(ts tokens) {
	constant := false // within a statement that declares constants
	for i := 0; i < len(ts); i++ {
		switch t := ts[i]; {
		case t.text == "enum" || t.text == "const" && p.Language != Java || t.text == "static" && ts.at(i+1) == "final":
			constant = true
		case constant && t.span > 0:
			i, constant = i+t.span, false
		case t.text == ";" || t.text == ")":
			constant = false
		case t.kind == word && !constant && slices.Contains([]string{"=", ":=", "+=", "-=", "|=", "++", "--"}, ts.at(i+1)):
			p.variables[t.text] = true
		}
	}
}

func (p *Program) findFunctions(ts tokens) {
	for i := 0; i+1 < len(ts); i++ {
		if ts[i].kind != word || ts[i+1].text != "(" || slices.Contains(compound, ts[i].text) {
			continue
		}
		open := ts.after(i + 1)
		for open < len(ts) && (ts[open].kind == word || slices.Contains([]string{".", "*"}, ts[open].text)) {
			open++ // a result type or a throws clause
		}
		if ts.at(open) == "{" && ts[open].span > 0 {
			p.addFunction(ts[i].text, ts.inside(i+1), ts.inside(open))
			i = ts.after(open) - 1
		}
	}
}

func (p *Program) addFunction(name string, params, body tokens) {
	f := p.functions[name]
	if f == nil {
		f = &function{}
		p.functions[name] = f
	}
	isParam := map[string]bool{}
	for _, t := range params {
		isParam[t.text] = t.kind == word
	}
	returns, inResult := 0, false
	for i, t := range body {
		switch {
		case t.text == "return":
			returns, inResult = returns+1, true
		case t.text == ";":
			inResult = false
		case inResult && t.text == "?":
			f.steers = true
		case inResult && isParam[t.text]:
			f.passes = true
		case t.kind == word && body.at(i+1) == "(":
			f.callees = append(f.callees, t.text)
		}
	}
	f.steers = f.steers || returns > 1 || p.effects(body)&^exits != 0
}

// steers reports whether the named function, or one that it calls, does more
// than build a value.
func (p *Program) steers(name string) bool {
	f := p.functions[name]
	if f == nil {
		return false
	}
	callees := f.callees
	f.callees = nil // also ends recursion
	f.steers = f.steers || slices.ContainsFunc(callees, p.steers)
	return f.steers
}

// primitive returns the effect of token i. Of the scanner's functions only
// calls count, since names such as "input" are also common for variables.
func (ts tokens) primitive(i int) effect {
	name := ts[i].text
	if e := primitives[name]; e&exits != 0 || ts.at(i+1) == "(" || isUpperCase(name) && ts.at(i-1) != "return" {
		return e
	}
	return 0
}

// effects returns all that ts may do to the scanner.
func (p *Program) effects(ts tokens) effect {
	var e effect
	for i, t := range ts {
		e |= ts.primitive(i)
		if m := p.macros[t.text]; m != nil && m.uncertain {
			e |= m.effects
		}
		if p.Language == Go && (isBegin(t.text) && ts.at(i+1) == "(" || ts.at(i+1) == "=" && p.isModeVariable(t.text)) {
			e |= movesMode
		}
	}
	if ts.has("break", "continue") && !ts.has("for", "while", "do") && (ts.has("continue") || !ts.has("switch")) {
		e |= exits
	}
	return e
}

func (p *Program) isModeVariable(name string) bool {
	return name == p.ModeVariable[strings.LastIndexByte(p.ModeVariable, '.')+1:]
}

// isBegin reports whether a golex file is likely to use the name for flex's BEGIN.
func isBegin(name string) bool { return strings.EqualFold(name, "begin") }

func isUpperCase(name string) bool { return !strings.ContainsFunc(name, unicode.IsLower) }
