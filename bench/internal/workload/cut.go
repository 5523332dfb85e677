package workload

import (
	"bytes"

	"github.com/deltalex/deltalex/automata"
)

// Lines returns the lines of the files that have from least to most bytes, without their ends.
func Lines(files [][]byte, least, most int) [][]byte {
	var lines [][]byte
	for _, file := range files {
		for line := range bytes.Lines(file) {
			if line = bytes.TrimSuffix(bytes.TrimSuffix(line, []byte("\n")), []byte("\r")); least <= len(line) && len(line) <= most {
				lines = append(lines, line)
			}
		}
	}
	return lines
}

// Cut cuts the beginning of data into pieces, until they hold total bytes or
// data ends. Each is as many whole tokens as fit in size() bytes, and is passed
// over if that is under half as much.
func Cut(m *automata.Machine, data []byte, total int, size func() int) [][]byte {
	var pieces [][]byte
	begin, end, want := 0, 0, size()
	for t := range m.Tokens(data) {
		if t.End-begin > want {
			if n := end - begin; n <= want && 2*n >= want {
				if pieces, total = append(pieces, data[begin:end]), total-n; total <= 0 {
					break
				}
			}
			begin, want = t.Start, size()
		}
		end = t.End
	}
	return pieces
}
