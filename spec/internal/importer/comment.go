package importer

import (
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/encoding/charmap"
)

// Comment keeps comments, given with their delimiters, for the next definition or rule.
func (b *Builder) Comment(comments ...string) {
	for _, c := range comments {
		if text := commentText(c); text != "" {
			b.comments = append(b.comments, text)
		}
	}
}

// TakeComment returns the comments that were kept since it was last called.
func (b *Builder) TakeComment() string {
	text := joinLines(b.comments...)
	b.comments = nil
	return text
}

// commentText strips the delimiters of a comment and the stars down its left side.
func commentText(comment string) string {
	if line, ok := strings.CutPrefix(comment, "//"); ok {
		return tidy(strings.TrimLeft(line, "/"))
	}
	lines := strings.Split(strings.Trim(strings.TrimSuffix(comment[1:], "/"), "*"), "\n")
	for i, line := range lines {
		if rest, ok := strings.CutPrefix(strings.TrimSpace(line), "*"); ok && i > 0 {
			lines[i] = rest
		}
	}
	return tidy(strings.Join(lines, "\n"))
}

// tidy makes text fit for a comment of a spec: valid UTF-8 without control
// characters, blank lines at the ends, or indentation that all lines share.
func tidy(text string) string {
	if !utf8.ValidString(text) {
		text, _ = charmap.Windows1252.NewDecoder().String(text) // every byte decodes
	}
	text = strings.Map(func(c rune) rune {
		if c != '\n' && (unicode.IsControl(c) || c == '\ufeff') {
			return ' '
		}
		return c
	}, strings.ReplaceAll(text, "\t", "    "))

	// The first line starts after a delimiter or a pattern, so its indentation says nothing.
	lines := strings.Split(strings.TrimLeft(text, " "), "\n")
	indent := len(text)
	for i, line := range lines {
		if lines[i] = strings.TrimRight(line, " "); i > 0 && lines[i] != "" {
			indent = min(indent, len(line)-len(strings.TrimLeft(line, " ")))
		}
	}
	for i := 1; i < len(lines); i++ {
		lines[i] = lines[i][min(indent, len(lines[i])):]
	}
	return strings.Trim(strings.Join(lines, "\n"), "\n")
}

// joinLines joins the texts that are not empty.
func joinLines(texts ...string) string {
	return strings.Join(slices.DeleteFunc(texts, func(s string) bool { return s == "" }), "\n")
}

// WithRemark adds to a comment the one, if any, that follows a definition on its line.
func WithRemark(comment, remark string) string {
	if remark == "" {
		return comment
	}
	return joinLines(comment, commentText(remark))
}
