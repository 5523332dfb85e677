package cli

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"strings"
	"unicode/utf8"

	"github.com/spf13/cobra"

	"github.com/deltalex/deltalex/automata"
	"github.com/deltalex/deltalex/internal/textenc"
	"github.com/deltalex/deltalex/internal/textpos"
	"github.com/deltalex/deltalex/spec"
)

// stdinPath stands for standard input.
const stdinPath = "-"

// readInput reads a file to lex, and warns if its encoding does not suit m.
func readInput(cmd *cobra.Command, path string, m *automata.Machine) ([]byte, error) {
	data, err := interruptible(cmd.Context(), func() ([]byte, error) {
		if path == stdinPath {
			return io.ReadAll(cmd.InOrStdin())
		}
		return os.ReadFile(path)
	})
	if err != nil {
		return nil, inputError(path, err)
	}
	offset, problem := 0, wideProblem(data)
	if problem == "" {
		offset, problem = badByteProblem(data, m.Spec)
	}
	if problem != "" {
		c, stderr := textpos.Start(m.Spec, 0), cmd.ErrOrStderr()
		c.Offset = m.Spec.Origin(data)
		c.Advance(data, 0, offset)
		fmt.Fprintln(stderr, colored(place{c.Line, c.Col, data, offset}.render(path, m.Spec, spec.Warning, problem), spec.Warning, useColor(stderr)))
	}
	return data, nil
}

func inputError(path string, err error) error {
	if pathErr, ok := errors.AsType[*fs.PathError](err); ok {
		return fmt.Errorf("%s: cannot read the input: %w", inputName(path), pathErr.Err)
	}
	return err
}

func inputName(path string) string {
	if path == stdinPath {
		return "<stdin>"
	}
	return path
}

// wideProblem says that an input which begins with data is UTF-16 or UTF-32, if it is.
func wideProblem(data []byte) string {
	name := textenc.Wide(data)
	if name == "" {
		return ""
	}
	return fmt.Sprintf("the input seems to be %s, which the rules will not match as text; save it as UTF-8, or convert it with iconv -f %[1]s -t UTF-8", name)
}

// badByteProblem says where data is not the UTF-8 that s expects, if it is not.
func badByteProblem(data []byte, s *spec.Spec) (offset int, problem string) {
	if s.Bytes || utf8.Valid(data) {
		return 0, ""
	}
	offset = textenc.BadByte(string(data))
	return offset, fmt.Sprintf("the input is not valid UTF-8, and bytes such as 0x%02X match no rule; "+
		"if it is in a legacy code page, convert it, as with iconv -f WINDOWS-1252 -t UTF-8, or give the spec \"option bytes\"", data[offset])
}

// A place is a position in an input, and if it is to be shown, some text around it.
type place struct {
	line, col int
	text      []byte
	offset    int // in text
}

// render words a finding about an input as [spec.Diagnostic.Render] does one about a spec.
func (p place) render(path string, s *spec.Spec, severity spec.Severity, message string) string {
	const enough = 256 // bytes on each side, to fill the excerpt
	d := spec.Diagnostic{Severity: severity, Message: message, Pos: spec.Pos{File: &spec.File{Name: inputName(path)}, Line: p.line, Col: p.col}}
	head := d.Render()
	if p.text == nil {
		return head
	}
	start, end := p.offset, p.offset
	for start > max(p.offset-enough, 0) && !s.LineEnds.EndAt(p.text, start, s.Bytes) {
		start--
	}
	for end < min(p.offset+enough, len(p.text)) && (end == p.offset || !s.LineEnds.EndAt(p.text, end, s.Bytes)) {
		end++
	}
	left := bytes.TrimPrefix(p.text[start:p.offset], []byte("\ufeff"))
	d.Pos = spec.Pos{File: &spec.File{Text: string(left) + string(bytes.TrimRight(p.text[p.offset:end], "\r\n"))}, Line: 1, Col: utf8.RuneCount(left) + 1}
	if _, excerpt, ok := strings.Cut(d.Render(), "\n"); ok {
		return head + "\n" + excerpt
	}
	return head
}
