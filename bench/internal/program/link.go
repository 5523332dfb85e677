package program

import (
	"context"
	"fmt"
	"io/fs"
	"path"
	"slices"

	"github.com/deltalex/deltalex/bench/internal/harness"
)

// link makes one executable of all contenders in Go, and another for their twins.
func (p *Program) link(ctx context.Context, o Options) error {
	// A plug-in has its own, so that no other lexer is blamed if its package fails as it starts.
	for _, c := range p.Contenders {
		if !c.plugin {
			continue
		}
		if err := p.linkWith(ctx, c.Folder, []*Contender{c}); err != nil {
			return fmt.Errorf("the %s lexer does not link: %w", c.Name, err)
		}
	}
	inGo := slices.DeleteFunc(slices.Clone(p.Contenders), func(c *Contender) bool { return c.Command != nil })
	if err := p.linkWith(ctx, "lexers", inGo); err != nil || !o.PureGo {
		return err
	}
	var twins []*Contender
	for _, c := range inGo {
		if c.tagged {
			twin := *c
			twin.Name, twin.Extra = c.Name+PureGoSuffix, true
			twins = append(twins, &twin)
		}
	}
	if len(twins) == 0 {
		return nil
	}
	p.Contenders = slices.Insert(p.Contenders, len(p.Strategies()), twins...)
	// Tags leave the other packages' files as they are, so those come from the cache.
	return p.linkWith(ctx, "purego", twins, "purego")
}

func (p *Program) linkWith(ctx context.Context, name string, contenders []*Contender, tags ...string) error {
	if err := p.writeMain(contenders); err != nil {
		return err
	}
	exe, err := p.mod.Link(ctx, name, tags...)
	if err != nil {
		return err
	}
	sizes, err := p.mod.CodeSizes(exe)
	if err != nil {
		p.Notes = append(p.Notes, fmt.Sprintf("code sizes are unknown: %v", err))
	}
	for _, c := range contenders {
		c.Command, c.CodeBytes = p.mod.CommandLine(exe), sizes[c.Folder]
	}
	return nil
}

func (p *Program) writeMain(contenders []*Contender) error {
	files, err := fs.ReadDir(harness.Source, ".")
	if err != nil {
		return err
	}
	for _, f := range files {
		data, err := harness.Source.ReadFile(f.Name())
		if err != nil {
			return err
		}
		if err := p.mod.Write("harness/"+f.Name(), data); err != nil {
			return err
		}
	}
	list := Listing{Package: "main", Harness: p.mod.ImportPath + "/harness"}
	for _, c := range contenders {
		list.Lexers = append(list.Lexers, Listed{
			Key: c.Folder, Path: path.Join(p.mod.ImportPath, c.Folder), Peer: c.Peer != nil,
			Probe: c.probe, Ways: c.ways, Parts: c.parts, Fields: len(p.Machine.Fields),
		})
	}
	src, err := list.Source()
	if err != nil {
		return err
	}
	return p.mod.Write("main.go", src)
}
