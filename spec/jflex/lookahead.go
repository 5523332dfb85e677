package jflex

import (
	"slices"

	"github.com/deltalex/deltalex/spec"
	"github.com/deltalex/deltalex/spec/internal/importer"
)

// maxChoices is how many alternatives of a lookahead are told apart.
const maxChoices = 64

// addRule adds a rule, as several if JFlex would cut its match in another place.
//
// Where a match can be split in several ways, a spec makes the token as long as
// it can. So does JFlex, unless the lookahead is a choice among fixed lengths:
// then the last alternative that fits wins. Thus [^a]+$ leaves all of "\r\n".
func (r *reader) addRule(rule importer.Rule) {
	choices := alternatives(rule.Before, nil)
	if !r.splitsDifferently(rule.Pattern, choices) {
		r.AddRule(rule)
		return
	}
	for _, rule.Before = range slices.Backward(choices) {
		r.AddRule(rule)
	}
}

func alternatives(x spec.Expr, found []spec.Expr) []spec.Expr {
	alt, ok := importer.Resolve(x).(spec.Alt)
	for _, part := range alt {
		if len(found) <= maxChoices {
			found = alternatives(part, found)
		}
	}
	if !ok {
		found = append(found, x)
	}
	return found
}

// splitsDifferently reports whether a longer alternative follows a shorter one, and the token could take in some of it.
func (r *reader) splitsDifferently(token spec.Expr, choices []spec.Expr) bool {
	if _, fixed := r.FixedLength(token); fixed || len(choices) < 2 || len(choices) > maxChoices {
		return false
	}
	shortest, differs := 0, false
	for i, choice := range choices {
		n, fixed := r.FixedLength(choice)
		if !fixed {
			return false
		}
		if i == 0 || n <= shortest {
			shortest = n
		} else if len(r.CharsOf(choice).Intersect(r.CharsOf(token))) > 0 {
			differs = true
		}
	}
	return differs
}
