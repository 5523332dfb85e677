package driver

import (
	"bytes"
	"math"
	"runtime"
	"slices"
	"sync"
	"sync/atomic"
)

// Tokenize returns all the tokens of src, without EOF. From 1 MB on it uses
// every core, unless the spec has Go actions, which must run in order.
func Tokenize(src []byte) []Token { return appendAll(nil, src) }

// AppendTokens appends the tokens that Tokenize would return to dst. A slice that
// is used again saves most of the time, which goes into getting fresh memory.
func AppendTokens(dst []Token, src []byte) []Token { return appendAll(dst, src) }

func appendAll(dst []Token, src []byte) []Token {
	if hasActions || len(src) < minParallel {
		l := New(src)
		for t := l.Next(); t.Kind != EOF; t = l.Next() {
			dst = append(dst, t)
		}
		return dst
	}

	// Count first, so that the result is allocated once and every part knows
	// its place in it. All parts but the first start from a guess.
	parts := divide(src, partsPerCore*runtime.GOMAXPROCS(0))
	inParallel(parts, func(p *part) { p.count(src) })
	total, from := len(dst), cursor{}
	for i := range parts {
		p := &parts[i]
		p.mend(src, from)
		p.index, total, from = total, total+p.tokens, p.to
	}
	if total > cap(dst) {
		dst = append(make([]Token, 0, total), dst...)
	}
	inParallel(parts, func(p *part) {
		l := resumed(src, p.from)
		for i, out := 0, dst[p.index:p.index+p.tokens]; i < len(out); i++ {
			out[i] = l.Next()
		}
		if hasLanes {
			l.releaseBlock()
		}
	})
	return dst[:total]
}

const (
	minParallel  = 1 << 20
	partsPerCore = 16 // evens out parts that take longer than others
)

// A part is the tokens between two cursors.
type part struct {
	from, to cursor
	until    int // to is the first cursor seen at or past this offset
	size     int // about how many bytes it has
	tokens   int
	index    int // of its first token in the result
}

// divide guesses that a token starts in mode main where a line starts.
func divide(src []byte, n int) []part {
	n = min(n, len(src)/(minParallel/8))
	size := len(src) / n
	parts := slices.Repeat([]part{{size: size}}, n)
	for i := 1; i < n; i++ {
		pos := i * size
		pos += bytes.IndexByte(src[pos:pos+size/8], '\n') + 1
		parts[i-1].until, parts[i].from.pos = pos, pos
	}
	parts[n-1].until = math.MaxInt
	return parts
}

// resumed returns a lexer that goes on from c.
func resumed(src []byte, c cursor) *Lexer {
	l := New(src)
	l.cursor, l.pos = c, max(c.pos, l.pos)
	return l
}

// count leaves the part empty, and so to mend, if a match looks further ahead
// than the part is long. Else every part might read to the end of the input.
func (p *part) count(src []byte) {
	l := resumed(src, p.from)
	l.maxLen, l.seen.offset = p.size, l.pos // the error's position is of no use, so keep it cheap
	p.tokens = l.countUntil(p.until)
	if p.to = l.cursor; l.done && l.pos < len(src) {
		p.tokens, p.to = 0, p.from
	}
}

// mend corrects a part now that its true start is known. It scans from there
// and from the guess until the two meet, after which the count was right.
func (p *part) mend(src []byte, from cursor) {
	right, guess := resumed(src, from), resumed(src, p.from)
	p.from = from
	gained, lost := 0, 0
	for giveUp := min(p.to.pos, from.pos+minParallel/8); right.pos < giveUp && !right.done && !guess.done; {
		switch {
		case right.meets(&guess.cursor):
			p.tokens += gained - lost
			return
		case guess.pos < right.pos:
			lost += guess.countStep()
		default:
			gained += right.countStep()
		}
	}
	p.tokens = gained + right.countUntil(p.until)
	if canRescan && right.memo.horizon-right.pos > p.size {
		// The later parts would each have to learn what this lexer's memo knows.
		p.tokens += right.countUntil(math.MaxInt)
	}
	p.to = right.cursor
}

// meets reports whether the same tokens are sure to follow c and d.
func (c *cursor) meets(d *cursor) bool {
	return c.pos == d.pos && c.joined == d.joined && (!canStall || c.stalledAt != c.pos && d.stalledAt != d.pos) &&
		(!hasModes || c.mode == d.mode && c.stack.equals(&d.stack))
}

// countStep makes one match, and returns how many tokens that made.
func (l *Lexer) countStep() int {
	if k := l.step().Kind; k == dropped || k == EOF {
		return 0
	}
	return 1
}

// countUntil scans to the offset or a little further, and counts the tokens.
func (l *Lexer) countUntil(offset int) (n int) {
	for (l.pos < offset || batches && l.head > 0) && l.Next().Kind != EOF {
		n++
		if batches {
			n += l.drain()
		}
	}
	if batches {
		l.drain()
	}
	if hasLanes {
		l.releaseBlock()
	}
	return n
}

// inParallel does something to each part, on all cores.
func inParallel(parts []part, do func(*part)) {
	var next atomic.Int64
	var workers sync.WaitGroup
	for range min(len(parts), runtime.GOMAXPROCS(0)) {
		workers.Add(1)
		go func() {
			defer workers.Done()
			for i := int(next.Add(1)); i <= len(parts); i = int(next.Add(1)) {
				do(&parts[i-1])
			}
		}()
	}
	workers.Wait()
}
