package finder

import (
	"cmp"
	"slices"
	"strconv"
	"unicode/utf8"

	"github.com/dave/jennifer/jen"

	"github.com/deltalex/deltalex/gen/internal/literal"
	"github.com/deltalex/deltalex/internal/fields"
	"github.com/deltalex/deltalex/spec"
)

// maxRanges is how many ranges are tested one by one, rather than searched.
const maxRanges = 5

// tests returns the condition of each edge but one, which is taken otherwise. A
// character that has no edge cannot occur, so ranges grow together across those.
func (c *coder) tests(edges []step) (tests []jen.Code, otherwise int) {
	type owned struct {
		spec.Range
		edge int
	}
	var all []owned
	for i, e := range edges {
		for _, r := range e.On {
			all = append(all, owned{r, i})
		}
	}
	slices.SortFunc(all, func(a, b owned) int { return cmp.Compare(a.Lo, b.Lo) })
	sets := make([]spec.Set, len(edges))
	for i, r := range all {
		if set := sets[r.edge]; i > 0 && all[i-1].edge == r.edge {
			set[len(set)-1].Hi = r.Hi
		} else {
			sets[r.edge] = append(set, r.Range)
		}
	}
	for i, set := range sets {
		if len(set) >= len(sets[otherwise]) {
			otherwise = i
		}
	}
	tests = make([]jen.Code, len(edges))
	for i, set := range sets {
		if i != otherwise {
			tests[i] = c.test(set, spec.Range{Lo: all[0].Lo, Hi: all[len(all)-1].Hi})
		}
	}
	return tests, otherwise
}

// test returns the condition that c is in a set, given the range that it is known to lie in.
func (c *coder) test(set spec.Set, known spec.Range) jen.Code {
	if len(set) > maxRanges {
		return jen.Id("fieldSetHas").Call(jen.Id(c.set(set)), jen.Id("c"))
	}
	test := jen.Null()
	for i, r := range set {
		if i > 0 {
			test.Op("||")
		}
		switch test.Id("c"); {
		case r.Lo == r.Hi:
			test.Op("==").Add(c.char(r.Lo))
		case r.Lo == known.Lo:
			test.Op("<=").Add(c.char(r.Hi))
		case r.Hi == known.Hi:
			test.Op(">=").Add(c.char(r.Lo))
		default:
			test.Op(">=").Add(c.char(r.Lo)).Op("&&").Id("c").Op("<=").Add(c.char(r.Hi))
		}
	}
	return test
}

// set declares the bounds of a set, once, and returns their name.
func (w *writer) set(set spec.Set) string {
	bounds := literal.Each(fields.Bounds(set), literal.Decimal)
	key := literal.Wrapped(bounds)
	if w.sets[key] == "" {
		w.sets[key] = w.fresh("fieldSet")
		w.declare(w.sets[key], jen.Var().Id(w.sets[key]).Op("=").Index().Rune().Add(literal.Elements(bounds)))
	}
	return w.sets[key]
}

func (c *coder) char(r rune) jen.Code {
	if r < utf8.RuneSelf {
		return literal.Char(byte(r))
	}
	return jen.Op("0x" + strconv.FormatInt(int64(r), 16))
}
