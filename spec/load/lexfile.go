package load

import "regexp"

var (
	sectionMark = regexp.MustCompile(`(?m)^%%`)
	// flex has its directives above the first %%, where JFlex has only Java.
	flexSign  = regexp.MustCompile(`(?m)^%(\{|option|top|[sx][ \t])`)
	jflexSign = regexp.MustCompile(`(?m)^%(class|unicode|cup|public|x?states?|line|char|type|function|int|integer|standalone|include)\b|\bYYINITIAL\b|\byybegin\b`)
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
	case jflexSign.MatchString(text[marks[0][0]:]):
		return "jflex"
	case len(marks) == 1 && usual == "jflex":
		return "flex" // JFlex needs both marks
	}
	return usual
}
