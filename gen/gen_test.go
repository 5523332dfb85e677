package gen_test

import (
	"bytes"
	"errors"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/deltalex/deltalex/gen"
)

func fileText(t *testing.T, p *gen.Package, name string) string {
	t.Helper()
	i := slices.IndexFunc(p.Files, func(f gen.File) bool { return f.Name == name })
	if i < 0 {
		t.Fatalf("the %s strategy wrote no %s", p.Strategy, name)
	}
	return string(p.Files[i].Data)
}

func TestSameSpecGivesSameBytes(t *testing.T) {
	for _, path := range []string{specPath("nested"), specPath("traps"), specPath("actions")} {
		for _, strategy := range strategyNames() {
			o := gen.Options{Strategy: strategy}
			first, second := generate(t, compileFile(t, path), o), generate(t, compileFile(t, path), o)
			for i, f := range first.Files {
				if f.Name != second.Files[i].Name || !bytes.Equal(f.Data, second.Files[i].Data) {
					t.Errorf("%s, %s: %s differs from run to run", path, strategy, f.Name)
				}
			}
		}
	}
}

func TestClassicStrategiesDifferInDeltaAlone(t *testing.T) {
	m := compileFile(t, specPath("nested"))
	model := generate(t, m, gen.Options{Strategy: classicStrategies[0]})
	fileText(t, model, "driver.go")
	for _, strategy := range classicStrategies[1:] {
		var different []string
		for _, f := range generate(t, m, gen.Options{Strategy: strategy}).Files {
			got, want := string(f.Data), fileText(t, model, f.Name)
			if f.Name != "driver.go" { // the other headers name the strategy
				got, want = got[strings.Index(got, "\npackage "):], want[strings.Index(want, "\npackage "):]
			}
			if got != want {
				different = append(different, f.Name)
			}
		}
		if diff := cmp.Diff([]string{"lex_delta.go"}, different); diff != "" {
			t.Errorf("the files in which %s differs (-want +got):\n%s", strategy, diff)
		}
	}
}

func TestPackedIsATenthOfArray(t *testing.T) {
	m := compileFile(t, "golang")
	packed, array := generate(t, m, gen.Options{Strategy: "packed"}), generate(t, m, gen.Options{Strategy: "array"})
	if packed.TableBytes <= 256 || 10*packed.TableBytes > array.TableBytes {
		t.Errorf("packed takes %d bytes, and array %d", packed.TableBytes, array.TableBytes)
	}
}

func TestBadOptions(t *testing.T) {
	m := compileText(t, `A = "a"`)
	for _, test := range []struct {
		options gen.Options
		want    string
	}{
		{gen.Options{Strategy: "fastest"}, `no strategy "fastest"; choose from auto, switch`},
		{gen.Options{Package: "my-lexer"}, `"my-lexer" cannot name a Go package`},
		{gen.Options{Package: "type"}, `"type" cannot name`},
		{gen.Options{Package: "_"}, `"_" cannot name`},
		{gen.Options{Prefix: "1st"}, `"1st" cannot begin a Go name`},
		{gen.Options{Prefix: "_x"}, `"_x" cannot begin`},
		{gen.Options{Prefix: "../x"}, `"../x" cannot begin`},
	} {
		_, err := gen.Generate(m, test.options)
		if _, ok := errors.AsType[*gen.OptionError](err); !ok || !strings.Contains(err.Error(), test.want) {
			t.Errorf("%+v: got %v, want an OptionError with %q", test.options, err, test.want)
		}
	}
}

func TestDefaultPackage(t *testing.T) {
	m := compileText(t, `A = "a"`)
	for name, want := range map[string]string{"json": "jsonlex", "My SQL-2": "mysql2lex", "8086": "lex", "": "lex", "é_t": "étlex"} {
		m.Spec.Name = name
		if text := fileText(t, generate(t, m, gen.Options{Strategy: "array"}), "driver.go"); !strings.Contains(text, "\npackage "+want+"\n") {
			t.Errorf("the package for %q is not %s", name, want)
		}
	}
}

func TestTooLargeNamesAStrategyThatFits(t *testing.T) {
	m := compileText(t, `BITS = /[01]*1[01]{14}/`)
	_, err := gen.Generate(m, gen.Options{Strategy: "statetype"})
	got, _ := errors.AsType[*gen.TooLargeError](err)
	if want := (gen.TooLargeError{Strategy: "statetype", States: len(m.Bytes.States), Instead: "packed"}); got == nil || *got != want {
		t.Errorf("got %v, want %v", err, &want)
	}
}
