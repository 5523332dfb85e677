package main

import "log"

// lexer takes each token twice, as a parser that backtracks would, and once more from a Feeder.
func lexer(text string) (next func(string) token) {
	l, f := NewString(text), NewFeeder()
	f.Write([]byte(text))
	f.Close()
	return func(string) token {
		m := l.Mark()
		first := l.Next()
		l.Peek()
		l.Rewind(m)
		t := l.Next()
		if fed, _ := f.Next(); t != first || t != fed {
			log.Fatalf("%v is %v after Rewind, and %v from a Feeder", first, t, fed)
		}
		return token{t.Kind.String(), t.Start, t.End}
	}
}
