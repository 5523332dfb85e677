//go:build !purego && gc

package driver

import "slices"

// A soloTable lets one lane walk an input that is too short for eight. The walk
// waits for a load at every byte, but has no branch that depends on tokens, and
// passes over the insides of strings and comments 64 bytes at a time.
//
// A state here is four times its place in soloOrder, which has the first states,
// then the later ones, those to pass over, and last a trap for each config.
// The assembly knows this layout.
type soloTable struct {
	// columns has, for each byte, an entry for each state: the next state, and in
	// the high half the tag of the token that ends here, or 0.
	columns [256]*uint32
	// loops holds the bytes on which each state that is passed over loops, as a
	// bit for each high nibble under each low one.
	loops             *[16]uint8
	later, pass, trap uint64  // where those states begin
	atEnd             *uint32 // a column for the end of the input
}

var solo soloTable

func buildSolo(samples *[256]byte) {
	places := make([]uint32, fusedStates)
	for i, s := range soloOrder[:soloTraps] {
		places[s] = uint32(4 * i)
	}
	// ending returns the entry by which the token that is in the state s ends.
	ending := func(s uint16, next uint32) uint32 {
		switch isStart := slices.Contains(fusedStarts[:], s/tagStep); {
		case isStart || s < keptStates:
			return next
		case tagRules[s/tagStep] != noRule:
			return next | uint32(s)<<16
		}
		if hasModes {
			return 4 * uint32(soloTraps+configOf(s))
		}
		return 4 * uint32(soloTraps)
	}
	for c, class := range byteClasses {
		column := soloEntries[(1+int(class))*len(soloOrder):]
		if solo.columns[c] = &column[0]; samples[class] != byte(c) {
			continue
		}
		for i, s := range soloOrder[:soloTraps] {
			next := fusedDelta(s*tagStep, byte(c))
			if column[i] = places[next/tagStep]; firstStates <= next && next < laterStates {
				column[i] = ending(s*tagStep, column[i])
			}
		}
	}
	for i, s := range soloOrder {
		if soloEntries[i] = 4 * uint32(i); i < soloTraps {
			soloEntries[i] = ending(s*tagStep, soloEntries[i])
		}
	}
	solo.atEnd = &soloEntries[0]

	loops := make([][16]uint8, 1+soloTraps-soloPassed)
	for c := range byte(0x80) {
		for i, s := range soloOrder[soloPassed:soloTraps] {
			loops[i][c%16] |= uint8(oneIf(fusedDelta(s*tagStep, c) == s*tagStep)) << (c / 16)
		}
	}
	solo.loops, solo.later, solo.pass, solo.trap = &loops[0], 4*uint64(soloLater), 4*uint64(soloPassed), 4*uint64(soloTraps)
}

// scanShort fills a whole batch, by a walk where that can be.
func (l *Lexer) scanShort(text []byte, atEnd bool) {
	if !walksSolo || kernel == portableKernel || len(text) == 0 || !isWarm(len(text)) || hasModes && !l.findConfig() {
		scanCoded(l, text, 1, atEnd)
		return
	}
	// The last token is left to scanCoded if the end can change it, or it can change the config.
	eof := uint(0)
	if !hasMoves && l.endsPlainly() {
		eof = uint(endTag)
	}
	entry := &soloStarts[l.startIndex(l.config)]
	if l.maxLen > 0 { // blanks are a token too
		entry = &soloStart{place: entry.place}
	}
	place := walkSoloAVX2(&solo, entry, &text[0], len(text), &l.batch, eof, atEnd && !looksAtEnd && (!hasMoves || defersMoves))
	if hasMoves && !defersMoves {
		l.enterConfig(soloOrder[place/4] * tagStep)
	}
	if place >= 4*soloTraps {
		// If the walk has got nowhere since the last trap, there may be many more.
		if l.shortfall = batchSize; l.pos > 0 && l.batch[1].tag() == 0 {
			l.shortfall--
		}
	}
}

// walkSoloAVX2 fills the batch from its record 1, and ends it. It stops at the end
// of the text, after a trap, or when the batch is full, and returns its state there.
// If the input ends with the text, so does the last token, and one with the tag eof follows.
//
//go:noescape
func walkSoloAVX2(t *soloTable, entry *soloStart, text *byte, size int, batch *[1 + batchSize + 1]record, eof uint, atEnd bool) (place int)
