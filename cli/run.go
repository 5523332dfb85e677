package cli

import (
	"bufio"
	"cmp"
	"io"
	"os"
	"slices"
	"sync"

	"github.com/spf13/cobra"

	"github.com/deltalex/deltalex/automata"
	"github.com/deltalex/deltalex/internal/explain"
	"github.com/deltalex/deltalex/internal/fields"
	"github.com/deltalex/deltalex/internal/textpos"
	"github.com/deltalex/deltalex/spec"
)

func runCommand() *cobra.Command {
	var format string
	var trace, ignoreActions bool
	cmd := &cobra.Command{
		Use:   "run SPEC [FILE]",
		Short: "Print the tokens of a file",
		Long: `Run lexes FILE, or standard input, and prints one token a line. It interprets
the spec, so it needs no Go toolchain, and cannot run Go actions. Each token is
printed as soon as the input decides it, so the input can be a pipe that never
ends. A token's fields follow its text, and each Invalid token is explained on
standard error.

In JSON each token is an object with kind, start and end (byte offsets), line,
col and text, in which a byte that is not valid UTF-8 shows as U+FFFD. It also
has fields, if any took part, and error, if it is Invalid. The steps of --trace
come between the tokens, as objects with step.

The exit status is 1 if a token was Invalid.`,
		Example: `  deltalex run json data.json
  deltalex run lang.dlx main.lang --format json
  tail -f access.log | deltalex run accesslog --format json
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
		_, err = interruptible(cmd.Context(), func() (struct{}, error) {
			return struct{}{}, runFile(cmd, m, path, format == "json", trace)
		})
		return err
	}
	return cmd
}

func runFile(cmd *cobra.Command, m *automata.Machine, path string, asJSON, trace bool) (err error) {
	input := cmd.InOrStdin()
	if path != stdinPath {
		file, err := os.Open(path)
		if err != nil {
			return inputError(path, err)
		}
		defer func() { _ = file.Close() }() // it was only read
		input = file
	}
	r := newRun(cmd, newTokenPrinter(cmd.OutOrStdout(), fields.For(m), asJSON), input, path)
	var steps func(automata.Step, []byte) bool
	if trace {
		steps = r.tracer()
	}
	if err = r.all(steps); err == nil && r.faultLine > 0 {
		return exitError{statusFault, nil}
	}
	return err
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

// A run is the lexing of one input. It is also that input, so that all which has
// been decided is written out before it waits for more.
type run struct {
	*tokenPrinter
	input     io.Reader
	path      string
	faults    *bufio.Writer
	color     bool
	explainer func() *explain.Explainer

	started   bool
	wide      bool // the input seems to be UTF-16 or UTF-32
	warned    bool // of the encoding
	faultLine int  // of the last Invalid token, or 0
}

func newRun(cmd *cobra.Command, p *tokenPrinter, input io.Reader, path string) *run {
	return &run{
		tokenPrinter: p, input: input, path: path,
		faults: bufio.NewWriterSize(cmd.ErrOrStderr(), 64<<10), color: useColor(cmd.ErrOrStderr()),
		explainer: sync.OnceValue(func() *explain.Explainer { return explain.New(p.m) }),
	}
}

func (r *run) Read(b []byte) (int, error) {
	if err := r.flush(); err != nil {
		return 0, err
	}
	n, err := r.input.Read(b)
	if !r.started && n > 0 {
		r.started = true
		if problem := wideProblem(b[:n]); problem != "" {
			r.wide, r.warned = true, true
			r.report(spec.Warning, problem, place{line: 1, col: 1})
		}
	}
	if err != nil && err != io.EOF { //nolint:errorlint // a wrapped EOF is a failure, says io.Reader
		err = inputError(r.path, err)
	}
	return n, err
}

func (r *run) flush() error {
	err := r.out.Flush()
	_ = r.faults.Flush() // there is nowhere to report that
	return err
}

// all prints every token. If steps is not nil, it is given the steps that lead to each.
func (r *run) all(steps func(automata.Step, []byte) bool) (err error) {
	defer func() { err = cmp.Or(err, r.flush()) }()
	for t, err := range r.m.TraceStream(r, steps) {
		if err != nil {
			return err
		}
		explanation := ""
		if t.Kind == automata.Invalid {
			explanation = r.explainer().Explain(t)
			r.reportInvalid(t, explanation)
		}
		if err := r.print(t, explanation); err != nil {
			return err
		}
	}
	return nil
}

// reportInvalid explains a token. Only the first in a line is shown with that line.
func (r *run) reportInvalid(t *automata.Lexeme, explanation string) {
	at := place{line: t.Line, col: t.Col}
	if t.Line != r.faultLine {
		at.text, at.offset = t.Window, t.Start-t.Base
	}
	if !r.warned {
		if offset, problem := badByteProblem(t.Text(), r.m.Spec); problem != "" {
			c := textpos.Start(r.m.Spec, t.Start)
			c.Line, c.Col = t.Line, t.Col
			c.Advance(t.Window, t.Base, t.Start+offset)
			r.warned = true
			r.report(spec.Warning, problem, place{c.Line, c.Col, t.Window, c.Offset - t.Base})
		}
	}
	switch {
	case !r.wide:
		r.report(spec.Error, explanation, at)
	case r.faultLine == 0: // the others would say nothing new
		r.report(spec.Error, explanation+"; the input's encoding is the likely cause, so convert the input to UTF-8 and run again", at)
	}
	r.faultLine = t.Line
}

func (r *run) report(severity spec.Severity, message string, at place) {
	_ = writeLine(r.faults, []byte(colored(at.render(r.path, r.m.Spec, severity, message), severity, r.color))) // as in flush
}
