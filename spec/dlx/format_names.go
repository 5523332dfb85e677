package dlx

import (
	"fmt"
	"strings"
	"unicode"
)

// A namespace hands out valid names, each once.
type namespace map[string]int

// claim returns the unused valid name that is nearest to name.
func (ns namespace) claim(name string) string {
	base := strings.Map(func(c rune) rune {
		if unicode.IsLetter(c) || unicode.IsDigit(c) {
			return c
		}
		return '_'
	}, name)
	if leadingName(base) == "" {
		base = "_" + base
	}
	for name = base; ns[name] > 0; name = fmt.Sprint(base, "_", ns[base]) {
		ns[base]++
	}
	ns[name]++
	return name
}

// claimAll claims distinct names. Valid ones go first, so that they stay as they are.
func (ns namespace) claimAll(names []string) []string {
	claimed := make([]string, len(names))
	for _, valid := range []bool{true, false} {
		for i, name := range names {
			if (name != "" && leadingName(name) == name) == valid {
				claimed[i] = ns.claim(name)
			}
		}
	}
	return claimed
}

func (f *formatter) chooseNames() {
	f.letSpace = namespace{}
	f.letSpace.claimAll(reserved)
	var lets, tokens []string
	for _, def := range f.spec.Defs {
		lets = append(lets, def.Name)
	}
	for i, name := range f.letSpace.claimAll(lets) {
		f.letNames[f.spec.Defs[i]] = name
	}

	f.tokenNames = map[string]string{}
	add := func(name string) {
		if _, seen := f.tokenNames[name]; !seen {
			f.tokenNames[name], tokens = "", append(tokens, name)
		}
	}
	for _, r := range f.spec.Rules {
		add(r.Token)
	}
	for _, t := range f.spec.Tokens {
		add(t.Name)
	}
	for i, name := range (namespace{}).claimAll(tokens) {
		f.tokenNames[tokens[i]] = name
	}

	modes := []string{mainMode}
	for _, m := range f.spec.Modes[min(1, len(f.spec.Modes)):] {
		modes = append(modes, m.Name)
	}
	f.modeNames = namespace{}.claimAll(modes)
}
