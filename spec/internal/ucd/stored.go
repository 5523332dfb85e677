package ucd

import (
	"bytes"
	"compress/gzip"
	_ "embed" // for the table
	"io"
	"strconv"
	"strings"
	"sync"

	"github.com/deltalex/deltalex/spec"
)

// storedTable holds what package unicode lacks: blocks, ages, the break
// properties, emoji, and the short names of scripts and properties. It is
// written by mktable.go, which describes its lines.
//
//go:embed table.txt.gz
var storedTable []byte

// stored maps loose names, such as "wb=aletter" and "emoji", to their sets.
var stored = sync.OnceValue(func() map[string]func() spec.Set {
	zr, err := gzip.NewReader(bytes.NewReader(storedTable))
	if err != nil {
		panic(err) // the table is part of the program
	}
	text, err := io.ReadAll(zr)
	if err != nil {
		panic(err)
	}
	sets := map[string]func() spec.Set{}
	for line := range strings.Lines(string(text)) {
		names, ranges, ok := strings.Cut(line, "\t")
		if !ok {
			continue
		}
		set := sync.OnceValue(func() spec.Set { return parseRanges(ranges) })
		for name := range strings.FieldsSeq(names) {
			sets[loose(name)] = set
		}
	}
	return sets
})

func parseRanges(text string) spec.Set {
	var ranges []spec.Range
	for field := range strings.FieldsSeq(text) {
		first, last, _ := strings.Cut(field, "-")
		lo, _ := strconv.ParseInt(first, 16, 32)
		hi, _ := strconv.ParseInt(last, 16, 32)
		ranges = append(ranges, spec.Range{Lo: rune(lo), Hi: rune(max(lo, hi))})
	}
	return spec.NewSet(ranges...).Intersect(spec.Alphabet(false))
}
