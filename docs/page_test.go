package docs

import (
	"fmt"
	"os"
	"regexp"
	"slices"
	"strings"
)

// A page is what can be checked of a Markdown file.
type page struct {
	path    string
	blocks  []block
	links   []link
	anchors []string // of its headings, as GitHub makes them
}

// A block is fenced code.
type block struct {
	line     int // of the opening fence
	language string
	options  map[string]string
	text     string
}

type link struct {
	line   int
	target string
}

var (
	fencePattern   = regexp.MustCompile("^( *)(```+)([^`]*)$")
	headingPattern = regexp.MustCompile(`^#+ +(.*)`)
	codeSpan       = regexp.MustCompile("``.*?``|`[^`]*`")
	linkPattern    = regexp.MustCompile(`(?:\]\(|^\[[^]]+\]: +|\b(?:src|href)=")([^\s)"]+)`)
	notInAnchor    = regexp.MustCompile(`[^\pL\pN _-]`)
)

func readPage(path string) (*page, error) {
	text, err := os.ReadFile(path)
	if err != nil {
		return nil, err
	}
	p := &page{path: path}
	lines := strings.Split(string(text), "\n")
	for i := 0; i < len(lines); i++ {
		opening := fencePattern.FindStringSubmatch(lines[i])
		if opening == nil {
			p.addProse(i+1, lines[i])
			continue
		}
		indent, fence, info := opening[1], opening[2], opening[3]
		b, err := newBlock(i+1, info)
		if err != nil {
			return nil, fmt.Errorf("%s:%d: %w", path, b.line, err)
		}
		for i++; i < len(lines) && strings.TrimSpace(lines[i]) != fence; i++ {
			b.text += strings.TrimPrefix(lines[i], indent) + "\n"
		}
		if i == len(lines) {
			return nil, fmt.Errorf("%s:%d: the block is never closed", path, b.line)
		}
		p.blocks = append(p.blocks, b)
	}
	return p, nil
}

func newBlock(line int, info string) (block, error) {
	b := block{line: line, options: map[string]string{}}
	b.language, info, _ = strings.Cut(strings.TrimSpace(info), " ")
	for option := range strings.FieldsSeq(info) {
		name, value, _ := strings.Cut(option, "=")
		if !slices.Contains([]string{"checkout", "skip", "title", "from"}, name) {
			return b, fmt.Errorf("unknown option %q", name)
		}
		b.options[name] = strings.Trim(value, `"`)
	}
	return b, nil
}

func (b block) has(option string) bool {
	_, ok := b.options[option]
	return ok
}

func (p *page) addProse(line int, text string) {
	if m := headingPattern.FindStringSubmatch(text); m != nil {
		p.anchors = append(p.anchors, strings.ReplaceAll(notInAnchor.ReplaceAllString(strings.ToLower(m[1]), ""), " ", "-"))
	}
	if strings.HasPrefix(text, "    ") { // indented code
		return
	}
	for _, m := range linkPattern.FindAllStringSubmatch(codeSpan.ReplaceAllString(text, ""), -1) {
		p.links = append(p.links, link{line, m[1]})
	}
}

// matches reports whether text is what a page shows, but for ellipses and space at the ends of lines.
func matches(shown, text string) bool {
	var pattern strings.Builder
	for line := range strings.Lines(tidy(shown)) {
		if strings.TrimSpace(line) == "..." {
			pattern.WriteString(`(?:.*\n)*`)
		} else {
			pattern.WriteString(strings.ReplaceAll(regexp.QuoteMeta(line), `\.\.\.`, ".*"))
		}
	}
	return regexp.MustCompile(`\A` + pattern.String() + `\z`).MatchString(tidy(text))
}

// tidy ends every line with a bare newline, and drops blank lines at the end.
func tidy(text string) string {
	var out strings.Builder
	for line := range strings.Lines(strings.TrimRight(text, " \t\r\n")) {
		out.WriteString(strings.TrimRight(line, " \t\r\n") + "\n")
	}
	return out.String()
}
