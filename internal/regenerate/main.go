// Regenerate rewrites the generated code that is checked in. It is run by
// "go generate ./...", in the folder that it fills.
package main

import (
	"flag"
	"log"
	"path/filepath"

	"github.com/deltalex/deltalex/automata"
	"github.com/deltalex/deltalex/gen"
	"github.com/deltalex/deltalex/spec/load"
)

func main() {
	flag.Parse()
	log.SetFlags(0)
	for _, example := range flag.Args() {
		for _, s := range gen.Strategies() {
			p, err := generate(example, gen.Options{Strategy: s.Name()})
			if err == nil {
				err = p.Write(filepath.Join(example, s.Name()))
			}
			if err != nil {
				log.Fatal(err)
			}
		}
	}
}

func generate(name string, o gen.Options) (*gen.Package, error) {
	s, diagnostics := load.Spec(name, load.Options{})
	if err := diagnostics.Err(); err != nil {
		return nil, err
	}
	m, diagnostics := automata.Compile(s, automata.Limits{})
	if err := diagnostics.Err(); err != nil {
		return nil, err
	}
	return gen.Generate(m, o)
}
