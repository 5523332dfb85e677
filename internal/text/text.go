// Package text makes text from a spec safe to show, and measures it.
package text

import (
	"strconv"
	"strings"
	"unicode"

	"github.com/rivo/uniseg"
)

// Printable escapes the characters of s that would be invisible, could control
// a terminal, or are not allowed in XML.
func Printable(s string) string {
	var b strings.Builder
	for _, c := range s {
		if unicode.IsPrint(c) {
			b.WriteRune(c)
		} else {
			b.WriteString(strings.Trim(strconv.QuoteRune(c), "'"))
		}
	}
	return b.String()
}

// Cells returns how wide s is in a fixed-width font.
func Cells(s string) int { return uniseg.StringWidth(s) }

// Clip shortens s to at most n characters, the last of which is then "…".
func Clip(s string, n int) string {
	if chars := []rune(s); len(chars) > n {
		return string(chars[:n-1]) + "…"
	}
	return s
}
