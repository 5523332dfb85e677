package program

import (
	"bytes"
	"context"
	"encoding/gob"
	"encoding/json"
	"fmt"
	"os/exec"
	"slices"
	"time"

	"github.com/deltalex/deltalex/bench/internal/conform"
	"github.com/deltalex/deltalex/bench/internal/harness"
	"github.com/deltalex/deltalex/bench/internal/toolchain"
)

// A Stored is a list of inputs in a file of the program.
type Stored struct {
	Path          string
	Inputs, Bytes int
}

// Store writes inputs where a [harness.Job] can name them.
func (p *Program) Store(inputs [][]byte) (Stored, error) {
	p.files++
	name := fmt.Sprint("_inputs/", p.files)
	return Stored{p.mod.Path(name), len(inputs), TotalSize(inputs)}, p.mod.Write(name, harness.Pack(inputs))
}

// TotalSize returns the sum of the inputs' lengths.
func TotalSize(inputs [][]byte) int {
	n := 0
	for _, input := range inputs {
		n += len(input)
	}
	return n
}

// withPatience ends a run over so many bytes once it can only be stuck, as in
// an action that loops for ever.
func withPatience(ctx context.Context, bytes int64) (context.Context, context.CancelFunc) {
	patience := time.Minute + time.Duration(bytes>>20)*5*time.Second
	return context.WithTimeoutCause(ctx, patience, fmt.Errorf("no answer within %v; look for a loop that does not end, as in a Go action", patience))
}

func (c *Contender) command(ctx context.Context, args ...string) *exec.Cmd {
	return toolchain.Command(ctx, c.Command[0], slices.Concat(c.Command[1:], args)...)
}

// Time takes one sample. Each has a process of its own, so that a lucky layout
// of memory counts as noise, which it is.
func (c *Contender) Time(ctx context.Context, in Stored, job harness.Job) (harness.Timing, error) {
	ctx, cancel := withPatience(ctx, int64(in.Bytes)*int64(max(1, job.Repeats)))
	defer cancel()
	job.File = in.Path
	var t harness.Timing
	request, err := json.Marshal(job)
	if err != nil {
		return t, err
	}
	var cmd *exec.Cmd
	if c.Peer != nil && c.Peer.Native {
		cmd = c.command(ctx, job.File, fmt.Sprint(job.Least.Nanoseconds()))
	} else {
		cmd = c.command(ctx, "time", c.Folder)
		cmd.Stdin = bytes.NewReader(request)
	}
	out, err := toolchain.Output(ctx, cmd)
	if err != nil {
		return t, fmt.Errorf("%s: %w", c.Name, err)
	}
	err = json.Unmarshal(out, &t)
	return t, err
}

// Subjects returns the strategies and their builds with all of the API, for conformance.
func (p *Program) Subjects() []conform.Subject {
	var subjects []conform.Subject
	for _, c := range p.Contenders {
		if c.IsStrategy() || c.parts != nil {
			subjects = append(subjects, conform.Subject{Name: c.Name, Ask: c.ask, Parts: c.parts})
		}
	}
	return subjects
}

func (c *Contender) ask(ctx context.Context, q harness.Question) (harness.Answer, error) {
	ctx, cancel := withPatience(ctx, int64(TotalSize(q.Inputs)))
	defer cancel()
	var a harness.Answer
	var request bytes.Buffer
	if err := gob.NewEncoder(&request).Encode(q); err != nil {
		return a, err
	}
	cmd := c.command(ctx, "ask", c.Folder)
	cmd.Stdin = &request
	out, err := toolchain.Output(ctx, cmd)
	if err != nil {
		return a, err
	}
	if err := gob.NewDecoder(bytes.NewReader(out)).Decode(&a); err != nil {
		return a, fmt.Errorf("its answer is unreadable (does Go code of the spec or the strategy exit, or print as it starts?): %w", err)
	}
	return a, nil
}
