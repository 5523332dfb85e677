package harness

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"os"
	"runtime"
	"slices"
	"strconv"
	"time"
)

// A Sum is a checksum of tokens.
type Sum struct {
	Hash   uint64
	Tokens int64
	Places uint64 // a hash of the positions, if they were asked for
}

// Add returns the sum with one more token. It adds two cycles to the chain of
// dependencies, so as not to hide the differences between lexers.
func (s Sum) Add(kind uint16, start, end int) Sum {
	return Sum{s.Hash*33 + (uint64(kind)<<48 + uint64(start)<<24 + uint64(end)), s.Tokens + 1, s.Places}
}

// At returns the sum with a token's position.
func (s Sum) At(line, column int) Sum {
	s.Places = s.Places*33 + uint64(line)<<24 + uint64(column)
	return s
}

// A Job asks for one sample.
type Job struct {
	Way     Way
	File    string        // written by [Pack]
	Least   time.Duration // how long to go on for; with 0, one pass is timed with no warming up
	Procs   int           // GOMAXPROCS
	Repeats int           // how many times a reader gives its input over; 0 means once
}

// A Timing is one sample. A pass scans all the inputs of the job.
type Timing struct {
	Passes            int
	Elapsed           time.Duration
	First, Later      time.Duration // in the way [First]: for the first input, and the median for the others
	Sum               Sum           // of the last pass
	Allocs, Allocated uint64        // objects and bytes, in all passes
	PeakMemory        int64         // of the whole process in bytes, or 0 if unknown
}

// Pack joins inputs into one file. Each has a line with its length before it,
// and after it the byte 0xff, which the peers need as a sentinel.
func Pack(inputs [][]byte) []byte {
	var file []byte
	for _, input := range inputs {
		file = append(append(fmt.Appendf(file, "%d\n", len(input)), input...), 0xff)
	}
	return file
}

func unpack(file []byte) ([][]byte, error) {
	var inputs [][]byte
	for len(file) > 0 {
		line, rest, _ := bytes.Cut(file, []byte("\n"))
		n, err := strconv.Atoi(string(line))
		if err != nil || n < 0 || n >= len(rest) {
			return nil, errors.New("the file of inputs is damaged")
		}
		inputs, file = append(inputs, rest[:n]), rest[n+1:]
	}
	return inputs, nil
}

// A pass scans inputs. Its sum is apart so that it need not be timed.
type pass struct {
	run func(inputs [][]byte)
	sum func() Sum
}

// A Loop makes ready to scan in some way.
type Loop func(Job) pass

// Reusing returns the loop that hands one lexer to scan in every pass.
func Reusing[L any](newLexer func([]byte) L, scan func(L, [][]byte) Sum) Loop {
	return func(Job) pass {
		var sum Sum
		l := newLexer(nil)
		return pass{func(inputs [][]byte) { sum = scan(l, inputs) }, func() Sum { return sum }}
	}
}

// Appending returns the loop for the way [Append].
func Appending[K kind, T token[K]](appendTokens func([]T, []byte) []T) Loop {
	return func(Job) pass {
		var tokens []T
		run := func(inputs [][]byte) {
			tokens = tokens[:0]
			for _, input := range inputs {
				tokens = appendTokens(tokens, input)
			}
		}
		return pass{run, func() Sum { return addAll(Sum{}, tokens) }}
	}
}

func addAll[K kind, T token[K]](sum Sum, tokens []T) Sum {
	for _, t := range tokens {
		t := plain(t)
		sum = sum.Add(t.Kind, t.Start, t.End)
	}
	return sum
}

// summing returns the pass that scans each input in turn.
func summing(scan func([]byte, Sum) Sum) pass {
	var sum Sum
	run := func(inputs [][]byte) {
		sum = Sum{}
		for _, input := range inputs {
			sum = scan(input, sum)
		}
	}
	return pass{run, func() Sum { return sum }}
}

func renewing[L any](newLexer func([]byte) L, drain func(L, Sum) Sum) Loop {
	return func(Job) pass {
		return summing(func(input []byte, sum Sum) Sum { return drain(newLexer(input), sum) })
	}
}

func reading[L any](newReader func(io.Reader) L, drain func(L, Sum) Sum) Loop {
	return func(job Job) pass {
		return summing(func(input []byte, sum Sum) Sum { return drain(newReader(Repeat(input, max(1, job.Repeats))), sum) })
	}
}

func tokenizing[K kind, T token[K]](tokenize func([]byte) []T) Loop {
	return func(Job) pass {
		var lists [][]T
		run := func(inputs [][]byte) {
			clear(lists)
			lists = lists[:0]
			for _, input := range inputs {
				lists = append(lists, tokenize(input))
			}
		}
		return pass{run, func() (sum Sum) {
			for _, list := range lists {
				sum = addAll(sum, list)
			}
			return sum
		}}
	}
}

// Repeat returns a reader of n copies of data.
func Repeat(data []byte, n int) io.Reader {
	copies := make([]io.Reader, n)
	for i := range copies {
		copies[i] = bytes.NewReader(data)
	}
	return io.MultiReader(copies...)
}

// Scanner returns a function that scans inputs with one lexer and Next.
func (l *Lexer) Scanner() func(inputs [][]byte) Sum {
	p := l.loops[Reset](Job{})
	return func(inputs [][]byte) Sum {
		p.run(inputs)
		return p.sum()
	}
}

// Time takes one sample.
func (l *Lexer) Time(job Job) (Timing, error) {
	file, err := os.ReadFile(job.File)
	if err != nil {
		return Timing{}, err
	}
	inputs, err := unpack(file)
	if err != nil {
		return Timing{}, err
	}
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(job.Procs))
	p := l.loops[job.Way](job)
	if job.Way == First {
		return timeEach(p, inputs), nil
	}
	// The runtime allocates for its first timer, which its scavenger would set while we count.
	time.Sleep(time.Microsecond)
	// Warming up fills the caches and grows the buffers. Some lexers also unpack their tables only after a few megabytes.
	for seen, start := 0, time.Now(); job.Least > 0 && (seen == 0 || seen < 4<<20 && time.Since(start) < 2*job.Least); seen += 1 + len(file) {
		p.run(inputs)
	}
	p.run(nil) // lets go of the tokens
	runtime.GC()

	var t Timing
	var before, after runtime.MemStats
	runtime.ReadMemStats(&before)
	for start := time.Now(); t.Passes == 0 || t.Elapsed < job.Least; t.Elapsed = time.Since(start) {
		// Look at the clock ever less often, in case a pass takes no longer than that does.
		for range 1 + t.Passes/4 {
			p.run(inputs)
			t.Passes++
		}
	}
	runtime.ReadMemStats(&after)
	t.Allocs, t.Allocated = after.Mallocs-before.Mallocs, after.TotalAlloc-before.TotalAlloc
	t.Sum, t.PeakMemory = p.sum(), peakMemory()
	return t, nil
}

// timeEach times the inputs one by one, with no warming up.
func timeEach(p pass, inputs [][]byte) Timing {
	times := make([]time.Duration, len(inputs))
	for i := range inputs {
		start := time.Now()
		p.run(inputs[i : i+1])
		times[i] = time.Since(start)
	}
	t := Timing{Passes: 1, First: times[0]}
	for _, d := range times {
		t.Elapsed += d
	}
	slices.Sort(times[1:])
	p.run(inputs)
	t.Later, t.Sum = times[len(times)/2], p.sum()
	return t
}

// peakMemory asks Linux. What the parent could learn with getrusage would count
// the parent's own memory too.
func peakMemory() int64 {
	status, _ := os.ReadFile("/proc/self/status")
	_, rest, _ := bytes.Cut(status, []byte("VmHWM:"))
	var kilobytes int64
	_, _ = fmt.Sscan(string(rest), &kilobytes)
	return kilobytes << 10
}
