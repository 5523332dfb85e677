package workload

import "github.com/deltalex/deltalex/automata"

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
