package automata

import "github.com/deltalex/deltalex/spec"

// A Machine is a compiled spec.
type Machine struct {
	Spec *spec.Spec

	// Kinds names each [Kind]: "EOF", "Invalid", then the names of the rules,
	// skipped ones too, in order of first appearance, then the spec's other Tokens.
	Kinds []string

	// Fields names the groups in the rules, in order of first appearance.
	Fields []string

	// Outcomes says what each [Label] means. Outcomes[Reject] is unused. Rules
	// that differ only in their patterns and modes share one.
	Outcomes []Outcome

	// Chars is the minimal DFA of the rules, over characters. Bytes is the one
	// that lexers run: the same, rewritten for the spec's driver, lowered to
	// bytes and minimised. The Starts of both are indexed by [StartIndex].
	Chars, Bytes *DFA

	// Classes are disjoint sets of characters that no rule tells apart. A
	// character in none of them has no edge anywhere in Chars.
	Classes []spec.Set

	// AtEOF holds, for each mode, its rule for the end of the input, or Reject.
	AtEOF []Label

	// Labels holds the label of each rule of Spec.
	Labels []Label
}

// StartIndex says which of a machine's start states begins a token.
func StartIndex(mode spec.ModeID, atLineStart bool) int {
	if atLineStart {
		return 2*int(mode) + 1
	}
	return 2 * int(mode)
}

// A Kind is an index into [Machine.Kinds].
type Kind uint16

// The kinds that every machine has.
const (
	EOF Kind = iota
	Invalid
)

// An Outcome is what happens when a match wins.
type Outcome struct {
	Kind Kind // Invalid if the rule has an Error
	// Rule is the first rule with this outcome, and holds its effects. It is
	// never nil: the stuck driver's two outcomes have rules made for them.
	Rule *spec.Rule
	// Trail finds the end of the token if the rule has trailing context.
	Trail *Trail
	// Stuck marks the stuck driver's Invalid token, which also takes in the
	// character after the match, if there is one.
	Stuck bool
	// Noted marks the outcome of a rule whose fields cannot be found from the
	// kind and the text of a token alone. It is that rule's own, and a lexer
	// notes each of its matches.
	Noted bool
}

// A Trail splits a match into the token (the head) and its trailing context
// (the tail), making the head as long as it can be.
type Trail struct {
	// The lengths in bytes, or Varies.
	HeadLen, TailLen int
	// Head and Tail are set if both lengths vary. They read bytes: Head
	// forwards from the start of the match, and Tail backwards from its end,
	// beginning in Starts[1] if the input ends there and in Starts[0] if not.
	Head, Tail *DFA
}

// Varies stands for a length that is not the same in every match.
const Varies = -1

// A Token is a stretch of input, in byte offsets, and its kind.
type Token struct {
	Kind       Kind
	Start, End int
}

// MaxStall is how many matches in a row may consume nothing before a lexer
// takes the next character as Invalid to get on. Matches that shrink the stack
// of modes end by themselves, and are not counted.
const MaxStall = 1000
