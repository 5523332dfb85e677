// Package textenc recognises text that was not saved as UTF-8.
package textenc

import (
	"bytes"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"
)

type wideEncoding struct {
	name string
	bom  string
	low  int // which byte of a code unit holds an ASCII character
	encoding.Encoding
}

// UTF-32 comes first because its little-endian mark begins with UTF-16's.
var wideEncodings = []wideEncoding{
	{"UTF-32LE", "\xff\xfe\x00\x00", 0, utf32.UTF32(utf32.LittleEndian, utf32.UseBOM)},
	{"UTF-32BE", "\x00\x00\xfe\xff", 3, utf32.UTF32(utf32.BigEndian, utf32.UseBOM)},
	{"UTF-16LE", "\xff\xfe", 0, unicode.UTF16(unicode.LittleEndian, unicode.UseBOM)},
	{"UTF-16BE", "\xfe\xff", 1, unicode.UTF16(unicode.BigEndian, unicode.UseBOM)},
}

// Wide returns the name of data's encoding, such as "UTF-16LE", or "" if it is
// neither UTF-16 nor UTF-32.
func Wide(data []byte) string { return detect(data).name }

// ToUTF8 converts UTF-16 and UTF-32, and returns other data as it is.
func ToUTF8(data []byte) []byte {
	if e := detect(data); e.name != "" {
		if decoded, err := e.NewDecoder().Bytes(data); err == nil {
			return decoded
		}
	}
	return data
}

// BadByte returns the offset of the first byte of s that is not valid UTF-8, or -1.
func BadByte(s string) int {
	for i, c := range s {
		if c == utf8.RuneError && !strings.HasPrefix(s[i:], string(utf8.RuneError)) {
			return i
		}
	}
	return -1
}

func detect(data []byte) wideEncoding {
	for _, e := range wideEncodings {
		if bytes.HasPrefix(data, []byte(e.bom)) {
			return e
		}
	}
	for _, e := range wideEncodings {
		if e.mostlyLatin(data[:min(len(data), 4096)]) {
			return e
		}
	}
	return wideEncoding{}
}

// mostlyLatin reports whether over half of the code units are padded with
// zero bytes, which gives away a wide encoding that has no byte-order mark.
func (e wideEncoding) mostlyLatin(data []byte) bool {
	size := len(e.bom)
	padded := 0
	for i := 0; i+size <= len(data); i += size {
		if data[i+e.low] >= '\t' && bytes.Count(data[i:i+size], []byte{0}) == size-1 {
			padded++
		}
	}
	return padded >= 3 && 2*padded > len(data)/size
}
