// Package ucd looks up Unicode's general categories, scripts and binary
// properties, in the version that Go's package unicode has.
package ucd

import (
	"maps"
	"slices"
	"strings"
	"sync"
	"unicode"

	"github.com/deltalex/deltalex/spec"
)

// Lookup returns the characters that have a property: a category (Lu,
// Uppercase_Letter, gc=Lu), a script (Greek, Script=Greek), a binary property
// (XID_Start), or a block, age or kind of break (Block=Arrows, WB:ALetter).
// Case, spaces, '_', '-' and a leading "Is" are ignored.
// The set holds no surrogates, and must not be changed.
func Lookup(name string) (spec.Set, bool) {
	key := strings.Replace(loose(name), ":", "=", 1)
	if property, value, ok := strings.Cut(key, "="); ok && propertyKeys[property] != "" {
		key = propertyKeys[property] + "=" + value
	}
	set, ok := index()[key]
	if !ok {
		set, ok = index()[strings.TrimPrefix(key, "is")]
	}
	if !ok {
		set, ok = stored()[key]
	}
	if !ok {
		return nil, false
	}
	return set(), true
}

// Names lists the usual spelling of every name, in order.
func Names() []string {
	names := slices.Collect(maps.Keys(derived))
	names = slices.AppendSeq(names, maps.Keys(unicode.Categories))
	names = slices.AppendSeq(names, maps.Keys(unicode.CategoryAliases))
	names = slices.AppendSeq(names, maps.Keys(unicode.Scripts))
	names = slices.AppendSeq(names, maps.Keys(unicode.Properties))
	slices.Sort(names)
	return names
}

var propertyKeys = map[string]string{"gc": "gc", "generalcategory": "gc", "category": "gc", "sc": "sc", "script": "sc"}

var loosener = strings.NewReplacer(" ", "", "_", "", "-", "")

func loose(name string) string { return strings.ToLower(loosener.Replace(name)) }

// index maps loose names to their sets, each built when first asked for.
var index = sync.OnceValue(func() map[string]func() spec.Set {
	sets := map[string]func() spec.Set{}
	add := func(prefix, name string, build func() spec.Set) {
		sets[loose(name)] = sync.OnceValue(func() spec.Set { return slices.Clip(build().Intersect(spec.Alphabet(false))) })
		sets[prefix+loose(name)] = sets[loose(name)]
	}
	addTables := func(prefix string, tables map[string]*unicode.RangeTable) {
		for name, table := range tables {
			add(prefix, name, func() spec.Set { return union(table) })
		}
	}
	addTables("gc=", unicode.Categories)
	addTables("sc=", unicode.Scripts)
	addTables("", unicode.Properties)
	for alias, name := range unicode.CategoryAliases {
		add("gc=", alias, func() spec.Set { return union(unicode.Categories[name]) })
	}
	for name, build := range derived {
		add("", name, build)
	}
	for alias, name := range aliases {
		sets[loose(alias)] = sets[loose(name)]
	}
	return sets
})

// union returns the characters in any of the tables.
func union(tables ...*unicode.RangeTable) spec.Set {
	var ranges []spec.Range
	add := func(lo, hi, stride rune) {
		if stride == 1 {
			ranges = append(ranges, spec.Range{Lo: lo, Hi: hi})
			return
		}
		for c := lo; c <= hi; c += stride {
			ranges = append(ranges, spec.Range{Lo: c, Hi: c})
		}
	}
	for _, t := range tables {
		for _, r := range t.R16 {
			add(rune(r.Lo), rune(r.Hi), rune(r.Stride))
		}
		for _, r := range t.R32 {
			add(rune(r.Lo), rune(r.Hi), rune(r.Stride))
		}
	}
	return spec.NewSet(ranges...)
}
