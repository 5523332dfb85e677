package driver

// What the spec needs.
var (
	byteMode        bool // a character is a byte
	passesBOM       bool
	endsAtCR        bool // a lone '\r' ends a line
	endsAtUnicode   bool // so do '\v', '\f', U+0085, U+2028 and U+2029
	hasAnchors      bool // some rule has ^
	hasWords        bool // some token is like an identifier
	looksAtEnd      bool // some trailing context has eof
	hasEOFRules     bool
	hasTrails       bool
	hasCuts         bool // keep or back
	getsStuck       bool // the driver never sets back
	hasMoves        bool // some rule changes the mode
	canJoin         bool // more
	canStall        bool // a match can consume nothing
	canRescan       bool // a match can give back any number of bytes
	hasState        bool
	restoresState   bool // State has fields that Rewind must copy
	hasActions      bool
	hasFields       bool
	hasNotes        bool // the fields of some rule cannot be found from a token's kind and text
	hasLightActions bool // see takeActed
	emits           bool // an action calls Emit
)

// What the API and the strategy need.
var (
	hasReader, hasTokenize bool
	streams                bool // input comes from a reader, or is pushed
	pushes                 bool
	limits                 bool // the length of a token can be limited
	steers                 bool // a parser can change the lexer's course
	adaptsANTLR            bool // an adapter asks which rule made a token
	batches                bool // tokens are found ahead of Next
	hasLanes               bool
	walksSolo              bool // lanes have a table for short input
	walksPairs             bool // lanes take two bytes a step
)

// What follows from those.
var (
	hasModes    bool // the mode can change
	hasEffects  bool // some match is more than a token, or a skipped one
	canEnd      bool // the tokens can end before the text does, or the end can make tokens
	pauses      bool // a match may have to stop before the text at hand does
	defersMoves bool // a batch leaves changes of mode until their token is taken
)
