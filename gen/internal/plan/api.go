package plan

import (
	"cmp"
	"fmt"
	"strings"

	"github.com/deltalex/deltalex/spec"
)

// An API says which parts a lexer has beside the core.
type API struct {
	Stream, Tokenize, Append, Parser, Push bool
	ANTLR                                  bool // the adapter, which is asked for by a flag of its own
}

// ParseAPI reads a list such as "stream,parser". The empty list is the default.
func ParseAPI(list string) (api API, err error) {
	for name := range strings.SplitSeq(cmp.Or(list, "stream,tokenize"), ",") {
		name = strings.TrimSpace(name)
		known := name == "core"
		for _, p := range api.parts() {
			if name == p.name || name == "all" {
				*p.wanted, known = true, true
			}
		}
		if !known {
			return api, fmt.Errorf("the API has no part %q; choose from core, stream, tokenize, append, parser, push and all, with commas between", name)
		}
	}
	return api, nil
}

// String returns the one list that stands for a, which is empty for the default.
func (a API) String() string {
	if usual, _ := ParseAPI(""); a == usual {
		return ""
	}
	var names []string
	for _, p := range a.parts() {
		if *p.wanted {
			names = append(names, p.name)
		}
	}
	return cmp.Or(strings.Join(names, ","), "core")
}

type part struct {
	name   string
	wanted *bool
	has    string // declarations of the driver
}

func (a *API) parts() []part {
	return []part{
		{"stream", &a.Stream, "NewReader Lexer.Err Lexer.SetMaxTokenLen TooLongError"},
		{"tokenize", &a.Tokenize, "Tokenize"},
		{"append", &a.Append, "AppendTokens"},
		{"parser", &a.Parser, "NewString Lexer.ResetString Lexer.TextString Lexer.Peek Mark Lexer.Mark Lexer.Rewind Lexer.Release " +
			"Mode ModeMain Lexer.Mode Lexer.Begin Lexer.Push Lexer.Pop Lexer.Rescan " +
			"Lexer.KeepSkipped Lexer.PositionAt Lexer.UTF16Column Lexer.Explain SyntaxError init"},
		{"push", &a.Push, "NewFeeder Feeder"},
	}
}

// Declarations returns what the API consists of, as "New" or "Lexer.Next".
func (a API) Declarations() []string {
	names := strings.Fields("Kind EOF Token Position Lexer New Lexer.Reset Lexer.Next Lexer.All Lexer.Text Lexer.Position")
	for _, p := range a.parts() {
		if *p.wanted {
			names = append(names, strings.Fields(p.has)...)
		}
	}
	return names
}

// Refusals returns the places in the spec that cannot work with the API.
func (p *Plan) Refusals() (diags spec.Diagnostics) {
	if !p.API.Push {
		return nil
	}
	for _, r := range p.Machine.Spec.Rules {
		if r.Action == nil {
			continue
		}
		uses := p.Code.UsesOf(r)
		for _, method := range []string{"Peek", "Read", "Accept"} {
			pos, what := r.Action.Pos, "hands l to code that cannot be seen from here, and which might read on"
			if calls := uses.Calls[method]; len(calls) > 0 {
				pos, what = calls[0], "reads on with l."+method
			} else if !uses.Any {
				continue
			}
			diags = append(diags, spec.Diagnostic{Severity: spec.Error, Code: "push-reads", Pos: pos, Message: fmt.Sprintf(
				"the action of %s %s, but a Feeder cannot stop an action to wait for more input; "+
					"match that text with rules in a mode of their own, or leave push out of --api", r.Token, what)})
			break
		}
	}
	return diags
}
