// Package spec is the rule model: what the tokens are, whatever notation they
// were written in. Its sub-packages read notations into a [Spec], and package
// automata compiles one.
package spec

// A Spec is a list of token rules. The longest match wins, and on a tie the
// earlier rule.
type Spec struct {
	Name    string // the file's base name without its extension
	Comment string // what stands above the first declaration

	Bytes   bool // a character is a byte, and a byte-order mark is ordinary input
	KeepBOM bool // a leading byte-order mark is not passed over
	Stuck   bool // the driver never sets back

	LineEnds LineEnds

	// FoldASCII says that in the spec's text, case folding concerns only ASCII letters.
	// The patterns have that meaning already, as classes: no [Literal] has Fold set.
	FoldASCII bool

	Defs   []*Def
	Modes  []Mode // Modes[0] is "main"
	Rules  []*Rule
	Tokens []Token // kinds that need no rule, for actions to use

	// Ignored lists the named groups that are no fields, since the spec does not
	// ask for any. The patterns hold only what is inside them.
	Ignored []Group

	// Literals holds, by token name, the character or number that a yacc parser
	// gets for that token, whatever its text.
	Literals map[string]rune

	Imports  []Code // Go import specs for the actions, such as `"strconv"`
	State    []Code // Go struct fields that make up the user's state
	Restored []Code // more such fields, whose slices and maps a rewind restores too
	Decls    []Code // Go declarations that the actions may use
}

// A Token declares a kind of token by its name alone.
type Token struct {
	Name string
	Pos  Pos
}

// A Def is a named pattern that is not a token.
type Def struct {
	Name    string
	Expr    Expr
	Pos     Pos
	Comment string
	Foreign bool // taken in from the library or another file, so it may go unused
}

// A Mode is a set of rules that are active together.
type Mode struct {
	Name     string
	Pos      Pos
	ByParser bool // the parser enters it, so no rule has to
}

// A ModeID is an index into [Spec.Modes].
type ModeID int

// A Rule gives a pattern its token name and its effects, which apply in the
// order of the fields.
type Rule struct {
	Token   string // the name "Invalid" stands for the kind of unmatched input
	Modes   []ModeID
	Pos     Pos
	Comment string

	LineStart bool // matches only at the start of the input or after a line end
	Pattern   Expr // nil in a rule for the end of the input
	Before    Expr // trailing context, or nil; only this may hold an [End]

	Cut    Cut
	Moves  []Move
	Skip   bool   // the token is dropped
	More   bool   // the text becomes the beginning of the next token
	Error  string // if not empty, the token is Invalid, and this says why
	Action *Code

	// Channel is 0, or the ANTLR channel that a skipped token is sent to.
	Channel int
}

// A Cut gives matched characters back to the input.
type Cut struct {
	Op CutOp
	N  int // characters
}

// A CutOp says from which end a [Cut] counts.
type CutOp uint8

// The ways to cut a match.
const (
	Whole CutOp = iota // give nothing back
	Keep               // give back all but the first N
	Back               // give back the last N
)

// A Move changes the mode.
type Move struct {
	Op   MoveOp
	Mode ModeID // unused by Pop
}

// A MoveOp says what a [Move] does to the stack of modes.
type MoveOp uint8

// The ways to change mode.
const (
	Begin MoveOp = iota // replace the current mode
	Push                // save the current mode, then replace it
	Pop                 // return to the mode saved last
)

// Code is Go source from a spec, without the braces around it.
type Code struct {
	Text string
	Pos  Pos // of the first byte of Text
}

// HasActions reports whether some rule runs Go code, which only a generated
// lexer can do.
func (s *Spec) HasActions() bool {
	for _, r := range s.Rules {
		if r.Action != nil {
			return true
		}
	}
	return false
}
