package dlx_test

import (
	"fmt"
	"os"
	"regexp"
	"strings"
	"testing"

	"github.com/deltalex/deltalex/automata"
	"github.com/deltalex/deltalex/spec"
	"github.com/deltalex/deltalex/spec/library"
)

func manual(t *testing.T) string {
	t.Helper()
	text, err := os.ReadFile("../../docs/format.md")
	if err != nil {
		t.Fatal(err)
	}
	return string(text)
}

func TestManualHasSoundSpecs(t *testing.T) {
	blocks := regexp.MustCompile("(?s)```dlx[^\n]*\n(.*?)```").FindAllStringSubmatch(manual(t), -1)
	if len(blocks) == 0 {
		t.Fatal("found no specs")
	}
	for _, block := range blocks {
		if _, diags := automata.Compile(parse(t, block[1]), automata.Limits{}); len(diags) > 0 {
			t.Errorf("%v\nin\n%s", diags, block[1])
		}
	}
}

func TestManualListsTheLibrary(t *testing.T) {
	text := manual(t)
	for _, e := range library.Entries() {
		group, name, _ := strings.Cut(e.Name, ".")
		if !regexp.MustCompile("\n\\| `" + group + "` \\|.*`" + name + "`").MatchString(text) {
			t.Errorf("%s is missing", e.Name)
		}
	}
}

func TestManualStatesTheLimits(t *testing.T) {
	text := strings.ReplaceAll(manual(t), ",", "")
	for flag, value := range map[string]string{
		"size":       fmt.Sprint(spec.DefaultMaxSize>>20, " MiB"),
		"nesting":    fmt.Sprint(spec.DefaultMaxNesting),
		"nfa-states": fmt.Sprint(automata.DefaultMaxNFAStates),
		"states":     fmt.Sprint(automata.DefaultMaxStates),
		"memory":     fmt.Sprint(automata.DefaultMaxMemory, " MB"),
	} {
		if row := fmt.Sprintf("| %s | `--max-%s` |", value, flag); !strings.Contains(text, row) {
			t.Errorf("no row ends with %s", row)
		}
	}
}
