package importer

import (
	"cmp"
	"fmt"
	"path/filepath"
	"strings"

	"github.com/deltalex/deltalex/spec"
	"github.com/deltalex/deltalex/spec/internal/source"
)

// MeaningDiffers is the code of a diagnostic about something that was
// translated, but does not do the same on every input.
const MeaningDiffers = "meaning-differs"

// Mark writes each warning with the code [spec.NeedsPorting] or [MeaningDiffers]
// into the spec as a TODO comment, so that its .dlx text goes on warning. The
// comment goes on the rule or definition that starts on the warning's line, or
// else at the top. A rule that holds [ActionComment] has its mark already.
func Mark(s *spec.Spec, diags spec.Diagnostics) {
	type line struct {
		file *spec.File
		n    int
	}
	comments := map[line]*string{}
	offer := func(pos spec.Pos, comment *string) {
		at := line{pos.File, pos.Line}
		comments[at] = cmp.Or(comments[at], comment)
	}
	for _, r := range s.Rules {
		if len(r.Modes) > 0 { // others are not printed
			offer(r.Pos, &r.Comment)
		}
	}
	for _, d := range s.Defs {
		offer(d.Pos, &d.Comment)
	}
	added := map[*string][]string{}
	for _, d := range diags {
		if d.Severity != spec.Warning || d.Code != spec.NeedsPorting && d.Code != MeaningDiffers || strings.HasPrefix(d.Message, AboutAction) {
			continue
		}
		comment, message := comments[line{d.Pos.File, d.Pos.Line}], d.Message
		if comment == nil {
			comment, message = &s.Comment, fmt.Sprintf("%s:%d: %s", filepath.Base(d.Pos.File.Name), d.Pos.Line, message)
		}
		added[comment] = append(added[comment], mark(message))
	}
	for comment, marks := range added {
		*comment = joinLines(*comment, joinLines(marks...))
	}
}

// AboutAction begins the message of a warning whose mark is an [ActionComment].
const AboutAction = "this action"

// ActionComment returns the mark of an unported action, which shows its code.
func ActionComment(code string) string {
	return source.PortAction + "\n  " + strings.ReplaceAll(tidy(code), "\n", "\n  ")
}

// mark returns the TODO comment for a message, with all lines but the first indented.
func mark(message string) string {
	const width = 96
	var b strings.Builder
	column := 0
	for word := range strings.FieldsSeq(source.PortOther + tidy(message)) {
		switch {
		case column > len(source.PortOther) && column+1+len(word) > width:
			b.WriteString("\n  ")
			column = len("  ")
		case column > 0:
			b.WriteByte(' ')
			column++
		}
		b.WriteString(word)
		column += len(word)
	}
	return b.String()
}
