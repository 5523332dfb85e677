package gen_test

import (
	"fmt"
	"math/rand/v2"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/deltalex/deltalex/gen"
	"github.com/deltalex/deltalex/internal/spectest"
)

// TestFields runs testdata/fields in a package for each of three specs, and
// their own tests beside it.
func TestFields(t *testing.T) {
	t.Parallel()
	m := newModule(t)
	add := func(name, rules string, strategies []string, data string) {
		machine := compileText(t, "option fields\n"+rules)
		for _, strategy := range strategies {
			folder := name + "/" + strategy
			m.add(folder, generate(t, machine, gen.Options{Strategy: strategy, Package: "lex", API: "all", Tests: name != "random"}))
			for _, file := range []string{"common", name} {
				text, err := os.ReadFile(filepath.Join("testdata", "fields", file+"_test.go"))
				check(t, err)
				m.write(folder+"/"+file+"_test.go", string(text))
			}
			m.write(folder+"/data_test.go", "package lex\n\n"+data)
		}
	}
	rules, data := fieldCases()
	add("cases", rules, someStrategies(3), data)
	rules, data = randomFields(t)
	add("random", rules, []string{"packed"}, data)
	text, err := os.ReadFile(specPath("fieldactions"))
	check(t, err)
	add("actions", string(text), someStrategies(4)[1:], "")
	m.run(m.goCommand("test", "-vet=off", "-short", "-count=1", "-gcflags="+modulePath+"/...=-dwarf=false", "./..."))
}

// fieldCases joins the shared cases into one spec, in which a byte chooses the modes of one of them.
func fieldCases() (rules, data string) {
	modeNames := regexp.MustCompile(`\b(main|second|third|body)\b`)
	kindNames := regexp.MustCompile(`(?m)^ *[A-Z]+\b`)
	data = "var cases = []struct{ input, want string }{\n"
	for i, c := range spectest.FieldCases() {
		if strings.Contains(c.Spec, "option bytes") {
			continue
		}
		own := func(name string) string { return fmt.Sprint(name, "_", i) }
		main, others, _ := strings.Cut(kindNames.ReplaceAllStringFunc(modeNames.ReplaceAllStringFunc(c.Spec, own), own), "mode ")
		rules += fmt.Sprintf("CHOICE = \"%d\\n\" -> skip, begin %s\nmode %[2]s {\n%s}\n", i, own("main"), main)
		if others != "" {
			rules += "mode " + others
		}
		for _, e := range c.Examples {
			data += fmt.Sprintf("{%q, %q},\n", fmt.Sprint(i, "\n", e.Input), e.Want)
		}
	}
	return rules, data + "}\n"
}

// randomFields gives each pattern a mode and a kind, and lists what regexp finds in texts that it matches.
func randomFields(t *testing.T) (rules, data string) {
	var patterns []string
	for seed := *firstSeed; seed < *firstSeed+5**seeds; seed++ {
		patterns = append(patterns, spectest.RandomRegex(rand.New(rand.NewPCG(seed, 2))))
	}
	patterns = append(patterns, `(?P<s>\pL*)(?P<t>\pN+)[^;]*(?P<u>;[^,;]*)[,;]`, `(?P<s>[^a-c]*)(?P<t>[^\x00]*)\x00+`)
	for i, pattern := range patterns {
		rules += fmt.Sprintf("parser mode m%d { R%[1]d = /%s/ }\n", i, pattern)
	}
	machine := compileText(t, "option fields\n"+rules)
	data = "var cases = []struct {\nkind Kind\ntext string\nspans []int\n}{\n"
	for i, pattern := range patterns {
		re := regexp.MustCompile("^(?:" + pattern + ")$")
		for _, text := range spectest.Matches(machine.Spec.Rules[i].Pattern, uint64(i), 20) {
			if spans := spectest.Submatches(re, machine.Fields, text); spans != nil {
				data += fmt.Sprintf("{R%d, %q, %#v},\n", i, text, spans)
			}
		}
	}
	return rules, data + "}\n"
}
