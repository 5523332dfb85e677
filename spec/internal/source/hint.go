package source

import (
	"fmt"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/agnivade/levenshtein"

	"github.com/deltalex/deltalex/internal/textenc"
)

// Slip explains the first character of s if an editor, rather than the author,
// is likely to have put it there. Otherwise it returns "".
func Slip(s string) string {
	c, size := utf8.DecodeRuneInString(s)
	switch {
	case c == utf8.RuneError && size == 1:
		return fmt.Sprintf("byte 0x%02X is not valid UTF-8: the file seems to be in a legacy code page such as Windows-1252; save it as UTF-8", s[0])
	case strings.ContainsRune("“”„‟«»", c):
		return fmt.Sprintf(`%c is a curly quote, as word processors write them; replace it with a straight "`, c)
	case strings.ContainsRune("‘’‚‛", c):
		return fmt.Sprintf("%c is a curly quote, as word processors write them; replace it with a straight one", c)
	case strings.ContainsRune("\u00a0\u2007\u202f", c):
		return fmt.Sprintf("%U is a no-break space; replace it with an ordinary space", c)
	case strings.ContainsRune("‐‑–—−", c):
		return fmt.Sprintf("%c is a typographic dash; replace it with -", c)
	case c == '→':
		return "→ is a typographic arrow; replace it with ->"
	case c == 0:
		return "there is a NUL byte here: the file is binary or in an unknown encoding; save it as UTF-8 text"
	case c >= utf8.RuneSelf && (unicode.IsSpace(c) || unicode.Is(unicode.Cf, c)):
		return fmt.Sprintf("%U is an invisible character; delete it or replace it with an ordinary space", c)
	}
	return ""
}

// BadByte returns the offset of the first byte of s that is not valid UTF-8, or -1.
func BadByte(s string) int { return textenc.BadByte(s) }

// longName is the length past which a name is clipped and gets no suggestion.
const longName = 64

// manyNames is how many candidates are worth comparing for each error.
const manyNames = 10_000

// Clip shortens a piece of a spec that is too long to quote in a message.
func Clip(s string) string {
	if len(s) <= longName {
		return s
	}
	return strings.ToValidUTF8(s[:longName], "") + "..."
}

// Nearest returns the first of the candidates that are closest to name, or ""
// if none is close enough to be what was meant.
func Nearest(name string, candidates []string) string {
	if len(name) > longName || len(candidates) > manyNames {
		return ""
	}
	name = strings.ToLower(name)
	best, limit := "", min(len(name)-1, max(2, len(name)/3))
	for _, c := range candidates {
		if max(len(c)-len(name), len(name)-len(c)) > limit {
			continue
		}
		if d := levenshtein.ComputeDistance(name, strings.ToLower(c)); d <= limit {
			best, limit = c, d-1
		}
	}
	return best
}

// Suggest returns the remedy for an unknown name: the nearest candidate as a
// question, or otherwise the fallback.
func Suggest(name string, candidates []string, fallback string) string {
	if near := Nearest(name, candidates); near != "" {
		return fmt.Sprintf("did you mean %s?", near)
	}
	return fallback
}
