package dlx

import (
	"slices"

	"github.com/deltalex/deltalex/spec"
	"github.com/deltalex/deltalex/spec/internal/source"
)

// A context is where in a declaration a node stands.
type context struct {
	*builder
	*summary
	decl     *declaration
	fold     bool
	allowEOF bool
}

func (c context) errorf(at int, code, format string, args ...any) {
	c.report(c.decl.file.Pos(at), code, format, args...)
}

// expr gives a syntax tree its meaning.
func (c context) expr(n *node) spec.Expr {
	e := c.bare(n)
	for g := n.group; g != nil; g = g.outer {
		named := spec.Group{Name: g.name, X: e, Pos: c.decl.file.Pos(g.at)}
		switch {
		case !c.fields:
			c.spec.Ignored = append(c.spec.Ignored, named)
		case leadingName("_"+g.name) != "_"+g.name:
			c.errorf(g.at, "syntax", "%s cannot name a field; use only letters, digits and _", source.Clip(g.name))
		default:
			e = named
		}
	}
	return e
}

// bare is like expr, but leaves out the groups around the whole tree.
func (c context) bare(n *node) spec.Expr {
	if n.folding != inherited {
		c.fold = n.folding == caseless
	}
	if n.op == opUpto || n.op == opNot || n.op == opDiff {
		c.allowEOF = false
	}
	switch n.op {
	case opString:
		return c.literal(c.chars(n))
	case opChar:
		return c.char(n)
	case opClass:
		return c.class(n)
	case opName:
		return c.reference(n)
	case opSeq:
		return sequence(c.exprs(n.subs))
	case opAlt:
		return spec.Alt(c.exprs(n.subs))
	case opRepeat:
		return spec.Repeat{X: c.expr(n.subs[0]), Min: n.min, Max: n.max}
	case opUpto:
		return spec.Upto{X: c.expr(n.subs[0])}
	case opNot:
		return spec.Not{X: c.expr(n.subs[0])}
	case opDiff:
		subs := c.exprs(n.subs)
		if len(subs) > 2 {
			return spec.Diff{X: subs[0], Y: spec.Alt(subs[1:])}
		}
		return spec.Diff{X: subs[0], Y: subs[1]}
	case opDiagram:
		return c.diagram(n)
	case opEOF:
		c.eof(n.at, "eof")
		return spec.End{}
	case opLineBreak:
		return c.spec.LineEnds.Dollar(c.spec.Bytes)
	case opCaret:
		c.errorf(n.at, "misplaced-anchor", `^ can only open a whole rule; write ^(a|b) rather than ^a|b, or a rule for each, and \^ to match the character`)
	case opDollar:
		c.errorf(n.at, "misplaced-anchor", `$ can only close a whole rule; write (a|b)$ rather than a|b$, or a rule for each, and \$ to match the character`)
	}
	return spec.Literal{}
}

func (c context) exprs(nodes []*node) []spec.Expr {
	exprs := make([]spec.Expr, len(nodes))
	for i, n := range nodes {
		exprs[i] = c.expr(n)
	}
	return exprs
}

func (c context) eof(at int, subject string) {
	if c.hasEOF = true; !c.allowEOF {
		c.errorf(at, "misplaced-eof", `%s can only be a whole rule, as in END = eof, or follow before, as in "x" before ( " " | eof ), outside any upto, ! or -`, subject)
	}
}

// sequence joins parts, making one literal of neighbouring ones.
func sequence(parts []spec.Expr) spec.Expr {
	var seq spec.Seq
	for _, part := range parts {
		next, isLiteral := part.(spec.Literal)
		if isLiteral && len(next.Chars) == 0 {
			continue
		}
		if isLiteral && len(seq) > 0 {
			if last, ok := seq[len(seq)-1].(spec.Literal); ok && last.Fold == next.Fold {
				seq[len(seq)-1] = spec.Literal{Chars: append(last.Chars, next.Chars...), Fold: last.Fold}
				continue
			}
		}
		seq = append(seq, part)
	}
	switch len(seq) {
	case 0:
		return spec.Literal{}
	case 1:
		return seq[0]
	}
	return seq
}

func (c context) chars(n *node) []rune {
	if !c.spec.Bytes {
		if bad := source.BadByte(n.text); bad >= 0 {
			c.errorf(n.at, "encoding", `this string is not valid UTF-8; write \u%04x for that character, or add option bytes to match the byte`, n.text[bad])
		}
		return []rune(n.text)
	}
	chars := make([]rune, len(n.text))
	for i := range chars {
		chars[i] = rune(n.text[i])
	}
	return chars
}

func (c context) char(n *node) spec.Expr {
	switch {
	case spec.Alphabet(c.spec.Bytes).Contains(n.char):
	case c.spec.Bytes:
		c.errorf(n.at, "encoding", `with option bytes a character is at most \xff; write "\u%04x" for the UTF-8 bytes of this one`, n.char)
	default:
		c.errorf(n.at, "encoding", `%U is a surrogate, which UTF-8 input never holds; write the whole code point, as in \x{1f600}`, n.char)
	}
	return c.literal([]rune{n.char})
}

type classKey struct {
	text string
	fold bool
}

func (c context) class(n *node) spec.Class {
	if c.spec.Bytes && n.class.wideAt != 0 {
		c.errorf(n.class.wideAt, "encoding", `with option bytes a class holds bytes, not Unicode characters; write bytes as in [\x80-\xff], or remove the option`)
	}
	evaluate := func(fold bool) spec.Set {
		key := classKey{n.text, fold}
		if _, ok := c.classes[key]; !ok {
			c.fold = fold
			c.classes[key] = slices.Clip(c.set(n.class, n.at))
		}
		return c.classes[key]
	}
	class := spec.Class{Set: evaluate(c.fold), Text: n.text}
	if c.fold && !slices.Equal(class.Set, evaluate(false)) {
		class.Text = "(?i:" + n.text + ")"
	}
	return class
}

func (c context) set(class *class, at int) spec.Set {
	var set spec.Set
	for i, o := range class.operands {
		members := o.set
		for _, inner := range o.classes {
			if c.spend(len(members), at) {
				members = members.Union(c.set(inner, at))
			}
		}
		if !c.spend(len(members)+len(set), at) {
			return nil
		}
		if c.fold {
			members = members.Fold(c.spec.Bytes || c.spec.FoldASCII)
		}
		switch {
		case i == 0:
			set = members
		case o.intersect:
			set = set.Intersect(members)
		default:
			set = set.Minus(members)
		}
	}
	if class.negated {
		return spec.Alphabet(c.spec.Bytes).Minus(set)
	}
	return set.Intersect(spec.Alphabet(c.spec.Bytes))
}

// spend reports whether classes may work on n more ranges. Three bytes, \pL,
// stand for hundreds, so the size of the text alone does not bound the work.
func (c context) spend(n, at int) bool {
	limit := max(c.opts.MaxSize, spec.DefaultMaxSize)
	if c.fold {
		n += foldCost
	}
	if c.ranges <= limit && c.ranges+n > limit {
		c.errorf(at, "too-large", "with %s, the spec's classes pass the limit of %d ranges of characters; name the large ones with let, or raise the limit with --max-size",
			source.Clip(c.decl.name), limit)
	}
	c.ranges = min(c.ranges, limit+1) + n
	return c.ranges <= limit
}

// foldCost is what folding a wide range costs, at worst, next to handling one range.
const foldCost = 100

func (c context) diagram(n *node) spec.Expr {
	d := spec.Diagram{Entry: n.arcs.Entry, Nodes: slices.Clone(n.arcs.Nodes)}
	for i, sub := range n.subs {
		errors := len(c.diags)
		label, ok := c.label(c.expr(sub), sub.at)
		if d.Nodes[i].Label = label; !ok && len(c.diags) == errors {
			c.errorf(sub.at, "syntax", "a node's label must match exactly one character, and hold no field; give each character of a longer text its own node")
		}
	}
	return d
}

// label returns the class that e amounts to, if it always matches one character.
func (c context) label(e spec.Expr, at int) (class spec.Class, ok bool) {
	switch e := e.(type) {
	case spec.Class:
		return e, true
	case spec.Ref:
		return c.label(e.Def.Expr, at)
	case spec.Literal:
		if len(e.Chars) != 1 {
			return class, false
		}
		if class.Set = (spec.Set{{Lo: e.Chars[0], Hi: e.Chars[0]}}); e.Fold {
			class.Set = class.Set.Fold(c.spec.Bytes)
		}
		return class, true
	case spec.Alt:
		for _, x := range e {
			part, ok := c.label(x, at)
			if !ok || !c.spend(1+len(class.Set)+len(part.Set), at) {
				return class, false
			}
			class.Set = class.Set.Union(part.Set)
		}
		return class, true
	}
	return class, false
}
