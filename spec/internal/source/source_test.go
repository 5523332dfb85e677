package source

import (
	"fmt"
	"testing"
)

func TestDecode(t *testing.T) {
	for raw, want := range map[string]string{
		"\xef\xbb\xbfa\r\nb\r\n":           "a\nb\n",
		"a\rb\r":                           "a\nb\n",
		"a\rb\n":                           "a\rb\n",
		"a\r\r\nb\n\x1a":                   "a\nb\n",
		"caf\xe9":                          "caf\xe9",
		"a\x00b":                           "a\x00b",
		"\xff\xfe\xe9\x00\r\x00\n\x00":     "é\n",
		"\xfe\xff\xd8\x35\xdc\x9c":         "𝒜",
		"\x00a\x00b\x00c":                  "abc",
		"\xff\xfe\x00\x00\xe9\x00\x00\x00": "é",
		"a\x00\x00\x00b\x00\x00\x00c\x00\x00\x00": "abc",
	} {
		if got := Decode("f", []byte(raw)).Text; got != want {
			t.Errorf("Decode(%q) = %q, want %q", raw, got, want)
		}
	}
}

func TestPosInAnyOrder(t *testing.T) {
	text := Decode("f", []byte("aé\xffb\n\nc"))
	var got string
	for _, offset := range []int{4, 1, 7, 3, 5, 6, 99, 0} {
		got += fmt.Sprint(text.Pos(offset), " ")
	}
	if want := "f:1:4 f:1:2 f:3:1 f:1:3 f:1:5 f:2:1 f:3:2 f:1:1 "; got != want {
		t.Errorf("got %s, want %s", got, want)
	}
}

func TestNearest(t *testing.T) {
	names := []string{"x", "digit", "digits", "Letter"}
	for name, want := range map[string]string{"digti": "digit", "digitss": "digits", "letter": "Letter", "X": "x", "y": "", "number": ""} {
		if got := Nearest(name, names); got != want {
			t.Errorf("Nearest(%q) = %q, want %q", name, got, want)
		}
	}
}

func TestOrdinaryCharactersAreNoSlip(t *testing.T) {
	for _, s := range []string{"", "a", "\"", " ", "é", "\ufffd"} {
		if Slip(s) != "" || BadByte(s) != -1 {
			t.Errorf("%q is taken for a slip: %s", s, Slip(s))
		}
	}
}
