package gen

import (
	"fmt"
	"go/token"
	"slices"
	"strings"

	"github.com/deltalex/deltalex/automata"
	"github.com/deltalex/deltalex/spec"
	"github.com/deltalex/deltalex/spec/goyacc"
)

// A pairing says which tokens of a spec are which of a grammar. A kind is the
// grammar's token of the same name. Failing that, a token of one character is
// that character's literal.
type pairing struct {
	machine *automata.Machine
	grammar *goyacc.Grammar
	named   []*goyacc.Token // for each kind, or nil
}

func newPairing(m *automata.Machine, g *goyacc.Grammar) *pairing {
	caseless := map[string][]*goyacc.Token{}
	for i, t := range g.Tokens {
		key := strings.ToLower(t.Name)
		caseless[key] = append(caseless[key], &g.Tokens[i])
	}
	p := &pairing{m, g, make([]*goyacc.Token, len(m.Kinds))}
	for k, name := range m.Kinds {
		same := caseless[strings.ToLower(name)]
		if i := slices.IndexFunc(same, func(t *goyacc.Token) bool { return t.Name == name }); i >= 0 {
			p.named[k] = same[i]
		} else if len(same) == 1 && !slices.Contains(m.Kinds, same[0].Name) {
			p.named[k] = same[0]
		}
	}
	// These two are the adapter's to deal with, unless the grammar's rules ask for them.
	for _, k := range []automata.Kind{automata.EOF, automata.Invalid} {
		if t := p.named[k]; t != nil && !t.Used {
			p.named[k] = nil
		}
	}
	return p
}

// diagnose finds the tokens that only one side has. They are warnings, because
// the user's code between lexer and parser may add tokens or drop them.
func (p *pairing) diagnose() (diags spec.Diagnostics) {
	report := func(severity spec.Severity, code string, pos spec.Pos, format string, args ...any) {
		diags = append(diags, spec.Diagnostic{Severity: severity, Code: code, Pos: pos, Message: fmt.Sprintf(format, args...)})
	}
	taken := make([]bool, len(p.named)) // the grammar has a literal for the kind
	for i := range p.grammar.Tokens {
		t := &p.grammar.Tokens[i]
		if t.Type != "" && slices.ContainsFunc(strings.Split(t.Type, "."), func(name string) bool { return !token.IsIdentifier(name) }) {
			report(spec.Error, "grammar", t.Pos, "<%s> cannot be the type of %s; name a field of the %%union", t.Type, t.Name)
		}
		if t.Char == 0 && !token.IsIdentifier(t.Name) {
			report(spec.Error, "grammar", t.Pos, "goyacc cannot make a Go constant of %s; give the token a name of letters and digits that is no keyword", t.Name)
			continue
		}
		if problem := p.whyMissing(t, taken); problem != "" && t.Used {
			report(spec.Warning, "token-not-in-spec", t.Pos, "the parser will never get %s: %s", t.Name, problem)
		}
	}
	taken[automata.Invalid] = true
	for _, o := range p.machine.Outcomes[1:] {
		// An action may well skip its token, or give it another kind.
		if makesToken(o) && o.Rule.Action == nil && p.named[o.Kind] == nil && !taken[o.Kind] {
			taken[o.Kind] = true
			report(spec.Warning, "token-not-in-grammar", o.Rule.Pos,
				"the grammar has no token %s, so each will be a syntax error; declare it there with %%token, or add \"-> skip\" here", p.machine.Kinds[o.Kind])
		}
	}
	return diags
}

// whyMissing says why the lexer never makes t, or returns "". It marks the kinds that become a literal t.
func (p *pairing) whyMissing(t *goyacc.Token, taken []bool) string {
	m := p.machine
	if t.Char == 0 {
		k := slices.Index(p.named, t)
		switch {
		case k < 0:
			return "the spec has no token of that name; add a rule for it, or correct the spelling"
		case k <= int(automata.Invalid) || m.Spec.HasActions() ||
			slices.ContainsFunc(m.Outcomes[1:], func(o automata.Outcome) bool { return int(o.Kind) == k && makesToken(o) }):
			return ""
		}
		return "the spec drops it; take \"skip\" or \"more\" from its rule"
	}
	problem := fmt.Sprintf("no rule makes a token of that character alone; add one, as in CHAR = %q", string(t.Char))
	for _, k := range kindsOfChar(m, t.Char) {
		if p.named[k] == nil {
			taken[k], problem = true, ""
		} else if problem != "" {
			problem = fmt.Sprintf("that character comes as %s; write %[1]s here, or give the character a rule of another name", p.named[k].Name)
		}
	}
	return problem
}

func makesToken(o automata.Outcome) bool { return !o.Rule.Skip && !o.Rule.More }

// kindsOfChar returns the kinds of token whose whole text may be c, with repeats.
func kindsOfChar(m *automata.Machine, c rune) (kinds []automata.Kind) {
	// A longer match counts too if its rule can give characters back.
	givesBack := func(o automata.Outcome) bool {
		return o.Trail != nil || o.Rule.Cut.Op != spec.Whole || o.Rule.Action != nil
	}
	seen := map[automata.StateID]bool{automata.Dead: true}
	var queue []automata.StateID
	visit := func(s automata.StateID) {
		if !seen[s] {
			seen[s], queue = true, append(queue, s)
		}
	}
	for _, start := range m.Chars.Starts {
		visit(m.Chars.Step(start, c))
	}
	for i, afterOne := 0, len(queue); i < len(queue); i++ {
		s := m.Chars.States[queue[i]]
		for _, label := range []automata.Label{s.Accept, s.AcceptAtEnd} {
			o := m.Outcomes[label]
			if label != automata.Reject && o.Kind != automata.Invalid && makesToken(o) && (i < afterOne || givesBack(o)) {
				kinds = append(kinds, o.Kind)
			}
		}
		for _, e := range s.Edges {
			visit(e.To)
		}
	}
	return kinds
}
