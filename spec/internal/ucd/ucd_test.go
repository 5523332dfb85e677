package ucd

import (
	"regexp"
	"slices"
	"testing"
	"unicode"

	"golang.org/x/text/unicode/norm"
)

func TestEveryNameIsKnown(t *testing.T) {
	for _, name := range Names() {
		if _, ok := Lookup(name); !ok {
			t.Errorf("%s is listed but not found", name)
		}
	}
}

func TestScriptsAgreeWithGo(t *testing.T) {
	for name, table := range unicode.Scripts {
		set, _ := Lookup(name)
		if len(set) == 0 {
			t.Errorf("%s is empty", name)
		}
		for _, r := range set {
			if !unicode.Is(table, r.Lo) || !unicode.Is(table, r.Hi) || unicode.Is(table, r.Lo-1) || unicode.Is(table, r.Hi+1) {
				t.Errorf("%s has the range %U-%U", name, r.Lo, r.Hi)
			}
		}
	}
}

func TestLooseNames(t *testing.T) {
	for name, others := range map[string][]string{
		"Lu":         {"lu", "Uppercase_Letter", "uppercase letter", "gc=Lu", "General_Category:Lu", "IsLu"},
		"Old_Italic": {"olditalic", "Script=Old-Italic", "sc=OldItalic"},
		"XID_Start":  {"XIDS"},
	} {
		want, _ := Lookup(name)
		for _, other := range others {
			if got, ok := Lookup(other); !ok || !slices.Equal(got, want) {
				t.Errorf("%s is not %s", other, name)
			}
		}
	}
	for _, name := range []string{"", "is", "=", "sc=Lu", "gc=Greek", "x=Any"} {
		if _, ok := Lookup(name); ok {
			t.Errorf("%q is found", name)
		}
	}
}

// XID is by definition the part of ID that stays an identifier under NFKC.
func TestXIDIsClosedUnderNormalisation(t *testing.T) {
	start, _ := Lookup("ID_Start")
	rest, _ := Lookup("ID_Continue")
	xStart, _ := Lookup("XID_Start")
	xRest, _ := Lookup("XID_Continue")
	for _, r := range rest {
		for c := r.Lo; c <= r.Hi; c++ {
			normal := []rune(norm.NFKC.String(string(c)))
			continues := !slices.ContainsFunc(normal, func(c rune) bool { return !rest.Contains(c) })
			if starts := continues && start.Contains(c) && start.Contains(normal[0]); xStart.Contains(c) != starts || xRest.Contains(c) != continues {
				t.Errorf("%U should start: %v, and continue: %v", c, starts, continues)
			}
		}
	}
}

func TestPOSIXAgreesWithGo(t *testing.T) {
	for name := range posixBounds {
		set, _ := POSIX(name)
		re := regexp.MustCompile("[[:" + name + ":]]")
		for c := range rune(0x100) {
			if set.Contains(c) != re.MatchString(string(c)) {
				t.Errorf("%s is wrong about %U", name, c)
			}
		}
	}
}
