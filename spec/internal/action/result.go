package action

import (
	"regexp"
	"slices"
	"strconv"
	"strings"
	"unicode"
)

// A Result is what an action hands to the parser.
type Result struct {
	Kind      ResultKind
	Name      string // of a Named result
	Qualifier string // the word before the name, as sym in sym.X
	Char      rune   // also the value of a Named result that is a number
}

// A ResultKind tells the forms of a [Result] apart.
type ResultKind uint8

// The forms of a result.
const (
	None      ResultKind = iota // the action does not return
	Named                       // return X
	Char                        // return '+'
	FirstChar                   // return yytext[0]
	Stop                        // the scan ends
	Echo                        // the text is copied to the output
	Unknown                     // only running the action can tell
)

var (
	stops      = []string{"", "-1", "EOF", "YYEOF", "YY_NULL", "NULL", "nullptr", "null", "nil"}
	firstChars = []string{"yytext[0]", "*yytext", "YYText()[0]", "*YYText()", "yycharat(0)", "yytext().charAt(0)"}
	// notTokens look like constants, but are no token's name.
	notTokens = []string{"YY_START", "YYSTATE", "TRUE", "FALSE", "true", "false", "yytext", "yyleng", "yylval", "yylineno"}
	// plainValues are arguments that a generated lexer offers for every token.
	plainValues = []string{
		"yytext()", "yytext", "yylength()", "yyleng", "yyline", "yyline+1", "yycolumn", "yycolumn+1", "yychar",
		"yylineno", "yyscanner", "loc", "yylloc", "*yylloc", "null",
	}
	zero      = regexp.MustCompile(`^(0[xX]?0*|'\\x?0+')$`)
	octalChar = regexp.MustCompile(`^'\\([0-7]{1,3})'$`)
	// wrapperName matches the names that people give to a function that makes a token.
	wrapperName = regexp.MustCompile(`(?i)sym|tok|^(make|mk|create|new)|^(int|rune)$`)
	// decidingName matches those among them that also decide something.
	decidingName = regexp.MustCompile(`(?i)look|find|check|keyword|resolve|class`)
)

// returns reads the expression after "return" into t.
func (p *Program) returns(expr tokens, t *Translation) {
	if parts := expr.bare().list(); len(parts) > 1 {
		t.Partial = true
		if expr = parts[len(parts)-1]; p.Language == Go {
			expr = parts[0] // several results, rather than C's comma operator
		}
	}
	expr = uncast(expr)
	if value, ok := assigned(expr); ok {
		expr, t.Partial = uncast(value), true
	}
	if t.Result = p.constant(expr); t.Result.Kind == Unknown {
		t.Result = p.wrapped(expr, t)
	}
	if t.Result.Kind == Unknown {
		t.Partial = true
	}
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

// uncast strips parentheses and the casts of C and C++.
func uncast(expr tokens) tokens {
	for {
		expr = expr.bare()
		switch open := slices.IndexFunc(expr, func(t token) bool { return t.text == "(" }); {
		case open == 0 && expr.after(0) < len(expr) && expr.inside(0).has("int", "char", "unsigned", "enum", "short"):
			expr = expr[expr.after(0):]
		case open > 0 && expr.at(0) == "static_cast" && expr.after(open) == len(expr):
			expr = expr[open:]
		default:
			return expr
		}
	}
}

// constant reads an expression that names a token outright.
func (p *Program) constant(expr tokens) Result {
	whole := expr.String()
	words, rest := expr.path()
	switch {
	case slices.Contains(stops, whole) || zero.MatchString(whole) && p.Language != Java:
		return Result{Kind: Stop}
	case slices.Contains(firstChars, whole):
		return Result{Kind: FirstChar}
	case len(expr) == 1 && expr[0].kind == number:
		n, _ := strconv.ParseInt(strings.TrimRight(whole, "uUlL"), 0, 32) // 0 if it is no integer
		return Result{Kind: Named, Name: "TOKEN_" + whole, Char: rune(n)}
	case len(expr) == 1 && expr[0].kind == char:
		if c, ok := charValue(whole); ok {
			return Result{Kind: Char, Char: c}
		}
	case len(words) > 0 && len(rest) == 0:
		return p.named(words)
	}
	return Result{Kind: Unknown}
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

// named reads a possibly qualified name, which must not be a variable's.
func (p *Program) named(words []string) Result {
	r := Result{Kind: Named, Name: words[len(words)-1]}
	if len(words) > 1 {
		r.Qualifier = words[len(words)-2]
	}
	isField := r.Qualifier != "" && !isCapital(r.Name) && !isCapital(r.Qualifier) && !wrapperName.MatchString(r.Qualifier)
	switch {
	case slices.Contains(stops, r.Name):
		return Result{Kind: Stop}
	case isField || p.varies(r.Name):
		return Result{Kind: Unknown}
	}
	if m := p.macros[r.Name]; m != nil && (len(m.body) > maxStatement || slices.ContainsFunc(m.body, func(t token) bool { return p.varies(t.text) })) {
		return Result{Kind: Unknown}
	}
	return r
}

func (p *Program) varies(name string) bool {
	return slices.Contains(notTokens, name) || p.variables[name] && !isUpperCase(name)
}

func isCapital(name string) bool { return unicode.IsUpper(rune(name[0])) }

// wrapped reads a call such as symbol(sym.X, value), and marks t as partial if
// the call may do more than make the token X.
func (p *Program) wrapped(expr tokens, t *Translation) Result {
	isNew := expr.at(0) == "new"
	if isNew {
		expr = expr[1:]
	}
	name, args, ok := expr.call()
	if !ok || p.macros[name] != nil {
		return Result{Kind: Unknown}
	}
	f := p.functions[name]
	trusted := !p.steers(name) && (isNew || f != nil && f.passes || wrapperName.MatchString(name) && !decidingName.MatchString(name))

	r := Result{Kind: Unknown}
	if token, ok := strings.CutPrefix(name, "make_"); ok && token != "" && isCapital(token) {
		r = p.named([]string{token}) // bison's C++ parsers have one such function for each token
	}
	for i, arg := range args {
		c := p.constant(uncast(arg))
		switch {
		case slices.Contains(plainValues, arg.String()) || r.Kind == Unknown && len(arg) == 1 && arg[0].kind == text:
			// A string before the kind is its name for messages. After the kind it is a value.
		case r.Kind == Unknown && namesToken(arg, c, i == 0 && trusted):
			r = c
		default:
			t.Partial = true // a value for the parser
		}
	}
	if t.Partial = t.Partial || !trusted; f != nil && f.busy {
		t.Wrapper = name
	}
	return r
}

// namesToken reports whether an argument, read as c, is the token's kind rather
// than its value. Where the kind is expected, less is asked of its spelling.
func namesToken(arg tokens, c Result, expected bool) bool {
	switch c.Kind {
	case Named:
		return arg[0].kind == word && (isCapital(c.Name) || c.Qualifier != "") || expected && arg[0].kind == number
	case Stop:
		return strings.HasSuffix(arg.String(), "EOF")
	}
	return c.Kind != Unknown && expected
}
