package cli

import (
	"bytes"
	"fmt"
	"path/filepath"

	"github.com/spf13/cobra"

	"github.com/deltalex/deltalex/automata"
	"github.com/deltalex/deltalex/bench"
	"github.com/deltalex/deltalex/gen"
)

// A shape is the value of --each: what counts as one input when sample files are timed.
type shape string

func addShapeFlag(cmd *cobra.Command, s *shape) {
	addChoice(cmd, (*string)(s), "each", "", []string{"line", "file"}, "time each line of the samples after a Reset, or each file with a new lexer")
}

// apply cuts the inputs of w, or says how they are to be lexed.
func (s shape) apply(w *bench.Workload) {
	w.Fresh = s == "file"
	if s != "line" {
		return
	}
	var lines [][]byte
	for _, input := range w.Inputs {
		for line := range bytes.Lines(input) {
			lines = append(lines, bytes.TrimSuffix(bytes.TrimSuffix(line, []byte("\n")), []byte("\r")))
		}
	}
	w.Inputs, w.Origin = lines, fmt.Sprintf("%d lines, each an input of its own", len(lines))
}

// readSample makes one workload of some files.
func readSample(cmd *cobra.Command, m *automata.Machine, paths []string, each shape) (w bench.Workload, err error) {
	w = bench.Workload{Name: filepath.Base(inputName(paths[0])), Machine: m}
	if len(paths) > 1 {
		w.Name, w.Origin = m.Spec.Name, fmt.Sprintf("%d files", len(paths))
	}
	if each == "file" && len(paths) > 1 {
		w.Origin += ", each with a new lexer"
	}
	w.Inputs, err = readInputs(cmd, paths, m)
	each.apply(&w)
	return w, err
}

// fastestStrategy measures which strategy scans the files fastest.
func fastestStrategy(cmd *cobra.Command, m *automata.Machine, paths []string, each shape, extra []gen.Strategy) (string, error) {
	w, err := readSample(cmd, m, paths, each)
	if err != nil {
		return "", err
	}
	bar := newProgress(cmd.ErrOrStderr())
	defer bar.clear()
	report, err := bench.Run(cmd.Context(), []bench.Workload{w}, bench.Options{Samples: 6, Plugins: extra, Progress: bar.show})
	if err != nil {
		return "", err
	}
	return report.Winners()[0], nil
}
