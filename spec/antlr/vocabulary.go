package antlr

import (
	"fmt"
	"maps"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/deltalex/deltalex/spec"
	"github.com/deltalex/deltalex/spec/internal/importer"
	"github.com/deltalex/deltalex/spec/internal/source"
)

// addLiteralRules puts a rule in front for each literal that only parser rules use.
func (r *reader) addLiteralRules() {
	known, seen := map[string]bool{}, map[string]bool{}
	for _, ru := range r.rules {
		known[ru.literal] = true
	}
	var rules []*rule
	for _, g := range r.grammars {
		for _, user := range g.parserRules {
			if seen[user.name] {
				continue
			}
			seen[user.name] = true
			for _, ru := range user.literals {
				if !known[ru.literal] {
					known[ru.literal], ru.name, rules = true, fmt.Sprint("T__", len(rules)), append(rules, ru)
				}
			}
		}
	}
	r.rules = append(rules, r.rules...)
}

// A vocabulary gives numbers to the names of tokens and channels.
type vocabulary struct {
	*reader
	types, channels map[string]int
	tokens          []word // by number, from 1; a number may have no name
	kinds           map[string]string
	claimKind       func(string) string
}

// maxNumber bounds the numbers of tokens and channels, as ANTLR's format for automata does.
const maxNumber = math.MaxUint16 - 2

// number gives the tokens ANTLR's numbers, and each rule the effects of its commands.
func (r *reader) number() {
	v := &vocabulary{
		reader: r, types: map[string]int{}, channels: map[string]int{"DEFAULT_TOKEN_CHANNEL": 0, "HIDDEN": 1},
		kinds: map[string]string{}, claimKind: importer.Namer("EOF", "Invalid", skipKind),
	}
	v.numberTokens()
	var legend []string
	for _, g := range r.grammars {
		for _, name := range g.channels {
			if _, known := v.channels[name.text]; !known {
				legend = append(legend, fmt.Sprintf("Channel %d is %s.", len(v.channels), name.text))
				v.channels[name.text] = len(v.channels)
			}
		}
	}
	r.claimMode = importer.Namer("main")
	for _, ru := range r.rules {
		id := v.modes[ru.mode.text]
		if id == len(r.Spec.Modes) {
			r.addMode(ru.mode.text, ru.mode.pos)
		}
		ru.effects = spec.Rule{Token: ru.name, Modes: []spec.ModeID{spec.ModeID(id)}, Pos: ru.pos}
		v.obey(ru)
	}
	for i, name := range v.tokens {
		if name.text == "" {
			name = word{fmt.Sprint("TOKEN_", i+1), r.root.name.pos}
		}
		r.Spec.Tokens = append(r.Spec.Tokens, spec.Token{Name: v.kind(name), Pos: name.pos})
	}
	for _, ru := range r.rules {
		if !ru.fragment {
			ru.effects.Token = v.kind(word{ru.effects.Token, ru.pos})
		}
	}
	legend = append(legend, "The token lines are in the order of ANTLR's token numbers, which gen --antlr takes from them.")
	r.Spec.Comment = strings.TrimLeft(r.Spec.Comment+"\n\n"+strings.Join(legend, "\n"), "\n")
}

func (r *reader) addMode(name string, pos spec.Pos) spec.ModeID {
	r.Spec.Modes = append(r.Spec.Modes, spec.Mode{Name: r.claimMode(name), Pos: pos})
	return spec.ModeID(len(r.Spec.Modes) - 1)
}

// kind returns the spec's name for a token.
func (v *vocabulary) kind(name word) string {
	if v.kinds[name.text] == "" {
		if v.kinds[name.text] = v.claimKind(name.text); v.kinds[name.text] != name.text {
			v.Warnf(name.pos, "renamed", "a spec cannot have a token of its own called %s, so this one is called %s", source.Clip(name.text), source.Clip(v.kinds[name.text]))
		}
	}
	return v.kinds[name.text]
}

func (v *vocabulary) numberTokens() {
	declared := func() {
		for _, g := range v.grammars {
			for _, name := range g.tokens {
				v.define(name, len(v.tokens)+1)
			}
		}
	}
	if v.root.kind == "lexer" {
		v.readTokensFile(v.root.vocabulary)
		declared()
	}
	for _, ru := range v.rules {
		if !ru.fragment && !slices.ContainsFunc(ru.commands, func(c command) bool { return c.name.text == "type" || c.name.text == "more" }) {
			v.define(word{ru.name, ru.pos}, len(v.tokens)+1)
		}
	}
	// The first rule for a literal gets a number even if it never makes a token.
	seen := map[string]bool{"": true}
	for _, ru := range v.rules {
		if !seen[ru.literal] {
			seen[ru.literal] = true
			v.define(word{ru.name, ru.pos}, len(v.tokens)+1)
		}
	}
	declared() // those of a combined grammar belong to its parser
}

func (v *vocabulary) define(name word, n int) {
	if v.types[name.text] == 0 {
		v.types[name.text] = n
		if v.reserve(n); v.tokens[n-1].text == "" {
			v.tokens[n-1] = name
		}
	}
}

func (v *vocabulary) reserve(n int) {
	v.tokens = append(v.tokens, make([]word, max(0, n-len(v.tokens)))...)
}

// readTokensFile takes the numbers that the option tokenVocab points to.
func (v *vocabulary) readTokensFile(name word) {
	if name.text == "" {
		return
	}
	file, err := v.open(name, ".tokens")
	if err != nil {
		v.Warnf(name.pos, importer.MeaningDiffers, "cannot read %s.tokens: %v; the tokens are numbered without it, so have ANTLR write it into this folder", source.Clip(name.text), err)
		return
	}
	at := 0
	for line := range strings.Lines(file.Text) {
		pos := file.Pos(at)
		at += len(line)
		token, digits, _ := strings.Cut(line, "=")
		if token = strings.TrimSpace(token); token == "" || token[0] == '\'' {
			continue
		}
		if n, err := strconv.Atoi(strings.TrimSpace(digits)); err != nil || n < 1 || n > maxNumber {
			v.Errorf(pos, "syntax", "expected a name and a number from 1 to %d, as in ID=1", maxNumber)
		} else {
			v.define(word{token, pos}, n)
		}
	}
}

// takesArgument has every command.
var takesArgument = map[string]bool{"skip": false, "more": false, "popMode": false, "type": true, "channel": true, "mode": true, "pushMode": true}

// obey turns a rule's commands into effects. Of skip, more and type, the last one counts.
func (v *vocabulary) obey(ru *rule) {
	e := &ru.effects
	for _, c := range ru.commands {
		// ANTLR takes Skip for the name of its template for skip.
		lower := strings.ToLower(c.name.text[:1]) + c.name.text[1:]
		if _, known := takesArgument[lower]; known && lower != c.name.text {
			v.Port(c.name.pos, "with a capital, %s is code that only a generated lexer runs, and needs porting; for now it counts as %s, so write that", c.name.text, lower)
			c.name.text, v.ruleAt[c.name.pos] = lower, ru.pos
		}
		switch takes, known := takesArgument[c.name.text]; {
		case !known:
			v.undefined(c.name, "command", maps.Keys(takesArgument), "write skip, more, type, channel, mode, pushMode or popMode")
		case takes && c.argument.text == "":
			v.Errorf(c.name.pos, "syntax", "%s needs an argument, as in %[1]s(NAME)", c.name.text)
		case !takes && c.argument.text != "":
			v.Errorf(c.argument.pos, "syntax", "%s takes no argument; remove it", c.name.text)
		default:
			v.command(ru, c)
		}
	}
	switch {
	case e.Channel != 0 && e.More && !ru.fragment:
		v.Port(ru.pos, "the channel of a rule with more goes to the token that ends its text, and that needs porting; for now that token keeps its own channel")
		e.Channel = 0
	case e.Skip:
		e.Channel = 0
	default:
		e.Skip = e.Channel != 0
	}
}

func (v *vocabulary) command(ru *rule, c command) {
	e := &ru.effects
	switch c.name.text {
	case "skip", "more":
		e.Skip, e.More = c.name.text == "skip", c.name.text == "more"
	case "popMode":
		e.Moves = append(e.Moves, spec.Move{Op: spec.Pop})
	case "mode", "pushMode":
		move := spec.Move{Op: spec.Begin, Mode: spec.ModeID(v.value(c.argument, "mode", v.modes, 0, len(v.modes)-1, "add it, with at least one rule"))}
		if c.name.text == "pushMode" {
			move.Op = spec.Push
		}
		e.Moves = append(e.Moves, move)
	case "channel":
		e.Channel = v.value(c.argument, "channel", v.channels, 0, maxNumber, "declare it in channels { ... }")
	case "type":
		if e.Skip, e.More = false, false; c.argument.text == "EOF" {
			v.Port(ru.pos, "type(EOF) ends the input early, and that needs porting; for now the rule yields %s, so stop there", source.Clip(ru.name))
			return
		}
		n := v.value(c.argument, "token", v.types, 1, maxNumber, "declare it in tokens { ... }")
		if v.reserve(n); v.tokens[n-1].text == "" {
			v.define(word{fmt.Sprint("TOKEN_", n), c.argument.pos}, n)
		}
		e.Token = v.tokens[n-1].text
	}
}

// value returns the number that the argument of a command is or names.
func (v *vocabulary) value(argument word, what string, names map[string]int, least, most int, remedy string) int {
	if n, ok := names[argument.text]; ok {
		return n
	}
	n, err := strconv.Atoi(argument.text)
	if err != nil || n < least || n > most {
		v.undefined(argument, what, maps.Keys(names), remedy)
		return least
	}
	return n
}
