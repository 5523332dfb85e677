package main

import (
	"context"
	"math/rand/v2"

	"github.com/deltalex/deltalex/bench/internal/program"
	"github.com/deltalex/deltalex/bench/internal/workload"
)

const trapSpec = `
WORD  = /[a-z]+;/
PAIR  = /[a-z]+;[a-z]+!/
OPEN  = /[A-Z]*\(/ -> push inner
mode inner {
  CLOSE = /[A-Z]*\)/ -> pop
}
`

// addTraps adds inputs on which every token needs more than a walk of the DFA.
func (b *builder) addTraps(ctx context.Context) error {
	if !b.sections.has("traps") {
		return nil
	}
	m, err := workload.Compile("traps.dlx", []byte(trapSpec))
	if err != nil {
		return err
	}
	p, err := b.program(ctx, "traps", m, program.Options{Strategies: []string{"array"}})
	if err != nil {
		return err
	}
	for _, w := range []workload.Workload{
		{Name: "set-back", Origin: "every token sets back", Data: words('a', ";")},
		{Name: "invalid", Origin: "every token is Invalid", Data: words('0', "?")},
		{Name: "modes", Origin: "every token pushes or pops", Data: words('A', "()")},
	} {
		if _, err := b.add(ctx, "traps", p, w, whole(w), func(*program.Contender) bool { return true }); err != nil {
			return err
		}
	}
	return nil
}

// words returns random words of the ten characters from first on. Each ends
// with the next of the endings in turn.
func words(first byte, endings string) []byte {
	r := rand.New(rand.NewPCG(1, 1))
	var data []byte
	for i := 0; len(data) < workload.Size; i++ {
		for range 1 + r.IntN(8) {
			data = append(data, first+byte(r.IntN(10)))
		}
		data = append(data, endings[i%len(endings)])
	}
	return data
}
