package golex

import (
	"go/ast"
	"go/format"
	"slices"
	"strings"

	"github.com/deltalex/deltalex/spec"
	"github.com/deltalex/deltalex/spec/internal/action"
)

// maxSource is the most Go code that is looked into. The work is quadratic in
// it, and real files have a few tens of kilobytes.
const maxSource = 256 << 10

// A Porter moves actions, and what they need, into a spec.
type Porter struct {
	file    *file
	program *action.Program
	spec    *spec.Spec
	kind    func(action.Result) string

	pieces map[ast.Node]*piece
	added  map[ast.Node]bool
}

// NewPorter returns a porter into s. The function kind gives the token name
// for what an action returns.
func NewPorter(src Source, program *action.Program, s *spec.Spec, kind func(action.Result) string) *Porter {
	p := &Porter{program: program, spec: s, kind: kind, pieces: map[ast.Node]*piece{}, added: map[ast.Node]bool{}}
	if len(src.Head)+len(strings.Join(src.Actions, ""))+len(src.Tail) <= maxSource {
		p.file = load(src)
	}
	return p
}

// An Action is a ported action.
type Action struct {
	action.Translation          // what needs no Go code
	Code               string   // the rest
	Kinds              []string // the tokens that Code may yield
}

// Port returns action i, if it carries over, and adds what it needs to the
// spec. atEnd says that it is for the end of the input.
func (p *Porter) Port(i int, atEnd bool) (Action, bool) {
	if p.file == nil || p.file.actions[i] == nil {
		return Action{}, false
	}
	body := &piece{node: p.file.actions[i]}
	a := p.rewrite(body, atEnd)
	p.file.resolve(body)
	pieces, ok := p.closure(body)
	if !ok || p.hidesLexer(body) {
		return Action{}, false
	}
	for _, piece := range pieces {
		p.add(piece)
	}
	code := p.file.render(body)
	a.Code = gofmt(code[len("{") : len(code)-len("}")])
	return a, true
}

// rewrite replaces the returns and changes of start condition in an action.
// Those that always happen leave the code, so that the interpreter can do them.
func (p *Porter) rewrite(body *piece, atEnd bool) (a Action) {
	block := body.node.(*ast.BlockStmt)
	var steps []ast.Stmt
	ast.Inspect(block, func(n ast.Node) bool {
		switch n := n.(type) {
		case *ast.FuncLit:
			return false
		case *ast.DeferStmt:
			body.bound = true // it would run at another time
		case *ast.ReturnStmt:
			steps = append(steps, n)
		case *ast.ExprStmt, *ast.AssignStmt:
			if len(p.program.Translate(p.file.source(n)).Moves) > 0 {
				steps = append(steps, n.(ast.Stmt))
				return false
			}
		}
		return true
	})
	straight := !slices.ContainsFunc(steps, func(s ast.Stmt) bool { return !slices.Contains(block.List, s) })

	for _, step := range steps {
		t := p.program.Translate(p.file.source(step))
		a.Doubts = append(a.Doubts, t.Doubts...)
		switch kind := t.Result.Kind; {
		case t.Partial || kind == action.Stop && !atEnd || kind == action.FirstChar:
			body.bound = true
		case kind == action.None && straight:
			a.Moves = append(a.Moves, t.Moves...)
			body.edits = append(body.edits, edit{step.Pos(), p.file.pastSemicolon(step), ""})
		case kind == action.None:
			body.replace(step, "l.Begin(mode"+capitalised(p.spec.Modes[t.Moves[0].Mode].Name)+")")
		case slices.Contains(block.List, step):
			a.Result = t.Result
			body.edits = append(body.edits, edit{step.Pos(), block.Rbrace, ""})
			return a
		case kind == action.Stop:
			body.replace(step, "l.Skip(); return")
		default:
			name := p.kind(t.Result)
			a.Kinds = append(a.Kinds, name)
			body.bound = body.bound || !keepsItsName(name)
			body.replace(step, "l.SetKind("+name+"); return")
		}
	}
	return a
}

// keepsItsName reports whether the token's constant is sure to have the same
// name: it is exported, and none of the generated API's.
func keepsItsName(token string) bool {
	return 'A' <= token[0] && token[0] <= 'Z' && !slices.ContainsFunc(apiPrefixes, func(p string) bool { return strings.HasPrefix(token, p) })
}

var apiPrefixes = []string{"Kind", "Token", "Position", "Lexer", "New", "TooLong", "Probe", "Yacc", "Test", "Benchmark"}

// hidesLexer reports whether the action declares an l of its own, which would clash with the lexer's.
func (p *Porter) hidesLexer(body *piece) bool {
	if !slices.ContainsFunc(body.edits, func(e edit) bool { return strings.HasPrefix(e.text, "l.") }) &&
		p.file.info.Scopes[body.node].Lookup("l") == nil {
		return false
	}
	for n := range ast.Preorder(body.node) {
		if id, ok := n.(*ast.Ident); ok && id.Name == "l" && p.file.info.Defs[id] != nil {
			return true
		}
	}
	return false
}

// closure returns the action with all that it needs, unless some of that must stay behind.
func (p *Porter) closure(body *piece) ([]*piece, bool) {
	pieces := []*piece{body}
	for i := 0; i < len(pieces); i++ {
		if pieces[i].bound {
			return nil, false
		}
		for _, node := range pieces[i].needs {
			if next := p.declaration(node); !slices.Contains(pieces, next) {
				pieces = append(pieces, next)
			}
		}
	}
	return pieces, true
}

func (p *Porter) declaration(node ast.Node) *piece {
	if p.pieces[node] != nil {
		return p.pieces[node]
	}
	d := &piece{node: node}
	switch node.(type) {
	case *ast.ValueSpec:
		d.keyword = "var "
	case *ast.TypeSpec:
		d.keyword = "type "
	}
	// The scanning function is no use without golex.
	d.bound = slices.ContainsFunc(p.file.actions, func(a *ast.BlockStmt) bool { return a != nil && within(node, a.Pos()) })
	p.file.resolve(d)
	p.pieces[node] = d
	return d
}

func (p *Porter) add(piece *piece) {
	if p.added[piece.node] {
		return
	}
	p.added[piece.node] = true
	for _, path := range piece.imports {
		if code := (spec.Code{Text: path}); !slices.Contains(p.spec.Imports, code) {
			p.spec.Imports = append(p.spec.Imports, code)
		}
	}
	switch code := (spec.Code{Text: gofmt(p.file.render(piece))}); piece.node.(type) {
	case *ast.BlockStmt:
	case *ast.Field:
		p.spec.State = append(p.spec.State, code)
	default:
		p.spec.Decls = append(p.spec.Decls, code)
	}
}

// gofmt tidies statements or a declaration, and sets several lines off from the braces around them.
func gofmt(code string) string {
	code = strings.TrimSpace(code)
	tidy, err := format.Source([]byte("\n\t" + code + "\n"))
	if err != nil {
		return code // a field
	}
	if line := strings.TrimSpace(string(tidy)); !strings.Contains(line, "\n") {
		return line
	}
	return string(tidy)
}
