package jflex

import (
	"errors"
	"io/fs"
	"path/filepath"
	"slices"
	"strings"

	"github.com/deltalex/deltalex/spec/internal/source"
)

type includedFile struct {
	text *source.Text
	size int // before decoding, since reading stops just past the limit
}

// include goes on in the file that the rest of the line names.
func (r *reader) include() {
	r.skip(blanks)
	pos := r.pos()
	written := strings.Trim(r.line(), blanks+`"`)
	path := filepath.FromSlash(written)
	if !filepath.IsAbs(path) {
		path = filepath.Join(filepath.Dir(r.Name), path)
	}
	open := append(r.includers, r.cursor)
	if slices.ContainsFunc(open, func(c cursor) bool { return filepath.Clean(c.Name) == path }) {
		r.Errorf(pos, "cycle", "%s includes itself, directly or through other files; remove one %%include", source.Clip(written))
		return
	}
	if len(open) > r.Options.MaxNesting {
		r.FailTooDeep(pos)
		return
	}
	file, err := r.load(path)
	if err != nil {
		r.Errorf(pos, "unreadable", "cannot include %s: %v; the path counts from this file's folder", source.Clip(written), err)
		return
	}
	if r.size += file.size; r.size > r.Options.MaxSize {
		d := source.TooLarge(pos, r.Options.MaxSize)
		d.Message = "with the files that it includes, " + d.Message
		r.Fatal(d)
		return
	}
	r.includers, r.cursor = open, cursor{Text: file.text}
}

func (r *reader) load(path string) (*includedFile, error) {
	if r.included[path] == nil {
		src, err := r.Options.ReadFile(path)
		if pathErr, ok := errors.AsType[*fs.PathError](err); ok {
			err = pathErr.Err
		}
		if err != nil {
			return nil, err
		}
		r.included[path] = &includedFile{source.Decode(path, src), len(src)}
	}
	return r.included[path], nil
}
