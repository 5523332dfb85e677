package harness

import (
	"bytes"
	"fmt"
	"io"
	"math/rand/v2"
	"runtime"
	"runtime/debug"
	"strings"
)

// A Token is a token and, if the way it was got [Way.HasPositions], its position.
type Token struct {
	Kind         uint16
	Start, End   int
	Line, Column int
}

// HasPositions reports whether a scan in this way asks for each token's
// position, and ends with the EOF token.
func (w Way) HasPositions() bool { return w != Reset && w != Tokenize }

// An Outcome is what a lexer did with one input.
type Outcome struct {
	Tokens []Token
	Fault  string // a panic, or a broken promise of the API
}

// Panicked reports whether the fault is a panic.
func (o Outcome) Panicked() bool { return strings.HasPrefix(o.Fault, panicPrefix) }

const panicPrefix = "panic: "

// Digest returns a hash of the outcome.
func (o Outcome) Digest() uint64 {
	if o.Fault != "" {
		return 0 // the text of a panic may name the package, and Tokenize gives nothing before one
	}
	h := uint64(len(o.Tokens)) + 1
	for _, t := range o.Tokens {
		for _, v := range [...]int{int(t.Kind), t.Start, t.End, t.Line, t.Column} {
			h = (h ^ h>>29 ^ uint64(v)) * 0x9e3779b97f4a7c15
		}
	}
	return h
}

// A Question asks a lexer about itself, and what it does with some inputs.
type Question struct {
	Kinds  int // how many kinds to name
	States int // how many rows of δ to give

	Kernel string // "" for the one that the lexer picks
	Way    Way
	Inputs [][]byte
	Full   bool // give the outcomes as well as their digests
}

// An Answer answers a [Question].
type Answer struct {
	Kinds   []string
	Delta   []int // 256 entries for each state; nil without a probe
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
		for i := range q.States * 256 {
			a.Delta = append(a.Delta, l.Probe.Delta(i/256, byte(i)))
		}
		a.Kernels = l.Probe.Kernels()
	}
	if q.Kernel != "" {
		l.Probe.UseKernel(q.Kernel)
	}
	if q.Way == Tokenize {
		// Have the input split, even on a machine with one core.
		defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(max(3, runtime.NumCPU())))
	}
	defer debug.SetPanicOnFault(debug.SetPanicOnFault(true))
	var o Outcome
	for _, input := range q.Inputs {
		o = Outcome{Tokens: o.Tokens[:0]}
		l.scan(q.Way, input, &o)
		a.Digests = append(a.Digests, o.Digest())
		if q.Full {
			a.Outcomes, o.Tokens = append(a.Outcomes, o), nil
		}
	}
	return a
}

// MaxTokens is where a scan of n bytes is cut short. Tokens may be empty, so a
// sound lexer can get there too, and then the ones before are compared.
func MaxTokens(n int) int { return 4*n + 4096 }

// scanner returns a function that scans in any way.
func (a api[K, T, P, L]) scanner() func(Way, []byte, *Outcome) {
	var reused *L
	return func(way Way, input []byte, o *Outcome) {
		defer func() {
			if r := recover(); r != nil {
				o.Fault, reused = fmt.Sprint(panicPrefix, r), nil
			}
		}()
		src := bytes.Clone(input)[:len(input):len(input)]
		switch way {
		case New:
			a.follow(a.new(src), input, o)
		case Reader:
			a.follow(a.newReader(&choppyReader{src, rand.New(rand.NewPCG(uint64(len(src)), 0))}), input, o)
		case ByteReader:
			a.follow(a.newReader(&choppyReader{rest: src}), input, o)
		case Reset:
			if reused == nil {
				l := a.new(nil)
				reused = &l
			}
			// Leave it in the middle of an input, so that there is state to reset.
			(*reused).Reset(src)
			(*reused).Next()
			(*reused).Reset(src)
			for t := range (*reused).All() {
				if o.Tokens = append(o.Tokens, plain(t)); len(o.Tokens) == MaxTokens(len(src)) {
					break
				}
			}
		case Tokenize:
			tokens := a.tokenize(src)
			for _, t := range tokens[:min(len(tokens), MaxTokens(len(src)))] {
				o.Tokens = append(o.Tokens, plain(t))
			}
		}
		if !bytes.Equal(src, input) {
			o.Fault = "the input was written to"
		}
	}
}

// follow takes every token with Next, and tries the other methods on each.
func (a api[K, T, P, L]) follow(l L, input []byte, o *Outcome) {
	for len(o.Tokens) < MaxTokens(len(input)) {
		next := l.Next()
		t, pos := plain(next), struct{ Line, Column int }(l.Position(next))
		t.Line, t.Column = pos.Line, pos.Column
		o.Tokens = append(o.Tokens, t)
		switch {
		case t.Start < 0 || t.End < t.Start || t.End > len(input):
			o.Fault = "the token is not inside the input"
		case !bytes.Equal(l.Text(next), input[t.Start:t.End]):
			o.Fault = fmt.Sprintf("Text gave %.40q", l.Text(next))
		case t.Kind != 0:
			continue
		case l.Next() != next:
			o.Fault = "EOF was followed by another token"
		case l.Err() != nil:
			o.Fault = fmt.Sprint("Err gave ", l.Err())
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
