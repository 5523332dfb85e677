//go:build direct

package driver

// Next returns the next token that is not skipped. After EOF it returns EOF.
func (l *Lexer) Next() Token { return l.scanCoded() }

// This strategy finds one token at a time, so its queue of tokens is empty.
type queue struct{ window }

func (l *Lexer) resetQueue() bool { return l.showAll() }
func (l *Lexer) prepare()         { l.setWindow() }
func (l *Lexer) gather() Token    { return l.step() }
func (l *Lexer) retry(int) Token  { return l.step() }

func (*queue) codedUntil() int { return noLimit }
func (*queue) drain() int      { return 0 }
func (*queue) release()        {}
