// Package program builds one executable that holds all the lexers of a spec,
// and runs it.
package program

import (
	"context"
	"errors"
	"fmt"
	"io/fs"
	"path"
	"slices"
	"strings"
	"time"

	"github.com/deltalex/deltalex/automata"
	"github.com/deltalex/deltalex/bench/internal/harness"
	"github.com/deltalex/deltalex/bench/internal/peer"
	"github.com/deltalex/deltalex/bench/internal/toolchain"
	"github.com/deltalex/deltalex/gen"
)

// Options says what goes into a program.
type Options struct {
	Strategies []string // nil for all
	Peers      []*peer.Peer
	Probe      bool // the strategies can show their δ and change kernel
	// PureGo adds, for each strategy that has assembly, a contender built without it.
	PureGo   bool
	Progress func(step string) // may be nil
}

// A Program is a built executable. The caller must close it.
type Program struct {
	Machine    *automata.Machine
	Contenders []*Contender
	Notes      []string // what was left out, and why
	GoVersion  string

	mod   *toolchain.Module
	files int // how many [Program.Store] has written
}

// A Contender is one lexer of a program.
type Contender struct {
	Name    string
	Peer    *peer.Peer // nil for a strategy
	Options string     // of the peer
	PureGo  bool       // an extra build of a strategy, without its assembly

	CompileTime time.Duration // of Go's compiler; 0 for a native peer
	CodeBytes   int           // machine code, as linked
	TableBytes  int           // of a strategy

	folder      string
	exe         string
	hasAssembly bool
}

// PureGoSuffix ends the name of a contender that is built without its assembly.
const PureGoSuffix = "-purego"

// peerPatience is how long a peer may take to generate and compile.
const peerPatience = 90 * time.Second

// Build generates and compiles lexers for m.
func Build(ctx context.Context, m *automata.Machine, o Options) (*Program, error) {
	mod, err := toolchain.NewModule(ctx)
	if err != nil {
		return nil, err
	}
	if o.Progress == nil {
		o.Progress = func(string) {}
	}
	p := &Program{Machine: m, GoVersion: mod.GoVersion, mod: mod}
	if err := p.build(ctx, o); err != nil {
		return nil, errors.Join(err, p.Close())
	}
	return p, nil
}

// Close removes the program's files.
func (p *Program) Close() error { return p.mod.Close() }

// StrategyNames returns the name of every strategy.
func StrategyNames() []string {
	var names []string
	for _, s := range gen.Strategies() {
		names = append(names, s.Name())
	}
	return names
}

func (p *Program) build(ctx context.Context, o Options) error {
	if importsBeyondStd(p.Machine) {
		if err := p.mod.UseCallersModule(ctx); err != nil {
			return err
		}
	}
	if o.Strategies == nil {
		o.Strategies = StrategyNames()
	}
	for _, name := range o.Strategies {
		o.Progress("compiling " + name)
		if err := p.addStrategy(ctx, name, o.Probe); err != nil {
			return err
		}
	}
	if len(p.Contenders) == 0 && len(o.Strategies) > 0 {
		return errors.New(strings.Join(p.Notes, "\n"))
	}
	for _, other := range o.Peers {
		o.Progress("compiling " + other.Name)
		if err := p.addPeer(ctx, other); ctx.Err() != nil {
			return context.Cause(ctx)
		} else if err != nil {
			p.Notes = append(p.Notes, fmt.Sprintf("%s is left out: %v", other.Name, err))
		}
	}
	o.Progress("linking")
	return p.link(ctx, o)
}

// importsBeyondStd reports whether the spec's actions may import a package that
// is not in the standard library. A module's name need not hold a dot.
func importsBeyondStd(m *automata.Machine) bool {
	for _, imp := range m.Spec.Imports {
		if strings.ContainsAny(imp.Text, "./") {
			return true
		}
	}
	return false
}

func (p *Program) addStrategy(ctx context.Context, name string, probe bool) error {
	pkg, err := gen.Generate(p.Machine, gen.Options{Strategy: name, Package: "lexer", Probe: probe})
	if tooLarge := (*gen.TooLargeError)(nil); errors.As(err, &tooLarge) {
		p.Notes = append(p.Notes, fmt.Sprintf("%s is left out: %v", name, err))
		return nil
	} else if err != nil {
		return err
	}
	c := &Contender{Name: name, TableBytes: pkg.TableBytes, folder: name}
	for _, f := range pkg.Files {
		c.hasAssembly = c.hasAssembly || path.Ext(f.Name) == ".s"
		if err := p.mod.Write(path.Join(c.folder, f.Name), f.Data); err != nil {
			return err
		}
	}
	c.CompileTime, err = p.mod.Compile(ctx, c.folder)
	switch {
	case err == nil:
		p.Contenders = append(p.Contenders, c)
		return nil
	case ctx.Err() != nil:
		return err
	case p.Machine.Spec.HasActions():
		return fmt.Errorf("the %s lexer does not compile: %w\n"+
			"it is built as a package of its own, so its actions can use only what the spec declares or imports", name, err)
	}
	return fmt.Errorf("the %s lexer does not compile: %w", name, err)
}

// addPeer adds a contender for each set of options that works, and fails if none does.
func (p *Program) addPeer(ctx context.Context, other *peer.Peer) error {
	if err := other.Installed(); err != nil {
		return err
	}
	var failures []error
	for i, options := range other.Options {
		c := &Contender{Name: other.Name, Peer: other, Options: options, folder: fmt.Sprint(other.Name, i)}
		if err := p.compilePeer(ctx, c); err != nil {
			failures = append(failures, err)
		} else {
			p.Contenders = append(p.Contenders, c)
		}
	}
	if len(failures) == len(other.Options) {
		return failures[0]
	}
	return nil
}

func (p *Program) compilePeer(ctx context.Context, c *Contender) error {
	ctx, cancel := context.WithTimeoutCause(ctx, peerPatience, fmt.Errorf("it was not built within %v", peerPatience))
	defer cancel()
	err := c.Peer.Write(ctx, p.mod, c.folder, p.Machine, c.Options)
	switch {
	case err != nil:
	case c.Peer.Native:
		c.exe = p.mod.Path(path.Join(c.folder, peer.Executable))
	default:
		c.CompileTime, err = p.mod.Compile(ctx, c.folder)
	}
	return err
}

func (p *Program) link(ctx context.Context, o Options) error {
	inGo := slices.DeleteFunc(slices.Clone(p.Contenders), func(c *Contender) bool { return c.exe != "" })
	if err := p.writeMain(inGo, o.Probe); err != nil {
		return err
	}
	if err := p.linkWith(ctx, inGo); err != nil || !o.PureGo {
		return err
	}
	var twins []*Contender
	for _, c := range inGo {
		if c.hasAssembly {
			twin := *c
			twin.Name, twin.PureGo = c.Name+PureGoSuffix, true
			twins = append(twins, &twin)
		}
	}
	if len(twins) == 0 {
		return nil
	}
	p.Contenders = slices.Insert(p.Contenders, len(p.Strategies()), twins...)
	// Tags leave the other packages' files as they are, so those come from the cache.
	return p.linkWith(ctx, twins, "purego")
}

func (p *Program) linkWith(ctx context.Context, contenders []*Contender, tags ...string) error {
	exe, err := p.mod.Link(ctx, tags...)
	if err != nil {
		return err
	}
	sizes, err := toolchain.CodeSizes(exe)
	if err != nil {
		p.Notes = append(p.Notes, fmt.Sprintf("code sizes are unknown: %v", err))
	}
	for _, c := range contenders {
		c.exe, c.CodeBytes = exe, sizes[c.folder]
	}
	return nil
}

func (p *Program) writeMain(contenders []*Contender, probe bool) error {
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
	list := Listing{Package: "main", Harness: toolchain.ModulePath + "/harness"}
	for _, c := range contenders {
		list.Lexers = append(list.Lexers, Listed{
			Key: c.folder, Path: path.Join(toolchain.ModulePath, c.folder), Peer: c.Peer != nil, Probe: probe && c.Peer == nil,
		})
	}
	src, err := list.Source()
	if err != nil {
		return err
	}
	return p.mod.Write("main.go", src)
}

// Strategies returns the contenders that are strategies as they are normally built.
func (p *Program) Strategies() []*Contender {
	return slices.DeleteFunc(slices.Clone(p.Contenders), func(c *Contender) bool { return !c.IsStrategy() })
}

// IsStrategy reports whether c is a strategy as it is normally built.
func (c *Contender) IsStrategy() bool { return c.Peer == nil && !c.PureGo }
