package cli

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"unicode/utf8"

	"github.com/spf13/cobra"

	"github.com/deltalex/deltalex/automata"
	"github.com/deltalex/deltalex/internal/textenc"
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
	if pathErr, ok := errors.AsType[*fs.PathError](err); ok {
		return nil, fmt.Errorf("%s: cannot read the input: %w", inputName(path), pathErr.Err)
	} else if err != nil {
		return nil, err
	}
	if offset, problem := encodingProblem(data, m.Spec); problem != "" {
		printDiagnostics(cmd.ErrOrStderr(), spec.Diagnostics{{
			Severity: spec.Warning, Code: "input-encoding", Pos: inputPos(path, data, m.Spec, offset), Message: problem,
		}})
	}
	return data, nil
}

func inputName(path string) string {
	if path == stdinPath {
		return "<stdin>"
	}
	return path
}

// encodingProblem says where and why data is not text as s expects it, if it is not.
func encodingProblem(data []byte, s *spec.Spec) (offset int, problem string) {
	if name := textenc.Wide(data); name != "" {
		return 0, fmt.Sprintf("the input seems to be %s, which the rules will not match as text; save it as UTF-8, or convert it with iconv -f %[1]s -t UTF-8", name)
	}
	if s.Bytes || utf8.Valid(data) {
		return 0, ""
	}
	offset = textenc.BadByte(string(data))
	return offset, fmt.Sprintf("the input is not valid UTF-8, and bytes such as 0x%02X match no rule; "+
		"if it is in a legacy code page, convert it, as with iconv -f WINDOWS-1252 -t UTF-8, or give the spec \"option bytes\"", data[offset])
}

// inputPos returns the position of an offset, for a message that shows its line.
func inputPos(path string, data []byte, s *spec.Spec, offset int) spec.Pos {
	c := newCursor(data, s)
	text := bytes.ReplaceAll(data[c.offset:], []byte("\r\n"), []byte("\n"))
	c.bytes = false // the caret counts characters
	c.advance(offset)
	return spec.Pos{File: &spec.File{Name: inputName(path), Text: string(text)}, Line: c.line, Col: c.col}
}

// A cursor follows the line and column of an offset that only grows.
type cursor struct {
	data              []byte
	bytes             bool // a column is a byte
	offset, line, col int
}

func newCursor(data []byte, s *spec.Spec) *cursor {
	c := &cursor{data: data, bytes: s.Bytes, line: 1, col: 1}
	if bom := []byte("\ufeff"); !s.Bytes && !s.KeepBOM && bytes.HasPrefix(data, bom) {
		c.offset = len(bom)
	}
	return c
}

func (c *cursor) advance(offset int) {
	if offset <= c.offset {
		return
	}
	passed := c.data[c.offset:offset]
	if i := bytes.LastIndexByte(passed, '\n'); i >= 0 {
		c.line, c.col = c.line+bytes.Count(passed, []byte{'\n'}), 1
		passed = passed[i+1:]
	}
	if c.offset = offset; c.bytes {
		c.col += len(passed)
	} else {
		c.col += utf8.RuneCount(passed)
	}
}
