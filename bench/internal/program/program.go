// Package program builds one executable that holds all the lexers of a spec,
// and runs it.
package program

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"os"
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
	Variants   []Variant
	Peers      []*peer.Peer
	Probe      bool // the strategies can show their δ and change kernel
	// PureGo adds, for each lexer that the tag purego changes, a contender built with it.
	PureGo bool
	// Dir, if not empty, is a folder to build in that outlives the program.
	// The next one that is built there reuses its peers.
	Dir      string
	Progress func(step string) // may be nil
}

// A Variant is a lexer with options of its own, which runs in no race of the strategies.
type Variant struct {
	Name    string
	Machine *automata.Machine // it must give the same tokens as the program's
	Options gen.Options
	Ways    []harness.Way // to time it in, of those that need a loop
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

// A Contender is one lexer of a program. It can be saved as JSON, and timed
// for as long as the program's files are there.
type Contender struct {
	Name     string
	Strategy string     // "" for a peer
	Peer     *peer.Peer // nil for a lexer of ours
	Options  string     // of the peer
	Build    string     // of the peer: a hash of its source and its tools
	Extra    bool       // a variant, or a second build with the tag purego

	CompileTime time.Duration // of Go's compiler; 0 for a native peer
	CodeBytes   int           // machine code, as linked
	TableBytes  int           // of a strategy

	Command []string // runs its executable
	Folder  string   // its package, and its name in the executable

	ways   []harness.Way
	tagged bool // the tag purego changes it
}

// PureGoSuffix ends the name of a contender that is built with the tag purego.
const PureGoSuffix = "-purego"

// Build generates and compiles lexers for m.
func Build(ctx context.Context, m *automata.Machine, o Options) (*Program, error) {
	open := toolchain.NewModule
	if o.Dir != "" {
		open = func(ctx context.Context) (*toolchain.Module, error) { return toolchain.OpenModule(ctx, o.Dir) }
	}
	mod, err := open(ctx)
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
	if err := p.suitGoCode(ctx); err != nil {
		return err
	}
	if o.Strategies == nil {
		o.Strategies = StrategyNames()
	}
	for _, name := range o.Strategies {
		o.Progress("compiling " + name)
		v := Variant{Name: name, Machine: p.Machine, Options: gen.Options{Strategy: name, Probe: o.Probe}}
		if err := p.addLexer(ctx, v, false); err != nil {
			return err
		}
	}
	if len(p.Contenders) == 0 && len(o.Strategies) > 0 {
		return errors.New(strings.Join(p.Notes, "\n"))
	}
	for _, v := range o.Variants {
		o.Progress("compiling " + v.Name)
		if err := p.addLexer(ctx, v, true); err != nil {
			return err
		}
	}
	if p.mod.NoAssembly {
		p.Notes = append(p.Notes, "assembly is left out: for the spec's imports the lexers are built inside your module, whose folder cannot be written")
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

func (p *Program) addLexer(ctx context.Context, v Variant, extra bool) error {
	v.Options.Package = "lexer"
	pkg, err := gen.Generate(v.Machine, v.Options)
	if _, ok := errors.AsType[*gen.TooLargeError](err); ok {
		p.Notes = append(p.Notes, fmt.Sprintf("%s is left out: %v", v.Name, err))
		return nil
	} else if err != nil {
		return err
	}
	c := &Contender{Name: v.Name, Strategy: pkg.Strategy, Extra: extra, TableBytes: pkg.TableBytes, Folder: v.Name, ways: v.Ways}
	if !extra { // its compile time is reported, so it must not come from the cache
		pkg.Files = append(pkg.Files, gen.File{Name: "stamp.go", Data: fmt.Appendf(nil, "package lexer // %d\n", time.Now().UnixNano())})
	}
	if err := os.RemoveAll(p.mod.Path(c.Folder)); err != nil {
		return err
	}
	for _, f := range pkg.Files {
		c.tagged = c.tagged || bytes.Contains(f.Data, []byte("purego"))
		if err := p.mod.Write(path.Join(c.Folder, f.Name), f.Data); err != nil {
			return err
		}
	}
	c.CompileTime, err = p.mod.Compile(ctx, c.Folder)
	switch {
	case err == nil:
		p.Contenders = append(p.Contenders, c)
		return nil
	case ctx.Err() != nil:
		return err
	case p.Machine.Spec.HasActions():
		return fmt.Errorf("the %s lexer does not compile: %w\n"+
			"it is built as a package of its own, so its actions can use only what the spec declares or imports", v.Name, err)
	}
	return fmt.Errorf("the %s lexer does not compile: %w", v.Name, err)
}

// Named returns the contender of that name, or nil.
func (p *Program) Named(name string) *Contender {
	if i := slices.IndexFunc(p.Contenders, func(c *Contender) bool { return c.Name == name }); i >= 0 {
		return p.Contenders[i]
	}
	return nil
}

// Strategies returns the contenders that are strategies as they are normally built.
func (p *Program) Strategies() []*Contender {
	return slices.DeleteFunc(slices.Clone(p.Contenders), func(c *Contender) bool { return !c.IsStrategy() })
}

// IsStrategy reports whether c is a strategy as it is normally built.
func (c *Contender) IsStrategy() bool { return c.Peer == nil && !c.Extra }
