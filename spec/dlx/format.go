package dlx

import (
	"bytes"
	"fmt"
	"reflect"
	"slices"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/deltalex/deltalex/spec"
)

// Format prints a spec in the .dlx notation, with its names, order and
// comments. The text stands alone, without "use", and [Parse] reads it back to
// a spec with the same tokens. A name that the notation does not allow is
// changed as little as possible.
func Format(s *spec.Spec) []byte {
	f := &formatter{spec: s, letNames: map[*spec.Def]string{}, written: map[*spec.Def]bool{}, verified: map[string]spec.Set{}}
	f.chooseNames()
	for _, def := range s.Defs {
		f.let(def)
	}
	rules := make([]entry, len(s.Rules))
	for i, r := range s.Rules {
		rules[i] = f.rule(r) // may add lets, so it comes before they are written
	}

	f.comment("", s.Comment)
	f.preamble()
	f.literals()
	f.section()
	f.entries("", f.lets)
	f.blocks(rules)
	return f.out.Bytes()
}

type formatter struct {
	spec *spec.Spec
	out  bytes.Buffer

	letSpace   namespace
	letNames   map[*spec.Def]string
	tokenNames map[string]string
	modeNames  []string

	fields   bool // a group has been written
	lets     []entry
	written  map[*spec.Def]bool
	verified map[string]spec.Set // what each [spec.Class.Text] really means
}

// An entry is a let or a rule, ready to be laid out.
type entry struct {
	comment, head  string
	alternatives   []string // of the pattern, which may go on separate lines
	prefix, suffix string   // anchors and trailing context
	effects        string
}

func (f *formatter) let(def *spec.Def) string {
	if f.letNames[def] == "" {
		f.letNames[def] = f.letSpace.claim(def.Name)
	}
	if !f.written[def] {
		f.written[def] = true
		e := entry{comment: def.Comment, head: "let " + f.letNames[def], alternatives: f.alternatives(def.Expr)}
		f.lets = append(f.lets, e)
	}
	return f.letNames[def]
}

func (f *formatter) rule(r *spec.Rule) entry {
	e := entry{comment: r.Comment, head: f.tokenNames[r.Token], alternatives: []string{"eof"}, effects: f.effects(r)}
	if r.Pattern == nil {
		return e
	}
	e.alternatives = f.alternatives(r.Pattern)
	if r.LineStart {
		e.prefix = "^ "
	}
	if reflect.DeepEqual(r.Before, f.spec.LineEnds.Dollar(f.spec.Bytes)) {
		e.suffix = " $"
	} else if r.Before != nil {
		e.suffix = " before " + f.pattern(r.Before).best().at(seqLevel)
	}
	if len(e.alternatives) > 1 && e.prefix+e.suffix != "" {
		// They would apply to all alternatives anyway, but might not look it.
		e.prefix, e.suffix = e.prefix+"( ", " )"+e.suffix
	}
	return e
}

func (f *formatter) effects(r *spec.Rule) string {
	var list []string
	switch {
	case r.Skip && r.Channel != 0:
		list = append(list, fmt.Sprint("channel ", r.Channel))
	case r.Skip:
		list = append(list, "skip")
	case r.More:
		list = append(list, "more")
	}
	switch r.Cut.Op {
	case spec.Keep:
		list = append(list, fmt.Sprint("keep ", r.Cut.N))
	case spec.Back:
		list = append(list, fmt.Sprint("back ", r.Cut.N))
	}
	for _, m := range r.Moves {
		switch m.Op {
		case spec.Begin:
			list = append(list, "begin "+f.modeNames[m.Mode])
		case spec.Push:
			list = append(list, "push "+f.modeNames[m.Mode])
		case spec.Pop:
			list = append(list, "pop")
		}
	}
	if r.Error != "" {
		list = append(list, "error "+strconv.Quote(r.Error))
	}
	if r.Action != nil {
		list = append(list, braced(r.Action.Text))
	}
	return strings.Join(list, ", ")
}

// braced puts braces around Go code. Its lines stay as they are, since they may be in a raw string.
func braced(code string) string {
	if code == strings.TrimSpace(code) && code != "" {
		code = " " + code + " "
	}
	if block := "{" + code + "}"; goBlockLen(block) == len(block) {
		return block
	}
	return "{" + strings.TrimRight(code, " ") + "\n}" // it ends in a line comment
}

// tokensInLine is how many names a token declaration is given.
const tokensInLine = 6

func (f *formatter) preamble() {
	option := func(set bool, name string) {
		if set {
			fmt.Fprintln(&f.out, "option", name)
		}
	}
	f.section()
	option(f.spec.Bytes, "bytes")
	option(f.fields, "fields")
	option(f.spec.KeepBOM, "keepbom")
	option(f.spec.FoldASCII, "foldascii")
	option(f.spec.LineEnds != spec.EndsLF, "newline "+lineEndNames[f.spec.LineEnds])
	option(f.spec.Stuck, "driver stuck")
	f.section()
	for tokens := range slices.Chunk(f.spec.Tokens, tokensInLine) {
		names := make([]string, len(tokens))
		for i, t := range tokens {
			names[i] = f.tokenNames[t.Name]
		}
		fmt.Fprintln(&f.out, "token", strings.Join(names, ", "))
	}
	f.section()
	for _, c := range f.spec.Imports {
		fmt.Fprintln(&f.out, "import", strings.TrimSpace(c.Text))
	}
	for _, c := range f.spec.State {
		f.section()
		fmt.Fprintln(&f.out, "state", braced(c.Text))
	}
	for _, c := range f.spec.Restored {
		f.section()
		fmt.Fprintln(&f.out, "state restored", braced(c.Text))
	}
	for _, c := range f.spec.Decls {
		f.section()
		fmt.Fprintln(&f.out, "code", braced(c.Text))
	}
}

// blocks writes the rules in their order, which is their priority, opening a
// new block wherever the modes change.
func (f *formatter) blocks(entries []entry) {
	declared := map[spec.ModeID]bool{0: !f.byParser(0)}
	for rules := f.spec.Rules; len(rules) > 0; {
		modes, n := rules[0].Modes, 1
		for n < len(rules) && slices.Equal(rules[n].Modes, modes) {
			n++
		}
		f.section()
		switch {
		case len(modes) == 0: // such rules never apply
		case len(modes) == 1 && modes[0] == 0:
			f.entries("", entries[:n])
		default:
			fmt.Fprintf(&f.out, "%s {\n", f.blockHead(modes, declared))
			f.entries("  ", entries[:n])
			f.out.WriteString("}\n")
		}
		rules, entries = rules[n:], entries[n:]
	}
	f.section()
	for id := range spec.ModeID(len(f.modeNames)) {
		if !declared[id] {
			fmt.Fprintf(&f.out, "%s {}\n", f.blockHead([]spec.ModeID{id}, declared))
		}
	}
	if bytes.HasSuffix(f.out.Bytes(), []byte("\n\n")) {
		f.out.Truncate(f.out.Len() - 1)
	}
}

func (f *formatter) byParser(id spec.ModeID) bool {
	return int(id) < len(f.spec.Modes) && f.spec.Modes[id].ByParser
}

// blockHead returns the head of a block, and notes which modes that declares in full.
func (f *formatter) blockHead(modes []spec.ModeID, declared map[spec.ModeID]bool) string {
	if modes = slices.Compact(slices.Sorted(slices.Values(modes))); len(modes) == len(f.modeNames) && len(modes) > 2 {
		return "mode *"
	}
	marked := !slices.ContainsFunc(modes, func(id spec.ModeID) bool { return !f.byParser(id) })
	names := make([]string, len(modes))
	for i, id := range modes {
		names[i], declared[id] = f.modeNames[id], declared[id] || marked || !f.byParser(id)
	}
	if marked {
		return "parser mode " + strings.Join(names, ", ")
	}
	return "mode " + strings.Join(names, ", ")
}

// section leaves one empty line, unless there is one or nothing has been written.
func (f *formatter) section() {
	if f.out.Len() > 0 && !bytes.HasSuffix(f.out.Bytes(), []byte("\n\n")) {
		f.out.WriteByte('\n')
	}
}

func (f *formatter) comment(indent, text string) {
	for line := range strings.Lines(text) {
		line = strings.Map(func(c rune) rune {
			if c != '\t' && unicode.IsControl(c) {
				return ' '
			}
			return c
		}, line)
		fmt.Fprintln(&f.out, strings.TrimRight(indent+"# "+line, blanks))
	}
}

// The widths of a line, and of the widest head and pattern that others are aligned with.
const (
	lineWidth    = 100
	headWidth    = 28
	patternWidth = 40
)

// entries writes paragraphs with their columns aligned. A one-line comment may
// be a heading for all that follow it; a longer one is about its own entry.
func (f *formatter) entries(indent string, entries []entry) {
	for first := true; len(entries) > 0; first = false {
		n := 1
		for n < len(entries) && entries[n].comment == "" && !strings.Contains(entries[0].comment, "\n") {
			n++
		}
		if !first {
			f.section()
		}
		f.comment(indent, entries[0].comment)
		f.paragraph(indent, entries[:n])
		entries = entries[n:]
	}
}

func (f *formatter) paragraph(indent string, entries []entry) {
	var heads, patterns int
	for _, e := range entries {
		if n := utf8.RuneCountInString(e.head); n <= headWidth {
			heads = max(heads, n)
		}
		if n := utf8.RuneCountInString(e.text(" | ")); n <= patternWidth && e.effects != "" {
			patterns = max(patterns, n)
		}
	}
	for _, e := range entries {
		head := fmt.Sprintf("%s%-*s ", indent, heads, e.head)
		newline := "\n" + strings.Repeat(" ", utf8.RuneCountInString(head))
		text := e.text(" | ")
		if len(head)+len(text) > lineWidth {
			text = e.text("\n| ")
		}
		text = strings.ReplaceAll(text, "\n", newline)
		if e.effects != "" {
			text = fmt.Sprintf("%-*s -> %s", patterns, text, e.effects)
		}
		fmt.Fprintf(&f.out, "%s= %s\n", head, text)
	}
}

func (e entry) text(separator string) string {
	return e.prefix + strings.Join(e.alternatives, separator) + e.suffix
}
