// Package bounded reads just enough of an input to tell that it passes a limit,
// so that a huge or endless one is refused without being read.
package bounded

import (
	"bytes"
	"io"
	"os"
)

// maxReserve is the most memory that is set aside on the word of a file's size.
const maxReserve = 1 << 30

// Read returns the first limit+1 bytes of r, or all if there are fewer.
func Read(r io.Reader, limit int) ([]byte, error) {
	var data bytes.Buffer
	if f, ok := r.(*os.File); ok {
		if info, err := f.Stat(); err == nil {
			data.Grow(int(max(0, min(info.Size(), int64(limit), maxReserve))) + bytes.MinRead)
		}
	}
	_, err := data.ReadFrom(io.LimitReader(r, max(int64(limit), int64(limit)+1))) // limit+1 may overflow
	return data.Bytes(), err
}

// ReadFile is like [Read] for the file at a path.
func ReadFile(path string, limit int) ([]byte, error) {
	f, err := os.Open(path)
	if err != nil {
		return nil, err
	}
	defer func() { _ = f.Close() }()
	return Read(f, limit)
}
