package cli

import (
	"slices"
	"strings"
	"testing"

	"github.com/deltalex/deltalex/spec"
)

func TestWarningsCannotBuryAnError(t *testing.T) {
	diags := slices.Repeat(spec.Diagnostics{{Severity: spec.Warning, Message: "w"}}, 2*maxShown)
	var out strings.Builder
	printDiagnostics(&out, append(diags, spec.Diagnostic{Severity: spec.Error, Message: "e"}))
	if want := strings.Repeat("warning: w\n", maxShown) + "only the first 1000 warnings are shown\nerror: e\n"; out.String() != want {
		t.Errorf("got %d lines, ending in %q", strings.Count(out.String(), "\n"), out.String()[out.Len()-60:])
	}
}
