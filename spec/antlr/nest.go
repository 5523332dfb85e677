package antlr

import (
	"reflect"
	"slices"

	"github.com/deltalex/deltalex/spec"
	"github.com/deltalex/deltalex/spec/internal/importer"
	"github.com/deltalex/deltalex/spec/internal/source"
)

// A recursive rule becomes modes if every cycle goes through a loop between an
// opener and a closer, as in '/*' (COMMENT | .)*? '*/'. The opener pushes a
// mode, in which each alternative of the loop is a rule, and the closer pops.

// A form is one alternative of a recursive pattern.
type form struct {
	open  spec.Expr // all of the form, if it has no loop
	loop  *loop
	close spec.Expr
}

// nesting is what a translator knows of the recursive rules.
type nesting struct {
	plans       map[*rule][]*form // of the tokens that become modes
	ruleForms   map[*rule][]*form // nil while they are being found
	loopForms   map[*loop][]*form
	innerModes  map[tokenForm]spec.ModeID
	nestedRules []*spec.Rule
}

func newNesting() nesting {
	return nesting{plans: map[*rule][]*form{}, ruleForms: map[*rule][]*form{}, loopForms: map[*loop][]*form{}, innerModes: map[tokenForm]spec.ModeID{}}
}

// has reports whether test holds for a loop or call in x, not counting the rules that it calls.
func has(x spec.Expr, test func(spec.Expr) bool) bool {
	inside := func(part spec.Expr) bool { return has(part, test) }
	switch x := x.(type) {
	case spec.Seq:
		return slices.ContainsFunc(x, inside)
	case spec.Alt:
		return slices.ContainsFunc(x, inside)
	case *loop:
		return test(x) || inside(x.X)
	}
	return test(x)
}

func nests(x spec.Expr) bool {
	return has(x, func(x spec.Expr) bool { c, ok := x.(*call); return ok && c.rule.nests })
}

func isLazy(x spec.Expr) bool {
	return has(x, func(x spec.Expr) bool {
		if c, ok := x.(*call); ok {
			return c.rule.lazy
		}
		l, ok := x.(*loop)
		return ok && l.lazy
	})
}

// forms returns the alternatives of x, or nil if it recurses in some other way.
func (t *translator) forms(x spec.Expr) (forms []*form) {
	if !t.spend(stepsPerNode) {
		return nil
	}
	if !nests(x) {
		return []*form{{open: x}}
	}
	switch x := x.(type) {
	case *call:
		if _, known := t.ruleForms[x.rule]; !known {
			t.ruleForms[x.rule] = nil
			t.ruleForms[x.rule] = t.forms(x.rule.body)
		}
		return t.ruleForms[x.rule]
	case spec.Alt:
		for _, part := range x {
			more := t.forms(part)
			if more == nil || !t.spend(stepsPerNode*len(more)) {
				return nil
			}
			forms = append(forms, more...)
		}
	case spec.Seq:
		i := slices.IndexFunc(x, nests)
		if nests(x[i+1:]) {
			return nil
		}
		for _, f := range t.forms(x[i]) {
			if !t.spend(stepsPerNode * len(x)) {
				return nil
			}
			if f.loop == nil {
				forms = append(forms, &form{open: spec.Seq{x[:i], f.open, x[i+1:]}})
			} else {
				forms = append(forms, &form{spec.Seq{x[:i], f.open}, f.loop, spec.Seq{f.close, x[i+1:]}})
			}
		}
	case *loop:
		if x.Min == 0 && x.Max == spec.Unbounded {
			return []*form{{empty, x, empty}}
		}
	}
	return forms
}

// inside returns the alternatives of a loop. Those after a wildcard have no
// chance in a non-greedy one, since the wildcard's path reaches the closer first.
func (t *translator) inside(l *loop) []*form {
	forms, known := t.loopForms[l]
	if !known {
		forms = t.forms(l.X)
		if i := slices.IndexFunc(forms, t.isWildcard); i >= 0 && l.lazy && slices.ContainsFunc(forms[i:], (*form).nests) {
			forms = forms[:i+1]
		}
		t.loopForms[l] = forms
	}
	return forms
}

func (f *form) nests() bool { return f.loop != nil }

func (t *translator) isWildcard(f *form) bool { return !f.nests() && t.isAnyChar(f.open) }

// A fit says how well modes can stand for a recursive pattern.
type fit uint8

const (
	fitsWell    fit = iota // wherever the nesting is balanced
	fitsLoosely            // but for texts that split in several ways
	fitsNot
)

func (t *translator) fitOf(forms []*form, seen map[*form]bool) fit {
	if forms == nil || !t.spend(stepsPerNode*len(forms)) {
		return fitsNot
	}
	worst := fitsWell
	for _, f := range forms {
		open := t.rewrite(f.open, greedily)
		if f.nests() && open == nil || t.nullable(open) {
			return fitsNot
		}
		if !f.nests() || seen[f] {
			continue
		}
		seen[f] = true
		closer := t.rewrite(f.close, greedily)
		if closer == nil || t.nullable(closer) || t.readsText(t.beforeEOF(f.close)) || isLazy(f.open) || isLazy(f.close) {
			return fitsNot
		}
		if worst = max(worst, t.fitOf(t.inside(f.loop), seen)); worst != fitsNot {
			worst = max(worst, t.fitOfLoop(f))
		}
	}
	return worst
}

// fitOfLoop compares a mode, which takes the longest of its rules, with ANTLR. In
// a non-greedy loop that takes the first alternative, and in a greedy one all.
func (t *translator) fitOfLoop(f *form) fit {
	pieces := []dfa{t.determinize(f.close, anywhere)}
	var plain spec.Alt
	worst := fitsWell
	for _, part := range t.inside(f.loop) {
		if pieces = append(pieces, t.determinize(part.open, anywhere)); !part.nests() {
			plain = append(plain, part.open)
		}
	}
	if !f.loop.lazy {
		// If it can pass over a closer, it goes on to the last one in the input.
		if same, _ := pieces[0].meets(t.determinize(spec.Repeat{X: plain, Min: 1, Max: spec.Unbounded}, anywhere), &t.budget); same {
			return fitsNot
		}
	}
	for i, a := range pieces {
		for j := 0; j < len(pieces) && t.spend(1); j++ {
			if same, shorter := a.meets(pieces[j], &t.budget); i < j && shorter || i != j && !f.loop.lazy && (same || shorter) {
				worst = fitsLoosely
			}
		}
	}
	return worst
}

// planNesting decides whether a recursive token becomes modes.
func (t *translator) planNesting(ru *rule) {
	defer t.checkBudget(ru)
	forms, name := t.forms(&call{rule: ru}), source.Clip(ru.name)
	fit := t.fitOf(forms, map[*form]bool{})
	flat := fit != fitsNot && !slices.ContainsFunc(forms, func(f *form) bool { return f.nests() && slices.ContainsFunc(t.inside(f.loop), (*form).nests) })
	switch {
	case fit == fitsNot, flat && t.meanings[ru].rough:
		ru.comment = importer.JoinComments(ru.comment, origin(ru))
		t.Port(ru.pos, "rule %s is recursive in a way that needs porting, to a mode with push and pop; for now its recursive calls match nothing", name)
	case flat:
		t.Warnf(ru.pos, "never-nests", "as in ANTLR, rule %s never nests, since the wildcard in its loop comes first; put the call in front of it", name)
	case fit == fitsLoosely:
		t.plans[ru] = forms
		t.Warnf(ru.pos, importer.MeaningDiffers, "rule %s nests by a mode, which takes the longest alternative of its loop where ANTLR may try another; "+
			"make sure that none is the beginning of another", name)
	default:
		t.plans[ru] = forms
		t.Warnf(ru.pos, "unbalanced-nesting", "rule %s nests by a mode, so it is Invalid if it opens more often than it closes, where ANTLR looks for a shorter match; "+
			"to accept that, use the spec that \"deltalex import\" prints", name)
	}
}

// openNesting writes the rules that begin a recursive token.
func (t *translator) openNesting(ru *rule) {
	for _, f := range t.plans[ru] {
		if !f.nests() {
			if end, _ := t.confirm(f.open, atEnd, t.beforeEOF(f.open)); t.readsText(end) {
				t.add(ru, t.NonEmpty(end), spec.End{})
			}
			if pattern, _ := t.exact(f.open); pattern != nil {
				t.add(ru, pattern, nil)
			}
			continue
		}
		closer := ru.effects
		closer.Moves = append([]spec.Move{{Op: spec.Pop}}, closer.Moves...)
		opener := t.add(ru, t.rewrite(f.open, greedily), t.restOf(f))
		mode := t.addMode(ru.name, ru.pos)
		*opener = piece(*opener, spec.Move{Op: spec.Push, Mode: mode})
		t.fillMode(ru, f, mode, closer)
	}
	t.checkBudget(ru)
}

// restOf returns what follows an opener up to a closer. As trailing context, it
// lets the opener compete with other rules by the length of a whole token.
func (t *translator) restOf(f *form) spec.Expr {
	closer := t.rewrite(f.close, greedily)
	rest := spec.Expr(spec.Upto{X: closer})
	// Before the first closer stand only openers and plain parts, unless other brackets nest in these.
	other := func(part *form) bool {
		return part.nests() && (part.loop != f.loop || !reflect.DeepEqual(t.rewrite(part.close, greedily), closer))
	}
	if inside := t.inside(f.loop); !slices.ContainsFunc(inside, t.isWildcard) && !slices.ContainsFunc(inside, other) {
		var parts spec.Alt
		for _, part := range inside {
			parts = append(parts, part.open)
		}
		flat := spec.Seq{&loop{spec.Repeat{X: parts, Max: spec.Unbounded}, f.loop.lazy}, f.close}
		if d, ok := t.attempt(flat); ok && len(d) <= maxRegex {
			rest, _ = t.exact(flat)
		}
	}
	if t.beforeEOF(f.close) != nil {
		return repeated(rest, 0, 1)
	}
	return rest
}

// piece returns the rule as one that adds to the text of a token.
func piece(r spec.Rule, moves ...spec.Move) spec.Rule {
	r.More, r.Skip, r.Channel, r.Moves = true, false, 0, moves
	return r
}

// fillMode writes the rules for the inside of a form.
func (t *translator) fillMode(ru *rule, f *form, mode spec.ModeID, closer spec.Rule) {
	add := func(r spec.Rule, pattern spec.Expr) {
		r.Modes, r.Pattern = []spec.ModeID{mode}, pattern
		t.nestedRules = append(t.nestedRules, &r)
	}
	add(closer, t.rewrite(f.close, greedily))
	if t.beforeEOF(f.close) != nil {
		last := ru.effects
		last.Moves, last.More = nil, false
		add(last, nil)
	}
	var fresh []*form
	for _, part := range t.inside(f.loop) {
		if !part.nests() {
			if pattern, _ := t.exact(part.open); pattern != nil {
				add(piece(ru.effects), pattern)
			}
			continue
		}
		// A closer that may be EOF makes the token, so each token needs modes of its own.
		key := tokenForm{ru, part}
		if _, known := t.innerModes[key]; !known {
			t.innerModes[key], fresh = t.addMode(ru.name+"_inner", ru.pos), append(fresh, part)
		}
		add(piece(ru.effects, spec.Move{Op: spec.Push, Mode: t.innerModes[key]}), t.rewrite(part.open, greedily))
	}
	for _, part := range fresh {
		if t.spend(stepsPerNode * len(t.inside(part.loop))) {
			t.fillMode(ru, part, t.innerModes[tokenForm{ru, part}], piece(ru.effects, spec.Move{Op: spec.Pop}))
		}
	}
}

// A tokenForm is a form as a part of one token.
type tokenForm struct {
	token *rule
	form  *form
}
