package harness

import (
	"bytes"
	"fmt"
	"io"
	"math/rand/v2"
	"runtime"
	"runtime/debug"
	"strings"
	"sync/atomic"
	"time"
)

// A Token is a token and, if the way it was got [Way.HasPositions], its position.
type Token struct {
	Kind         uint16
	Start, End   int
	Line, Column int
	Fields       string // with the position: see [AppendSpan]
}

// HasPositions reports whether a scan in this way asks for each token's
// position, and ends with the EOF token.
func (w Way) HasPositions() bool { return w != Reset && !w.GivesSlice() }

// GivesSlice reports whether a scan in this way takes all tokens in one call.
func (w Way) GivesSlice() bool { return w == Tokenize || w == Append }

// An Outcome is what a lexer did with one input.
type Outcome struct {
	Tokens []Token
	Log    []string // in place of Tokens, if the way [Way.IsSteered]
	Fault  string   // a panic, or a broken promise of the API
}

// Panicked reports whether the fault is a panic.
func (o Outcome) Panicked() bool { return strings.HasPrefix(o.Fault, panicPrefix) }

const panicPrefix = "panic: "

// Digest returns a hash of the outcome.
func (o Outcome) Digest() uint64 {
	r := recorder{Outcome: Outcome{Fault: o.Fault}}
	for _, t := range o.Tokens {
		r.add(t)
	}
	return r.digest()
}

// A recorder hashes tokens as they come. It keeps them only if asked to, since
// they take many times the memory of the input.
type recorder struct {
	Outcome
	keep   bool
	kinds  []string // their names, for the log
	modes  int
	fields func(lexer, token any, input []byte) string // nil if the spec has none
	count  int
	hash   uint64
}

func (r *recorder) mix(values ...int) {
	for _, v := range values {
		r.hash = (r.hash ^ r.hash>>29 ^ uint64(v+1)) * 0x9e3779b97f4a7c15
	}
	r.count++
}

func (r *recorder) add(t Token) {
	for i := range len(t.Fields) {
		r.hash = r.hash*31 + uint64(t.Fields[i])
	}
	if r.mix(int(t.Kind), t.Start, t.End, t.Line, t.Column); r.keep {
		r.Tokens = append(r.Tokens, t)
	}
}

func addTokens[K kind, T token[K]](r *recorder, tokens []T, size int) {
	for _, t := range tokens[:min(len(tokens), MaxTokens(size))] {
		r.add(plain(t))
	}
}

// guard records a panic of call as a fault.
func (r *recorder) guard(call func()) {
	defer func() {
		if e := recover(); e != nil {
			r.Fault = fmt.Sprint(panicPrefix, e)
		}
	}()
	call()
}

func (r *recorder) digest() uint64 {
	if r.Fault != "" {
		return 1 // the text of a panic may name the package, and Tokenize gives nothing before one
	}
	return r.hash
}

// A Question asks a lexer about itself, and what it does with some inputs.
type Question struct {
	Kinds  int // how many kinds to name
	States int // how many rows of δ to give
	Modes  int // how many the spec has

	Kernel string // "" for the one that the lexer picks
	Way    Way
	Inputs [][]byte
	Full   bool // give the outcomes as well as their digests
}

// An Answer answers a [Question].
type Answer struct {
	Kinds   []string
	Delta   []int  // 256 entries for each state; nil without a probe
	Stopped string // why Delta ends early
	Kernels []string

	Digests  []uint64
	Outcomes []Outcome
}

// Answer answers q.
func (l *Lexer) Answer(q Question) Answer {
	var a Answer
	for k := range q.Kinds {
		a.Kinds = append(a.Kinds, l.kindName(k))
	}
	if l.Probe.Delta != nil {
		if a.Delta, a.Stopped = l.Probe.rows(q.States); a.Stopped != "" {
			return a
		}
		a.Kernels = l.Probe.Kernels()
	}
	if q.Kernel != "" {
		l.Probe.UseKernel(q.Kernel)
	}
	if q.Way.GivesSlice() {
		// Have the input split, even on a machine with one core.
		defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(max(3, runtime.NumCPU())))
	}
	defer debug.SetPanicOnFault(debug.SetPanicOnFault(true))
	for _, input := range q.Inputs {
		r := recorder{keep: q.Full, kinds: a.Kinds, modes: q.Modes, fields: l.fields}
		src := bytes.Clone(input)[:len(input):len(input)]
		if r.guard(func() { l.scans[q.Way](src, input, &r) }); !bytes.Equal(src, input) {
			r.Fault = "the input was written to"
		}
		a.Digests = append(a.Digests, r.digest())
		if q.Full {
			a.Outcomes = append(a.Outcomes, r.Outcome)
		}
	}
	return a
}

// rows returns δ for so many states, or for as long as it neither panics nor hangs.
func (p Probe) rows(states int) (entries []int, stopped string) {
	const tick, patience = 100 * time.Millisecond, 3 * time.Second
	var done atomic.Int64
	entries, ended := make([]int, 256*states), make(chan string, 1)
	go func() {
		var r recorder
		r.guard(func() {
			for i := range entries {
				entries[i] = p.Delta(i/256, byte(i))
				done.Add(1)
			}
		})
		ended <- r.Fault
	}()
	// Ticks are counted, since time also passes while a process is suspended.
	for seen, waited := done.Load(), time.Duration(0); waited < patience; waited += tick {
		select {
		case fault := <-ended:
			return entries[:done.Load()], fault
		case <-time.After(tick):
		}
		if now := done.Load(); now != seen {
			seen, waited = now, 0
		}
	}
	return entries[:done.Load()], fmt.Sprint("no answer within ", patience)
}

// MaxTokens is where a scan of n bytes is cut short. Tokens may be empty, so a
// sound lexer can get there too, and then the ones before are compared.
func MaxTokens(n int) int { return 4*n + 4096 }

// A scan records what a lexer does with src, which is a copy of input.
type scan func(src, input []byte, r *recorder)

// scans returns those of the default API.
func scans[K kind, T token[K], P position, L lexer[T, P]](newLexer func([]byte) L, newReader func(io.Reader) L, tokenize func([]byte) []T) map[Way]scan {
	var spare []L // a lexer that has been used, and has not panicked
	reset := func(src, _ []byte, r *recorder) {
		if len(spare) == 0 {
			spare = []L{newLexer(nil)}
		}
		l := spare[0]
		spare = spare[:0]
		// Leave it in the middle of an input, so that there is state to reset.
		l.Reset(src)
		l.Next()
		l.Reset(src)
		for t := range l.All() {
			if r.add(plain(t)); r.count == MaxTokens(len(src)) {
				break
			}
		}
		spare = append(spare, l)
	}
	return map[Way]scan{
		New:        func(src, input []byte, r *recorder) { follow[K, T, P](newLexer(src), input, r) },
		Reader:     func(src, input []byte, r *recorder) { follow[K, T, P](newReader(newChoppyReader(src)), input, r) },
		ByteReader: func(src, input []byte, r *recorder) { follow[K, T, P](newReader(&choppyReader{rest: src}), input, r) },
		Reset:      reset,
		Tokenize:   func(src, _ []byte, r *recorder) { addTokens(r, tokenize(src), len(src)) },
	}
}

// follow takes every token with Next, and tries the other methods on each.
func follow[K kind, T token[K], P position](l tokenSource[T, P], input []byte, r *recorder) {
	for r.count < MaxTokens(len(input)) {
		next := l.Next()
		t, pos := plain(next), struct{ Line, Column int }(l.Position(next))
		t.Line, t.Column = pos.Line, pos.Column
		if r.fields != nil && t.Kind != 0 {
			t.Fields = r.fields(l, next, input)
		}
		r.add(t)
		switch {
		case t.Start < 0 || t.End < t.Start || t.End > len(input):
			r.Fault = "the token is not inside the input"
		case !bytes.Equal(l.Text(next), input[t.Start:t.End]):
			r.Fault = fmt.Sprintf("Text gave %.40q", l.Text(next))
		case t.Kind != 0:
			continue
		case l.Next() != next:
			r.Fault = "EOF was followed by another token"
		case l.Err() != nil:
			r.Fault = fmt.Sprint("Err gave ", l.Err())
		}
		return
	}
}

// A choppyReader gives a byte at a time or, if it has a source of sizes, reads
// of every order of magnitude, empty ones too.
type choppyReader struct {
	rest  []byte
	sizes *rand.Rand
}

func newChoppyReader(src []byte) *choppyReader {
	return &choppyReader{src, rand.New(rand.NewPCG(uint64(len(src)), 0))}
}

func (r *choppyReader) Read(p []byte) (int, error) {
	if len(r.rest) == 0 {
		return 0, io.EOF
	}
	size := 1
	if r.sizes != nil {
		size = r.sizes.IntN(2 << r.sizes.IntN(17))
	}
	n := copy(p[:min(len(p), size)], r.rest)
	r.rest = r.rest[n:]
	return n, nil
}
