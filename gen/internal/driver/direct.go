//go:build direct

package driver

// gather fills the queue from text, which starts at the cursor.
func (l *Lexer) gather(text []byte) { l.gatherCoded(text) }

// This strategy has no lanes.
type lanes struct{}

func (*lanes) resetLanes() {}
func (*lanes) prepare()    {}
func (*lanes) release()    {}
