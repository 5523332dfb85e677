package program

import (
	"context"
	"encoding/json"
	"fmt"
	"os"
	"path"
	"time"

	"github.com/deltalex/deltalex/bench/internal/peer"
)

// peerPatience is how long a peer may take to generate and compile.
const peerPatience = 3 * time.Minute

// addPeer adds a contender for each set of options that works, and fails if none does.
func (p *Program) addPeer(ctx context.Context, other *peer.Peer) error {
	if err := other.Installed(); err != nil {
		return err
	}
	var failures []error
	build := other.Fingerprint(ctx, p.Machine)
	for i, options := range other.Options {
		c := &Contender{Name: other.Name, Peer: other, Options: options, Build: build, Folder: fmt.Sprint(other.Name, i)}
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

// A receipt lies in the folder of a peer that has been built.
type receipt struct {
	Fingerprint string
	CompileTime time.Duration
}

func (p *Program) compilePeer(ctx context.Context, c *Contender) error {
	ctx, cancel := context.WithTimeoutCause(ctx, peerPatience, fmt.Errorf("it was not built within %v", peerPatience))
	defer cancel()
	if c.Peer.Native {
		c.Command = []string{p.mod.Path(path.Join(c.Folder, peer.Executable))}
	}
	if c.Peer.Module != "" {
		if _, err := p.mod.Run(ctx, "go", "get", c.Peer.Module); err != nil {
			return err
		}
	}
	var r receipt
	name := path.Join(c.Folder, "receipt.json")
	if data, err := os.ReadFile(p.mod.Path(name)); err == nil && json.Unmarshal(data, &r) == nil && r.Fingerprint == c.Build {
		c.CompileTime = r.CompileTime
		return nil
	}
	err := c.Peer.Write(ctx, p.mod, c.Folder, p.Machine, c.Options)
	if err == nil && !c.Peer.Native {
		c.CompileTime, err = p.mod.Compile(ctx, c.Folder)
	}
	if err != nil {
		return err
	}
	data, err := json.Marshal(receipt{c.Build, c.CompileTime})
	if err != nil {
		return err
	}
	return p.mod.Write(name, data)
}
