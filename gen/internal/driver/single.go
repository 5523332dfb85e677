//go:build single

package driver

// Next returns the next token that is not skipped. After EOF it returns EOF.
func (l *Lexer) Next() Token {
	for {
		if t := l.step(); t.Kind != dropped {
			return t
		}
	}
}

// This strategy finds one token at a time, so its queue of tokens is empty.
type queue struct{}

func (*queue) resetQueue() bool { return true }
func (*queue) drain() int       { return 0 }
func (*queue) prepare()         {}
func (*queue) release()         {}
