package toolchain

import (
	"debug/elf"
	"debug/gosym"
	"debug/macho"
	"debug/pe"
	"errors"
	"io"
	"os"
	"strings"
)

// CodeSizes returns the bytes of machine code in an executable for each folder
// of the module. It reads the file itself because "go tool nm" is built on
// first use, which takes longer than a benchmark.
func (m *Module) CodeSizes(exe string) (map[string]int, error) {
	f, err := os.Open(exe)
	if err != nil {
		return nil, err
	}
	defer func() { _ = f.Close() }()
	data, err := lineTable(f)
	if err != nil {
		return nil, err
	}
	table, err := gosym.NewTable(nil, gosym.NewLineTable(data, 0))
	if err != nil {
		return nil, err
	}
	sizes := map[string]int{}
	for _, fn := range table.Funcs {
		if folder, ok := strings.CutPrefix(fn.PackageName(), m.ImportPath+"/"); ok {
			sizes[folder] += int(fn.End - fn.Entry)
		}
	}
	return sizes, nil
}

// lineTable returns the Go runtime's table of functions.
func lineTable(r io.ReaderAt) ([]byte, error) {
	if f, err := elf.NewFile(r); err == nil {
		for _, s := range f.Sections {
			if strings.HasSuffix(s.Name, ".gopclntab") {
				return s.Data()
			}
		}
	}
	if f, err := macho.NewFile(r); err == nil {
		if s := f.Section("__gopclntab"); s != nil {
			return s.Data()
		}
	}
	if f, err := pe.NewFile(r); err == nil {
		for _, sym := range f.Symbols {
			if sym.Name == "runtime.pclntab" {
				s := f.Sections[sym.SectionNumber-1]
				return io.ReadAll(io.NewSectionReader(s, int64(sym.Value), int64(s.Size-sym.Value)))
			}
		}
	}
	return nil, errors.New("the executable has no table of functions in a known format")
}
