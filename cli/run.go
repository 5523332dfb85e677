package cli

import (
	"bufio"
	"encoding/json"
	"fmt"
	"io"
	"slices"

	"github.com/spf13/cobra"

	"github.com/deltalex/deltalex/automata"
	"github.com/deltalex/deltalex/spec"
)

func runCommand() *cobra.Command {
	var format string
	var trace, ignoreActions bool
	cmd := &cobra.Command{
		Use:   "run SPEC [FILE]",
		Short: "Print the tokens of a file",
		Long: `Run lexes FILE, or standard input, and prints one token a line. It interprets
the spec, so it needs no Go toolchain, and cannot run Go actions.

In JSON each token is an object with kind, start and end (byte offsets), line,
col and text, in which a byte that is not valid UTF-8 shows as U+FFFD. The
steps of --trace come between the tokens, as objects with the field step.

The exit status is 1 if a token was Invalid.`,
		Example: `  deltalex run json data.json
  deltalex run lang.dlx main.lang --format json
  echo 'ifx := 1' | deltalex run keywords --trace`,
		Args: cobra.RangeArgs(1, 2),
	}
	flags := addSpecFlags(cmd)
	addChoice(cmd, &format, "format", "text", []string{"text", "json"}, "how to print")
	cmd.Flags().BoolVar(&trace, "trace", false, "also print each step of the automaton, and each set-back")
	cmd.Flags().BoolVar(&ignoreActions, "ignore-actions", false, "lex as if the rules had no Go actions")

	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		m, err := flags.compile(cmd, args[0])
		if err != nil {
			return err
		}
		if err := checkActions(cmd.ErrOrStderr(), m.Spec, ignoreActions); err != nil {
			return err
		}
		path := stdinPath
		if len(args) > 1 {
			path = args[1]
		}
		data, err := readInput(cmd, path, m)
		if err != nil {
			return err
		}
		p := newTokenPrinter(cmd.OutOrStdout(), m, data, format == "json")
		if _, err := interruptible(cmd.Context(), func() (struct{}, error) { return struct{}{}, p.printAll(trace) }); err != nil {
			return err
		}
		return p.invalidError(path)
	}
	return cmd
}

// checkActions refuses a spec with Go actions, or warns that they are ignored.
func checkActions(stderr io.Writer, s *spec.Spec, ignore bool) error {
	i := slices.IndexFunc(s.Rules, func(r *spec.Rule) bool { return r.Action != nil })
	if i < 0 {
		return nil
	}
	d := spec.Diagnostic{
		Severity: spec.Error, Code: "go-action", Pos: s.Rules[i].Pos,
		Message: "rule " + s.Rules[i].Token + " has a Go action, which only a generated lexer can run; " +
			"use gen, or add --ignore-actions to see the tokens without the actions",
	}
	if !ignore {
		return spec.Diagnostics{d}
	}
	d.Severity, d.Message = spec.Warning, "this and any other Go actions are not run, so a generated lexer may give other tokens"
	printDiagnostics(stderr, spec.Diagnostics{d})
	return nil
}

// A tokenPrinter writes the tokens of one input, and keeps count of the Invalid ones.
type tokenPrinter struct {
	out    *bufio.Writer
	json   *json.Encoder // nil for text
	m      *automata.Machine
	data   []byte
	cursor *cursor
	width  int // of the longest name of a kind

	invalid      int
	firstInvalid automata.Token
}

type jsonToken struct {
	Kind  string `json:"kind"`
	Start int    `json:"start"`
	End   int    `json:"end"`
	Line  int    `json:"line"`
	Col   int    `json:"col"`
	Text  string `json:"text"`
}

func newTokenPrinter(w io.Writer, m *automata.Machine, data []byte, asJSON bool) *tokenPrinter {
	p := &tokenPrinter{out: bufio.NewWriter(w), m: m, data: data, cursor: newCursor(data, m.Spec)}
	for _, kind := range m.Kinds {
		p.width = max(p.width, min(len(kind), 24))
	}
	if asJSON {
		p.json = json.NewEncoder(p.out)
		p.json.SetEscapeHTML(false)
	}
	return p
}

func (p *tokenPrinter) printAll(trace bool) error {
	if trace {
		return p.printTrace()
	}
	for t := range p.m.Tokens(p.data) {
		if err := p.printToken(t); err != nil {
			return err
		}
	}
	return p.out.Flush()
}

func (p *tokenPrinter) printToken(t automata.Token) error {
	if t.Kind == automata.Invalid {
		if p.invalid++; p.invalid == 1 {
			p.firstInvalid = t
		}
	}
	p.cursor.advance(t.Start)
	kind, text := p.m.Kinds[t.Kind], p.data[t.Start:t.End]
	if p.json != nil {
		return p.json.Encode(jsonToken{kind, t.Start, t.End, p.cursor.line, p.cursor.col, string(text)})
	}
	_, err := fmt.Fprintf(p.out, "%-7s %-*s %q\n", fmt.Sprintf("%d:%d", p.cursor.line, p.cursor.col), p.width, kind, text)
	return err
}

// invalidError points at the first Invalid token, if there was one.
func (p *tokenPrinter) invalidError(path string) error {
	if p.invalid == 0 {
		return nil
	}
	t := p.firstInvalid
	message := "the token here is Invalid; mend the input, or add a rule that matches it"
	if _, problem := encodingProblem(p.data, p.m.Spec); problem != "" {
		message = "the token here is Invalid; see first to the input's encoding, as the warning says"
	} else if t.Start == len(p.data) {
		message = "the input ends inside a mode; close what is open, or give that mode a rule for eof"
	}
	if p.invalid > 1 {
		message += fmt.Sprintf(" (the first of %d Invalid tokens)", p.invalid)
	}
	return spec.Diagnostics{{Severity: spec.Error, Code: "invalid-token", Pos: inputPos(path, p.data, p.m.Spec, t.Start), Message: message}}
}
