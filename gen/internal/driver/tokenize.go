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
func Tokenize(src []byte) []Token {
	if hasActions || len(src) < minParallel {
		return slices.Collect(New(src).All())
	}

	// Count first, so that the result is allocated once and every part knows
	// its place in it. All parts but the first start from a guess.
	parts := divide(src, partsPerCore*runtime.GOMAXPROCS(0))
	tokens := countAll(src, parts)
	total, from := 0, cursor{}
	for i := range parts {
		p := &parts[i]
		p.mend(src, from)
		p.index, total, from = total, total+p.tokens, p.to
	}

	if total > len(tokens) {
		tokens = make([]Token, total)
	}
	inParallel(len(parts), func(i int) {
		p := &parts[i]
		l := resume(src, p.from)
		out := tokens[p.index:][:p.tokens]
		for j := range out {
			out[j] = l.Next()
		}
		l.release()
	})
	return tokens[:total]
}

// countAll counts the tokens of each part. Clearing the result would leave all
// other cores idle, so it returns one made meanwhile, of a size guessed from a
// quarter of the parts.
func countAll(src []byte, parts []part) (room []Token) {
	const sampled = 4 // one part in so many
	samples := (len(parts) + sampled - 1) / sampled
	inParallel(samples, func(i int) { parts[i*sampled].count(src) })
	inParallel(len(parts), func(i int) {
		if i%sampled != 0 {
			parts[i].count(src)
		} else if i == 0 && runtime.GOMAXPROCS(0) > 1 {
			n := 0
			for k := range samples {
				n += parts[k*sampled].tokens
			}
			room = make([]Token, (n+n/8)/samples*len(parts))
		}
	})
	return room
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

// resume returns a lexer that goes on from c.
func resume(src []byte, c cursor) *Lexer {
	l := New(src)
	c.pos, c.stack = max(c.pos, l.pos), slices.Clone(c.stack)
	l.cursor = c
	l.prepare()
	return l
}

// count leaves the part empty, and so to mend, if a match looks further ahead
// than the part is long. Else every part might read to the end of the input.
func (p *part) count(src []byte) {
	l := resume(src, p.from)
	l.limit, l.mark.offset = p.size, l.pos // the error's position is of no use, so keep it cheap
	p.tokens = l.countUntil(p.until)
	if p.to = l.cursor; l.err != nil {
		p.tokens, p.to = 0, p.from
	}
	l.release()
}

// mend corrects a part now that its true start is known. It scans from there
// and from the guess until the two meet, after which the count was right.
func (p *part) mend(src []byte, from cursor) {
	right, guess := resume(src, from), resume(src, p.from)
	defer right.release()
	defer guess.release()
	p.from = from
	gained, lost := 0, 0
	giveUp := min(p.to.pos, from.pos+minParallel/8)
	for right.pos < giveUp && !right.done && !guess.done {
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
	if right.remembering() && right.memo.horizon-right.pos > p.size {
		// The later parts would each have to learn what this lexer's memo knows.
		p.tokens += right.countUntil(math.MaxInt)
	}
	p.to = right.cursor
}

// meets reports whether the same tokens are sure to follow c and d.
func (c *cursor) meets(d *cursor) bool {
	return c.pos == d.pos && c.joined == d.joined && c.mode == d.mode && slices.Equal(c.stack, d.stack) &&
		c.stalledAt != c.pos && d.stalledAt != d.pos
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
	l.prepare()
	for l.pos < offset && l.Next().Kind != EOF {
		n += 1 + l.drain()
	}
	return n
}

// inParallel calls do(0) to do(n-1) on all cores.
func inParallel(n int, do func(i int)) {
	var next atomic.Int64
	var workers sync.WaitGroup
	for range min(n, runtime.GOMAXPROCS(0)) {
		workers.Add(1)
		go func() {
			defer workers.Done()
			for i := int(next.Add(1)); i <= n; i = int(next.Add(1)) {
				do(i - 1)
			}
		}()
	}
	workers.Wait()
}
