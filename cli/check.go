package cli

import (
	"bufio"
	"cmp"
	"encoding/json"
	"fmt"
	"io"
	"slices"
	"strconv"
	"unicode/utf8"

	"github.com/spf13/cobra"

	"github.com/deltalex/deltalex/automata"
	"github.com/deltalex/deltalex/automata/check"
	"github.com/deltalex/deltalex/gen"
	"github.com/deltalex/deltalex/spec"
	"github.com/deltalex/deltalex/spec/goyacc"
	"github.com/deltalex/deltalex/spec/load"
)

func checkCommand() *cobra.Command {
	var format, grammar string
	var strict, notes bool
	cmd := &cobra.Command{
		Use:   "check SPEC",
		Short: "Find mistakes in a spec, and print its size",
		Long: `Check compiles a spec and searches its automaton for mistakes: rules that can
never win, modes that nothing enters, unused names, lookahead that can take
quadratic time, and valid input that the stuck driver gets wrong.

Notes are facts about a sound spec: input that no rule matches, where the lexer
backs up, and which tokens need a separator between them. JSON always has them.

The exit status is 1 if there is an error or, with --strict, a warning.`,
		Example: `  deltalex check lang.dlx --strict
  deltalex check custom --notes
  deltalex check lang.dlx --grammar lang.y
  deltalex check scan.l --format json`,
		Args: cobra.ExactArgs(1),
	}
	flags := addSpecFlags(cmd)
	addChoice(cmd, &format, "format", "text", []string{"text", "json"}, "how to print")
	cmd.Flags().BoolVar(&strict, "strict", false, "fail on warnings too")
	cmd.Flags().BoolVar(&notes, "notes", false, "also print the notes")
	cmd.Flags().StringVar(&grammar, "grammar", "", "list only the adjacent tokens that this goyacc `FILE` allows (implies --notes)")

	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		notes = notes || grammar != "" || format == "json"
		f, err := interruptible(cmd.Context(), func() (*findings, error) { return examine(args[0], grammar, notes, flags), nil })
		if err != nil {
			return err
		}
		if format == "json" {
			err = f.writeJSON(cmd.OutOrStdout())
		} else {
			err = f.writeText(cmd.OutOrStdout(), cmd.ErrOrStderr())
		}
		if err == nil && (f.count(spec.Error) > 0 || strict && f.count(spec.Warning) > 0) {
			return exitError{statusFault, nil}
		}
		return err
	}
	return cmd
}

// findings is all that check has to say.
type findings struct {
	name    string
	spec    *spec.Spec        // nil if it could not be read
	machine *automata.Machine // nil if it could not be compiled
	diags   spec.Diagnostics
}

func examine(path, grammarPath string, notes bool, flags *specFlags) *findings {
	f := &findings{name: path}
	add := func(diags spec.Diagnostics) {
		f.diags = append(f.diags, slices.DeleteFunc(diags, func(d spec.Diagnostic) bool { return d.Severity == spec.Note && !notes })...)
	}
	var diags spec.Diagnostics
	f.spec, diags = load.Spec(path, flags.options)
	add(diags)
	if f.spec != nil {
		f.machine, diags = automata.Compile(f.spec, flags.limits)
		add(diags)
	}
	options := check.Options{Notes: notes, Limits: flags.limits}
	if grammarPath != "" {
		if options.Grammar, diags = goyacc.Read(grammarPath, flags.options.ReadOptions); diags != nil {
			add(diags)
			options = check.Options{Limits: flags.limits}
		}
	}
	if f.machine != nil {
		f.diags = append(f.diags, check.Run(f.machine, options)...)
		add(gen.Check(f.machine))
	}
	severities := []spec.Severity{spec.Error, spec.Warning, spec.Note}
	slices.SortStableFunc(f.diags, func(a, b spec.Diagnostic) int {
		return cmp.Or(
			slices.Index(severities, a.Severity)-slices.Index(severities, b.Severity),
			cmp.Compare(fileName(a.Pos), fileName(b.Pos)),
			a.Pos.Line-b.Pos.Line,
		)
	})
	return f
}

func fileName(pos spec.Pos) string {
	if pos.File == nil {
		return ""
	}
	return pos.File.Name
}

func (f *findings) count(severity spec.Severity) (n int) {
	for _, d := range f.diags {
		if d.Severity == severity {
			n++
		}
	}
	return n
}

// writeText prints errors and warnings as every command does. The notes and the
// sizes were asked for, and so are results.
func (f *findings) writeText(stdout, stderr io.Writer) error {
	faults := len(f.diags) - f.count(spec.Note)
	printDiagnostics(stderr, f.diags[:faults])
	if f.count(spec.Error) > 0 {
		return nil
	}
	out := bufio.NewWriter(stdout)
	for _, d := range f.diags[faults:] {
		if _, err := fmt.Fprintln(out, d.Render()); err != nil {
			return err
		}
	}
	fmt.Fprintf(out, "%s: %s, %s, %s (%d over bytes), %s\n", f.name,
		counted(len(f.spec.Rules), "rule"), counted(len(f.spec.Modes), "mode"),
		counted(check.States(f.machine), "state"), len(f.machine.Bytes.States), counted(faults, "warning"))
	return out.Flush()
}

func counted(n int, noun string) string {
	if n != 1 {
		noun += "s"
	}
	return strconv.Itoa(n) + " " + noun
}

type jsonFindings struct {
	States      int              `json:"states"`
	Rules       int              `json:"rules"`
	Diagnostics []jsonDiagnostic `json:"diagnostics"`
}

type jsonDiagnostic struct {
	Severity spec.Severity `json:"severity"`
	Code     string        `json:"code"`
	File     string        `json:"file"`
	Line     int           `json:"line"`
	Col      int           `json:"col"`
	Message  string        `json:"message"`
	Example  string        `json:"example,omitempty"`
	// A JSON string cannot hold an example that is not UTF-8, so that is repeated here.
	ExampleBase64 []byte `json:"example_base64,omitempty"`
}

func (f *findings) writeJSON(w io.Writer) error {
	result := jsonFindings{Diagnostics: []jsonDiagnostic{}}
	if f.spec != nil {
		result.Rules = len(f.spec.Rules)
	}
	if f.machine != nil {
		result.States = check.States(f.machine)
	}
	for _, d := range f.diags {
		j := jsonDiagnostic{d.Severity, d.Code, fileName(d.Pos), d.Pos.Line, d.Pos.Col, d.Message, d.Example, nil}
		if !utf8.ValidString(d.Example) {
			j.ExampleBase64 = []byte(d.Example)
		}
		result.Diagnostics = append(result.Diagnostics, j)
	}
	encoder := json.NewEncoder(w)
	encoder.SetEscapeHTML(false)
	return encoder.Encode(result)
}
