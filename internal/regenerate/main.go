// Regenerate rewrites the generated code that is checked in. It is run by
// "go generate ./...", in the folder that it fills.
package main

import (
	"bytes"
	"flag"
	"log"
	"os"
	"path/filepath"
	"slices"

	"github.com/deltalex/deltalex/automata"
	"github.com/deltalex/deltalex/gen"
	"github.com/deltalex/deltalex/spec/load"
)

func main() {
	driver := flag.Bool("driver", false, "write the files that the driver compiles against, not the named examples")
	flag.Parse()
	log.SetFlags(0)
	if *driver {
		if err := writeDriverSample(); err != nil {
			log.Fatal(err)
		}
	}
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

// writeDriverSample writes only the files that are not copies of the driver's own.
func writeDriverSample() error {
	p, err := generate("sample.dlx", gen.Options{Strategy: "lanes", Package: "driver", Tests: true})
	if err != nil {
		return err
	}
	p.Files = slices.DeleteFunc(p.Files, func(f gen.File) bool {
		_, err := os.Stat(f.Name[len("lex_"):])
		return err == nil || f.Name == "driver.go"
	})
	for i, f := range p.Files {
		if f.Name == "lex_coded.go" { // it needs the window, which that variant lacks
			p.Files[i].Data = bytes.Replace(f.Data, []byte("\npackage "), []byte("\n//go:build !single\n\npackage "), 1)
		}
	}
	return p.Write(".")
}
