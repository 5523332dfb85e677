package driver

// A record is a token in a batch. Its offsets count from the batch's origin,
// and markKinds turns its mark into a kind. The assembly knows this layout.
type record struct{ _, start, mark, end uint16 }

const (
	maxRecordOffset = 1<<16 - 1
	// codedBatch is how many tokens scanCoded finds in one call. They live in
	// the Lexer, which stays under 1 KB.
	codedBatch = 48
)
