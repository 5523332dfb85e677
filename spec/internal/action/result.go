package action

import (
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/deltalex/deltalex/spec/internal/source"
)

// A Result is what an action hands to the parser.
type Result struct {
	Kind      ResultKind
	Name      string // of a Named result, or of a constant that stops the scan
	Qualifier string // the word before the name, as sym in sym.X
	Alias     string // another name that the action used for it

	Value    int // results with the same value are the same token
	HasValue bool
	Literal  bool // a parser knows the token by its value, and not by a name

	undeclared bool // the file says nothing of the name
}

// A ResultKind tells the forms of a [Result] apart.
type ResultKind uint8

// The forms of a result.
const (
	None      ResultKind = iota // the action does not return
	Named                       // return X
	Char                        // return '+'
	Number                      // return 300
	FirstChar                   // return yytext[0]
	Stop                        // the scan ends
	Echo                        // the text is copied to the output
	Unknown                     // only running the action can tell
)

var (
	firstChars = []string{"yytext[0]", "*yytext", "YYText()[0]", "*YYText()", "yycharat(0)", "yytext().charAt(0)"}
	// plainValues are arguments that a generated lexer offers for every token.
	plainValues = []string{
		"yytext()", "yytext", "yylength()", "yyleng", "yyline", "yyline+1", "yycolumn", "yycolumn+1", "yychar",
		"yylineno", "yyscanner", "loc", "yylloc", "*yylloc", "null",
	}
	octalChar = regexp.MustCompile(`^'\\([0-7]{1,3})'$`)
)

// returns reads the expression after "return" into t.
func (p *Program) returns(expr tokens, t *Translation) {
	if parts := expr.bare().list(); len(parts) > 1 {
		t.Partial = true
		if expr = parts[len(parts)-1]; p.Language == Go {
			expr = parts[0] // several results, rather than C's comma operator
		}
	}
	expr = p.uncast(expr)
	if value, ok := assigned(expr); ok {
		expr, t.Partial = p.uncast(value), true
	}
	if t.Result = p.constant(expr); t.Result.Kind == Unknown {
		t.Result = p.wrapped(expr, t)
	}
	if t.Result.Kind == Unknown {
		t.Partial = true
	}
	p.doubtName(t.Result, t)
}

// assigned returns the value of an assignment such as "last = X".
func assigned(expr tokens) (value tokens, ok bool) {
	for i := 0; i < len(expr); i = expr.after(i) {
		switch t := expr[i]; {
		case t.text == "=":
			return expr[i+1:], i > 0
		case t.kind == punct && !slices.Contains([]string{".", "->", "*", "(", "["}, t.text):
			return nil, false
		}
	}
	return nil, false
}

// uncast strips parentheses, and the casts of C, C++ and Go that keep a token's value.
func (p *Program) uncast(expr tokens) tokens {
	for {
		expr = expr.bare()
		open := slices.IndexFunc(expr, func(t token) bool { return t.text == "(" })
		var typ, value tokens
		switch {
		case open == 0 && expr.after(0) < len(expr) && expr.inside(0).has(integerTypes...):
			typ, value = expr.inside(0), expr[expr.after(0):]
		case open > 0 && expr.after(open) == len(expr) && (expr.at(0) == "static_cast" || open == 1 && expr[:1].has(integerTypes...)):
			typ, value = expr[:open], expr[open:]
		default:
			return expr
		}
		if typ.has("bool") || typ.has("char", "byte") && p.Language != Java && value.bare().isName() {
			return expr // the value may not fit
		}
		expr = value
	}
}

var integerTypes = []string{"int", "char", "unsigned", "enum", "short", "long", "rune", "int32"}

func (ts tokens) isName() bool {
	words, rest := ts.path()
	return len(words) > 0 && len(rest) == 0
}

// constant reads an expression that names a token outright.
func (p *Program) constant(expr tokens) Result {
	whole := expr.String()
	switch {
	case whole == "" || whole == "-1":
		return Result{Kind: Stop}
	case slices.Contains(firstChars, whole):
		return Result{Kind: FirstChar}
	case expr.isName():
		return p.named(expr)
	case len(expr) != 1 || expr[0].kind != number && expr[0].kind != char:
		return Result{Kind: Unknown}
	}
	value, known, _ := p.evaluate(expr)
	switch {
	case !known:
		return Result{Kind: Unknown}
	case p.stopsScan(value):
		return Result{Kind: Stop}
	case expr[0].kind == char:
		return Result{Kind: Char, Value: value, HasValue: true, Literal: true}
	}
	return Result{Kind: Number, Name: "TOKEN_" + whole, Value: value, HasValue: true, Literal: true}
}

// charValue reads a character literal, also with the escapes that C and Java have and Go lacks.
func charValue(literal string) (rune, bool) {
	if literal == `'\"'` || literal == `'\?'` {
		return rune(literal[2]), true
	}
	if octal := octalChar.FindStringSubmatch(literal); octal != nil {
		n, err := strconv.ParseUint(octal[1], 8, 8)
		return rune(n), err == nil
	}
	c, _, tail, err := strconv.UnquoteChar(literal[1:], '\'')
	return c, err == nil && tail == "'"
}

// wrapped reads a call such as symbol(sym.X, value), and notes in t whatever
// the call may do besides making the token X.
func (p *Program) wrapped(expr tokens, t *Translation) Result {
	expr, class := constructed(expr, "")
	name, args, ok := expr.call()
	if !ok || p.macros[name] != nil {
		return Result{Kind: Unknown}
	}
	r, verdict := Result{Kind: Unknown}, proved
	if token, ok := strings.CutPrefix(name, "make_"); ok && token != "" && isCapital(token) && p.Language == C {
		// Bison's C++ parser has one such function for each token.
		r = p.named(tokens{{kind: word, text: token}})
		if r.undeclared = false; expr.at(1) != "::" {
			verdict = unproved
		}
	}
	for i, arg := range args {
		c := p.constant(p.uncast(arg))
		switch {
		case slices.Contains(plainValues, arg.String()) || r.Kind == Unknown && len(arg) == 1 && arg[0].kind == text:
			// A string before the kind is its name for messages. After the kind it is a value.
		case r.Kind == Unknown && namesToken(arg, c, i == 0 && p.makesToken(expr, i, class) <= busy):
			r, verdict = c, p.makesToken(expr, i, class)
		default:
			t.Partial = true // a value for the parser
		}
	}
	switch name = source.Clip(name); verdict {
	case busy:
		t.doubt(name, "%s does more than make a token, and that needs porting; for now the rules that call it only yield their tokens", name)
	case elsewhere:
		t.doubt(name, "%s is not defined in this file, so the rules that call it yield the token that they name; "+
			"if it does more than make that token, it needs porting", name)
	case unproved:
		t.doubt(name, "%s does more than hand on the token that it is given, and needs porting; "+
			"for now the rules that call it yield the token that they name", name)
	case decides:
		t.Partial = true
	}
	return r
}

// namesToken reports whether an argument, read as c, is the token's kind rather
// than its value. Where the kind is expected, less is asked of its spelling.
func namesToken(arg tokens, c Result, expected bool) bool {
	switch c.Kind {
	case Named:
		return !c.undeclared || isCapital(c.Name) || c.Qualifier != ""
	case Stop:
		return c.Name != "" || strings.HasSuffix(arg.String(), "EOF")
	}
	return c.Kind != Unknown && expected
}
