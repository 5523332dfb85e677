//go:build ignore

// Mktable writes table.txt.gz from the Unicode Character Database, which must
// be of the version that package unicode has (Debian: unicode-data):
//
//	go run mktable.go /usr/share/unicode
//
// Each line of the table has the names of a set, a tab, and its ranges in hex.
package main

import (
	"bytes"
	"compress/gzip"
	"fmt"
	"log"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"github.com/deltalex/deltalex/spec"
)

const notice = "Derived from the Unicode Character Database, copyright Unicode, Inc.; see https://www.unicode.org/license.txt"

func main() {
	if len(os.Args) != 2 {
		log.Fatal("usage: go run mktable.go UCD-FOLDER")
	}
	var table bytes.Buffer
	zw := gzip.NewWriter(&table)
	fmt.Fprintln(zw, notice)
	write := func(property string, values map[string]spec.Set) {
		for _, value := range slices.Sorted(maps.Keys(values)) {
			fmt.Fprint(zw, strings.Join(names(property, value), " "), "\t")
			for _, r := range values[value] {
				fmt.Fprintf(zw, "%x-%x ", r.Lo, r.Hi)
			}
			fmt.Fprintln(zw)
		}
	}
	write("", sets("PropList.txt"))
	write("", sets("DerivedCoreProperties.txt"))
	write("", sets("emoji/emoji-data.txt"))
	write("age", ages())
	write("blk", sets("Blocks.txt"))
	write("ea", withRest(sets("EastAsianWidth.txt"), "N"))
	write("GCB", withRest(sets("auxiliary/GraphemeBreakProperty.txt"), "Other"))
	write("lb", withRest(sets("LineBreak.txt"), "XX"))
	write("SB", withRest(sets("auxiliary/SentenceBreakProperty.txt"), "Other"))
	write("WB", withRest(sets("auxiliary/WordBreakProperty.txt"), "Other"))
	write("sc", withRest(sets("Scripts.txt"), "Unknown"))
	write("scx", scriptExtensions())
	if err := zw.Close(); err != nil {
		log.Fatal(err)
	}
	if err := os.WriteFile("table.txt.gz", table.Bytes(), 0o666); err != nil {
		log.Fatal(err)
	}
}

// records returns the fields of each line of a file of the database.
func records(file string) (all [][]string) {
	text, err := os.ReadFile(filepath.Join(os.Args[1], file))
	if err != nil {
		log.Fatal(err)
	}
	if file == "Blocks.txt" && !bytes.Contains(text, []byte(unicode.Version)) {
		log.Fatalf("the database is not of version %s", unicode.Version)
	}
	for line := range strings.Lines(string(text)) {
		line, _, _ = strings.Cut(line, "#")
		if fields := strings.Split(line, ";"); len(fields) > 1 {
			for i := range fields {
				fields[i] = strings.TrimSpace(fields[i])
			}
			all = append(all, fields)
		}
	}
	return all
}

// sets returns the characters that have each value in a file.
func sets(file string) map[string]spec.Set {
	values := map[string]spec.Set{}
	for _, fields := range records(file) {
		first, last, _ := strings.Cut(fields[0], "..")
		lo, _ := strconv.ParseInt(first, 16, 32)
		hi, _ := strconv.ParseInt(last, 16, 32)
		values[fields[1]] = values[fields[1]].Union(spec.Set{{Lo: rune(lo), Hi: rune(max(lo, hi))}})
	}
	return values
}

// withRest gives a value to the characters that have none.
func withRest(values map[string]spec.Set, value string) map[string]spec.Set {
	rest := spec.Alphabet(false)
	for _, set := range values {
		rest = rest.Minus(set)
	}
	values[value] = values[value].Union(rest)
	return values
}

// ages returns the characters that each version has, as regular expressions use Age.
func ages() map[string]spec.Set {
	added, present := sets("DerivedAge.txt"), map[string]spec.Set{}
	for version := range added {
		limit, _ := strconv.ParseFloat(version, 64)
		for earlier, set := range added {
			if v, _ := strconv.ParseFloat(earlier, 64); v <= limit {
				present[version] = present[version].Union(set)
			}
		}
	}
	return present
}

func scriptExtensions() map[string]spec.Set {
	scripts, shared := withRest(sets("Scripts.txt"), "Unknown"), sets("ScriptExtensions.txt")
	for script, set := range scripts {
		short := aliases("sc", script)[0]
		for users, chars := range shared {
			if set = set.Minus(chars); strings.Contains(users, short) {
				set = set.Union(chars)
			}
		}
		scripts[script] = set
	}
	return scripts
}

// names returns every way to write a value of a property, or a binary property.
func names(property, value string) (all []string) {
	if property == "" || property == "sc" {
		all = aliases(property, value)
	}
	if property != "" {
		for _, p := range aliases("", property) {
			for _, v := range aliases(strings.Replace(property, "scx", "sc", 1), value) {
				all = append(all, p+"="+v)
			}
		}
	}
	return all
}

var loosener = strings.NewReplacer(" ", "", "_", "", "-", "")

// aliases returns the names of a property's value or, given no property, of a property.
func aliases(property, name string) []string {
	file := "PropertyValueAliases.txt"
	if property == "" {
		file = "PropertyAliases.txt"
	}
	same := func(s string) bool { return strings.EqualFold(loosener.Replace(s), loosener.Replace(name)) }
	for _, fields := range records(file) {
		if property == "" && slices.ContainsFunc(fields, same) {
			return fields
		} else if fields[0] == property && slices.ContainsFunc(fields[1:], same) {
			return fields[1:]
		}
	}
	return []string{loosener.Replace(name)}
}
