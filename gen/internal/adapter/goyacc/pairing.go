package goyacc

import (
	"cmp"
	"fmt"
	"go/token"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"github.com/deltalex/deltalex/automata"
	"github.com/deltalex/deltalex/internal/terminal"
	"github.com/deltalex/deltalex/spec"
	"github.com/deltalex/deltalex/spec/goyacc"
)

// A pairing says which tokens of a spec are which of a grammar. A kind is the
// literal that the spec declares for it, or the grammar's token of the same
// name. Failing both, a token of one character is that character's literal.
type pairing struct {
	machine *automata.Machine
	grammar *goyacc.Grammar
	named   []*goyacc.Token // for each kind, or nil; a literal may be one that the grammar lacks
}

func newPairing(m *automata.Machine, g *goyacc.Grammar) *pairing {
	byName, byNumber := map[string]*goyacc.Token{}, map[rune]*goyacc.Token{}
	for i, t := range g.Tokens {
		byName[t.Name], byNumber[cmp.Or(t.Char, rune(t.Number))] = &g.Tokens[i], &g.Tokens[i]
	}
	p := &pairing{m, g, make([]*goyacc.Token, len(m.Kinds))}
	for k, name := range terminal.Pair(m.Kinds, m.Spec.Literals, g.Terminals()) {
		if c := m.Spec.Literals[m.Kinds[k]]; c != 0 {
			p.named[k] = cmp.Or(byNumber[c], &goyacc.Token{Name: strconv.Itoa(int(c)), Char: c})
		} else {
			p.named[k] = byName[name]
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
	reported := map[automata.Kind]bool{automata.Invalid: true}
	longer := kindsOfSeveralChars(p.machine)
	for _, o := range p.machine.Outcomes[1:] {
		// An action may well skip its token, or give it another kind.
		if !makesToken(o) || o.Rule.Action != nil || reported[o.Kind] {
			continue
		}
		reported[o.Kind] = true
		switch name, t := p.machine.Kinds[o.Kind], p.named[o.Kind]; {
		case t != nil && t.Pos.File == nil:
			report(spec.Warning, "token-not-in-grammar", o.Rule.Pos,
				"%s stands for %s, which the grammar does not have, so each will be a syntax error; use it there, or add \"-> skip\" here", name, literalText(t.Char))
		case t == nil && !taken[o.Kind]:
			report(spec.Warning, "token-not-in-grammar", o.Rule.Pos,
				"the grammar has no token %s, so each will be a syntax error; declare it there with %%token, or add \"-> skip\" here", name)
		case t == nil && longer[o.Kind]:
			report(spec.Warning, "token-not-in-grammar", o.Rule.Pos,
				"the grammar has no token %s, so one of several characters will be a syntax error; "+
					"declare it there with %%token, or say here which character it stands for, as in: literal %[1]s \"+\"", name)
		}
	}
	return diags
}

// literalText shows a literal as a grammar would have it.
func literalText(c rune) string {
	if c > unicode.MaxASCII {
		return fmt.Sprintf("the number %d", c)
	}
	return strconv.QuoteRune(c)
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
		return "its rule in the spec makes no token; remove \"skip\" or \"more\" there"
	}
	problem := fmt.Sprintf("no rule makes a token of that character alone; add one, as in CHAR = %q", string(t.Char))
	if slices.Contains(p.named, t) {
		problem = ""
	}
	for _, k := range kindsOfChar(m, t.Char) {
		if p.named[k] == nil {
			taken[k], problem = true, ""
		} else if problem != "" && p.named[k].Char != 0 {
			problem = fmt.Sprintf("the lexer passes that character on as %s; give it a rule of its own", literalText(p.named[k].Char))
		} else if problem != "" {
			problem = fmt.Sprintf("the lexer passes that character on as %s; write %[1]s here, or give the character a rule of another name", p.named[k].Name)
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

// kindsOfSeveralChars returns the kinds that some match of several characters is sure to yield whole.
func kindsOfSeveralChars(m *automata.Machine) map[automata.Kind]bool {
	kinds := map[automata.Kind]bool{}
	isStart := map[automata.StateID]bool{}
	for _, s := range m.Chars.Starts {
		isStart[s] = true
	}
	for from, s := range m.Chars.States {
		if isStart[automata.StateID(from)] {
			continue
		}
		for _, e := range s.Edges {
			label := m.Chars.States[e.To].Accept
			if o := m.Outcomes[label]; label != automata.Reject && o.Trail == nil && o.Rule.Cut.Op == spec.Whole && makesToken(o) {
				kinds[o.Kind] = true
			}
		}
	}
	return kinds
}
