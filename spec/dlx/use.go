package dlx

import (
	"errors"
	"fmt"
	"io/fs"
	"path/filepath"
	"slices"
	"strings"

	"github.com/deltalex/deltalex/spec/internal/source"
	"github.com/deltalex/deltalex/spec/library"
)

// An inclusion is a file taken into some modes. Doing that again adds nothing,
// so two files may both use a third.
type inclusion struct{ file, modes string }

// libraryPrefix makes a file name for an entry of the library.
const libraryPrefix = "library:"

func (p *parser) uses() {
	for more := true; more; more = p.accept(",") {
		switch at, name := p.off, leadingReference(p.rest()); {
		case p.at(`"`) || p.at("`"):
			p.useFile(p.stringLiteral(), at)
			p.space()
		case name != "":
			p.useLibrary(name, at)
			p.accept(name)
		default:
			p.expected(`a name from the library, such as c.string, or a "file.dlx"`)
		}
	}
}

func (p *parser) useLibrary(name string, at int) {
	entries := library.Find(name)
	if len(entries) == 0 {
		remedy := source.Suggest(name, libraryNames(), `"deltalex library" lists what it has`)
		if strings.HasSuffix(name, ".dlx") {
			remedy = fmt.Sprintf("to take in a file, write use %q", source.Clip(name))
		}
		p.report(p.file.Pos(at), "unknown-name", "the library has no %s; %s", source.Clip(name), remedy)
	}
	for _, e := range entries {
		if key := libraryPrefix + e.Name; p.firstUse(key) {
			p.include(key, &file{Text: source.Decode(key, []byte(e.Source)), foreign: true, library: true}, at)
		}
	}
}

func libraryNames() (names []string) {
	for _, e := range library.Entries() {
		group, _, _ := strings.Cut(e.Name, ".")
		names = append(names, e.Name, group)
	}
	return names
}

func (p *parser) useFile(path string, at int) {
	if path = filepath.Clean(filepath.FromSlash(path)); !filepath.IsAbs(path) {
		path = filepath.Join(filepath.Dir(p.file.Name), path)
	}
	if i := slices.Index(p.open, path); i >= 0 {
		p.report(p.file.Pos(at), "cycle", "%s takes in itself (%s); remove one use", path, chain(p.open[i:], path))
		return
	}
	if len(p.open) > p.opts.MaxNesting {
		p.reportTooDeep(p.file.Pos(at), "this use")
		return
	}
	if !p.firstUse(path) || p.size > p.opts.MaxSize {
		return
	}
	raw, err := p.opts.ReadFile(path)
	if pathErr, ok := errors.AsType[*fs.PathError](err); ok {
		err = pathErr.Err
	}
	if err != nil {
		p.report(p.file.Pos(at), "unreadable", "cannot read %s: %v; a path starts from the folder of the file that uses it", path, err)
		return
	}
	p.include(path, &file{Text: source.Decode(path, raw), foreign: true}, at)
}

func (p *parser) firstUse(key string) bool {
	in := inclusion{key, fmt.Sprint(*p.scope)}
	first := !p.taken[in]
	p.taken[in] = true
	return first
}

// include parses a file in place: its rules join the modes that the use stands in.
func (p *parser) include(key string, f *file, at int) {
	if !f.library || p.parsed[key] {
		p.size += len(f.Text.Text)
	}
	if p.size > p.opts.MaxSize {
		d := source.TooLarge(p.file.Pos(at), p.opts.MaxSize)
		p.report(d.Pos, d.Code, "%s", d.Message)
		return
	}
	p.parseFile(key, f, p.scope)
}

// chain shows a cycle, without the middle of a long one.
func chain(names []string, last string) string {
	names = append(slices.Clone(names), last)
	if len(names) > 8 {
		names = slices.Replace(names, 4, len(names)-3, "...")
	}
	return strings.Join(names, " -> ")
}
