package harness

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"os"
	"runtime"
	"strconv"
	"time"
)

// A Sum is a checksum of tokens.
type Sum struct {
	Hash   uint64
	Tokens int64
}

// Add returns the sum with one more token. It adds two cycles to the chain of
// dependencies, so as not to hide the differences between lexers.
func (s Sum) Add(kind uint16, start, end int) Sum {
	return Sum{s.Hash*33 + (uint64(kind)<<48 + uint64(start)<<24 + uint64(end)), s.Tokens + 1}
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
	Sum               Sum    // of the last pass
	Allocs, Allocated uint64 // objects and bytes, in all passes
	PeakMemory        int64  // of the whole process in bytes, or 0 if unknown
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

func reusing[L any](l L, reuse func(L, [][]byte) Sum) pass {
	var sum Sum
	return pass{func(inputs [][]byte) { sum = reuse(l, inputs) }, func() Sum { return sum }}
}

func (a api[K, T, P, L]) pass(job Job) pass {
	switch job.Way {
	case Reset:
		return reusing(a.new(nil), a.reuse)
	case Tokenize:
		return a.tokenizing()
	}
	var sum Sum
	run := func(inputs [][]byte) {
		sum = Sum{}
		for _, input := range inputs {
			if job.Way == New {
				sum = a.drain(a.new(input), sum)
			} else {
				sum = a.drain(a.newReader(Repeat(input, max(1, job.Repeats))), sum)
			}
		}
	}
	return pass{run, func() Sum { return sum }}
}

func (a api[K, T, P, L]) tokenizing() pass {
	var lists [][]T
	run := func(inputs [][]byte) {
		clear(lists)
		lists = lists[:0]
		for _, input := range inputs {
			lists = append(lists, a.tokenize(input))
		}
	}
	return pass{run, func() (sum Sum) {
		for _, list := range lists {
			for _, t := range list {
				t := plain(t)
				sum = sum.Add(t.Kind, t.Start, t.End)
			}
		}
		return sum
	}}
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
	p := l.pass(Job{Way: Reset})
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
	p := l.pass(job)
	if job.Least > 0 {
		p.run(inputs) // fills the caches and grows the buffers
		p.run(nil)    // lets go of the tokens
	}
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

// peakMemory asks Linux. What the parent could learn with getrusage would count
// the parent's own memory too.
func peakMemory() int64 {
	status, _ := os.ReadFile("/proc/self/status")
	_, rest, _ := bytes.Cut(status, []byte("VmHWM:"))
	var kilobytes int64
	_, _ = fmt.Sscan(string(rest), &kilobytes)
	return kilobytes << 10
}
