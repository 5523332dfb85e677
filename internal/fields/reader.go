package fields

import (
	"slices"
	"unicode/utf8"

	"github.com/deltalex/deltalex/automata"
	"github.com/deltalex/deltalex/internal/class"
	"github.com/deltalex/deltalex/spec"
)

// A Reader carries out a plan on the tokens of the interpreter.
type Reader struct {
	// Simulate has it follow the programs even where there is a TDFA. That is
	// slower, and so independent of them that it can judge generated code.
	Simulate bool

	plan      *Plan
	programs  map[*Finder]*fieldProgram
	tables    map[*TDFA][][utf8.RuneSelf]uint8 // for each state, the edge of each character
	spans     []int
	registers []int
	values    []int
}

// NewReader returns a reader for a plan.
func NewReader(p *Plan) *Reader {
	return &Reader{plan: p, programs: map[*Finder]*fieldProgram{}, tables: map[*TDFA][][utf8.RuneSelf]uint8{}}
}

// Spans returns the slots of a token's fields, as offsets in the input. They are
// valid until the next call.
func (r *Reader) Spans(t *automata.Lexeme) []int {
	r.spans = unset(r.spans, 2*len(r.plan.Machine.Fields))
	if f := r.plan.ByKind[t.Kind]; f != nil && t.Start < t.End {
		r.add(f, t.Text(), t.Start, t.End)
	}
	for _, n := range t.Noted {
		if f := r.plan.ByLabel[n.Label]; f != nil && n.Start < n.Kept {
			r.add(f, t.Window[n.Start-t.Base:n.End-t.Base], n.Start, n.Kept)
		}
	}
	return r.spans
}

func unset(slots []int, n int) []int {
	slots = slices.Grow(slots[:0], n)[:n]
	for i := range slots {
		slots[i] = -1
	}
	return slots
}

// add finds the fields in a match that begins at start, and is kept up to kept.
func (r *Reader) add(f *Finder, text []byte, start, kept int) {
	slots := r.find(f, text)
	for i := 0; i < len(r.spans); i += 2 {
		if from, to := start+slots[i], start+slots[i+1]; slots[i] >= 0 && r.spans[i] < 0 && (from < kept || to == kept) {
			r.spans[i], r.spans[i+1] = from, min(to, kept)
		}
	}
}

func (r *Reader) find(f *Finder, text []byte) []int {
	if f.TDFA == nil || r.Simulate {
		r.registers = unset(r.registers, f.Slots)
		r.program(f).run(text, 0, r.registers)
	} else {
		r.registers = unset(r.registers, f.TDFA.Registers)
		r.walk(f.TDFA, text)
	}
	slots := r.registers
	for _, fixed := range f.Fixed {
		if slots[fixed.Slot] = fixed.Distance; fixed.FromEnd {
			slots[fixed.Slot] = len(text) - fixed.Distance
		}
	}
	for _, s := range f.Spares {
		if slots[2*s.Field] < 0 {
			copy(slots[2*s.Field:], slots[s.Slot:s.Slot+2])
		}
	}
	return slots
}

func (r *Reader) walk(a *TDFA, text []byte) {
	table, s := r.table(a), 0
	for pos := 0; pos < len(text) && len(a.States[s].Edges) > 0; {
		edges, row := a.States[s].Edges, &table[s]
		c, size, i := rune(text[pos]), 1, 0
		if c < utf8.RuneSelf {
			i = int(row[c])
		} else {
			if !r.plan.Machine.Spec.Bytes {
				c, size = utf8.DecodeRune(text[pos:])
			}
			i = slices.IndexFunc(edges, func(e Edge) bool { return e.On.Contains(c) })
		}
		e := &edges[i]
		if len(e.Moves) > 0 {
			r.move(e.Moves, pos)
		}
		pos += size
		for e.To == s && len(e.Moves) == 0 && pos < len(text) && text[pos] < utf8.RuneSelf && int(row[text[pos]]) == i {
			pos++
		}
		s = e.To
	}
	r.move(a.States[s].Final, len(text))
}

func (r *Reader) move(moves []Move, pos int) {
	r.values = r.values[:0]
	for _, m := range moves {
		if m.From == Here {
			r.values = append(r.values, pos)
		} else {
			r.values = append(r.values, r.registers[m.From])
		}
	}
	for i, m := range moves {
		r.registers[m.To] = r.values[i]
	}
}

// table relies on the order of the edges, by which a byte can number those that have ASCII characters.
func (r *Reader) table(a *TDFA) [][utf8.RuneSelf]uint8 {
	if r.tables[a] == nil {
		table := make([][utf8.RuneSelf]uint8, len(a.States))
		for s, state := range a.States {
			for i, e := range state.Edges {
				for _, chars := range e.On {
					for c := chars.Lo; c <= min(chars.Hi, utf8.RuneSelf-1); c++ {
						table[s][c] = uint8(i)
					}
				}
			}
		}
		r.tables[a] = table
	}
	return r.tables[a]
}

func (r *Reader) program(f *Finder) *fieldProgram {
	if r.programs[f] == nil {
		insts, sets := f.Program.Table()
		p := &fieldProgram{sets: sets, start: int32(f.Program.Start), bytes: r.plan.Machine.Spec.Bytes}
		for _, inst := range insts {
			p.insts = append(p.insts, fieldInst{uint8(inst.Op), int32(inst.Next), int32(inst.Arg)})
		}
		r.programs[f] = p
	}
	return r.programs[f]
}

// Table returns the instructions as the simulation reads them: the Arg of a Char
// is an index into sets, which holds the [Bounds] of each set once.
func (p *Program) Table() (insts []Inst, sets [][]rune) {
	insts = slices.Clone(p.Insts)
	index := map[string]int{}
	for i, inst := range insts {
		if inst.Op != Char {
			continue
		}
		key := class.Key(inst.Set)
		if _, ok := index[key]; !ok {
			index[key], sets = len(sets), append(sets, Bounds(inst.Set))
		}
		insts[i].Arg = index[key]
	}
	return insts, sets
}

// Bounds lists, of each range in a set, its first character and the one after its last.
func Bounds(set spec.Set) []rune {
	var bounds []rune
	for _, r := range set {
		bounds = append(bounds, r.Lo, r.Hi+1)
	}
	return bounds
}
