package dlx

import (
	"maps"
	"slices"
	"strings"

	"github.com/deltalex/deltalex/spec"
	"github.com/deltalex/deltalex/spec/internal/source"
	"github.com/deltalex/deltalex/spec/library"
)

// A builder resolves the declarations into the spec.
type builder struct {
	*reader
	every   []spec.ModeID // what "mode *" stands for
	path    []string      // the lets being built, outermost first
	depth   int           // their nesting, added up
	classes map[classKey]spec.Set
	ranges  int // how many the classes have made
	uses    int // rules, each counted once for every mode that it is in
}

// A definition is a let, built with or without case folding.
type definition struct {
	def      *spec.Def
	building bool
	summary
}

// A summary is what the users of a pattern must know about it.
type summary struct {
	nesting int  // of the names that it uses, with their brackets
	hasEOF  bool // so it can only be trailing context
}

func (r *reader) build() {
	b := &builder{reader: r, classes: map[classKey]spec.Set{}}
	for id := range spec.ModeID(len(r.spec.Modes)) {
		if !r.private[id] {
			b.every = append(b.every, id)
		}
	}
	for _, rule := range r.rules {
		if rule.pattern != nil && !r.gaveUp() {
			r.spec.Rules = append(r.spec.Rules, b.rule(rule))
		}
	}
	for _, l := range r.letOrder {
		if l.plain == nil && l.folded == nil && !l.file.library && !r.gaveUp() {
			b.definition(l, r.caseless) // unused, but its errors count
		}
	}
	b.listDefs()
}

// listDefs puts the built lets into the spec, in the order of the text.
func (b *builder) listDefs() {
	for _, l := range b.letOrder {
		if l.plain != nil && l.folded != nil {
			def := l.folded.def
			for def.Comment = ""; b.lets[def.Name] != nil; {
				def.Name += "_i"
			}
			b.lets[def.Name] = l
		}
		for _, d := range []*definition{l.plain, l.folded} {
			if d != nil {
				b.spec.Defs = append(b.spec.Defs, d.def)
			}
		}
	}
}

func (b *builder) rule(r *rule) *spec.Rule {
	out := &r.effects
	out.Token, out.Pos, out.Comment, out.Modes = r.name, r.pos, r.comment, r.scope.modes
	if r.scope.every {
		out.Modes = b.every
	}
	out.Modes = slices.Clip(out.Modes) // rules share them
	b.countUses(out)
	for _, m := range r.moves {
		id, ok := b.modeIDs[m.mode]
		if !ok && m.op != spec.Pop && !b.gaveUp() {
			b.report(r.file.Pos(m.at), "unknown-mode", "there is no mode %s; %s", source.Clip(m.mode),
				source.Suggest(m.mode, slices.Sorted(maps.Keys(b.modeIDs)), "declare it with mode "+source.Clip(m.mode)+" { ... }"))
		}
		out.Moves = append(out.Moves, spec.Move{Op: m.op, Mode: id})
	}
	if r.pattern.op == opEOF && r.before == nil && !out.LineStart {
		return out
	}
	c := context{builder: b, decl: &r.declaration, summary: &summary{}, fold: b.caseless && !r.file.library}
	out.Pattern = c.expr(r.pattern)
	if c.allowEOF = true; r.before != nil {
		out.Before = c.expr(r.before)
	}
	return out
}

// countUses charges a rule for its modes. With "mode *", their product grows as
// the square of the text, and so does the work of every later stage.
func (b *builder) countUses(r *spec.Rule) {
	limit := max(b.opts.MaxSize, spec.DefaultMaxSize)
	if b.uses > limit {
		return
	}
	if b.uses += len(r.Modes); b.uses > limit {
		b.report(r.Pos, "too-large", "with %s, the rules of all modes together pass the limit of %d; share fewer rules, or raise the limit with --max-size",
			source.Clip(r.Token), limit)
	}
}

// definition builds a let, once for each folding. The suffix i reaches into
// names, so one let can stand for two patterns.
func (b *builder) definition(l *let, fold bool) *definition {
	slot := &l.plain
	if fold {
		slot = &l.folded
	}
	if *slot != nil {
		return *slot
	}
	d := &definition{def: &spec.Def{Name: l.name, Expr: spec.Literal{}, Pos: l.pos, Comment: l.comment, Foreign: l.file.foreign}}
	*slot = d
	if l.pattern == nil {
		return d
	}
	cost := l.nesting + 1
	d.building, b.path, b.depth = true, append(b.path, l.name), b.depth+cost
	if b.depth <= b.opts.MaxNesting+1 {
		d.def.Expr = context{builder: b, decl: &l.declaration, summary: &d.summary, fold: fold, allowEOF: true}.expr(l.pattern)
	} else {
		b.reportChain(l)
	}
	d.building, b.path, b.depth = false, b.path[:len(b.path)-1], b.depth-cost
	if d.nesting += cost; d.nesting > b.opts.MaxNesting+1 {
		b.reportChain(l)
	}
	return d
}

// reportChain reports names nested too deep, once: all that use l are too deep as well.
func (b *builder) reportChain(l *let) {
	if !b.reported("too-deep") {
		b.reportTooDeep(l.pos, l.name)
	}
}

func (b *builder) reported(code string) bool {
	return slices.ContainsFunc(b.diags, func(d spec.Diagnostic) bool { return d.Code == code })
}

// reference resolves a name.
func (c context) reference(n *node) spec.Expr {
	l := c.lets[n.text]
	if l == nil {
		if !c.gaveUp() && !c.reported("unreadable") {
			c.errorf(n.at, "unknown-name", "%s is not defined; %s", source.Clip(n.text), c.remedy(n.text))
		}
		return spec.Literal{}
	}
	// Option caseless is about the user's patterns: \N is no escape in C.
	exempt := l.file.library && c.caseless
	d := c.definition(l, c.fold && !exempt)
	if d.building {
		c.errorf(n.at, "cycle", "%s is defined in terms of itself (%s); repeat with { }, or use a mode with push and pop for things that nest",
			source.Clip(l.name), chain(c.path[slices.Index(c.path, l.name):], l.name))
		return spec.Literal{}
	}
	if d.hasEOF {
		c.eof(n.at, source.Clip(l.name)+" holds eof, which")
	}
	c.nesting = max(c.nesting, d.nesting)
	return spec.Ref{Def: d.def}
}

// remedy says what to do about an unknown name.
func (b *builder) remedy(name string) string {
	if strings.Contains(name, ".") {
		if b.parsed[libraryPrefix+name] {
			return "it stands for whole rules, which the use has added already"
		}
		if library.Find(name) != nil {
			return "add the line: use " + name
		}
		return source.Suggest(name, libraryNames(), `"deltalex library" lists the ready-made patterns`)
	}
	if slices.ContainsFunc(b.rules, func(r *rule) bool { return r.name == name }) {
		return "it is a token, and a pattern can only use names from let"
	}
	names := make([]string, len(b.letOrder))
	for i, l := range b.letOrder {
		names[i] = l.name
	}
	return source.Suggest(name, append(names, reserved...), "define it with let, or put it in quotes to match that text")
}
