package report

import (
	"bytes"
	"maps"
	"os"
	"testing"
	"time"

	"golang.org/x/perf/benchfmt"
)

// measured returns each benchmark's name with each of its units, which is what benchstat pairs files by.
func measured(t *testing.T, raw []byte) map[[2]string]bool {
	t.Helper()
	found := map[[2]string]bool{}
	for reader := benchfmt.NewReader(bytes.NewReader(raw), "raw"); reader.Scan(); {
		result, ok := reader.Result().(*benchfmt.Result)
		if !ok {
			t.Fatal(reader.Result())
		}
		for _, v := range result.Values {
			found[[2]string{result.Name.String(), v.Unit}] = true
		}
	}
	return found
}

// Samples that the release 11efc4f saved can be set beside today's.
func TestReleasedSamplesStillCompare(t *testing.T) {
	saved, err := os.ReadFile("testdata/released.txt")
	if err != nil {
		t.Fatal(err)
	}
	r := sample(4 * time.Millisecond)
	r.Races[0].Name = "go"
	lost, today := measured(t, saved), measured(t, r.Raw())
	if len(lost) != 3*5 {
		t.Fatalf("read only %v", lost)
	}
	if maps.DeleteFunc(lost, func(key [2]string, _ bool) bool { return today[key] }); len(lost) > 0 {
		t.Errorf("today's samples lack %v", lost)
	}
}
