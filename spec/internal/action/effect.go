package action

import (
	"slices"
	"strings"
	"unicode"
)

// An effect is a set of ways in which code steers the scanner.
type effect uint8

const (
	exits       effect = 1 << iota // leaves the action early
	movesMode                      // changes the start condition
	cuts                           // gives characters back
	joins                          // yymore
	reads                          // consumes or inserts input by hand
	unsupported                    // has no counterpart in a generated lexer
)

// primitives holds, for each language, the keywords and the scanner's own functions.
var primitives = map[Language]map[string]effect{
	C: {
		"return": exits, "goto": exits, "REJECT": exits | unsupported,
		"BEGIN": movesMode, "yy_push_state": movesMode, "yy_pop_state": movesMode, "yy_set_bol": movesMode,
		"yyless": cuts, "yymore": joins, "input": reads, "yyinput": reads,
		"unput": reads | unsupported, "yyunput": reads | unsupported,
		"yy_switch_to_buffer": unsupported, "yypush_buffer_state": unsupported, "yypop_buffer_state": unsupported,
		"yy_scan_string": unsupported, "yy_scan_bytes": unsupported, "yy_scan_buffer": unsupported,
		"yy_flush_buffer": unsupported, "YY_FLUSH_BUFFER": unsupported, "yyrestart": unsupported, "YY_NEW_FILE": unsupported,
	},
	Java: {
		"return": exits, "yybegin": movesMode, "yypushback": cuts,
		"yypushStream": unsupported, "yypopStream": unsupported, "yyreset": unsupported,
	},
	Go: {"return": exits, "goto": exits},
}

// internals are the scanner's own variables, and what a change to each does.
var internals = map[string]effect{
	"yy_start": movesMode, "yy_at_bol": movesMode, "yy_start_stack_ptr": movesMode, "yy_c_buf_p": cuts, "yy_cp": cuts,
	"yy_hold_char": reads, "yy_more_flag": joins,
	"zzLexicalState": movesMode, "zzAtBOL": movesMode, "zzMarkedPos": cuts, "zzCurrentPos": cuts, "zzStartRead": cuts,
	"zzEndRead": reads, "zzAtEOF": reads, "zzReader": reads,
}

// primitive returns the effect of token i. Of the scanner's functions only
// calls count, since names such as "input" are also common for variables.
func (p *Program) primitive(ts tokens, i int) effect {
	name := ts[i].text
	switch e := primitives[p.Language][name]; {
	case internals[name] != 0 && ts.changes(i):
		return internals[name]
	case name == "zzBuffer" && ts.at(i+1) == "[" && ts.changes(i):
		return reads
	case p.Language == Go && (isBegin(name) && ts.at(i+1) == "(" || p.isModeVariable(name) && ts.changes(i) && ts.at(i+1) != ":="):
		return movesMode
	case name == "input" && ts.isMember(i):
		return 0
	case e&exits != 0 || ts.at(i+1) == "(" || isUpperCase(name) && ts.at(i-1) != "return":
		return e
	}
	return 0
}

var assignments = []string{"=", ":=", "+=", "-=", "*=", "/=", "%=", "|=", "&=", "^=", "<<=", ">>=", "++", "--"}

// changes reports whether the name at i, or an element of it, is assigned to.
func (ts tokens) changes(i int) bool {
	next := i + 1
	if ts.at(next) == "[" || ts.at(next) == ")" && ts.at(i-1) == "(" && !slices.Contains(compound, ts.at(i-2)) {
		next = ts.after(next)
	}
	return slices.Contains(assignments, ts.at(next)) || ts.at(i-1) == "++" || ts.at(i-1) == "--"
}

func (ts tokens) isMember(i int) bool { return ts.at(i-1) == "." || ts.at(i-1) == "->" }

// effectAt returns the effect of token i, which may name a macro.
func (p *Program) effectAt(ts tokens, i int) effect {
	m := p.macros[ts[i].text]
	if m == nil {
		return p.primitive(ts, i)
	}
	if !m.measured {
		m.measured = true // also ends recursion
		for _, body := range m.bodies {
			m.effects |= p.effects(body)
		}
	}
	return m.effects | p.primitive(ts, i)
}

// effects returns all that ts may do to the scanner.
func (p *Program) effects(ts tokens) effect {
	var e effect
	for i := range ts {
		e |= p.effectAt(ts, i)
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

func isCapital(name string) bool { return unicode.IsUpper(rune(name[0])) }
