package spec

import "bytes"

// BOM is the byte-order mark, in UTF-8.
const BOM = "\ufeff"

// PassesBOM reports whether a lexer passes over a byte-order mark at the start of its input.
func (s *Spec) PassesBOM() bool { return !s.Bytes && !s.KeepBOM }

// Origin returns the offset of the first character of an input that begins with src.
func (s *Spec) Origin(src []byte) int {
	if s.PassesBOM() && bytes.HasPrefix(src, []byte(BOM)) {
		return len(BOM)
	}
	return 0
}
