// Package goyacc reads a goyacc grammar, as far as a lexer needs it: its tokens,
// and which can stand next to each other. It also takes most grammars for yacc and Bison.
package goyacc

import (
	"slices"

	"github.com/deltalex/deltalex/spec"
)

// A Grammar is a context-free grammar. A terminal is known by its name, or if it
// is a character as [strconv.QuoteRune] writes it. A Grammar is not safe for
// concurrent use.
type Grammar struct {
	Tokens   []Token // in order of first appearance, without "error"
	Union    string  // the text between the braces of %union
	Prologue string  // the code between %{ and %}

	symbols   []symbol
	terminals map[string]int
	follows   map[int][]bool // of the terminals asked about so far
}

// A Token is a terminal of a grammar.
type Token struct {
	Name string   // such as NUM or '+'
	Char rune     // 0 for a named token
	Type string   // the field of the union that holds its value, if any
	Pos  spec.Pos // where it first appears
	Used bool     // it stands in some rule, other than after %prec
	// Number is what the grammar gives a named token, as in "%token NUM 300", or 0.
	Number int
}

type symbol struct {
	nullable bool
	rules    []*rule // that derive it
	uses     []item  // its places in rules
}

type rule struct {
	head int
	body []int
}

// An item is the place in a rule just before body[dot].
type item struct {
	*rule
	dot int
}

// newGrammar keeps the rules that take part in some sentence. Symbols are the
// numbers below n.
func newGrammar(n int, terminals map[string]int, rules []*rule, start int) *Grammar {
	g := &Grammar{symbols: make([]symbol, n), terminals: terminals, follows: map[int][]bool{}}
	isTerminal := make([]bool, n)
	for _, t := range terminals {
		isTerminal[t] = true
	}
	productive := derivable(rules, isTerminal)
	nullable := derivable(rules, make([]bool, n))
	for _, r := range rules {
		if !slices.ContainsFunc(r.body, func(s int) bool { return !productive[s] }) {
			g.symbols[r.head].rules = append(g.symbols[r.head].rules, r)
			g.symbols[r.head].nullable = nullable[r.head]
		}
	}
	for queue := []int{start}; len(queue) > 0; queue = queue[1:] {
		for _, r := range g.symbols[queue[0]].rules {
			for dot, s := range r.body {
				if g.symbols[s].uses == nil && s != start {
					queue = append(queue, s)
				}
				g.symbols[s].uses = append(g.symbols[s].uses, item{r, dot})
			}
		}
	}
	return g
}

// derivable returns which symbols derive a string made only of the given ones.
func derivable(rules []*rule, given []bool) []bool {
	derives := slices.Clone(given)
	missing := make([]int, len(rules)) // symbols of each body not yet known to
	waiting := make([][]int, len(given))
	var ready []int
	for i, r := range rules {
		for _, s := range r.body {
			if !given[s] {
				missing[i]++
				waiting[s] = append(waiting[s], i)
			}
		}
		if missing[i] == 0 {
			ready = append(ready, r.head)
		}
	}
	for ; len(ready) > 0; ready = ready[1:] {
		if s := ready[0]; !derives[s] {
			derives[s] = true
			for _, i := range waiting[s] {
				if missing[i]--; missing[i] == 0 {
					ready = append(ready, rules[i].head)
				}
			}
		}
	}
	return derives
}

// Terminals returns the names of the Tokens.
func (g *Grammar) Terminals() []string {
	names := make([]string, len(g.Tokens))
	for i, t := range g.Tokens {
		names[i] = t.Name
	}
	return names
}

// Adjacent reports whether in some sentence second comes right after first.
// Precedence, which only resolves conflicts, plays no part.
func (g *Grammar) Adjacent(first, second string) bool {
	t, hasFirst := g.terminals[first]
	u, hasSecond := g.terminals[second]
	if !hasFirst || !hasSecond {
		return false
	}
	if g.follows[t] == nil {
		g.follows[t] = g.follow(t)
	}
	return g.follows[t][u]
}

// follow returns which symbols can begin right after t: the textbook's FOLLOW.
func (g *Grammar) follow(t int) []bool {
	next := make([]bool, len(g.symbols))
	var begun []int
	// enter notes the symbols that can begin a string, and reports whether it can be empty.
	enter := func(body []int) bool {
		for _, s := range body {
			if !next[s] {
				next[s] = true
				begun = append(begun, s)
			}
			if !g.symbols[s].nullable {
				return false
			}
		}
		return true
	}
	endsWithT := make([]bool, len(g.symbols))
	for queue := []int{t}; len(queue) > 0; queue = queue[1:] {
		for _, use := range g.symbols[queue[0]].uses {
			if enter(use.body[use.dot+1:]) && !endsWithT[use.head] {
				endsWithT[use.head] = true
				queue = append(queue, use.head)
			}
		}
	}
	for i := 0; i < len(begun); i++ {
		for _, r := range g.symbols[begun[i]].rules {
			enter(r.body)
		}
	}
	return next
}
