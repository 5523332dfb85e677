package workload

import (
	"encoding/csv"
	"encoding/json"
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"
)

func TestLoad(t *testing.T) {
	workloads, notes, err := Load(t.Context(), Names()...)
	if err != nil || len(workloads)+len(notes) != len(Names()) {
		t.Fatalf("%d workloads, notes %q, error %v", len(workloads), notes, err)
	}
	for _, w := range workloads {
		if len(w.Data) < Size {
			t.Errorf("%s has only %d bytes", w.Name, len(w.Data))
		}
		// Headers hold text under #if 0, regular expressions fall apart, and some of the numerals are meant to be faulty.
		if w.Name != "c" && w.Name != "javascript" && isValid(w.Machine, w.Data) != (w.Name != "javafloat") {
			t.Errorf("%s: valid is %t", w.Name, isValid(w.Machine, w.Data))
		}
		switch w.Name {
		case "json-numbers":
			if !json.Valid(w.Data) {
				t.Errorf("%s is not JSON", w.Name)
			}
		case "csv":
			r := csv.NewReader(strings.NewReader(string(w.Data)))
			r.FieldsPerRecord = -1
			if _, err := r.ReadAll(); err != nil {
				t.Error(err)
			}
		}
	}
}

func TestFillOwnsUp(t *testing.T) {
	s := sources{rand: rand.New(rand.NewPCG(1, 1))}
	if _, origin, _ := s.fill([][]byte{make([]byte, 3000)}, "zeros"); !strings.Contains(origin, "3 kB of them, repeated") {
		t.Errorf("repeated data is described as %q", origin)
	}
	if _, origin, _ := s.fill([][]byte{make([]byte, Size)}, "zeros"); origin != "zeros" {
		t.Errorf("data that is not repeated is described as %q", origin)
	}
	if _, _, err := s.fill(s.sample(findFiles("no such folder", ".h"), nil), "headers"); err == nil {
		t.Error("missing files are no error")
	}
}

func TestLines(t *testing.T) {
	got := fmt.Sprintf("%q", Lines([][]byte{[]byte("a\nbb\r\n\nccc"), []byte("dddd\nee\n")}, 2, 3))
	if want := `["bb" "ccc" "ee"]`; got != want {
		t.Errorf("got %s, want %s", got, want)
	}
}

func TestCut(t *testing.T) {
	m, err := Example("keywords")
	if err != nil {
		t.Fatal(err)
	}
	var got []string
	for _, piece := range Cut(m, []byte("one two three muchtoolong x fourteen five six"), 100, func() int { return 8 }) {
		got = append(got, string(piece))
	}
	if want := []string{"one two", "three", "fourteen"}; !slices.Equal(got, want) {
		t.Errorf("got %q, want %q", got, want)
	}
}
