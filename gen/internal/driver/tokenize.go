package driver

import (
	"bytes"
	"math"
	"runtime"
	"slices"
	"sync"
)

// Tokenize returns all the tokens of src, without EOF. From 1 MB on it uses
// every core, unless the spec has Go actions, which must run in order.
func Tokenize(src []byte) []Token {
	if hasLanes {
		return slices.Clip(appendAll(nil, src, growUncleared))
	}
	return appendAll(nil, src, slices.Grow)
}

// AppendTokens appends the tokens that Tokenize would return to dst. A slice that
// is used again saves most of the time, which goes into getting fresh memory.
func AppendTokens(dst []Token, src []byte) []Token { return appendAll(dst, src, slices.Grow) }

// appendAll has all cores scan parts of src from a guess, and puts them together in order.
func appendAll(dst []Token, src []byte, grow func([]Token, int) []Token) []Token {
	if hasActions || len(src) < minParallel {
		return New(src).appendUntil(dst, math.MaxInt)
	}
	parts, before, taken, placed, from := divide(src), len(dst), 0, 0, cursor{}
	var lock sync.Mutex // for those, and dst
	var copying, working sync.WaitGroup
	// A worker waits for no other, since a thread that sleeps is slow to get its core back.
	work := func() {
		defer working.Done()
		for lock.Lock(); taken < len(parts); {
			own := &parts[taken]
			taken++
			lock.Unlock()
			own.scan(src, *spares.Get().(*[]Token))
			lock.Lock()
			for own.scanned = true; placed < taken && parts[placed].scanned; lock.Lock() {
				p := &parts[placed]
				tokens := p.mend(src, from)
				if from, placed = p.to, placed+1; len(tokens) > cap(dst)-len(dst) {
					copying.Wait()
					expected := (len(dst) - before + len(tokens)) / placed * (len(parts) - placed)
					dst = grow(dst, len(tokens)+max(expected+expected/4, len(dst)/4))
				}
				place := dst[len(dst):][:len(tokens)]
				dst = dst[:len(dst)+len(tokens)]
				copying.Add(1)
				lock.Unlock()
				copy(place, tokens)
				copying.Done()
				spares.Put(&p.tokens)
			}
		}
		lock.Unlock()
	}
	for range min(runtime.GOMAXPROCS(0), len(parts)) {
		working.Add(1)
		go work()
	}
	working.Wait()
	return dst
}

const minParallel, partSize = 1 << 20, 128 << 10

var spares = sync.Pool{New: func() any { return new([]Token) }} // room for the tokens of a part

// A part is the tokens between two cursors.
type part struct {
	from, to cursor
	until    int // to is the first cursor seen at or past this offset
	tokens   []Token
	scanned  bool
}

// divide guesses that a token starts in mode main where a line starts.
func divide(src []byte) []part {
	parts := make([]part, len(src)/partSize)
	for i := range parts {
		parts[i].until = math.MaxInt
		if pos := i * partSize; i > 0 {
			pos += outerLine(src[pos : pos+partSize/8])
			parts[i-1].until, parts[i].from.pos = pos, pos
		}
	}
	return parts
}

// outerLine returns where a line of text starts: if it can, one that is not
// indented, as that is less often inside a comment or a string.
func outerLine(text []byte) int {
	for at := 0; ; {
		i := bytes.IndexByte(text[at:], '\n')
		if at += i + 1; i < 0 || at == len(text) || text[at] > ' ' {
			return at
		}
	}
}

// resumed returns a lexer that goes on from c.
func resumed(src []byte, c cursor) *Lexer {
	l := New(src)
	l.cursor, l.pos = c, max(c.pos, l.pos)
	return l
}

// scan leaves the part empty, and so to mend, if a match looks further ahead
// than a part is long. Else every part might read to the end of the input.
func (p *part) scan(src []byte, room []Token) {
	l := resumed(src, p.from)
	l.maxLen, l.seen.offset = partSize, l.pos // the error's position is of no use, so keep it cheap
	p.tokens = l.appendUntil(slices.Grow(room[:0], partSize/4), p.until)
	if p.to = l.cursor; l.done && l.pos < len(src) {
		p.tokens, p.to = p.tokens[:0], p.from
	}
}

// mend returns the part's tokens now that its true start is known. It scans from
// there and from the guess until the two meet, after which the guess was right.
func (p *part) mend(src []byte, from cursor) (tokens []Token) {
	right, guess, wrong := resumed(src, from), resumed(src, p.from), 0
	// Stepping is slow, so beyond this it is quicker to scan the part again.
	for giveUp := min(p.to.pos, p.from.pos+partSize/16); right.pos < giveUp && !right.done && !guess.done; {
		switch {
		case right.meets(&guess.cursor) && len(tokens) <= wrong:
			copy(p.tokens[wrong-len(tokens):], tokens)
			return p.tokens[wrong-len(tokens):]
		case right.meets(&guess.cursor):
			return append(tokens, p.tokens[wrong:]...)
		case guess.pos < right.pos:
			if k := guess.step().Kind; k != dropped && k != EOF {
				wrong++
			}
		default:
			if t := right.step(); t.Kind != dropped && t.Kind != EOF {
				tokens = append(tokens, t)
			}
		}
	}
	tokens = right.appendUntil(tokens, p.until)
	if canRescan && right.memo.horizon-right.pos > partSize {
		// The later parts would each have to learn what this lexer's memo knows.
		tokens = right.appendUntil(tokens, math.MaxInt)
	}
	p.to = right.cursor
	return tokens
}

// meets reports whether the same tokens are sure to follow c and d.
func (c *cursor) meets(d *cursor) bool {
	return c.pos == d.pos && c.joined == d.joined && (!canStall || c.stalledAt != c.pos && d.stalledAt != d.pos) &&
		(!hasModes || c.mode == d.mode && c.stack.equals(&d.stack))
}

// appendUntil scans to the offset or a little further, and appends the tokens.
func (l *Lexer) appendUntil(dst []Token, offset int) []Token {
	for l.pos < offset || batches && l.head > 0 {
		t := l.Next()
		if t.Kind == EOF {
			l.pos = t.End
			break
		}
		dst = append(dst, t)
		if batches {
			dst = l.drain(dst)
		}
	}
	if hasLanes {
		l.releaseBlock()
	}
	return dst
}
