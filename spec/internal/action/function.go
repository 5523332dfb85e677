package action

import "slices"

// A function sums up every function or method of one name.
type function struct {
	steers  bool     // it acts on the scanner, or chooses among results
	passes  bool     // its result is made from a parameter
	busy    bool     // it does work that the token does not show
	callees []string // not yet looked into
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
	f.busy = f.busy || slices.ContainsFunc(statements(body), func(s tokens) bool { return doesOtherWork(s, isParam) })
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

// doesOtherWork reports whether a statement of a function does more than
// declare a local variable or return what it was given. A look-up in a table is more.
func doesOtherWork(s tokens, isParam map[string]bool) bool {
	if s[0].text != "return" {
		return !s.declares(slices.IndexFunc(s, func(t token) bool { return t.text == "=" })-1) && s.at(1) != ":="
	}
	for i, t := range s {
		if isParam[t.text] && s.at(i+1) == "]" || t.text == "=" || t.text == "++" {
			return true
		}
	}
	return false
}
