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
	keep  bool
	count int
	hash  uint64
}

func (r *recorder) add(t Token) {
	for _, v := range [...]int{int(t.Kind) + 1, t.Start, t.End, t.Line, t.Column} {
		r.hash = (r.hash ^ r.hash>>29 ^ uint64(v)) * 0x9e3779b97f4a7c15
	}
	if r.count++; r.keep {
		r.Tokens = append(r.Tokens, t)
	}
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
	for _, input := range q.Inputs {
		r := recorder{keep: q.Full}
		l.scan(q.Way, input, &r)
		a.Digests = append(a.Digests, r.digest())
		if q.Full {
			a.Outcomes = append(a.Outcomes, r.Outcome)
		}
	}
	return a
}

// MaxTokens is where a scan of n bytes is cut short. Tokens may be empty, so a
// sound lexer can get there too, and then the ones before are compared.
func MaxTokens(n int) int { return 4*n + 4096 }

// scanner returns a function that scans in any way.
func (a api[K, T, P, L]) scanner() func(Way, []byte, *recorder) {
	var reused *L
	return func(way Way, input []byte, r *recorder) {
		defer func() {
			if e := recover(); e != nil {
				r.Fault, reused = fmt.Sprint(panicPrefix, e), nil
			}
		}()
		src := bytes.Clone(input)[:len(input):len(input)]
		switch way {
		case New:
			a.follow(a.new(src), input, r)
		case Reader:
			a.follow(a.newReader(&choppyReader{src, rand.New(rand.NewPCG(uint64(len(src)), 0))}), input, r)
		case ByteReader:
			a.follow(a.newReader(&choppyReader{rest: src}), input, r)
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
				if r.add(plain(t)); r.count == MaxTokens(len(src)) {
					break
				}
			}
		case Tokenize:
			tokens := a.tokenize(src)
			for _, t := range tokens[:min(len(tokens), MaxTokens(len(src)))] {
				r.add(plain(t))
			}
		}
		if !bytes.Equal(src, input) {
			r.Fault = "the input was written to"
		}
	}
}

// follow takes every token with Next, and tries the other methods on each.
func (a api[K, T, P, L]) follow(l L, input []byte, r *recorder) {
	for r.count < MaxTokens(len(input)) {
		next := l.Next()
		t, pos := plain(next), struct{ Line, Column int }(l.Position(next))
		t.Line, t.Column = pos.Line, pos.Column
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
