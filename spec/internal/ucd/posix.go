package ucd

import "github.com/deltalex/deltalex/spec"

// posixBounds gives each class as pairs of first and last characters.
var posixBounds = map[string]string{
	"alnum": "09AZaz", "alpha": "AZaz", "ascii": "\x00\x7f", "blank": "\t\t  ", "cntrl": "\x00\x1f\x7f\x7f",
	"digit": "09", "graph": "!~", "lower": "az", "print": " ~", "punct": "!/:@[`{~",
	"space": "\t\r  ", "upper": "AZ", "word": "09AZ__az", "xdigit": "09AFaf",
}

// POSIX returns the ASCII characters of a class such as [:alpha:], by its bare name.
func POSIX(name string) (spec.Set, bool) {
	bounds, ok := posixBounds[name]
	var set spec.Set
	for ; bounds != ""; bounds = bounds[2:] {
		set = append(set, spec.Range{Lo: rune(bounds[0]), Hi: rune(bounds[1])})
	}
	return set, ok
}
