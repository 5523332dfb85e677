package driver

// This file is never copied out. The generator declares each of these names for
// the spec at hand, most of them as constants, arrays or functions.

// The kinds of token.
const (
	EOF Kind = iota
	Invalid
)

type mode = Mode

// From the rules.
var (
	kindNames    []string
	modeNames    []string
	plainKinds   []Kind   // by rule: its kind, dropped, or EOF if its effect is more than that
	lightKinds   []Kind   // by rule
	effects      []effect // by rule
	eofRules     []rule   // by mode
	acceptsAtEnd []rule   // by state: what it accepts if the input ends there
	isFinal      []bool   // by state: nothing that follows can change the match

	// See package explain.
	reasons      []string
	stateReasons []uint16 // each is an index into reasons
	ruleReasons  []uint16
	modeReasons  []uint16
)

// From the fields. A finder adds at to each offset in the text.
type registers [16]int

var (
	fieldNames []string
	findByKind func(k Kind, text []byte, at int, r *registers)
	findByRule func(n rule, text []byte, at int, r *registers)
)

// From the strategy.
type state uint32

const dead state = 0

var (
	startStates []state // two for each mode: within a line, and at its start
	delta       func(s state, c byte) state
	accepts     func(s state) rule
)

func number(s state) int   { return int(s) }
func numbered(n int) state { return state(n) }

// From the spec's Go code.
type stateFields struct{ notes []Token }

func (s *stateFields) clone() { s.notes = append([]Token(nil), s.notes...) }

var runAction func(l *action, r rule)

func (l *action) run(r rule) { runAction(l, r) }

// From direct and lanes.
var (
	tagStep   uint16 // tags are multiples of this
	tagCount  uint16 // a power of two, so that a mask can stand in for the bounds check
	endTag    uint16 // that of EOF
	tagKinds  []Kind // by tag: the kind of its token, or dropped if the driver has work to do
	tagRules  []rule // by tag: the rule whose effects are due, or noRule
	scanCoded func(l *Lexer, text []byte, n uint, atEnd bool) (start, end uint)
)

// From lanes.
var (
	fusedStates, pairClasses             uint16
	keptStates, firstStates, laterStates uint16

	byteClasses                      []uint8
	configs                          []config
	fusedStarts                      []uint16 // two for each config
	fusedConfigs                     []uint8  // by state
	fusedRuns                        []uint16
	fusedTable                       []uint16 // δ, in a row of 256 entries for each state
	pairColumns                      []uint16
	pairTable                        []uint64
	soloOrder                        []uint16
	soloStarts                       []soloStart
	soloEntries                      []uint32
	soloLater, soloPassed, soloTraps int
	warmUp                           int64 // how much input repays the filling of these tables
)

// From --antlr, by rule.
var diversions []diversion

// From --tests.
var lexerCases []lexerCase
