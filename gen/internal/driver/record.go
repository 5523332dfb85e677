package driver

// A record is a token in a batch, as one word so that it takes one load. From
// the top, its four parts of 16 bits are the start, nothing, the end, and a
// mark that markKinds turns into a kind. Offsets count from the batch's origin.
type record uint64

func newRecord(start, end uint, mark uint16) record {
	return record(start)<<48 | record(end)<<16 | record(mark)
}

func (r record) start() int { return int(r >> 48) }

const (
	maxRecordOffset = 1<<16 - 1
	// codedBatch is how many tokens scanCoded finds in one call. They live in
	// the Lexer, which stays under 1 KB.
	codedBatch = 48
)
