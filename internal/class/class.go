// Package class writes sets of characters the way a person would: a, '+',
// [0-9], [^\n], [\p{L}_--[f]].
package class

import (
	"encoding/binary"
	"fmt"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/deltalex/deltalex/internal/text"
	"github.com/deltalex/deltalex/spec"
)

// A Namer names the sets of one spec, in the spec's own words where it can.
type Namer struct {
	bytes   bool
	written map[string]string // the spec's own text, by key
	names   map[string]string // what Name has returned, by key
	covers  map[string]cover  // by key
	parts   []part            // the spec's large classes
}

// NewNamer returns a Namer for the alphabet and the classes of s.
func NewNamer(s *spec.Spec) *Namer {
	n := &Namer{bytes: s.Bytes, written: map[string]string{}, names: map[string]string{}, covers: map[string]cover{}}
	seen := map[*spec.Def]bool{}
	for _, r := range s.Rules {
		n.learn(r.Pattern, seen)
		n.learn(r.Before, seen)
	}
	for _, d := range s.Defs {
		n.learn(spec.Ref{Def: d}, seen)
	}
	return n
}

// Alphabet returns every character.
func (n *Namer) Alphabet() spec.Set { return spec.Alphabet(n.bytes) }

func (n *Namer) learn(e spec.Expr, seen map[*spec.Def]bool) {
	var inner []spec.Expr
	switch e := e.(type) {
	case spec.Class:
		n.learnClass(e)
	case spec.Diagram:
		for _, node := range e.Nodes {
			n.learnClass(node.Label)
		}
	case spec.Ref:
		if !seen[e.Def] {
			seen[e.Def], inner = true, []spec.Expr{e.Def.Expr}
		}
	case spec.Seq:
		inner = e
	case spec.Alt:
		inner = e
	case spec.Repeat:
		inner = []spec.Expr{e.X}
	case spec.Group:
		inner = []spec.Expr{e.X}
	case spec.Upto:
		inner = []spec.Expr{e.X}
	case spec.Not:
		inner = []spec.Expr{e.X}
	case spec.Diff:
		inner = []spec.Expr{e.X, e.Y}
	}
	for _, x := range inner {
		n.learn(x, seen)
	}
}

func (n *Namer) learnClass(c spec.Class) {
	// A dot would read as a full stop, and a flag says less than the letters do.
	if strings.IndexAny(c.Text, `[\`) != 0 || n.written[Key(c.Set)] != "" {
		return
	}
	// There are no slashes around it here.
	written := strings.NewReplacer(`\\`, `\\`, `\/`, "/").Replace(text.Printable(c.Text))
	n.written[Key(c.Set)] = written
	if items, ok := asItems(written); ok && len(c.Set) > manyRanges {
		n.parts = append(n.parts, part{items, c.Set})
	}
}

// asItems returns what is between the brackets of a class, if that means the
// same when other items stand beside it.
func asItems(class string) (items string, ok bool) {
	items = class
	if class[0] == '[' {
		items = class[1 : len(class)-1]
	}
	return items, strings.IndexAny(items, "^]-") != 0 && !strings.HasSuffix(items, "-") &&
		!strings.Contains(items, "--") && !strings.Contains(items, "&&")
}

// Key returns a map key that only equal sets share.
func Key(s spec.Set) string {
	k := make([]byte, 0, 6*len(s))
	for _, r := range s {
		k = binary.AppendVarint(binary.AppendVarint(k, int64(r.Lo)), int64(r.Hi))
	}
	return string(k)
}

// Name returns the text for s. It holds only printable characters.
func (n *Namer) Name(s spec.Set) string {
	k := Key(s)
	if n.names[k] == "" {
		n.names[k] = n.name(s.Intersect(n.Alphabet()), n.written[k])
	}
	return n.names[k]
}

func (n *Namer) name(s spec.Set, written string) string {
	rest := n.Alphabet().Minus(s)
	switch {
	case len(s) == 0:
		return "none"
	case len(rest) == 0:
		return "any"
	case len(s) == 1 && s[0].Lo == s[0].Hi:
		return n.single(s[0].Lo)
	}
	items := n.items(s)
	if negated := "^" + n.items(rest); len(negated) < len(items) {
		items = negated
	}
	name := "[" + items + "]"
	if strings.HasPrefix(items, `\p{`) && strings.Index(items, "}") == len(items)-1 {
		name = items // one property needs no brackets
	}
	if written != "" && len(written) <= len(name)+8 {
		return written
	}
	return name
}

// single quotes a character that is easy to miss, or to take for an ε-move.
func (n *Namer) single(c rune) string {
	s := n.char(c)
	switch {
	case s != string(c), c != 'ε' && unicode.In(c, unicode.Letter, unicode.Digit):
		return s
	case c == '\'':
		return `"'"`
	}
	return "'" + s + "'"
}

// Literal returns a string of characters between double quotes.
func (n *Namer) Literal(chars []rune) string {
	var b strings.Builder
	for _, c := range chars {
		b.WriteString(n.escaped(c, `"\`))
	}
	return `"` + b.String() + `"`
}

// signs is so common that its hyphen should go without a backslash.
var signs = spec.Set{{Lo: '+', Hi: '+'}, {Lo: '-', Hi: '-'}}

// items returns s as it would stand between brackets.
func (n *Namer) items(s spec.Set) string {
	if slices.Equal(s, signs) {
		return "+-"
	}
	c := n.cover(s)
	items := strings.Join(c.names, "") + n.ranges(s.Minus(c.union))
	if excess := c.union.Minus(s); len(excess) > 0 {
		items += "--[" + n.ranges(excess) + "]"
	}
	return items
}

// ranges lists the characters of s for use between brackets.
func (n *Namer) ranges(s spec.Set) string {
	var b strings.Builder
	for _, r := range s {
		if r.Lo > ' ' && r.Hi <= '~' && r.Hi-r.Lo < 32 {
			// Nobody remembers what lies between two marks in ASCII.
			for _, part := range spec.NewSet(r).Intersect(alphanumeric) {
				b.WriteString(n.each(r.Lo, part.Lo-1) + n.span(part))
				r.Lo = part.Hi + 1
			}
			b.WriteString(n.each(r.Lo, r.Hi))
		} else {
			b.WriteString(n.span(r))
		}
	}
	return b.String()
}

var alphanumeric = spec.Set{{Lo: '0', Hi: '9'}, {Lo: 'A', Hi: 'Z'}, {Lo: 'a', Hi: 'z'}}

// special are the characters that mean something between brackets.
const special = `\[]^-`

func (n *Namer) span(r spec.Range) string {
	if r.Hi-r.Lo < 2 || r.Lo >= '\t' && r.Hi <= '\r' {
		return n.each(r.Lo, r.Hi)
	}
	return n.escaped(r.Lo, special) + "-" + n.escaped(r.Hi, special)
}

func (n *Namer) each(lo, hi rune) string {
	var b strings.Builder
	for c := lo; c <= hi; c++ {
		b.WriteString(n.escaped(c, special))
	}
	return b.String()
}

func (n *Namer) escaped(c rune, special string) string {
	if strings.ContainsRune(special, c) {
		return `\` + string(c)
	}
	return n.char(c)
}

// char escapes c unless it shows well on its own. Right-to-left letters would
// turn the text around them about.
func (n *Namer) char(c rune) string {
	if i := strings.IndexRune("\t\n\v\f\r", c); i >= 0 {
		return `\` + "tnvfr"[i:i+1]
	}
	switch {
	case unicode.IsPrint(c) && c < utf8.RuneSelf:
		return string(c)
	case n.bytes || c < utf8.RuneSelf:
		return fmt.Sprintf(`\x%02x`, c)
	case unicode.IsPrint(c) && c != utf8.RuneError && !unicode.In(c, unicode.Mark, unicode.Hebrew, unicode.Arabic):
		return string(c)
	}
	return fmt.Sprintf(`\x{%x}`, c)
}
