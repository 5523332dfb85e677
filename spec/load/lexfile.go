package load

import "regexp"

var (
	sectionMark = regexp.MustCompile(`(?m)^%%`)
	// flex has its directives above the first %%, where JFlex has only Java.
	flexSign = regexp.MustCompile(`(?m)^%(\{|option|top|[sx][ \t])`)
	// Java ends these lines with a semicolon, and Go does not.
	javaSign  = regexp.MustCompile(`(?m)^[ \t]*(package|import)[ \t]+[\w.* ]+;`)
	jflexSign = regexp.MustCompile(`(?m)^%(class|unicode|cup|byaccj|public|x?states?|line|char|type|function|int|integer|standalone|include|` +
		`implements|extends|caseless|ignorecase|full|[78]bit|eofval|init)\b|\b(YYINITIAL|yybegin|yypushback)\b|\b(yytext|yylength)\(\)`)
)

// lexNotation tells a flex file from a JFlex file, since people name both
// .flex and .lex. If the text leaves it open, the answer is usual.
func lexNotation(text, usual string) string {
	marks := sectionMark.FindAllStringIndex(text, 2)
	switch {
	case marks == nil:
		return usual
	case flexSign.MatchString(text[:marks[0][0]]):
		return "flex"
	case javaSign.MatchString(text[:marks[0][0]]) || jflexSign.MatchString(text[marks[0][0]:]):
		return "jflex"
	case len(marks) == 1 && usual == "jflex":
		return "flex" // JFlex needs both marks
	}
	return usual
}
