package spectest

import (
	"fmt"
	"math"
	"slices"
	"unicode/utf8"

	"github.com/deltalex/deltalex/spec"
)

// A matcher applies patterns to a text by their definitions: it maps the
// offsets where a match may begin to the offsets where it may end.
type matcher struct {
	src   []byte
	bytes bool
	// If open is set, src is only the beginning of a text, and a match that
	// needs more of it ends at beyond.
	open bool
}

const beyond = math.MaxInt

// Ends returns in increasing order the offsets at which a match of e that
// begins at start can end. A character is a byte if bytes is set.
func Ends(e spec.Expr, src []byte, start int, bytes bool) []int {
	return matcher{src: src, bytes: bytes}.ends(e, []int{start})
}

func (m matcher) ends(e spec.Expr, starts []int) []int {
	if len(starts) == 0 {
		return nil
	}
	switch e := e.(type) {
	case spec.Literal:
		for _, c := range e.Chars {
			set := spec.Set{{Lo: c, Hi: c}}
			if e.Fold {
				set = set.Fold(m.bytes)
			}
			starts = m.step(set, starts)
		}
		return starts
	case spec.Class:
		return m.step(e.Set, starts)
	case spec.Seq:
		for _, part := range e {
			starts = m.ends(part, starts)
		}
		return starts
	case spec.Alt:
		var ends []int
		for _, part := range e {
			ends = union(ends, m.ends(part, starts))
		}
		return ends
	case spec.Repeat:
		return m.repeat(e, starts)
	case spec.Ref:
		return m.ends(e.Def.Expr, starts)
	case spec.Group:
		return m.ends(e.X, starts)
	case spec.End:
		return slices.DeleteFunc(slices.Clone(starts), func(i int) bool { return i < len(m.src) })
	case spec.Diagram:
		return m.diagram(e, starts)
	}
	var ends []int
	for _, start := range starts {
		ends = union(ends, m.negative(e, start))
	}
	return ends
}

// negative applies a pattern that depends on what does not match from start.
func (m matcher) negative(e spec.Expr, start int) []int {
	anything := spec.Repeat{X: spec.Class{Set: spec.Alphabet(m.bytes)}, Max: spec.Unbounded}
	from := []int{start}
	switch e := e.(type) {
	case spec.Upto:
		ends := m.ends(spec.Seq{anything, e.X}, from)
		return ends[:min(1, len(ends))]
	case spec.Not:
		return minus(m.ends(anything, from), m.ends(e.X, from))
	case spec.Diff:
		return minus(m.ends(e.X, from), m.ends(e.Y, from))
	}
	panic(fmt.Sprintf("unknown pattern %T", e))
}

func (m matcher) step(set spec.Set, starts []int) []int {
	var ends []int
	for _, i := range starts {
		if i >= len(m.src) {
			if m.open {
				ends = append(ends, beyond)
			}
		} else if c, n := m.char(i); set.Contains(c) {
			ends = append(ends, i+n)
		}
	}
	return slices.Compact(ends)
}

// char returns the character at i, or -1 for a bad byte, and its length.
func (m matcher) char(i int) (rune, int) {
	if m.bytes && i < len(m.src) {
		return rune(m.src[i]), 1
	}
	c, n := utf8.DecodeRune(m.src[i:])
	if c == utf8.RuneError && n <= 1 {
		return -1, n
	}
	return c, n
}

func (m matcher) repeat(e spec.Repeat, starts []int) []int {
	for range e.Min {
		starts = m.ends(e.X, starts)
	}
	ends := starts
	for n := e.Min; len(starts) > 0 && (n < e.Max || e.Max == spec.Unbounded); n++ {
		starts = minus(m.ends(e.X, starts), ends)
		ends = union(ends, starts)
	}
	return ends
}

func (m matcher) diagram(d spec.Diagram, starts []int) []int {
	reached := make([][]int, len(d.Nodes)+1)
	var enter func(nodes, offsets []int)
	enter = func(nodes, offsets []int) {
		for _, n := range nodes {
			fresh := minus(offsets, reached[n])
			reached[n] = union(reached[n], fresh)
			if n > 0 && len(fresh) > 0 {
				enter(d.Nodes[n-1].Next, m.step(d.Nodes[n-1].Label.Set, fresh))
			}
		}
	}
	enter(d.Entry, starts)
	return reached[0]
}

func union(a, b []int) []int {
	both := slices.Concat(a, b)
	slices.Sort(both)
	return slices.Compact(both)
}

func minus(a, b []int) []int {
	return slices.DeleteFunc(slices.Clone(a), func(i int) bool {
		_, found := slices.BinarySearch(b, i)
		return found
	})
}
