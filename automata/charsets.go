package automata

import "github.com/deltalex/deltalex/spec"

// A setID identifies a set by where it is stored. The copies of a repeated
// pattern share their sets, so work on a large one need be done only once.
type setID struct {
	first *spec.Range
	n     int
}

func idOf(s spec.Set) setID {
	if len(s) == 0 {
		return setID{}
	}
	return setID{&s[0], len(s)}
}

// charSets makes the sets that label arcs, confined to the alphabet.
type charSets struct {
	bytes    bool
	alphabet spec.Set
	chars    map[foldedChar]spec.Set
	clipped  map[setID]spec.Set
}

type foldedChar struct {
	c    rune
	fold bool
}

func newCharSets(bytes bool) *charSets {
	return &charSets{bytes, spec.Alphabet(bytes), map[foldedChar]spec.Set{}, map[setID]spec.Set{}}
}

func (cs *charSets) char(c rune, fold bool) spec.Set {
	set, ok := cs.chars[foldedChar{c, fold}]
	if !ok {
		set = spec.Set{{Lo: c, Hi: c}}.Intersect(cs.alphabet)
		if fold {
			set = set.Fold(cs.bytes)
		}
		cs.chars[foldedChar{c, fold}] = set
	}
	return set
}

func (cs *charSets) clip(class spec.Class, b *budget) spec.Class {
	const stepsPerRange = 16 // here, and to find its classes
	set, ok := cs.clipped[idOf(class.Set)]
	if !ok {
		set = class.Set.Intersect(cs.alphabet)
		cs.clipped[idOf(class.Set)] = set
		b.spend(len(set)*edgeSize, len(set)*stepsPerRange)
	}
	return spec.Class{Set: set, Text: class.Text}
}

// anything is the pattern that matches every string.
func (cs *charSets) anything() spec.Expr {
	return spec.Repeat{X: spec.Class{Set: cs.alphabet}, Max: spec.Unbounded}
}
