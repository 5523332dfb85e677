package tuple

import (
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"github.com/google/go-cmp/cmp/cmpopts"

	"github.com/deltalex/deltalex/spec"
)

// FuzzRead checks that any text gets either errors that point into it, or an
// automaton whose normal form reads back the same.
func FuzzRead(f *testing.F) {
	for _, c := range soundCases {
		f.Add(c.text, c.opts.IgnoreCase, c.opts.RulesOnly, c.opts.WhiteChar)
	}
	for _, c := range faultyCases {
		f.Add(c.text, c.opts.IgnoreCase, c.opts.RulesOnly, c.opts.WhiteChar)
	}
	f.Fuzz(func(t *testing.T, text string, ignoreCase, rulesOnly, whiteChar bool) {
		a, diags := Read("t", []byte(text), Options{IgnoreCase: ignoreCase, RulesOnly: rulesOnly, WhiteChar: whiteChar})
		if (a == nil) == (diags.Err() == nil) {
			t.Fatalf("automaton %v with diagnostics %v", a, diags)
		}
		for _, d := range diags {
			if d.Message == "" || d.Pos.Line < 1 || d.Pos.Line > strings.Count(d.Pos.File.Text, "\n")+1 {
				t.Fatalf("bad diagnostic: %s", d.Render())
			}
		}
		if a == nil {
			return
		}
		normal := Format(a)
		s, diags := Parse("t", normal, spec.ReadOptions{MaxSize: DefaultMaxSize})
		if s == nil {
			t.Fatalf("%s\ndoes not read back: %v", normal, diags)
		}
		again, _ := FromSpec(s)
		again.Caseless = ignoreCase
		if diff := cmp.Diff(a, again, cmpopts.EquateEmpty()); diff != "" {
			t.Fatalf("%s\nreads back differently:\n%s", normal, diff)
		}
	})
}
