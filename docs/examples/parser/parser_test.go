package main

import (
	"errors"
	"strings"
	"testing"
)

func TestTrees(t *testing.T) {
	for src, want := range map[string]string{
		"1 - 2 - 3 * 4":        "(- (- 1 2) (* 3 4))",
		"(a) + b":              "(+ a b)",
		"(a) => b":             "(=> a b)",
		"(a, é) => () => a(é)": "(=> a é (=> (call a é)))",
		"((a) => a)(1)()":      "(call (call (=> a a) 1))",
		"a / b / c # a note":   "(/ (/ a b) c)",
		`f(/ "b #/ / c, "/")`:  `(call f (/ / "b #/ c) "/")`,
		"(/a/)":                "/a/",
	} {
		if tree, err := parse(src); err != nil || tree.String() != want {
			t.Errorf("%s: got %v and %v, want %s", src, tree, err, want)
		}
	}
}

func TestErrors(t *testing.T) {
	for src, want := range map[string]string{
		"":                        "1:1: expected an operand, but the input ends",
		"é b":                     `1:3: expected an operator, found "b"`,
		"f(1,\n  2 3)":            `2:5: expected ")" to close the "(" at 1:2, found "3"`,
		"(a, 1) => a":             `1:3: expected ")" to close the "(" at 1:1, found ","`,
		"(a) = a":                 "1:5: unfinished ARROW: expected '>'",
		`1 + "a`:                  "1:5: this string is not closed",
		"1 + /a":                  "1:5: unfinished REGEX: expected '/'",
		"1 § (":                   "1:3: unexpected '§'",
		strings.Repeat("(", 5000): "1:1001: the expression is nested too deeply",
		strings.Repeat("f(", 999): "1:1999: expected an operand, but the input ends",
	} {
		_, err := parse(src)
		if e, ok := errors.AsType[*SyntaxError](err); !ok || e.Error() != want {
			t.Errorf("%.20s: got %v, want %s", src, err, want)
		}
	}
}
