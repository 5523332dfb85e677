package flex

import (
	"maps"
	"reflect"
	"slices"
	"strings"

	"github.com/deltalex/deltalex/spec"
	"github.com/deltalex/deltalex/spec/internal/importer"
	"github.com/deltalex/deltalex/spec/internal/source"
)

// A definition is a name for a piece of text. flex reads that text only where
// the name is used, with the flags that hold there, so one definition may
// become several named patterns, and one that is never used may be faulty.
type definition struct {
	name       string
	pos        spec.Pos
	start, end int // of the text
	comment    string
	readings   map[flags]*reading
}

// A reading is what a definition means under some flags.
type reading struct {
	def      *spec.Def // nil until it has been read, and if it is faulty
	done     bool
	faults   []fault
	reported bool
}

func (r *reader) definition() {
	defer r.skipLine()
	d := &definition{pos: r.text.Pos(r.at), name: r.name(), comment: r.TakeComment(), readings: map[flags]*reading{}}
	if d.name == "" {
		r.expected("expected a definition (a name, then a pattern), a % directive, or the %% that starts the rules; code must be indented or stand in %{ %}")
		return
	}
	if source.Slip(r.rest()) != "" {
		r.expected("")
		r.skip("\u00a0")
	}
	r.skip(blanks)
	d.start, d.end = r.at, r.at+len(strings.TrimRight(r.line(), blanks))
	if backslashes := d.end - len(strings.TrimRight(r.src[:d.end], `\`)); backslashes%2 == 1 && d.end < d.start+len(r.line()) {
		d.end++ // an escaped space
	}
	switch old := r.defs[d.name]; {
	case d.start == d.end:
		r.Errorf(d.pos, "syntax", "%s has no pattern; write one after the name", source.Clip(d.name))
	case old != nil:
		r.Errorf(d.pos, "redefined", "%s is already defined on line %d; rename or delete one of them", source.Clip(d.name), old.pos.Line)
	default:
		r.defs[d.name], r.defOrder = d, append(r.defOrder, d)
	}
}

// isSpliced reports whether flex puts the text of d in without parentheses.
func (r *reader) isSpliced(d *definition) bool {
	return r.lexCompat || r.src[d.start] == '^' || r.src[d.end-1] == '$'
}

// defineAll adds the definitions to the spec in the file's order, but each
// after those that it uses.
func (r *reader) defineAll() {
	for _, d := range r.defOrder {
		if !r.isSpliced(d) {
			r.read(d, r.flags, 0)
		}
	}
}

// read returns the meaning of d under the flags. It is not done if d is being read already.
func (r *reader) read(d *definition, f flags, depth int) *reading {
	if known := d.readings[f]; known != nil {
		return known
	}
	rd := &reading{}
	d.readings[f] = rd
	p := r.newParser(d.start, d.end, f, depth)
	x, remark := p.definition()
	rd.done, rd.faults = true, p.faults
	if len(rd.faults) > 0 {
		return rd
	}
	r.checkClassCode(x, d.pos)
	switch usual := d.readings[r.flags]; {
	case f == r.flags || usual == nil || usual.def == nil:
		rd.def = r.Define(d.name, x, d.pos, importer.WithRemark(d.comment, remark))
	case reflect.DeepEqual(usual.def.Expr, x):
		rd.def = usual.def
	default:
		rd.def = r.Define(d.name+"_"+f.String(), x, d.pos, "")
	}
	return rd
}

// A fault is an error in a pattern. In a definition it counts only once a rule uses that.
type fault struct {
	at            int
	code, message string
	undefined     string   // the name to suggest another for
	in            *reading // if set, the faults are those of this definition
}

func (r *reader) report(faults []fault) {
	for _, f := range faults {
		switch {
		case r.GaveUp():
		case f.in != nil:
			if !f.in.reported {
				f.in.reported = true
				r.report(f.in.faults)
			}
		case f.undefined != "":
			r.Errorf(r.text.Pos(f.at), f.code, "%s; %s", f.message,
				source.Suggest(f.undefined, slices.Sorted(maps.Keys(r.defs)), "define it above the first %%"))
		default:
			r.Errorf(r.text.Pos(f.at), f.code, "%s", f.message)
		}
	}
}

// warnOfUnusable reports the faulty definitions that no rule uses.
func (r *reader) warnOfUnusable() {
	for _, d := range r.defOrder {
		rd := d.readings[r.flags]
		if len(d.readings) != 1 || rd == nil || rd.def != nil || rd.reported {
			continue
		}
		why := "it uses a faulty definition"
		if f := rd.faults[0]; f.in == nil {
			why = f.message
		}
		r.Warnf(d.pos, "unused", "%s is never used, and is left out: %s", source.Clip(d.name), why)
	}
}
