// Package terminal decides which terminal of a grammar each kind of token is.
package terminal

import (
	"slices"
	"strconv"
	"strings"
)

// Pair returns the terminal of each kind, or "" for a kind that has none. A
// terminal is a name, or a character as [strconv.QuoteRune] writes it.
//
// A kind among the literals is that character, whether or not the grammar has
// it. Any other is the terminal of its name, or else the only one that differs
// from that in case alone.
func Pair(kinds []string, literals map[string]rune, terminals []string) []string {
	caseless := map[string][]string{}
	for _, t := range terminals {
		caseless[strings.ToLower(t)] = append(caseless[strings.ToLower(t)], t)
	}
	paired := make([]string, len(kinds))
	for k, name := range kinds {
		switch same := caseless[strings.ToLower(name)]; {
		case literals[name] != 0:
			paired[k] = strconv.QuoteRune(literals[name])
		case slices.Contains(same, name):
			paired[k] = name
		case len(same) == 1 && (!slices.Contains(kinds, same[0]) || literals[same[0]] != 0):
			paired[k] = same[0]
		}
	}
	return paired
}
