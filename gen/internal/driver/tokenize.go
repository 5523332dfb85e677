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
		return slices.Clip(appendAll(nil, src, uncleared))
	}
	return appendAll(nil, src, roomFor)
}

// AppendTokens appends the tokens that Tokenize would return to dst. A slice that
// is used again saves most of the time, which goes into getting fresh memory.
func AppendTokens(dst []Token, src []byte) []Token { return appendAll(dst, src, roomFor) }

func roomFor(n int) []Token { return make([]Token, 0, n) }

// appendAll has all cores scan parts of src from a guess, and puts them together in order.
func appendAll(dst []Token, src []byte, room func(int) []Token) []Token {
	if hasActions || len(src) < minParallel {
		return New(src).appendUntil(dst, math.MaxInt)
	}
	parts, buffers := divide(src), 2*runtime.GOMAXPROCS(0)+2
	spare := make(chan []Token, buffers) // a part needs one of these, so few are in memory at once
	for range buffers {
		spare <- nil
	}
	go func() {
		for i := range parts {
			go parts[i].scan(src, <-spare)
		}
	}()

	var from cursor
	var copying sync.WaitGroup
	before := len(dst)
	for i := range parts {
		p := &parts[i]
		<-p.scanned
		tokens := p.mend(src, from)
		if from = p.to; len(tokens) > cap(dst)-len(dst) {
			copying.Wait()
			expected := (len(dst) - before + len(tokens)) / (i + 1) * (len(parts) - i - 1)
			dst = append(room(len(dst)+len(tokens)+max(expected+expected/4, len(dst)/4)), dst...)
		}
		dst = dst[:len(dst)+len(tokens)]
		copying.Add(1)
		go func(to []Token) {
			defer copying.Done()
			copy(to, tokens)
			spare <- p.tokens[:0]
		}(dst[len(dst)-len(tokens):])
	}
	copying.Wait()
	return dst
}

const minParallel, partSize = 1 << 20, 128 << 10

// A part is the tokens between two cursors.
type part struct {
	from, to cursor
	until    int // to is the first cursor seen at or past this offset
	tokens   []Token
	scanned  chan struct{}
}

// divide guesses that a token starts in mode main where a line starts.
func divide(src []byte) []part {
	parts := make([]part, len(src)/partSize)
	for i := range parts {
		parts[i].until, parts[i].scanned = math.MaxInt, make(chan struct{}, 1)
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
	p.tokens = l.appendUntil(slices.Grow(room, partSize/4), p.until)
	if p.to = l.cursor; l.done && l.pos < len(src) {
		p.tokens, p.to = p.tokens[:0], p.from
	}
	p.scanned <- struct{}{}
}

// mend returns the part's tokens now that its true start is known. It scans from
// there and from the guess until the two meet, after which the guess was right.
func (p *part) mend(src []byte, from cursor) (tokens []Token) {
	right, guess, wrong := resumed(src, from), resumed(src, p.from), 0
	for giveUp := min(p.to.pos, from.pos+partSize/8); right.pos < giveUp && !right.done && !guess.done; {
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
