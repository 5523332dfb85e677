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

// traps times inputs on which every token needs more than a walk of the DFA.
func (s *survey) traps(ctx context.Context) error {
	m, err := workload.Compile("traps.dlx", []byte(trapSpec))
	if err != nil {
		return err
	}
	return s.withSubject(ctx, m, program.Options{}, func(sub subject) error {
		for _, input := range []struct {
			name, what string
			data       []byte
		}{
			{"set-back", "every token sets back", words('a', ";")},
			{"invalid", "every token is Invalid", words('0', "?")},
			{"modes", "every token pushes or pops", words('A', "()")},
		} {
			race, err := s.race(ctx, sub, input.name, [][]byte{input.data}, "array", "lanes")
			if err != nil {
				return err
			}
			if err := race.Run(ctx, sub.Program, s.options); err != nil {
				return err
			}
			s.rawFor("traps").AddRace("Traps", race)
			if array, lanes := race.Named("array"), race.Named("lanes"); array != nil && lanes != nil {
				s.record(trapsOverArray, input.what, ratio(lanes, array)...)
			}
		}
		return nil
	})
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
