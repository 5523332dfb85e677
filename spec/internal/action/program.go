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
	Feeds  bool // it only supplies the input
}

// Declare takes note of the macros, functions and variables in a piece of the
// file's code. It returns the macros that flex runs with every rule, the code
// that supplies the input, and the first statement that steers the scanner.
func (p *Program) Declare(src string) (hooks []Hook) {
	ts := p.Language.split(src)
	steers, wraps := false, false
	for i, t := range ts {
		switch {
		case t.kind == directive:
			if name := p.define(t.text); isHook(name, p.macros[name]) {
				hooks = append(hooks, Hook{name, t.start, name == "YY_INPUT"})
			}
		case !wraps && t.text == "yywrap" && ts.at(i+1) == "(" && mayGoOn(ts[ts.after(i+1):]):
			wraps, hooks = true, append(hooks, Hook{t.text, t.start, true})
		case !steers && ts.primitive(i)&(movesMode|cuts|joins) != 0:
			steers, hooks = true, append(hooks, Hook{t.text, t.start, false})
		}
	}
	p.findVariables(ts)
	p.findFunctions(ts)
	return hooks
}

func isHook(name string, m *macro) bool {
	switch name {
	case "YY_USER_ACTION", "YY_INPUT":
		return len(m.body) > 0
	case "YY_BREAK":
		return slices.ContainsFunc(m.body, func(t token) bool { return t.text != "break" && t.text != ";" })
	}
	return name == "YY_USER_INIT" && m.effects&^exits != 0
}

// mayGoOn reports whether ts begins with a body of yywrap that can move on to more input.
func mayGoOn(ts tokens) bool {
	return ts.at(0) == "{" && (ts[0].span > maxStatement || ts.inside(0).has("0", "false", "FALSE", "yyin"))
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
		case constant || t.kind != word:
		case slices.Contains([]string{"=", ":=", "+=", "-=", "|=", "++", "--"}, ts.at(i+1)),
			ts.at(i+1) == ";" && p.Language != Go && ts.declares(i):
			p.variables[t.text] = true
		}
	}
}

// declares reports whether token i is a name that follows its type. A word in
// capitals is taken for a macro, as in "RETURN name".
func (ts tokens) declares(i int) bool {
	return i > 0 && ts[i].kind == word && ts[i-1].kind == word && !slices.Contains(notTypes, ts[i-1].text) && !isUpperCase(ts[i-1].text)
}

// notTypes lists the words that a name can follow without being declared.
var notTypes = []string{"return", "else", "do", "goto", "throw", "delete", "break", "continue", "struct", "class"}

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
