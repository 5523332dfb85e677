package automata

import (
	"io"
	"slices"
)

// A window is the part of an input that is in memory.
type window struct {
	src    []byte
	base   int       // the offset of src[0]
	reader io.Reader // nil once src holds all that is left
	err    error     // why reading failed
}

const (
	readSize = 64 << 10
	// maxEmptyReads tells a broken reader from one that is only idle.
	maxEmptyReads = 100
)

// fill appends what one read gives, and reports false if there is no more.
func (w *window) fill() bool {
	for tries := 0; w.reader != nil; tries++ {
		if len(w.src) == cap(w.src) {
			w.src = slices.Grow(w.src, max(len(w.src), readSize))
		}
		n, err := w.reader.Read(w.src[len(w.src):cap(w.src)])
		if err == nil && tries == maxEmptyReads {
			err = io.ErrNoProgress
		}
		if w.src = w.src[:len(w.src)+n]; err != nil {
			w.reader = nil
		}
		if n > 0 {
			if err != nil {
				w.reader = failing{err} // what was read comes first
			}
			return true
		}
		if err != io.EOF { //nolint:errorlint // a wrapped EOF is a failure, says io.Reader
			w.err = err
		}
	}
	return false
}

// A failing reader has only an error to give.
type failing struct{ err error }

func (f failing) Read([]byte) (int, error) { return 0, f.err }

// drop forgets the first n bytes.
func (w *window) drop(n int) {
	w.src, w.base = append(w.src[:0], w.src[n:]...), w.base+n
}
