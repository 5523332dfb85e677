package action

import (
	"fmt"
	goconstant "go/constant"
	gotoken "go/token"
	"go/types"
	"slices"
	"strconv"
	"strings"
	"unicode"
)

var (
	// stops are the names of the end of the input.
	stops = []string{"EOF", "YYEOF", "YY_NULL", "NULL", "nullptr", "null", "nil"}
	// notTokens look like constants, but are no token's name.
	notTokens = []string{"YY_START", "YYSTATE", "TRUE", "FALSE", "true", "false", "this"}
)

// named reads a possibly qualified name: what the file declares it to be, or
// else a token that is declared elsewhere.
func (p *Program) named(expr tokens) Result {
	words, _ := expr.path()
	if words[0] == "this" && len(words) > 1 {
		if words = words[1:]; p.constants[words[0]] == nil {
			return Result{Kind: Unknown}
		}
	}
	r := Result{Kind: Named, Name: words[len(words)-1]}
	key := r.Name
	if len(words) > 1 {
		r.Qualifier = words[len(words)-2]
		key = r.Qualifier + "." + r.Name
	}
	switch {
	case expr.has(".") && (p.Language == C || p.variables[words[0]]) || slices.Contains(notTokens, r.Name):
		return Result{Kind: Unknown}
	case slices.Contains(stops, r.Name) && (r.Name != "YY_NULL" || p.macros[r.Name] == nil):
		return Result{Kind: Stop}
	}
	if _, known := p.meanings[key]; !known {
		p.meanings[key] = r // for a name that is defined as itself
		p.meanings[key] = p.meaning(key, r)
	}
	return p.meanings[key]
}

// meaning follows the declarations of the name that r stands for until something is known.
func (p *Program) meaning(key string, r Result) Result {
	definitions := p.constants[key]
	p.depth++
	defer func() { p.depth-- }()
	m := p.macros[r.Name]
	switch {
	case m != nil && !m.constant || p.depth > maxDepth:
		return Result{Kind: Unknown}
	case m != nil && m.body.String() != r.Name:
		definitions = nil
		for _, body := range m.bodies {
			definitions = append(definitions, constant{expr: body})
		}
	case p.variables[key] || isScannersOwn(key):
		return Result{Kind: Unknown}
	}
	if len(definitions) == 0 {
		r.undeclared = true
		return r
	}
	first := p.defined(r, definitions[0])
	if m != nil && m.uncertain {
		definitions = append(definitions, constant{}) // it may be defined in some other way
	}
	for _, d := range definitions[1:] {
		switch other := p.defined(r, d); {
		case other == first:
		case first.isItself(r) && other.isItself(r):
			first = r
		default:
			return Result{Kind: Unknown}
		}
	}
	return first
}

// isItself reports whether r is the token that name says, with at most a number to it.
func (r Result) isItself(name Result) bool {
	return r.Kind == Named && r.Name == name.Name && r.Alias == "" && !r.Literal
}

func isScannersOwn(name string) bool {
	return (strings.HasPrefix(name, "yy") || strings.HasPrefix(name, "zz")) && !strings.Contains(name, ".")
}

// defined returns what the name in r means under one of its definitions.
func (p *Program) defined(r Result, d constant) Result {
	if len(d.expr) == 0 {
		return r
	}
	if len(d.expr) > maxStatement {
		return Result{Kind: Unknown}
	}
	expr := p.uncast(p.expand(d.expr, nil))
	if words, rest := expr.path(); len(words) > 0 && len(rest) == 0 && d.plus == 0 {
		target := p.named(expr)
		if p.Language == Java && target.Kind == Named {
			target.Alias = r.Name // Java's scanners have such names for the sake of their rules
		}
		return target
	}
	value, known, varies := p.evaluate(expr)
	if varies {
		return Result{Kind: Unknown}
	}
	if !known {
		return r
	}
	r.Value, r.HasValue, r.Literal = value+d.plus, true, len(expr) == 1 && expr[0].kind == char && d.plus == 0
	if p.stopsScan(r.Value) {
		r.Kind = Stop
	}
	return r
}

func (p *Program) stopsScan(value int) bool { return value == -1 || p.ZeroStops && value <= 0 }

// evaluate works out an integer expression, if the values of its names are known.
func (p *Program) evaluate(expr tokens) (value int, known, varies bool) {
	var text strings.Builder
	known = !expr.hasCall()
	for len(expr) > 0 {
		t, n := expr[0], 1
		switch t.kind {
		case word:
			_, rest := expr.path()
			n = len(expr) - len(rest)
			r := p.named(expr[:n])
			varies, known = varies || r.Kind == Unknown && rest.at(0) != "(", known && r.HasValue
			t.text = fmt.Sprintf("(%d)", r.Value)
		case char:
			c, ok := charValue(t.text)
			varies = varies || p.Language == C && c > unicode.MaxASCII // its sign depends on the compiler
			t.text, known = strconv.Itoa(int(c)), known && ok
		case number:
			t.text = strings.TrimRight(t.text, "uUlL")
		}
		text.WriteString(strings.ReplaceAll(t.text, "~", "^") + " ")
		expr = expr[n:]
	}
	if !known || varies {
		return 0, false, varies
	}
	result, err := types.Eval(gotoken.NewFileSet(), nil, gotoken.NoPos, text.String())
	if err != nil || result.Value == nil || result.Value.Kind() != goconstant.Int {
		return 0, false, false
	}
	n, exact := goconstant.Int64Val(result.Value)
	return int(n), exact && n == int64(int32(n)), false
}

// doubtName reports a returned name that may well be something other than a token.
func (p *Program) doubtName(r Result, t *Translation) {
	if r.Kind != Named || !r.undeclared {
		return
	}
	_, isMode := p.Modes[r.Name]
	isLower := len(r.Name) < 2 || unicode.IsLower(rune(r.Name[1])) || unicode.IsDigit(rune(r.Name[1]))
	switch {
	case isMode && r.Qualifier == "" && p.Language != Go:
		t.doubt(r.Name, "%s is a start condition, so the scanner returns the number of that, and no token; "+
			"if you meant a token, the rules are right as they are", r.Name)
	case unicode.IsLower(rune(r.Name[0])) && isLower && r.Qualifier != "sym":
		t.doubt("lower case", "%s is not declared in this file, and is taken for a token; "+
			"if it, or another returned name in lower case, is a variable, its rules need porting", r.Name)
	}
}
