package fuse

import (
	"fmt"
	"slices"

	"github.com/deltalex/deltalex/automata"
	"github.com/deltalex/deltalex/gen/internal/table"
	"github.com/deltalex/deltalex/spec"
)

// A Config is a mode and the stack beneath it.
type Config struct {
	Mode  spec.ModeID
	Stack []spec.ModeID
}

func (c Config) key() string { return fmt.Sprint(c.Mode, c.Stack) }

// after returns c after the moves, or false if one pops the empty stack.
func (c Config) after(moves []spec.Move) (Config, bool) {
	c.Stack = slices.Clone(c.Stack)
	for _, move := range moves {
		switch top := len(c.Stack) - 1; {
		case move.Op == spec.Begin:
			c.Mode = move.Mode
		case move.Op == spec.Push:
			c = Config{move.Mode, append(c.Stack, c.Mode)}
		case top < 0:
			return c, false
		default:
			c = Config{c.Stack[top], c.Stack[:top]}
		}
	}
	return c, true
}

// Every config multiplies the states of its mode, so only the nearest get them.
// Deeper nesting is rare, and is left to the driver.
const (
	maxDepth        = 6
	maxNested       = 48   // configs with a stack
	maxNestedStates = 2048 // in all of those
)

// chooseConfigs admits every mode with an empty stack, since actions may begin
// any of them, and then what moves lead to, breadth first.
func (b *builder) chooseConfigs() {
	states := make([][]table.State, len(b.machine.Spec.Modes))
	admit := func(c Config) {
		b.configIndex[c.key()] = len(b.configs)
		b.configs = append(b.configs, c)
	}
	for i := range states {
		mode := spec.ModeID(i)
		states[i] = b.table.Reach(table.Any, b.start(mode, false), b.start(mode, true))
		b.likeliest = append(b.likeliest, b.likeliestOf(states[i]))
		admit(Config{Mode: mode})
	}
	budget := maxNestedStates
	for i := 0; i < len(b.configs); i++ {
		for _, s := range states[b.configs[i].Mode] {
			label := b.table.Accept[s]
			if label == automata.Reject || len(b.machine.Outcomes[label].Rule.Moves) == 0 {
				continue
			}
			c, ok := b.configs[i].after(b.machine.Outcomes[label].Rule.Moves)
			if _, known := b.configIndex[c.key()]; !ok || known {
				continue
			}
			if cost := len(states[c.Mode]); len(c.Stack) <= maxDepth && len(b.configs)-len(states) < maxNested && cost <= budget {
				budget -= cost
				admit(c)
			}
		}
	}
}

// configAfter returns the config that follows a token of this label. If that
// one has no states it returns false, and the same config as a guess.
func (b *builder) configAfter(config int, label automata.Label) (int, bool) {
	moves := b.machine.Outcomes[label].Rule.Moves
	if len(moves) == 0 {
		return config, true
	}
	c, ok := b.configs[config].after(moves)
	if i, known := b.configIndex[c.key()]; ok && known {
		return i, true
	}
	return config, false
}
