package tuple

import "unicode/utf8"

// Format prints a in normal form: a line for each component and each rule, and
// no newline at the end.
func Format(a *Automaton) []byte {
	b := make([]byte, 0, sizeHint(a))
	b = append(b, "(\n"...)
	b = appendStates(b, a, func(int) bool { return true })
	b = append(b, ",\n{"...)
	for i, c := range a.Alphabet {
		if i > 0 {
			b = append(b, ", "...)
		}
		b = appendSymbol(b, c)
	}
	b = append(b, "},\n{"...)
	for i, r := range a.Rules {
		if i > 0 {
			b = append(b, ',')
		}
		b = append(b, '\n')
		b = append(b, a.States[r.From]...)
		b = append(b, ' ')
		b = appendSymbol(b, r.Symbol)
		b = append(b, " -> "...)
		b = append(b, a.States[r.To]...)
	}
	b = append(b, "\n},\n"...)
	b = append(b, a.States[a.Start]...)
	b = append(b, ",\n"...)
	b = appendStates(b, a, func(s int) bool { return a.Final[s] })
	return append(b, "\n)"...)
}

// sizeHint is nearly always enough room, so that large output is not copied as it grows.
func sizeHint(a *Automaton) int {
	size := 32 + len(a.States[a.Start]) + len(`'''', `)*len(a.Alphabet)
	for _, name := range a.States {
		size += 2 * (len(name) + len(", "))
	}
	for _, r := range a.Rules {
		size += len(a.States[r.From]) + len(" '''' -> ,\n") + len(a.States[r.To])
	}
	return size
}

func appendStates(b []byte, a *Automaton, include func(state int) bool) []byte {
	b = append(b, '{')
	separator := ""
	for s, name := range a.States {
		if include(s) {
			b = append(append(b, separator...), name...)
			separator = ", "
		}
	}
	return append(b, '}')
}

func appendSymbol(b []byte, c rune) []byte {
	switch c {
	case Epsilon:
		return append(b, `''`...)
	case '\'':
		return append(b, `''''`...)
	}
	return append(utf8.AppendRune(append(b, '\''), c), '\'')
}
