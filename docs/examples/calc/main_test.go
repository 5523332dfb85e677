package main

import (
	"bufio"
	"errors"
	"io"
	"strings"
	"testing"
	"testing/iotest"
)

func TestRun(t *testing.T) {
	for input, want := range map[string]string{
		"":                            "",
		"1 + 2 * 3":                   "7\n",
		"-2 ** 2\r\n\n2 ** 3 ** 2 #!": "-4\n512\n",
		"r = 1.5e1\n(r - 5) / 4\n":    "2.5\n",
		"1 + * 2\n) 3\n4":             "1:5: syntax error: unexpected \"*\"\n2:1: syntax error: unexpected \")\"\n4\n",
		"(1\n2":                       "1:3: syntax error: unexpected \"\\n\"\n2\n",
		"1 × 2\n3":                    "1:3: invalid token \"×\"\n3\n",
		"1e999":                       "1:1: cannot read \"1e999\" as float64: value out of range\n",
		"x = 1 / (2 - 2)\n1 + x\n5":   "1:7: division by zero\n2:5: x has no value\n5\n",
	} {
		var got strings.Builder
		err := run(strings.NewReader(input), &got, &got)
		if got.String() != want || (err != nil) != strings.Contains(want, ":") {
			t.Errorf("%q printed %q and returned %v; want %q", input, &got, err, want)
		}
	}
}

func TestReaderError(t *testing.T) {
	cause := errors.New("disk on fire")
	var got strings.Builder
	err := run(io.MultiReader(strings.NewReader("1\n2 +"), iotest.ErrReader(cause)), &got, &got)
	if want := "1\n2:4: disk on fire\n"; got.String() != want || !errors.Is(err, cause) {
		t.Errorf("printed %q and returned %v; want %q", &got, err, want)
	}
}

// TestPrompt would deadlock if an answer waited for the next line.
func TestPrompt(t *testing.T) {
	in, keyboard := io.Pipe()
	screen, out := io.Pipe()
	go func() { out.CloseWithError(run(in, out, out)) }()
	answers := bufio.NewReader(screen)
	for line, want := range map[string]string{"6 * 7\n": "42\n", "1 / 8\n": "0.125\n"} {
		if _, err := io.WriteString(keyboard, line); err != nil {
			t.Fatal(err)
		}
		if got, err := answers.ReadString('\n'); got != want {
			t.Errorf("%q gave %q, %v; want %q", line, got, err, want)
		}
	}
	if err := keyboard.Close(); err != nil {
		t.Fatal(err)
	}
}
