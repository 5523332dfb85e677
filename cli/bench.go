package cli

import (
	"cmp"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/deltalex/deltalex/automata"
	"github.com/deltalex/deltalex/bench"
	"github.com/deltalex/deltalex/gen"
	"github.com/deltalex/deltalex/internal/atomicfile"
)

// defaultWorkloads are few, so that a first run is short even with a cold build cache.
var defaultWorkloads = []string{"go", "json", "custom", "javafloat"}

type benchFlags struct {
	spec           *specFlags
	options        bench.Options
	workloads      []string
	each           shape
	lexer          gen.Options
	dir, raw, html string
}

func benchCommand(extra []gen.Strategy) *cobra.Command {
	f := &benchFlags{options: bench.Options{Samples: 10, Plugins: extra}}
	cmd := &cobra.Command{
		Use:   "bench [SPEC FILE...]",
		Short: "Time every strategy on your input, and name the fastest",
		Long: `Bench generates and compiles every strategy for SPEC, checks that they agree,
times them on the FILEs in interleaved rounds, and names the winner. The FILEs
count as one workload; 4 MB of real input is enough. If your program lexes many
short inputs, say so with --each, since another strategy may then win.

With no arguments it runs some of the built-in workloads, which are:
` + strings.Join(bench.BuiltinNames(), ", ") + `.

Bench needs the go command.`,
		Example: `  deltalex bench
  deltalex bench lang.dlx corpus/*.lang -o lexer
  deltalex bench sql queries.txt --each line
  deltalex bench json big.json --peers --html report.html
  deltalex bench --workload all --raw new.txt`,
		RunE: f.run,
	}
	f.spec = addSpecFlags(cmd)
	flags := cmd.Flags()
	flags.StringVarP(&f.dir, "output", "o", "", "write the winner into this `folder`")
	flags.StringVar(&f.lexer.Package, "package", "", "with -o, the package's `name`, as for gen")
	flags.StringVar(&f.lexer.Prefix, "prefix", "", "with -o, begin every name with this `word`, as for gen")
	flags.StringVar(&f.lexer.API, "api", "", "with -o, the `parts` of the API to write, as for gen")
	flags.BoolVar(&f.lexer.Tests, "tests", false, "with -o, add a test and a benchmark")
	addShapeFlag(cmd, &f.each)
	flags.BoolVar(&f.options.Peers, "peers", false, "also time re2go, Ragel and flex, if they are installed, and a lexer of regexps")
	flags.Var((*positive)(&f.options.Samples), "count", "how many times to time each lexer; a confidence interval needs at least 6")
	flags.StringVar(&f.raw, "raw", "", "save the samples to this `file`, for benchstat")
	flags.StringVar(&f.html, "html", "", "write the report, with charts, to this `file`")
	flags.StringSliceVar(&f.workloads, "workload", defaultWorkloads, "with no SPEC, the `names` of the built-in workloads to run, or all")
	_ = cmd.RegisterFlagCompletionFunc("workload", cobra.FixedCompletions(bench.BuiltinNames(), cobra.ShellCompDirectiveNoFileComp)) // the flag is new
	return cmd
}

func (f *benchFlags) run(cmd *cobra.Command, args []string) error {
	if err := f.check(cmd, args); err != nil {
		return err
	}
	workloads, err := f.load(cmd, args)
	if err != nil {
		return err
	}
	if f.dir != "" {
		f.lexer.SpecPath, f.lexer.Flags = args[0], readingFlags(cmd)
		// Find a fault in the options before the measuring, not after.
		if _, err := f.generate(workloads[0].Machine, "auto"); err != nil {
			return err
		}
	}
	bar := newProgress(cmd.ErrOrStderr())
	f.options.Progress, f.options.Scaling = bar.show, f.html != ""
	report, err := bench.Run(cmd.Context(), workloads, f.options)
	bar.clear()
	if err != nil {
		return err
	}
	_, err = cmd.OutOrStdout().Write(report.Text())
	printNotes(cmd, report.Notes())
	return cmp.Or(f.save(cmd, workloads[0].Machine, report), err)
}

func (f *benchFlags) check(cmd *cobra.Command, args []string) error {
	switch {
	case len(args) == 1:
		return usagef("name a sample of real input after the spec, as in: deltalex bench %s FILE", args[0])
	case len(args) == 0 && f.dir != "":
		return usagef("-o writes the winner for one spec, so name the spec and a sample of its input")
	case len(args) > 0 && cmd.Flags().Changed("workload"):
		return usagef("--workload picks built-in workloads, so it takes no SPEC")
	case f.dir == "" && f.lexer != gen.Options{}:
		return usagef("--package, --prefix, --api and --tests describe what -o writes, so give -o too")
	}
	if slices.Equal(f.workloads, []string{"all"}) {
		f.workloads = bench.BuiltinNames()
	}
	for _, name := range f.workloads {
		if !slices.Contains(bench.BuiltinNames(), name) {
			return usagef("there is no workload %q; choose from %s", name, strings.Join(bench.BuiltinNames(), ", "))
		}
	}
	return checkOutputs(args, f.raw, f.html)
}

// checkOutputs fails if a file that is to be written has no folder, or is one
// that is read or otherwise written. An empty path is no file.
func checkOutputs(inputs []string, outputs ...string) error {
	for i, path := range outputs {
		if path == "" {
			continue
		}
		if folder, err := os.Stat(filepath.Dir(path)); err != nil || !folder.IsDir() {
			return fmt.Errorf("%s: cannot be written, since there is no folder %s; create it first", path, filepath.Dir(path))
		}
		if slices.Contains(outputs[:i], path) {
			return usagef("%s is named for two outputs; give each a file of its own", path)
		}
		output, err := os.Stat(path)
		if err != nil {
			continue
		}
		if output.IsDir() {
			return usagef("%s is a folder; name a file to write", path)
		}
		for _, name := range inputs {
			if input, err := os.Stat(name); err == nil && os.SameFile(input, output) {
				return usagef("%s is an input, and would be overwritten; name another file to write", path)
			}
		}
	}
	return nil
}

// load returns at least one workload.
func (f *benchFlags) load(cmd *cobra.Command, args []string) ([]bench.Workload, error) {
	if len(args) == 0 {
		workloads, notes, err := bench.Builtin(cmd.Context(), f.workloads...)
		if printNotes(cmd, notes); err == nil && len(workloads) == 0 {
			err = errors.New("there is no workload to run; name a spec and a sample, as in: deltalex bench lang.dlx FILE")
		}
		for i := range workloads {
			f.each.apply(&workloads[i])
		}
		return workloads, err
	}
	m, err := f.spec.compile(cmd, args[0])
	if err != nil {
		return nil, err
	}
	w, err := readSample(cmd, m, args[1:], f.each)
	return []bench.Workload{w}, err
}

func (f *benchFlags) generate(m *automata.Machine, strategy string) (*gen.Package, error) {
	options := f.lexer
	options.Strategy, options.Plugin, options.Dir = strategy, plugin(f.options.Plugins, strategy), f.dir
	p, err := gen.Generate(m, options)
	if _, ok := errors.AsType[*gen.OptionError](err); ok {
		err = usagef("%w", err)
	}
	return p, err
}

// save writes the files that were asked for.
func (f *benchFlags) save(cmd *cobra.Command, m *automata.Machine, report *bench.Report) error {
	if f.raw != "" {
		if err := atomicfile.Write(f.raw, report.Raw()); err != nil {
			return err
		}
	}
	if f.html != "" {
		page, err := report.HTML()
		if err != nil {
			return err
		}
		if err := atomicfile.Write(f.html, page); err != nil {
			return err
		}
	}
	if f.dir == "" {
		return nil
	}
	p, err := f.generate(m, report.Winners()[0])
	if err != nil {
		return err
	}
	printDiagnostics(cmd.ErrOrStderr(), p.Warnings)
	if err := p.Write(f.dir); err != nil {
		return err
	}
	fmt.Fprintf(cmd.ErrOrStderr(), "wrote %s to %s\n", p.Strategy, f.dir)
	return nil
}
