package cli

import (
	"bytes"
	"encoding/json"
	"fmt"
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

// BenchmarkRun prints an access log as JSON lines, with every field.
func BenchmarkRun(b *testing.B) {
	var log bytes.Buffer
	for i := 0; log.Len() < 16<<20; i++ {
		fmt.Fprintf(&log, `192.0.2.%d - - [10/Oct/2025:13:55:36 +0000] "GET /articles/%x/index.html HTTP/1.1" 200 %d `+
			`"https://example.com/" "Mozilla/5.0 (X11; Linux x86_64; rv:%d.0) Gecko/20100101 Firefox/%[4]d.0"`+"\n", i%256, i*i, i*7%50000, 90+i%45)
	}
	b.SetBytes(int64(log.Len()))
	for b.Loop() {
		cmd := runCommand()
		cmd.SetArgs([]string{"accesslog", "--format", "json"})
		cmd.SetIn(bytes.NewReader(log.Bytes()))
		cmd.SetOut(io.Discard)
		if err := cmd.ExecuteContext(b.Context()); err != nil {
			b.Fatal(err)
		}
	}
}
