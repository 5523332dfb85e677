package harness

import (
	"bytes"
	"fmt"
	"hash/fnv"
	"math/bits"
	"math/rand/v2"
	"slices"
)

// A Steerable is the API for parsers, in plain types. A mark is a number.
type Steerable interface {
	Next() Token
	Peek() Token
	Text(Token) []byte
	Explain(Token) string
	Mark() int
	Rewind(mark int)
	Release(mark int)
	Mode() int
	Begin(mode int)
	Push(mode int)
	Pop()
	Rescan(t Token, mode int) Token
	KeepSkipped(on bool)
	PositionAt(offset int) (line, column int)
	UTF16Column(offset int) int
}

// Steer makes random calls of a lexer, as a wilful parser might, and returns a
// digest of the answers. With a list of the kinds' names it returns a log too.
// The calls depend only on the input and on the answers so far, so lexers that
// behave alike get the same calls.
func Steer(l Steerable, input []byte, modes int, kinds []string) (digest uint64, o Outcome) {
	r := recorder{keep: kinds != nil, modes: modes, kinds: kinds}
	r.guard(func() { steer(l, input, &r) })
	return r.digest(), r.Outcome
}

// A driver is the state of [Steer].
type driver struct {
	*recorder
	l     Steerable
	input []byte
	rand  *rand.Rand

	last   Token // from Next or Rescan; of the kind EOF if there is none
	fresh  bool  // a reader must still have its text
	marks  []heldMark
	budget int // how many more bytes may be gone over again
}

type heldMark struct {
	number int
	last   Token
}

func seededBy(input []byte) *rand.Rand {
	h := fnv.New64a()
	h.Write(input)
	return rand.New(rand.NewPCG(h.Sum64(), 0))
}

// steer takes calm stretches of tokens, in which a strategy reads ahead, and between them a few other calls.
func steer(l Steerable, input []byte, r *recorder) {
	d := &driver{recorder: r, l: l, input: input, rand: seededBy(input), budget: 2*len(input) + 100}
	calm := min(max(bits.Len(uint(len(input)))-5, 2), 12)
	for ends := 0; ends < 3 && r.count < 4*MaxTokens(len(input)) && r.Fault == ""; {
		peeks := d.rand.IntN(4) == 0
		for range d.rand.IntN(2 << d.rand.IntN(calm)) {
			if peeks {
				d.peek()
			}
			if d.took(l.Next(), "Next"); d.last.Kind == 0 {
				ends++
				break
			}
		}
		for range 1 + d.rand.IntN(5) {
			d.call()
		}
	}
}

// did records a call that gives nothing.
func (d *driver) did(format string, arg any) {
	if d.keep {
		d.Log = append(d.Log, fmt.Sprintf(format, arg))
	}
}

func (d *driver) token(t Token, call string) {
	if d.mix(int(t.Kind), t.Start, t.End); d.keep {
		name := fmt.Sprintf("Kind(%d)", t.Kind)
		if int(t.Kind) < len(d.kinds) {
			name = d.kinds[t.Kind]
		}
		d.Log = append(d.Log, fmt.Sprintf("%s gives %s [%d:%d]", call, name, t.Start, t.End))
	}
	if t.Start < 0 || t.End < t.Start || t.End > len(d.input) {
		d.Fault = "the token is not inside the input"
	} else if text := d.l.Text(t); !bytes.Equal(text, d.input[t.Start:t.End]) {
		d.Fault = fmt.Sprintf("Text gave %.40q", text)
	}
}

func (d *driver) took(t Token, call string) {
	d.token(t, call)
	d.last, d.fresh = t, true
}

func (d *driver) peek() {
	d.token(d.l.Peek(), "Peek")
	d.fresh = false
}

// mode favours the first, in which most of an input is valid.
func (d *driver) mode() int { return d.rand.IntN(2) * d.rand.IntN(d.modes) }

func (d *driver) call() {
	switch choice := d.rand.IntN(16); {
	case choice < 2:
		d.peek()
	case choice < 7:
		d.useMarks()
	case choice < 10:
		d.changeMode()
	case choice < 12 && d.last.Kind != 0 && d.last.Start < len(d.input):
		mode := d.mode()
		d.took(d.l.Rescan(d.last, mode), fmt.Sprintf("Rescan in mode %d", mode))
	case choice == 12:
		on := d.rand.IntN(2) == 0
		d.did("KeepSkipped(%t)", on)
		d.l.KeepSkipped(on)
	default:
		d.locate()
	}
}

func (d *driver) useMarks() {
	choice := d.rand.IntN(3)
	if len(d.marks) == 0 || choice == 0 && len(d.marks) < 4 {
		d.marks = append(d.marks, heldMark{d.l.Mark(), d.last})
		d.did("Mark gives mark %d", d.marks[len(d.marks)-1].number)
		return
	}
	i := d.rand.IntN(len(d.marks))
	m := d.marks[i]
	if cost := 1 + max(0, d.last.End-m.last.End); choice == 1 && cost <= d.budget {
		d.did("Rewind to mark %d", m.number)
		d.l.Rewind(m.number)
		d.last, d.fresh, d.budget = m.last, false, d.budget-cost
		return
	}
	d.did("Release of mark %d", m.number)
	d.l.Release(m.number)
	d.marks = slices.Delete(d.marks, i, i+1)
}

func (d *driver) changeMode() {
	switch mode := d.mode(); d.rand.IntN(5) {
	case 0, 1:
		d.did("Begin(%d)", mode)
		d.l.Begin(mode)
	case 2:
		d.did("Push(%d)", mode)
		d.l.Push(mode)
	case 3:
		// Nothing tells how deep the stack is, so the panic at its bottom is an answer.
		var attempt recorder
		attempt.guard(d.l.Pop)
		d.said("Pop", map[bool]string{true: "a panic", false: "no panic"}[attempt.Panicked()])
	}
	d.said("Mode", fmt.Sprint(d.l.Mode()))
}

// said records an answer in words.
func (d *driver) said(call, text string) {
	for _, c := range text {
		d.mix(int(c))
	}
	d.did("%s", call+" gives "+text)
}

// locate asks about a place that even a reader must still have: in the last token, or at a mark.
func (d *driver) locate() {
	t, offset := d.last, d.last.End
	if len(d.marks) > 0 && d.rand.IntN(2) == 0 {
		t = d.marks[d.rand.IntN(len(d.marks))].last
		offset = t.End
	} else if d.fresh {
		offset = t.Start + d.rand.IntN(t.End-t.Start+1)
		d.said("Explain", fmt.Sprintf("%q", d.l.Explain(t)))
	}
	if t.Kind != 0 {
		line, column := d.l.PositionAt(offset)
		d.said(fmt.Sprintf("PositionAt(%d)", offset), fmt.Sprintf("%d:%d", line, column))
		d.said(fmt.Sprintf("UTF16Column(%d)", offset), fmt.Sprint(d.l.UTF16Column(offset)))
	}
}
