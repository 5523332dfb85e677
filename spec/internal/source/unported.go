package source

import "strings"

// A comment line that starts in one of these ways marks a place that an import
// could not translate. Saved specs hold them, so they must never change.
const (
	PortAction = "TODO: port this action:" // the action follows on indented lines
	PortOther  = "TODO: port this: "       // the reason follows
	portHelper = "TODO: port what "        // a function's name follows; only old specs have it
)

// Unported reports whether a line of a comment is such a mark, and what it is about.
func Unported(line string) (what string, ok bool) {
	switch {
	case strings.HasPrefix(line, PortAction):
		return "this action", true
	case strings.HasPrefix(line, PortOther), strings.HasPrefix(line, portHelper) && strings.Contains(line, " does besides making the token"):
		return "what this comment describes", true
	}
	return "", false
}
