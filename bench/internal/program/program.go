// Package program builds one executable that holds all the lexers of a spec,
// and runs it.
package program

import (
	"context"
	"errors"
	"fmt"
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
	Plugins    []gen.Strategy
	Variants   []Variant
	Peers      []*peer.Peer
	Probe      bool // the strategies can show their δ and change kernel
	// Parts adds builds with all of the API, of those strategies that have a driver of their own.
	Parts bool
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

	ways, parts   []harness.Way // as in [Listed]
	probe, plugin bool
	tagged        bool // the tag purego changes it
}

// PureGoSuffix ends the name of a contender that is built with the tag purego.
const PureGoSuffix = "-purego"

// Build generates and compiles lexers for m.
func Build(ctx context.Context, m *automata.Machine, o Options) (*Program, error) {
	p, err := attempt(ctx, m, o)
	if !errors.Is(err, errUncompiled) {
		return p, err
	}
	whole, note := completed(m)
	if whole == nil {
		return nil, err
	}
	if p, err = attempt(ctx, whole, o); err != nil {
		return nil, fmt.Errorf("%w\n%s", err, note)
	}
	p.Notes = append(p.Notes, note)
	return p, nil
}

func attempt(ctx context.Context, m *automata.Machine, o Options) (*Program, error) {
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
	if err := p.addStrategies(ctx, o); err != nil {
		return err
	}
	if len(p.Contenders) == 0 && len(o.Strategies) > 0 {
		return errors.New(strings.Join(p.Notes, "\n"))
	}
	for _, v := range o.Variants {
		o.Progress("compiling " + v.Name)
		if err := p.addLexer(ctx, &Contender{Name: v.Name, Folder: v.Name, Extra: true, ways: v.Ways}, v.Machine, v.Options); err != nil {
			return err
		}
	}
	if o.Parts {
		if err := p.addParts(ctx, o); err != nil {
			return err
		}
	}
	if p.mod.NoAssembly {
		p.Notes = append(p.Notes, "the lexers are built without their assembly, because the spec imports packages of your module, and that module's folder is read-only; make it writable to include the assembly")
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
