package check

import (
	"slices"
	"unicode/utf8"

	"github.com/deltalex/deltalex/automata"
	"github.com/deltalex/deltalex/spec"
)

// A Verdict says whether two specs tokenise alike.
type Verdict int

// The verdicts.
const (
	Alike     Verdict = iota // every input has the same tokens, by name and offsets
	Different                // some input does not
	Undecided                // no input was found that differs, nor a proof that none does
)

// A Comparison is the result of [Compare].
type Comparison struct {
	Verdict Verdict
	Input   string // if Different, the input that shows it
	Reason  string // if Undecided, what stood in the way
}

// Compare tells whether two machines give the same tokens on every input.
//
// Machines that differ only in names and order are always found Alike. Others
// are searched side by side, which decides exactly and finds a shortest input
// unless they have Go actions, give text back, nest modes without bound, or are
// very large. Even then, the Input of a difference is real.
func Compare(a, b *automata.Machine) Comparison {
	symbols := symbols(a, b)
	x, y := newLexer(a, symbols), newLexer(b, symbols)
	if sameMachine(x, y) {
		return Comparison{Verdict: Alike}
	}
	// With many modes the deep stacks can use up the search before it has tried long tokens.
	result, stopped := compareRuns(x, y, 7)
	if stopped && len(a.Spec.Modes)+len(b.Spec.Modes) > 2 {
		if shallow, _ := compareRuns(x, y, 1); shallow.Verdict == Different {
			return shallow
		}
	}
	return result
}

// A pairOfRuns is two lexers on one input.
type pairOfRuns struct {
	a, b      guess
	sameStart bool // their next tokens begin at one offset
	differed  bool // if both have guessed right, their tokens differ
}

// then returns the pair after each lexer has made an advance.
func (p pairOfRuns) then(a, b advance) pairOfRuns {
	next := pairOfRuns{a.guess, b.guess, p.sameStart, p.differed}
	if a.op == automata.Emit || b.op == automata.Emit {
		next.differed = p.differed || a.ending != b.ending || !p.sameStart
	}
	if a.restarts() || b.restarts() {
		next.sameStart = a.restarts() && b.restarts()
	}
	next.sameStart = next.sameStart && !next.differed
	return next
}

// restarts reports whether the next token begins after this ending.
func (e ending) restarts() bool { return e.op == automata.Emit || e.op == automata.Skip }

// badByte stands in a search for a byte that is not valid UTF-8. It is a
// surrogate, so no state has an edge for it.
const badByte = 0xd800

// compareRuns visits every pair of guesses, and runs the interpreter on a
// shortest input to each. What happens if the input ends there depends on the
// pair alone, so if none of these inputs differs then no input does.
func compareRuns(a, b *lexer, maxDepth uint8) (result Comparison, stopped bool) {
	x := &guesser{lexer: a, setsBack: !a.Spec.Stuck, maxDepth: maxDepth}
	y := &guesser{lexer: b, setsBack: !b.Spec.Stuck, maxDepth: maxDepth}
	symbols, suffixes := slices.Clone(a.symbols), []string{""}
	mixed := a.Spec.Bytes != b.Spec.Bytes
	if mixed { // they count characters alike only in ASCII
		symbols = slices.DeleteFunc(symbols, func(c rune) bool { return c >= utf8.RuneSelf })
		suffixes = append(suffixes, "é", "\xff")
	} else if !a.Spec.Bytes {
		symbols = append(symbols, badByte)
	}

	s := newSearch(pairOfRuns{a: firstGuess(0), b: firstGuess(0), sameStart: true})
	var xs, ys []advance
	for i, at := range s.all() {
		_, chars := s.path(i)
		for _, suffix := range suffixes {
			if input := a.encodeWithBadBytes(chars) + suffix; !sameTokens(a.Machine, b.Machine, []byte(input), &s.steps) {
				return Comparison{Verdict: Different, Input: input}, false
			}
		}
		s.steps -= 2 * stepsPerAdvance * len(symbols)
		for _, c := range symbols {
			xs, ys = x.advances(xs[:0], at.a, c), y.advances(ys[:0], at.b, c)
			for _, p := range xs {
				for _, q := range ys {
					s.add(i, c, at.then(p, q))
				}
			}
		}
	}

	result = Comparison{Verdict: Undecided}
	switch {
	case a.Spec.HasActions() || b.Spec.HasActions():
		result.Reason = "their rules or Go code are not the same, and Go actions are not run"
	case slices.ContainsFunc(slices.Concat(a.Spec.Modes, b.Spec.Modes), func(m spec.Mode) bool { return m.ByParser }):
		result.Reason = "their automata are not the same, and modes that only a parser enters are not searched"
	case mixed:
		result.Reason = "one reads bytes and the other Unicode characters; give both \"option bytes\", or neither"
	case a.cuts || b.cuts:
		result.Reason = "their automata are not the same, and rules that give text back (with before, keep or back) cannot be searched in full"
	case s.stopped():
		result.Reason = "their automata are not the same, and too large to search to the end"
	case x.overflow || y.overflow:
		result.Reason = "their automata are not the same, and their modes nest, or their rules read ahead, further than the search goes"
	default:
		result.Verdict = Alike
	}
	return result, s.stopped()
}

func (l *lexer) encodeWithBadBytes(chars []rune) string {
	i := slices.Index(chars, badByte)
	if i < 0 {
		return l.Encode(chars)
	}
	return l.Encode(chars[:i]) + "\xff" + l.encodeWithBadBytes(chars[i+1:])
}

// sameTokens runs both machines on an input, and takes what that costs from steps.
func sameTokens(a, b *automata.Machine, input []byte, steps *int) bool {
	xs, ys := slices.Collect(a.Tokens(input)), slices.Collect(b.Tokens(input))
	*steps -= 2 * (len(input) + len(xs))
	return slices.EqualFunc(xs, ys, func(x, y automata.Token) bool {
		return a.Kinds[x.Kind] == b.Kinds[y.Kind] && x.Start == y.Start && x.End == y.End
	})
}
