//go:build !single

package driver

// A window is the part of the buffer that scanCoded, the automaton as code, may
// scan. That function minds nothing else: when the limit, the memo or joined text
// matter, the window is cut short or shut, and the match comes to handOver.
type window struct {
	visible []byte // a prefix of buf
	atEnd   bool   // the input ends where visible does
}

// showAll opens the window on all of an input in memory, and reports whether
// that is allowed. It is setWindow for the case in which a call would be felt.
func (l *Lexer) showAll() bool {
	l.visible, l.atEnd = l.buf, true
	return l.limit == noLimit
}

func (l *Lexer) setWindow() {
	end := len(l.buf)
	if room := min(l.limit, l.codedUntil()-l.pos); room < len(l.ahead()) {
		end = max(l.pos-l.base+room, 0)
	}
	if l.remembering() || canJoin && l.joined > 0 {
		end = 0
	}
	l.visible, l.atEnd = l.buf[:end], end == len(l.buf) && l.reader == nil
}

// endsPlainly reports whether only EOF follows the window.
func (l *Lexer) endsPlainly() bool {
	if !hasModes {
		return l.atEnd && eofRules[modeMain] == noRule
	}
	return l.atEnd && len(l.stack) == 0 && eofRules[l.mode] == noRule
}

// handOver does what scanCoded could not. That has matched the rule r, or with
// noRule it has given up after length bytes.
func (l *Lexer) handOver(r rule, length int) (t Token) {
	switch {
	case r != noRule:
		t = l.apply(r, length)
	case l.pos-l.base >= len(l.visible):
		t = l.gather()
	case length == len(l.ahead()) && l.fill() && len(l.ahead()) >= 2*length:
		// Start the match again: that is quicker than step, and linear since the text has doubled.
		t.Kind = dropped
	default:
		t = l.retry(length)
	}
	l.setWindow()
	if t.Kind == EOF {
		l.release()
	}
	return t
}
