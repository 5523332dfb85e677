package driver

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/deltalex/deltalex/gen/internal/plan"
)

// loadSample loads a spec that is small enough to be walked by pairs.
func loadSample(t *testing.T) {
	load(t, newPlan(t, parse(t, `
WORD  = /[a-z]+/
LABEL = /[A-Z]+/ before /[ \t]*:/
SPACE = /\s+/    -> skip
QUOTE = "\""     -> push text

mode text {
  CHARS = /[^"]+/
  QUOTE = "\""   -> pop
}`), ""), &plan.Tuning{Lanes: true, Pairs: true, Solo: true})
	unpacked.Do(unpackFused)
}

// eachKernel runs test with each kernel that this processor has.
func eachKernel(t *testing.T, test func(*testing.T, *rand.Rand)) {
	loadSample(t)
	defer func(was int) { kernel = was }(kernel)
	for k, name := range kernelNames {
		t.Run(name, func(t *testing.T) {
			if k > bestKernel() {
				t.Skip("this processor cannot run it")
			}
			kernel = k
			test(t, rand.New(rand.NewPCG(1, 2)))
		})
	}
}

// sizes returns all the small sizes, where vectors end in every way, and the largest ones.
func sizes(largest int) (all []int) {
	for n := 1; n <= 3*padding; n++ {
		all = append(all, n, largest+1-n)
	}
	return all
}

// randomStates fills a slice with few, some or many states that pass the test.
func randomStates(random *rand.Rand, states []uint16, test func(uint16) bool) {
	share := []float64{0, 0.02, 0.5, 1}[random.IntN(4)]
	for i := range states {
		for want := random.Float64() < share; states[i] == 0 || test(states[i]) != want; {
			states[i] = uint16(random.IntN(int(fusedStates))) * tagStep
		}
	}
}

func isFirst(s uint16) bool { return firstStates <= s && s < laterStates }

// A walker is a walk, and the automaton that it follows.
type walker struct {
	walk  func(b *block, stretch int, coming []byte)
	delta func(s uint16, c byte) uint16
	step  int // between the numbers of its states
	count int // of states
}

func sampleWalker() walker { return walker{walk, fusedDelta, int(tagStep), int(fusedStates)} }

// checkWalk walks in the given memory, and judges that by δ.
func checkWalk(t *testing.T, random *rand.Rand, w walker, b *block, stretch int, coming []byte) {
	const common = "abXY \n:\""
	var starts [laneCount]uint16
	for k := range laneCount {
		starts[k] = uint16((1 + random.IntN(w.count-1)) * w.step)
		b.states[k][0] = starts[k]
		for i := range stretch {
			if b.text[k][i] = common[random.IntN(len(common))]; random.IntN(8) == 0 {
				b.text[k][i] = byte(random.Uint32())
			}
		}
	}
	w.walk(b, stretch, coming)
	for k, s := range starts {
		for i, c := range b.text[k][:stretch] {
			if s = w.delta(s, c); b.states[k][1+i] != s {
				t.Fatalf("stretch %d, lane %d, byte %d: state %d, want %d", stretch, k, i, b.states[k][1+i], s)
			}
		}
	}
}

func TestWalk(t *testing.T) {
	eachKernel(t, func(t *testing.T, random *rand.Rand) {
		for _, n := range sizes(maxStretch / 4) {
			checkWalk(t, random, sampleWalker(), new(block), 4*n, []byte{0})
		}
	})
}

func TestExtract(t *testing.T) {
	eachKernel(t, func(t *testing.T, random *rand.Rand) {
		b := new(block)
		for _, n := range sizes(maxStretch) {
			var want []record
			var last record
			for k := range laneCount {
				length := n - random.IntN(n)*random.IntN(2)
				b.offsets[k+1] = b.offsets[k] + length
				clear(b.states[k][:])
				states := b.states[k][:1+length]
				if randomStates(random, states, isFirst); k == 0 {
					states[0], states[1] = 0, firstStates
				}
				for i, s := range states[1:] {
					if !isFirst(s) {
						continue
					}
					if last = last<<32 | record(b.offsets[k]+i)<<16 | record(states[i]); states[i] >= keptStates {
						want = append(want, last)
					}
				}
			}
			if got := extract(b); got != uint32(last) || !slices.Equal(b.records[:b.count], want) {
				t.Fatalf("lanes at %v: the last bound is %x, want %x\n got %x\nwant %x", b.offsets, got, uint32(last), b.records[:b.count], want)
			}
		}
	})
}
