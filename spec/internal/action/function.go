package action

import "slices"

// A function is one definition of a function or a method.
type function struct {
	name     string
	result   string // the last word of its type
	params   []string
	narrows  bool // its result, or its first parameter, is of a type too small for a token
	defaults bool // some parameter may be left out
	body     tokens
	start    int // the offset of its name
	from, to int // the body's extent among the tokens of its piece
}

var smallTypes = []string{"bool", "char", "int8_t", "uint8_t"}

func (p *Program) findFunctions(ts tokens) (found []*function) {
	for i := 0; i+1 < len(ts); i++ {
		if ts[i].kind != word || ts[i+1].text != "(" || slices.Contains(compound, ts[i].text) || ts.at(i-1) == "new" {
			continue
		}
		open := ts.after(i + 1)
		for open < len(ts) && open < i+maxStatement && (ts[open].kind == word || slices.Contains([]string{".", "*", ","}, ts[open].text)) {
			open++ // a result type or a throws clause
		}
		if ts.at(open) != "{" || ts[open].span == 0 {
			continue
		}
		name := ts[i]
		if name.text == "func" && i >= 2 && (ts[i-1].text == ":=" || ts[i-1].text == "=") {
			name = ts[i-2]
		}
		f := &function{
			name: name.text, result: ts.at(i - 1), params: p.parameters(ts.inside(i + 1)), defaults: ts.inside(i + 1).has("="),
			narrows: p.Language == C && (slices.Contains(smallTypes, ts.at(i-1)) || slices.Contains(smallTypes, ts.at(i+2)) && ts.at(i+3) != "*" && ts.at(i+3) != "const"),
			body:    ts.inside(open), start: name.start, from: open, to: ts.after(open),
		}
		p.functions[f.name], found = append(p.functions[f.name], f), append(found, f)
		i = f.to - 1
	}
	return found
}

// steers reports whether the named function, or one that it calls, acts on the scanner.
func (p *Program) steers(name string) bool {
	if steers, known := p.steering[name]; known {
		return steers
	}
	p.steering[name] = false // ends recursion
	p.steering[name] = slices.ContainsFunc(p.functions[name], func(f *function) bool {
		body := p.expand(f.body, nil)
		for i, t := range body {
			if t.kind == word && body.at(i+1) == "(" && p.steers(t.text) {
				return true
			}
		}
		return p.effects(body)&^exits != 0
	})
	return p.steering[name]
}

// A proof says how well it is known that a call makes the token that one of its arguments names.
type proof uint8

const (
	proved    proof = iota
	busy            // it does, and has other work too
	elsewhere       // the file does not define the function
	unproved
	decides // it chooses among results, or acts on the scanner
)

// A parameter is a place in the calls of a function that have some number of arguments.
type parameter struct {
	function  string
	index, of int
}

// makesToken returns how well it is known that the call makes the token of argument i.
// A constructor, which is a call after "new" or one of the type result, cannot but hold it.
func (p *Program) makesToken(call tokens, i int, result string) proof {
	name, args, _ := call.call()
	words, _ := call.path()
	own := len(words) == 1 || words[0] == "this" || p.Language == Go || !call[:2*len(words)-1].has(".")
	switch {
	case name == result:
		return proved
	case own && p.functions[name] != nil:
		return p.passes(parameter{name, i, len(args)})
	case p.Language == Java && (name == "newSymbol" && !own || name == "symbol" && own && !p.Inherits):
		// The first is of CUP's SymbolFactory. The second is from JFlex's manual, and has nowhere else to come from.
		return proved
	}
	return elsewhere
}

// passes looks into every definition that a call may reach.
func (p *Program) passes(at parameter) proof {
	if known, ok := p.passing[at]; ok {
		return known
	}
	p.passing[at] = unproved // ends recursion
	if p.depth > maxDepth {
		return unproved
	}
	p.depth++
	defer func() { p.depth-- }()
	worst, found := proved, false
	for _, f := range p.functions[at.function] {
		if len(f.params) == at.of || f.defaults && len(f.params) > at.of {
			worst, found = max(worst, p.passesOn(f, f.params[at.index])), true
		}
	}
	if !found {
		worst = elsewhere
	}
	if p.steers(at.function) {
		worst = decides
	}
	p.passing[at] = worst
	return worst
}

// passesOn follows a parameter through a function's body to its only return.
func (p *Program) passesOn(f *function, param string) proof {
	body := p.expand(f.body, nil)
	all := statements(body)
	if len(all) == 0 || len(body) > maxStatement {
		return unproved
	}
	last, verdict := all[len(all)-1], proved
	if last[0].text != "return" || last.has("?") {
		return decides
	}
	if f.narrows {
		verdict = unproved
	}
	expr := p.uncast(last[1:])
	for _, s := range slices.Backward(all[:len(all)-1]) {
		locals := p.declarators(s)
		if s.at(1) == ":=" {
			locals = []declarator{{name: s[0].text, value: s[2:]}}
		}
		switch {
		case s.has("return"):
			return decides
		case s.mayChange(param):
			verdict = max(verdict, unproved)
		case s.mayChange(expr.String()) && len(locals) == 0:
			verdict = max(verdict, unproved)
		case len(locals) == 1 && locals[0].name == expr.String() && locals[0].value != nil:
			expr = p.uncast(locals[0].value)
		case len(locals) == 0 || slices.ContainsFunc(locals, func(d declarator) bool { return !d.value.onlyReads() }):
			verdict = max(verdict, busy)
		}
	}
	return max(verdict, p.madeFrom(expr, param, f.result))
}

// madeFrom says how well it is known that the value of expr is the token in param.
func (p *Program) madeFrom(expr tokens, param, result string) proof {
	if param != "" && expr.String() == param {
		return proved
	}
	expr, result = constructed(expr, result)
	_, args, _ := expr.call()
	verdict, found := proved, false
	for i, arg := range args {
		switch arg = p.uncast(arg); {
		case !found && param != "" && arg.String() == param:
			if verdict, found = max(verdict, p.makesToken(expr, i, result)), true; verdict == elsewhere {
				verdict = unproved // this function is here, though the one that it calls is not
			}
		case !found && namesToken(arg, p.constant(arg), true):
			return unproved // that is the kind, and the parameter a value
		case !arg.onlyReads():
			verdict = max(verdict, busy)
		}
	}
	if !found {
		return unproved
	}
	return verdict
}

// constructed strips any "new" from a call, and then returns the class in place of the given type.
func constructed(expr tokens, class string) (tokens, string) {
	if expr.at(0) != "new" {
		return expr, class
	}
	expr = expr[1:].withoutTypeArguments()
	class, _, _ = expr.call()
	return expr, class
}

// mayChange reports whether ts assigns to the name or takes its address.
func (ts tokens) mayChange(name string) bool {
	for i, t := range ts {
		if t.text == name && !ts.isMember(i) && (ts.changes(i) || ts.at(i-1) == "&") {
			return true
		}
	}
	return false
}

// readers are the functions that only look at the match.
var readers = []string{"yytext", "yylength", "yycharat", "yystate", "YYText", "YYLeng", "length", "strlen", "len", "sizeof", "toString", "getName"}

// onlyReads reports whether an expression changes nothing, and calls only readers and constructors.
func (ts tokens) onlyReads() bool {
	for i, t := range ts {
		if t.kind == word && ts.at(i+1) == "(" && ts.at(i-1) != "new" && !slices.Contains(readers, t.text) {
			return false
		}
	}
	return !ts.has(assignments...)
}
