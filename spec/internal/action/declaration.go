package action

import "slices"

// A constant is one definition of a name that cannot change.
type constant struct {
	expr tokens // nil if the value is not known
	plus int    // added to expr, for a member of an enum that counts on
}

// A scope is the classes, enums or namespaces round a declaration.
type scope struct {
	owners []string
	final  bool // it is a Java interface, whose fields are constants
}

// maxScopes is how deep in classes and namespaces declarations are looked for.
const maxScopes = 16

// keys returns the ways in which an action can write a name of the scope.
func (s scope) keys(name string) []string {
	keys := []string{name}
	for _, owner := range s.owners {
		keys = append(keys, owner+"."+name)
	}
	return keys
}

func (p *Program) addConstant(keys []string, c constant) {
	for _, key := range keys {
		p.constants[key] = append(p.constants[key], c)
	}
}

// findNames records the constants and variables that ts declares outside functions.
func (p *Program) findNames(ts tokens) {
	if p.Language == Go {
		p.findGoNames(ts)
	} else {
		p.findNamesIn(ts, scope{})
	}
}

var typeKeywords = []string{"enum", "class", "struct", "union", "interface", "namespace"}

func (p *Program) findNamesIn(ts tokens, s scope) {
	var head tokens // of the declaration being read
	initialised := false
	for i := 0; i < len(ts); i = ts.after(i) {
		switch t := ts[i]; {
		case t.kind == directive:
		case t.text == ";" || t.text == "}" || t.text == ":" && len(head) == 1: // a label, such as "public:"
			p.addDeclaration(head, s)
			head, initialised = nil, false
		case t.text != "{" || initialised:
			head, initialised = append(head, ts[i:ts.after(i)]...), initialised || t.text == "="
		case head.has(typeKeywords...) && !head.has("(") || head.at(0) == "extern" && len(head) == 2:
			p.addType(head, ts.inside(i), s)
			// Variables of the type may follow the brace.
			if head.has("typedef", "namespace") || p.Language == Java || head.at(0) == "extern" {
				head = nil
			} else {
				head = tokens{{kind: word, text: "int"}}
			}
		default: // a function's body, or C++'s way to give a value
			p.addDeclaration(append(head, token{text: "="}).concat(ts.inside(i)), s)
			head = nil
		}
	}
}

// addType records what the body of a class, an enum or the like declares.
func (p *Program) addType(head, body tokens, outer scope) {
	if len(outer.owners) == maxScopes {
		return
	}
	at := slices.IndexFunc(head, func(t token) bool { return slices.Contains(typeKeywords, t.text) })
	isEnum := head.at(at) == "enum"
	scoped := isEnum && slices.Contains(typeKeywords, head.at(at+1))
	if scoped {
		at++
	}
	s := scope{append(slices.Clip(outer.owners), head.at(at+1)), head.at(at) == "interface"}
	if !isEnum {
		p.findNamesIn(body, s)
		return
	}
	next := constant{expr: tokens{{kind: number, text: "0"}}}
	for _, member := range body.list() {
		if p.Language == Java || slices.ContainsFunc(member, token.isDirective) {
			next.expr = nil // Java's members are objects, and an #if may leave some out
		}
		if member = slices.DeleteFunc(slices.Clone(member), token.isDirective); len(member) == 0 {
			continue
		}
		if member.at(1) == "=" {
			next = constant{expr: member[2:]}
		}
		keys := s.keys(member[0].text)
		if scoped {
			keys = keys[len(keys)-1:]
		}
		p.addConstant(keys, next)
		if next.plus++; member.has(";") {
			break // Java's fields and methods follow
		}
	}
}

func (p *Program) addDeclaration(s tokens, in scope) {
	for _, d := range p.declarators(s) {
		fixed := d.plain && (in.final || s.has("const", "constexpr", "final"))
		// A constant of one call, or of one scanner, may be another in the next.
		once := in.final || s.has("static", "extern", "constexpr")
		if fixed && (once || d.value != nil && !d.value.hasCall()) {
			p.addConstant(in.keys(d.name), constant{expr: d.value})
			continue
		}
		for _, key := range in.keys(d.name) {
			p.variables[key] = true
		}
	}
}

// A declarator is one name of a declaration in C or Java.
type declarator struct {
	name  string
	value tokens
	plain bool // it is no pointer, reference or array
}

// notTypes lists the words that a name can follow without being declared.
var notTypes = []string{
	"return", "else", "do", "goto", "throw", "delete", "break", "continue", "case", "new", "assert",
	"typedef", "using", "import", "package", "BEGIN",
}

// declarators returns what the statement declares, if it is a declaration.
func (p *Program) declarators(s tokens) (all []declarator) {
	if p.Language == Go || len(s) < 2 || s[0].kind != word || slices.Contains(notTypes, s[0].text) ||
		len(s) == 2 && slices.Contains(typeKeywords, s[0].text) {
		return nil
	}
	if m := p.macros[s[0].text]; m != nil && m.body.has(notTypes...) {
		return nil
	}
	for n, item := range s.withoutTypeArguments().list() {
		d, name := declarator{plain: true}, -1
		for i := 0; i < len(item) && d.value == nil; i = item.after(i) {
			switch t := item[i]; {
			case t.kind == word:
				name = i
			case t.text == "=":
				d.value = item[i+1:]
			case t.text == "*" || t.text == "&" || t.text == "[":
				d.plain = false
			case t.text != "::" && t.text != ".":
				return all
			}
		}
		if name < 0 || n == 0 && (name == 0 || item.at(name-1) == "." || item.at(name-1) == "::") {
			return all
		}
		d.name = item[name].text
		all = append(all, d)
	}
	return all
}

// withoutTypeArguments drops the <...> of a declaration's type.
func (ts tokens) withoutTypeArguments() tokens {
	open := slices.IndexFunc(ts, func(t token) bool { return t.text == "<" || t.text == "=" || t.text == "(" })
	for i, depth := open, 0; ts.at(open) == "<" && i < len(ts); i++ {
		switch ts[i].text {
		case "<":
			depth++
		case ">":
			if depth--; depth == 0 {
				return ts[:open].concat(ts[i+1:])
			}
		}
	}
	return ts
}

// parameters returns the names in a list of parameters.
func (p *Program) parameters(list tokens) (names []string) {
	if list.String() == "void" {
		return nil
	}
	for _, item := range list.withoutTypeArguments().list() {
		name := ""
		if d := p.declarators(item); len(d) > 0 {
			name = d[0].name
		} else if p.Language == Go {
			name = item.at(0)
		}
		names = append(names, name)
	}
	return names
}

// findAssignments takes every name that is assigned to, and is no constant, for a variable.
func (p *Program) findAssignments(ts tokens) {
	for i, t := range ts {
		if t.kind != word || ts.isMember(i) && ts.at(i-2) != "this" || p.constants[t.text] != nil {
			continue
		}
		if ts.changes(i) || p.Language == Go && ts.at(i+1) == "," && ts.at(i+3) == ":=" {
			p.variables[t.text] = true
		}
	}
}
