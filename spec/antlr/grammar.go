package antlr

import (
	"iter"
	"maps"
	"slices"

	"github.com/deltalex/deltalex/spec"
	"github.com/deltalex/deltalex/spec/internal/source"
)

const defaultMode = "DEFAULT_MODE"

// A word is a piece of a grammar's text, and its place.
type word struct {
	text string
	pos  spec.Pos
}

// A grammar is what one file says about the lexer.
type grammar struct {
	name       word
	kind       string // "lexer", "parser", or "" if it is combined
	caseless   bool
	vocabulary word // the option tokenVocab

	imports, tokens, channels []word
	rules                     []*rule
	parserRules               []*parserRule
}

// A parserRule matters only for its literals, which are tokens.
type parserRule struct {
	name     string
	literals []*rule // each as a rule without a name
}

// A rule is a lexer rule.
type rule struct {
	name     string
	pos      spec.Pos
	mode     word
	fragment bool
	comment  string
	text     string // of the pattern, as written
	literal  string // as written, if a parser rule can use that for this token

	// The body is made of literals, classes, sequences, choices and ends, as in
	// a spec, and of loops and calls.
	body  spec.Expr
	calls []*call

	commands            []command
	actions, predicates []word
	effects             spec.Rule // its token, its mode, and what its commands do

	// With the rules that it calls: it has a non-greedy loop, has EOF, is recursive.
	lazy, hasEOF, nests bool
	depth               int // of its brackets, and later of its calls too
}

// A command is one of the instructions after a rule's arrow.
type command struct{ name, argument word }

// A loop is a pattern with ?, * or +.
type loop struct {
	spec.Repeat
	lazy bool
}

// A call is the name of a rule in a pattern.
type call struct {
	spec.Ref // only to make it a pattern
	name     word
	rule     *rule
	// A cut call closes a cycle. Where a regular pattern is needed, it matches nothing.
	cut bool
}

// resolve binds each call to its rule, and hands a rule's traits on to its callers.
func (r *reader) resolve() {
	const (
		open = iota + 1
		done
	)
	progress := map[*rule]int{}
	var visit func(ru *rule, depth int)
	visit = func(ru *rule, depth int) {
		progress[ru] = open
		own := ru.depth + 1
		for _, c := range ru.calls {
			if c.rule = r.byName[c.name.text]; c.rule == nil {
				r.undefined(c.name, "rule", maps.Keys(r.byName), "define it, or import the grammar that does")
				continue
			}
			if progress[c.rule] == 0 && depth <= r.Options.MaxNesting {
				visit(c.rule, depth+1)
			}
			c.cut = progress[c.rule] != done
			ru.nests = ru.nests || c.cut || c.rule.nests
			if !c.cut {
				ru.lazy, ru.hasEOF, ru.depth = ru.lazy || c.rule.lazy, ru.hasEOF || c.rule.hasEOF, max(ru.depth, own+c.rule.depth)
			}
		}
		// One bracket here may take a few in the spec's own notation.
		if progress[ru] = done; max(depth, ru.depth) > r.Options.MaxNesting/2 {
			r.FailTooDeep(ru.pos)
		}
	}
	for _, fragments := range []bool{false, true} {
		for _, ru := range r.rules {
			if ru.fragment == fragments && progress[ru] == 0 && !r.GaveUp() {
				visit(ru, 0)
			}
		}
	}
}

func (r *reader) undefined(name word, what string, known iter.Seq[string], remedy string) {
	if !r.GaveUp() {
		r.Errorf(name.pos, "undefined", "there is no %s %s; %s", what, source.Clip(name.text), source.Suggest(name.text, slices.Sorted(known), remedy))
	}
}
