package gen

import (
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/deltalex/deltalex/gen/internal/folder"
	"github.com/deltalex/deltalex/gen/internal/plan"
	"github.com/deltalex/deltalex/spec"
	"github.com/deltalex/deltalex/spec/examples"
)

// origin returns what the header of each file says.
func (s *site) origin(by Strategy) folder.Origin {
	return folder.Origin{Name: s.machine.Spec.Name, Spec: s.specArgument(), Strategy: by.Name(), Plugin: !isBuiltIn(by), Args: s.command()}
}

// command returns the flags that stand for the options, apart from the strategy.
func (s *site) command() []string {
	o := s.options
	args := []string{"--package", o.Package}
	if o.Prefix != "" {
		args = append(args, "--prefix", o.Prefix)
	}
	if api, _ := plan.ParseAPI(o.API); api.String() != "" { // a faulty list has been refused by now
		args = append(args, "--api", api.String())
	}
	if o.Tests {
		args = append(args, "--tests")
	}
	if o.ANTLR {
		args = append(args, "--antlr")
	}
	if o.Participle {
		args = append(args, "--participle")
	}
	if o.Grammar != nil {
		args = append(args, "--goyacc", s.grammarArgument())
		if o.GrammarPrefix != "yy" {
			args = append(args, "--goyacc-prefix", o.GrammarPrefix)
		}
	}
	return append(args, strings.Fields(o.Flags)...)
}

// specArgument returns what to call the spec on a command line in the lexer's folder.
func (s *site) specArgument() string {
	m := s.machine.Spec
	path := s.options.SpecPath
	for _, r := range m.Rules { // some may be from files that it takes in
		if file := r.Pos.File; path == "" && file != nil && strings.TrimSuffix(filepath.Base(file.Name), filepath.Ext(file.Name)) == m.Name {
			path = file.Name
		}
	}
	info, err := os.Stat(path)
	switch {
	case path == "", (err != nil || info.IsDir()) && slices.Contains(examples.Names(), m.Name):
		return m.Name
	case err != nil:
		return filepath.Base(path)
	}
	if path = s.pathTo(&spec.File{Name: path}); strings.HasPrefix(path, "-") {
		return "./" + path // or it would be a flag
	}
	return path
}

func (s *site) grammarArgument() string {
	if file := s.options.parser().File(); file != nil {
		return s.pathTo(file)
	}
	return "GRAMMAR"
}

// pathTo returns the path of a file from the lexer's folder. One that is built in has only a name.
func (s *site) pathTo(file *spec.File) string {
	if _, err := os.Stat(file.Name); err != nil {
		return filepath.Base(file.Name)
	}
	return s.folder.PathTo(file.Name)
}
