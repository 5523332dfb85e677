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
	"github.com/deltalex/deltalex/gen"
	"github.com/deltalex/deltalex/spec"
)

func (p *Program) addStrategies(ctx context.Context, o Options) error {
	taken := append(StrategyNames(), "auto", "")
	for _, s := range o.Plugins {
		if slices.Contains(taken, s.Name()) {
			return fmt.Errorf("a strategy of your own cannot be called %q; give it a name that no other has", s.Name())
		}
		taken = append(taken, s.Name())
	}
	for _, name := range o.Strategies {
		o.Progress("compiling " + name)
		if err := p.addLexer(ctx, &Contender{Name: name, Folder: name}, p.Machine, gen.Options{Strategy: name, Probe: o.Probe}); err != nil {
			return err
		}
	}
	for i, s := range o.Plugins {
		o.Progress("compiling " + s.Name())
		// It always has a probe, since a fault in δ is told far sooner and better through that.
		c := &Contender{Name: s.Name(), Folder: fmt.Sprint("plugin", i), plugin: true}
		if err := p.addLexer(ctx, c, p.Machine, gen.Options{Plugin: s, Probe: true}); err != nil {
			return err
		}
	}
	return nil
}

// Drivers names one strategy for each driver. Those that differ in δ alone share packed's.
var Drivers = []string{"packed", "direct", "lanes"}

// addParts builds the drivers again, with as much of the API as the spec's Go code allows.
func (p *Program) addParts(ctx context.Context, o Options) error {
	choices := []struct {
		api, lacks string
		parts      []harness.Way
	}{
		{"all", "", []harness.Way{harness.Append, harness.Steered, harness.SteeredReader, harness.Fed}},
		{"stream,tokenize,append,parser", "--api push is", []harness.Way{harness.Append, harness.Steered, harness.SteeredReader}},
		{"", "--api parser and push are", nil},
	}
	var refusal error
	for _, name := range Drivers {
		if o.Progress("compiling " + name + " with all of the API"); p.Named(name) == nil {
			continue
		}
		for ; choices[0].parts != nil; choices = choices[1:] {
			c := &Contender{Name: name + " with --api " + choices[0].api, Folder: name + "parts", Extra: true, parts: choices[0].parts}
			err := p.addLexer(ctx, c, p.Machine, gen.Options{Strategy: name, API: choices[0].api, Probe: o.Probe})
			if err == nil {
				break
			}
			// Go code may read on by hand, or have a name of the API. Nothing else can stand in its way.
			if refusal = err; ctx.Err() != nil || !hasGoCode(p.Machine.Spec) || name != Drivers[0] {
				return err
			}
		}
	}
	if refusal != nil {
		reason := strings.TrimSuffix(refusal.Error(), "\n"+errUncompiled.Error())
		if diags, ok := errors.AsType[spec.Diagnostics](refusal); ok { // one is enough, and it is no error here
			reason = fmt.Sprintf("%v: %s", diags[0].Pos, diags[0].Message)
		}
		p.Notes = append(p.Notes, fmt.Sprintf("%s not checked, since gen would refuse that for this spec: %s", choices[0].lacks, reason))
	}
	return nil
}

// addLexer generates and compiles a contender, unless its strategy cannot write the automaton.
func (p *Program) addLexer(ctx context.Context, c *Contender, m *automata.Machine, o gen.Options) error {
	o.Package = "lexer"
	pkg, err := gen.Generate(m, o)
	if _, ok := errors.AsType[*gen.TooLargeError](err); ok {
		p.Notes = append(p.Notes, fmt.Sprintf("%s is left out: %v", c.Name, err))
		return nil
	} else if err != nil {
		return err
	}
	c.Strategy, c.TableBytes, c.probe = pkg.Strategy, pkg.TableBytes, o.Probe
	if !c.Extra { // its compile time is reported, so it must not come from the cache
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
	case hasGoCode(m.Spec) && !c.plugin: // a plug-in comes after others that the code compiled in
		return fmt.Errorf("the %s lexer does not compile: %w\n%w", c.Name, err, errUncompiled)
	}
	return fmt.Errorf("the %s lexer does not compile: %w", c.Name, err)
}
