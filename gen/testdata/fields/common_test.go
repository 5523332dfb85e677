package lex

import "strings"

// A fielder is a Lexer or a Feeder.
type fielder interface {
	Field(Token, Field) []byte
	Span(Token, Field) (start, end int)
}

// describe writes a token as spectest.FormatFields does, with any number after its kind left out.
func describe(l fielder, t Token, input string) string {
	var fields []string
	for f := Field(0); !strings.HasPrefix(f.String(), "Field("); f++ {
		start, end := l.Span(t, f)
		switch text := l.Field(t, f); {
		case text == nil && start == -1 && end == -1:
		case text == nil || start < 0 || string(text) != input[start:end]:
			fields = append(fields, "Field and Span differ")
		default:
			fields = append(fields, f.String()+"="+string(text))
		}
	}
	kind, _, _ := strings.Cut(t.Kind.String(), "_")
	return kind + "(" + strings.Join(fields, ",") + ")"
}
