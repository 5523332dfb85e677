// Package importer builds a spec from the parts that flex and JFlex files have
// in common: start conditions, named patterns, rules and actions. It reports
// whatever does not carry over with the same meaning.
package importer

import (
	"cmp"
	"maps"
	"slices"

	"github.com/deltalex/deltalex/spec"
	"github.com/deltalex/deltalex/spec/internal/action"
	"github.com/deltalex/deltalex/spec/internal/source"
)

// A Builder collects the parts of one file, in the file's order.
type Builder struct {
	Report
	Spec    *spec.Spec
	Program *action.Program
	Options spec.ReadOptions
	// GolexMacros is the code in %yyc, %yyn and the like.
	GolexMacros []string
	// BacksUp says that a golex file has %yym, which marks the last match.
	BacksUp bool
	// NoDefault says that flex has no rule of its own for unmatched input.
	NoDefault bool

	inclusive []spec.ModeID // where a rule without start conditions applies
	modeNames names
	defNames  names
	comments  []string // not yet attached to anything

	head, tail []string // the code before the rules, and after them

	shapes  shapes
	scopes  []scope
	groups  []group
	waiting []Rule // rules whose action is still to come
	size    int    // see Spend
}

// A Rule is the part of a rule that stands before its action.
type Rule struct {
	Pos       spec.Pos
	Modes     []spec.ModeID // nil if it names no start condition
	LineStart bool
	Pattern   spec.Expr // nil for <<EOF>>
	Before    spec.Expr

	comment string
	bare    bool // it is an <<EOF>> rule with no start conditions
}

// A scope is an open <A,B>{.
type scope struct {
	modes []spec.ModeID
	pos   spec.Pos
}

// A group is the rules that share an action.
type group struct {
	rules   []Rule
	code    spec.Code
	ported  *spec.Code // the Go action that the code became, if any
	stretch int        // counts the changes of file up to it
}

// New starts the spec of the named file. Its main mode is called initial there.
func New(name, initial string, lang action.Language, opts spec.ReadOptions) *Builder {
	b := &Builder{
		Spec:      &spec.Spec{Name: source.SpecName(name), Modes: []spec.Mode{{Name: "main"}}},
		Program:   action.NewProgram(lang),
		Options:   source.Defaults(opts),
		inclusive: []spec.ModeID{0},
		modeNames: names{"main": 1},
		defNames:  names{},
	}
	// Lex reads bytes. Java's readers hand U+FEFF on like any other character.
	b.Spec.Bytes, b.Spec.KeepBOM = lang != action.Java, lang == action.Java
	b.shapes = shapes{b.Spec.Bytes, map[*spec.Def]shape{}}
	b.Program.Modes[initial] = 0
	return b
}

// DeclareMode adds a start condition, unless it is there already.
func (b *Builder) DeclareMode(name string, exclusive bool, pos spec.Pos) {
	if _, ok := b.Program.Modes[name]; ok {
		return
	}
	id := spec.ModeID(len(b.Spec.Modes))
	b.Program.Modes[name] = id
	b.Spec.Modes = append(b.Spec.Modes, spec.Mode{Name: b.modeNames.claim(name), Pos: pos})
	if !exclusive {
		b.inclusive = append(b.inclusive, id)
	}
}

// Mode looks a start condition up, and reports it if it was never declared.
func (b *Builder) Mode(name string, pos spec.Pos) spec.ModeID {
	id, ok := b.Program.Modes[name]
	if !ok && !b.GaveUp() {
		b.Errorf(pos, "undefined", "start condition %s is not declared; %s", source.Clip(name),
			source.Suggest(name, slices.Sorted(maps.Keys(b.Program.Modes)), "declare it with %s or %x above the rules"))
	}
	return id
}

// AllModes lists every mode.
func (b *Builder) AllModes() []spec.ModeID {
	all := make([]spec.ModeID, len(b.Spec.Modes))
	for i := range all {
		all[i] = spec.ModeID(i)
	}
	return all
}

// OpenScope adds start conditions to every rule up to [Builder.CloseScope].
func (b *Builder) OpenScope(modes []spec.ModeID, pos spec.Pos) {
	if b.scopes = append(b.scopes, scope{b.inScope(modes, pos), pos}); len(b.scopes) > b.Options.MaxNesting {
		b.FailTooDeep(pos)
	}
}

// CloseScope ends the innermost scope, and reports whether there was one.
func (b *Builder) CloseScope() bool {
	n := len(b.scopes)
	b.scopes = b.scopes[:max(0, n-1)]
	return n > 0
}

// inScope returns the listed start conditions together with those of the open scopes.
func (b *Builder) inScope(listed []spec.ModeID, pos spec.Pos) []spec.ModeID {
	if n := len(b.scopes); n > 0 {
		listed = slices.Concat(b.scopes[n-1].modes, listed)
	}
	if !b.Spend(len(listed), pos) {
		return nil
	}
	return slices.Compact(slices.Sorted(slices.Values(listed)))
}

// Spend counts n units of what the file expands to against the size limit, and
// reports whether there is room.
func (b *Builder) Spend(n int, pos spec.Pos) bool {
	if b.size += n; b.size > b.Options.MaxSize {
		d := source.TooLarge(pos, b.Options.MaxSize)
		d.Message = "once its names, classes and start conditions are expanded, " + d.Message
		b.Fatal(d)
	}
	return b.size <= b.Options.MaxSize
}

// Define adds a named pattern, under the nearest name that is free and valid in a spec.
func (b *Builder) Define(name string, x spec.Expr, pos spec.Pos, comment string) *spec.Def {
	def := &spec.Def{Name: b.defNames.claim(name), Expr: x, Pos: pos, Comment: comment}
	b.Spec.Defs = append(b.Spec.Defs, def)
	return def
}

// Code takes in code that stands outside the actions.
func (b *Builder) Code(text *source.Text, start, end int, place action.Place) {
	code := text.Text[start:end]
	if len(b.groups) == 0 {
		b.head = append(b.head, code)
	} else {
		b.tail = append(b.tail, code)
	}
	if b.Spec.Comment == "" && len(b.groups) == 0 {
		comments, leading := b.Program.Language.Comments(code)
		b.Comment(comments[:leading]...)
		b.Spec.Comment = b.TakeComment()
	}
	b.Program.Declare(code, place, func(offset int) spec.Pos { return text.Pos(start + offset) })
}

// AddRule adds a rule, whose action is the next one given to [Builder.AddAction].
func (b *Builder) AddRule(r Rule) {
	// To golex the end of the input is a character like any other.
	if r.Modes == nil && (r.Pattern != nil || b.Program.Language == action.Go) && len(b.scopes) == 0 {
		r.Modes = b.inclusive
	}
	r.bare = r.Modes == nil && len(b.scopes) == 0
	r.Modes, r.comment = b.inScope(r.Modes, r.Pos), b.TakeComment()
	b.waiting = append(b.waiting, r)
}

// AddAction gives its action to every rule that has none yet.
func (b *Builder) AddAction(code spec.Code) {
	if len(b.waiting) > 0 {
		b.Program.Observe(code)
		b.groups, b.waiting = append(b.groups, group{rules: b.waiting, code: code}), nil
	}
}

// OrderByLine gives the rules JFlex's priority, which is the line of the action
// even if that is in an included file. Of two files' rules on one line, the later wins.
func (b *Builder) OrderByLine() {
	for i := 1; i < len(b.groups); i++ {
		if b.groups[i].stretch = b.groups[i-1].stretch; b.groups[i].code.Pos.File != b.groups[i-1].code.Pos.File {
			b.groups[i].stretch++
		}
	}
	slices.SortStableFunc(b.groups, func(g, h group) int { return cmp.Or(g.code.Pos.Line-h.code.Pos.Line, h.stretch-g.stretch) })
}

// Finish translates the actions, now that all of the file's code is known. The
// spec is nil if there was an error. The file ends at end.
func (b *Builder) Finish(end spec.Pos) (*spec.Spec, spec.Diagnostics) {
	for _, s := range b.scopes {
		b.Errorf(s.pos, "syntax", "this scope is never closed; end it with } on a line of its own")
	}
	if n := len(b.waiting); n > 0 {
		b.Errorf(b.waiting[n-1].Pos, "syntax", "the action | stands for the next rule's action, but no rule follows; give this rule an action")
	}
	if len(b.groups) == 0 && !b.failed() {
		b.Errorf(end, "no-rules", "the file has no rules; write them after the %%%% line that ends the definitions")
	}
	if b.failed() {
		return nil, b.sorted()
	}
	b.translate()
	diags := b.sorted()
	Mark(b.Spec, diags)
	return b.Spec, diags
}
