//go:build linux || darwin

package driver

// The assembly has no bounds checks. Here it works next to pages that fault when touched.

import (
	"math/rand/v2"
	"os"
	"runtime/debug"
	"slices"
	"strings"
	"syscall"
	"testing"
	"unsafe"
)

// An arena is memory between two guard pages, used from its start or up to its end.
type arena struct {
	memory []byte
	atEnd  bool
}

func newArena(t *testing.T, atEnd bool) arena {
	const size = 1 << 20
	page := os.Getpagesize()
	all, err := syscall.Mmap(-1, 0, size+2*page, syscall.PROT_NONE, syscall.MAP_ANON|syscall.MAP_PRIVATE)
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() {
		if err := syscall.Munmap(all); err != nil {
			t.Error(err)
		}
	})
	a := arena{all[page : page+size], atEnd}
	a.protect(t, syscall.PROT_READ|syscall.PROT_WRITE)
	return a
}

func (a arena) protect(t *testing.T, access int) {
	if err := syscall.Mprotect(a.memory, access); err != nil {
		t.Fatal(err)
	}
}

// guarded returns n elements that touch one of the arena's guard pages.
func guarded[T any](a arena, n int) []T {
	var element T
	start := 0
	if a.atEnd {
		start = len(a.memory) - n*int(unsafe.Sizeof(element))
	}
	return unsafe.Slice((*T)(unsafe.Pointer(&a.memory[start])), n)
}

// eachGuard runs test with each kernel, once with the guards before and once after.
func eachGuard(t *testing.T, test func(t *testing.T, random *rand.Rand, in, out arena)) {
	eachKernel(t, func(t *testing.T, random *rand.Rand) {
		for _, atEnd := range []bool{false, true} {
			test(t, random, newArena(t, atEnd), newArena(t, atEnd))
		}
	})
}

func TestGuardsFault(t *testing.T) {
	defer debug.SetPanicOnFault(debug.SetPanicOnFault(true))
	for atEnd, step := range map[bool]int{false: -1, true: 1} {
		last := unsafe.Pointer(&guarded[byte](newArena(t, atEnd), 1)[0])
		func() {
			defer func() { _ = recover() }()
			t.Errorf("read %d from a guard page", *(*byte)(unsafe.Add(last, step)))
		}()
	}
}

func TestWalkStaysInBounds(t *testing.T) {
	loadSample(t)
	testWalkStaysInBounds(t, sampleWalker())
}

func testWalkStaysInBounds(t *testing.T, w walker) {
	eachGuard(t, func(t *testing.T, random *rand.Rand, in, out arena) {
		b := &guarded[block](out, 1)[0]
		for _, stretch := range []int{4, 8, 60, 64, maxStretch - 4, maxStretch} {
			checkWalk(t, random, w, b, stretch, guarded[byte](in, 1))
			// The guard pages cannot see a stray write within the block.
			clear(b.states[:])
			if clear(b.text[:]); *b != (block{}) {
				t.Fatal("the walk wrote past its states")
			}
		}
	})
}

func TestInputNeedsNoPaddingAndIsNotWritten(t *testing.T) {
	text := strings.Repeat("  \"some text\" \"and\nmore of it\"\n"+strings.Repeat(" ", 70)+"\""+strings.Repeat("x", 140)+"\"", maxBlock/16)
	eachGuard(t, func(t *testing.T, _ *rand.Rand, in, _ arena) {
		for _, n := range slices.Concat(sizes(minBlock-1), sizes(minBlock+padding), sizes(2*maxBlock)) {
			src := guarded[byte](in, n)
			in.protect(t, syscall.PROT_READ|syscall.PROT_WRITE)
			copy(src, text)
			in.protect(t, syscall.PROT_READ)
			if got, want := Tokenize(src), Tokenize([]byte(text[:n])); !slices.Equal(got, want) {
				t.Fatalf("%d bytes: got %v, want %v", n, got, want)
			}
		}
	})
}
