// Package action reads the C, Java or Go code in a flex, JFlex or golex file,
// and says what it does in terms of the rule model.
//
// It is no compiler. It splits an action into its outermost statements and
// knows a few of them, such as BEGIN(X) and return X. A known statement counts
// only if it is certain to run, and its names mean what the file declares them
// to mean. Everything else is reported as left over.
package action

import "github.com/deltalex/deltalex/spec"

// A Program is what a file's own code tells about the names in its actions.
// All of that code must be declared before an action is translated.
type Program struct {
	Language Language
	// Modes holds the start conditions by their names in the file.
	Modes map[string]spec.ModeID
	// ModeVariable is the expression that holds the start condition in a golex file.
	ModeVariable string
	// Prefix replaces the yy of yylex and yywrap.
	Prefix string
	// Scanner is the name of the scanning function.
	Scanner string
	// ZeroStops says that the result 0 ends the scan, as it does for a yacc parser.
	ZeroStops bool
	// Inherits says that a Java scanner may have methods that its file does not show.
	Inherits bool
	// ReadHeader returns the text of a C header, by its path from the file's folder. The text is "" from the second time.
	ReadHeader func(path string) (text string, found bool)

	pieces     []piece
	conditions []condition // the open #if lines
	missing    []header    // those that could not be read
	macros     map[string]*macro
	expanded   int // how many tokens macros have made
	functions  map[string][]*function
	constants  map[string][]constant // by name, and by Owner.name
	variables  map[string]bool       // likewise
	inActions  map[string]bool       // the words of all actions

	// What has been worked out so far.
	meanings map[string]Result
	steering map[string]bool
	passing  map[parameter]proof
	depth    int // of the names and functions that are being followed
}

// maxDepth is how far a chain of names or functions is followed.
const maxDepth = 100

// NewProgram returns a program with no code.
func NewProgram(lang Language) *Program {
	return &Program{
		Language: lang, Modes: map[string]spec.ModeID{}, Prefix: "yy", Scanner: "yylex", ZeroStops: lang != Java,
		macros: map[string]*macro{}, functions: map[string][]*function{}, constants: map[string][]constant{},
		variables: map[string]bool{}, inActions: map[string]bool{},
		meanings: map[string]Result{}, steering: map[string]bool{}, passing: map[parameter]proof{},
	}
}

// A Place says where code stands, and so when it runs.
type Place uint8

// The places of code that is no action.
const (
	Head    Place = iota // above the rules
	Entry                // before the first rule: it runs whenever the scanner is called
	Between              // among the rules
	Tail                 // below the rules
)

// A piece is a stretch of code that is no action.
type piece struct {
	tokens    tokens
	src       string
	place     Place
	pos       func(offset int) spec.Pos
	functions []*function
}

// Declare takes note of the macros, functions, constants and variables in a
// piece of the file's code. The function pos gives the position of an offset into src.
func (p *Program) Declare(src string, place Place, pos func(offset int) spec.Pos) {
	p.declare(piece{src: src, place: place, pos: pos}, ".", 0)
}

func (p *Program) declare(c piece, folder string, depth int) {
	c.tokens = p.preprocess(c, folder, depth)
	c.functions = p.findFunctions(c.tokens)
	if c.place != Tail || p.Language == Go { // in C, an action cannot see what follows it
		p.findNames(c.tokens)
	}
	p.findAssignments(c.tokens)
	p.pieces = append(p.pieces, c)
}

// DeclareVariables takes note of a list of parameters that the actions can see.
func (p *Program) DeclareVariables(list string) {
	for _, name := range p.parameters(p.Language.split(list)) {
		p.variables[name] = true
	}
}

// Observe takes note of the names in an action.
func (p *Program) Observe(code spec.Code) {
	ts := p.Language.split(code.Text)
	for _, t := range ts {
		switch t.kind {
		case word:
			p.inActions[t.text] = true
		case directive:
			if line := directiveTokens(t); line.at(0) == "define" || line.at(0) == "undef" {
				p.define(line, code.Pos, true) // it holds for the later actions only
			}
		}
	}
	for _, s := range statements(ts) {
		for _, d := range p.declarators(s) {
			p.variables[d.name] = true
		}
	}
	p.findAssignments(ts)
}

// Defines returns where the file defines a macro for its actions, if it does.
func (p *Program) Defines(name string) (spec.Pos, bool) {
	if m := p.macros[name]; m != nil && !m.late {
		return m.pos, true
	}
	return spec.Pos{}, false
}

// IsGo reports whether some code opens with Go's package clause.
func (p *Program) IsGo() bool {
	for _, c := range p.pieces {
		if ts := c.tokens; len(ts) > 1 && ts[0].text == "package" && ts[1].kind == word {
			return true
		}
	}
	return false
}
