package cli

import (
	"bytes"
	"encoding/json"
	"io"
	"strings"
	"testing"
)

func TestJSONStringsAreThoseOfEncodingJSON(t *testing.T) {
	texts := []string{"", "é\u2028𝒜\u2029\ufffd<&>", "\xe2\x80", "a\xed\xa0\x80b"}
	for c := range 256 {
		texts = append(texts, string([]byte{'a', byte(c), 'b'}))
	}
	for _, text := range texts {
		var want bytes.Buffer
		encoder := json.NewEncoder(&want)
		encoder.SetEscapeHTML(false)
		if err := encoder.Encode(text); err != nil {
			t.Fatal(err)
		}
		if got := string(appendJSONString(nil, []byte(text))) + "\n"; got != want.String() {
			t.Errorf("%q: got %s, want %s", text, got, &want)
		}
	}
}

type readerFunc func([]byte) (int, error)

func (f readerFunc) Read(b []byte) (int, error) { return f(b) }

func TestRunPrintsBeforeItWaits(t *testing.T) {
	var stdout, stderr strings.Builder
	var printed []int
	chunks := []string{"[1,", "2", "?]"}
	stdin := readerFunc(func(b []byte) (int, error) {
		printed = append(printed, strings.Count(stdout.String(), "\n"), strings.Count(stderr.String(), "error:"))
		if len(chunks) == 0 {
			return 0, io.EOF
		}
		n := copy(b, chunks[0])
		chunks = chunks[1:]
		return n, nil
	})
	cmd := runCommand()
	cmd.SetArgs([]string{"json"})
	cmd.SetIn(stdin)
	cmd.SetOut(&stdout)
	cmd.SetErr(&stderr)
	cmd.SilenceErrors, cmd.SilenceUsage = true, true
	if err := cmd.ExecuteContext(t.Context()); !hasStatus(err) {
		t.Errorf("got %v, want a status", err)
	}
	if got, _ := json.Marshal(printed); string(got) != "[0,0,3,0,3,0,6,1]" {
		t.Errorf("tokens and errors before each read: %s", got)
	}
}
