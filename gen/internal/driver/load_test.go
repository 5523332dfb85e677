package driver

import (
	"maps"
	"math/bits"
	"slices"
	"sync"
	"testing"

	"github.com/deltalex/deltalex/automata"
	"github.com/deltalex/deltalex/gen/internal/plan"
	"github.com/deltalex/deltalex/gen/internal/strategy/lanes/fuse"
	"github.com/deltalex/deltalex/gen/internal/table"
	"github.com/deltalex/deltalex/gen/internal/usercode"
	"github.com/deltalex/deltalex/spec"
	"github.com/deltalex/deltalex/spec/dlx"
)

var features = map[string]*bool{
	"byteMode": &byteMode, "passesBOM": &passesBOM, "endsAtCR": &endsAtCR, "endsAtUnicode": &endsAtUnicode,
	"hasAnchors": &hasAnchors, "looksAtEnd": &looksAtEnd, "hasEOFRules": &hasEOFRules, "hasTrails": &hasTrails,
	"hasCuts": &hasCuts, "getsStuck": &getsStuck, "hasMoves": &hasMoves, "canJoin": &canJoin, "canStall": &canStall,
	"canRescan": &canRescan, "hasState": &hasState, "restoresState": &restoresState, "hasActions": &hasActions, "emits": &emits,
	"hasFields": &hasFields, "hasNotes": &hasNotes,
	"hasReader": &hasReader, "hasTokenize": &hasTokenize, "streams": &streams, "pushes": &pushes, "limits": &limits,
	"steers": &steers, "adaptsANTLR": &adaptsANTLR, "batches": &batches, "hasLanes": &hasLanes, "walksPairs": &walksPairs,
	"walksSolo": &walksSolo, "hasWords": &hasWords, "hasLightActions": &hasLightActions,
	"hasModes": &hasModes, "hasEffects": &hasEffects, "canEnd": &canEnd, "pauses": &pauses, "defersMoves": &defersMoves,
}

func parse(t *testing.T, text string) *spec.Spec {
	t.Helper()
	s, diags := dlx.Parse("test.dlx", []byte(text), spec.ReadOptions{})
	if err := diags.Err(); err != nil {
		t.Fatal(err)
	}
	return s
}

func newPlan(t *testing.T, s *spec.Spec, api string) *plan.Plan {
	t.Helper()
	m, diags := automata.Compile(s, automata.Limits{})
	if err := diags.Err(); err != nil {
		t.Fatal(err)
	}
	code, err := usercode.Parse(s)
	if err != nil {
		t.Fatal(err)
	}
	parts, err := plan.ParseAPI(api)
	if err != nil {
		t.Fatal(err)
	}
	return plan.New(m, code, parts)
}

// load makes this package the lexer of a plan, as the generator would.
func load(t *testing.T, p *plan.Plan, tuning *plan.Tuning) {
	values := p.Features(tuning)
	if got, want := slices.Sorted(maps.Keys(values)), slices.Sorted(maps.Keys(features)); !slices.Equal(got, want) {
		t.Fatalf("the plan has the features %v, and the driver %v", got, want)
	}
	for name, value := range values {
		*features[name] = value
	}
	tab := p.Table
	kindNames, modeNames, eofRules = p.Machine.Kinds, p.ModeNames(), converted[rule](p.Machine.AtEOF)
	startStates, acceptsAtEnd, isFinal = converted[state](tab.Starts), converted[rule](tab.AcceptAtEnd), []bool{false}
	for _, s := range tab.States() {
		isFinal = append(isFinal, tab.Decides(s))
	}
	delta = func(s state, c byte) state { return state(tab.Next(table.State(s), c)) }
	accepts = func(s state) rule { return rule(tab.Accept[s]) }

	effects, plainKinds, lightKinds = []effect{{}}, []Kind{EOF}, make([]Kind, len(p.Machine.Outcomes))
	for i, o := range p.Machine.Outcomes[1:] {
		e, kind := effectOf(o), Kind(o.Kind)
		if p.IsLight(o) {
			lightKinds[i+1] = kind
		}
		if p.Defers(automata.Label(i+1)) || e.head != nil || e.moves != nil {
			kind = EOF
		} else if e.skip {
			kind = dropped
		}
		effects, plainKinds = append(effects, e), append(plainKinds, kind)
	}
	if tuning != nil {
		loadLanes(p)
	}
}

func converted[To, From ~int | ~int32 | ~uint8 | ~uint16 | ~uint32](values []From) (all []To) {
	for _, v := range values {
		all = append(all, To(v))
	}
	return all
}

func effectOf(o automata.Outcome) effect {
	r := o.Rule
	e := effect{stuck: o.Stuck, kind: Kind(o.Kind), skip: r.Skip, more: r.More, action: r.Action != nil}
	switch r.Cut.Op {
	case spec.Keep:
		e.keep = r.Cut.N + 1
	case spec.Back:
		e.back = r.Cut.N
	}
	for _, m := range r.Moves {
		e.moves = append(e.moves, move{m.Op == spec.Push, m.Op == spec.Pop, mode(m.Mode)})
	}
	switch t := o.Trail; {
	case t == nil:
	case t.TailLen != automata.Varies:
		e.head = func(_ *Lexer, n int) int { return n - t.TailLen }
	case t.HeadLen != automata.Varies:
		e.head = func(*Lexer, int) int { return t.HeadLen }
	default:
		both := trail{nodes(t.Head), nodes(t.Tail), int(t.Head.Starts[0]), int(t.Tail.Starts[0]), int(t.Tail.Starts[1])}
		e.head, e.needsEnd = both.split, both.tailStart != both.tailStartAtEnd
	}
	return e
}

func nodes(d *automata.DFA) (all []node) {
	for _, s := range d.States {
		n := node{accepts: s.Accept != automata.Reject}
		for _, e := range s.Edges {
			n.arcs = append(n.arcs, arc{byte(e.Lo), byte(e.Hi), int(e.To)})
		}
		all = append(all, n)
	}
	return all
}

func loadLanes(p *plan.Plan) {
	a := fuse.New(p)
	fusedStates, keptStates, firstStates, laterStates = uint16(len(a.Rows)), uint16(a.Kept), uint16(a.First), uint16(a.Later)
	byteClasses, fusedStarts, fusedConfigs, fusedRuns = p.Table.Class[:], a.Starts, converted[uint8](a.Config), a.Runs()
	configs = make([]config, len(a.Configs))
	for i, c := range a.Configs {
		configs[i].mode = mode(c.Mode)
		for _, m := range c.Stack {
			configs[i].stack.push(mode(m))
		}
	}
	fusedTable, unpacked, warmUp = make([]uint16, 256*len(a.Rows)), sync.Once{}, 0
	warm.Store(false)
	probed = true
	if walksSolo {
		s := a.Solo(p)
		soloOrder, soloLater, soloPassed, soloTraps, soloStarts = s.Order, s.Later, s.Passed, s.Traps, nil
		soloEntries = make([]uint32, (1+len(p.Table.Samples))*len(s.Order))
		for _, start := range s.Starts {
			soloStarts = append(soloStarts, soloStart{start.Blanks, 4 * uint64(start.Place)})
		}
	}
	if walksPairs {
		pairClasses = uint16(len(p.Table.Samples))
		pairColumns, pairTable = make([]uint16, 1<<16), make([]uint64, len(a.Rows)*int(pairClasses)*int(pairClasses))
	}

	// The tags are the fused states, and then the rules.
	tagRules = converted[rule](a.Labels)
	for r := range effects {
		tagRules = append(tagRules, rule(r))
	}
	tagStep, tagCount, endTag = 1, 1<<bits.Len(uint(len(tagRules))), uint16(len(tagRules))
	tagKinds = make([]Kind, tagCount)
	for tag, r := range tagRules {
		if tagKinds[tag] = effects[r].kind; r == noRule || p.Defers(automata.Label(r)) {
			tagKinds[tag] = dropped
		}
	}
	tagRules = append(tagRules, make([]rule, tagCount)...)
	scanCoded = func(l *Lexer, text []byte, n uint, atEnd bool) (start, end uint) {
		for {
			var r rule
			if start = end; int(start) == len(text) && atEnd && l.endsPlainly() {
				l.batch[n], l.batch[n+1] = newRecord(endTag, start, end), newRecord(0, end, 0)
				return start, end
			}
			r, end = plainMatch(l, text, start)
			e, deferred := &effects[r], r != noRule && p.Defers(automata.Label(r))
			if r == noRule || !deferred && (e.head != nil || e.moves != nil) {
				l.batch[n] = newRecord(0, start, 0)
				return start, end
			}
			if deferred || !e.skip {
				l.batch[n] = newRecord(fusedStates+uint16(r), start, end)
				n++
			}
			if e.moves != nil || n > batchSize {
				l.batch[n] = newRecord(0, end, 0)
				return start, end
			}
		}
	}
}

// plainMatch stands in for the generated code. It gives up unless the match ends where it accepts.
func plainMatch(l *Lexer, text []byte, p uint) (rule, uint) {
	entry := 2 * int(l.mode)
	if hasAnchors && int(p) < len(text) && l.startsLine(l.origin+int(p)) {
		entry++
	}
	for s := startStates[entry]; int(p) < len(text); p++ {
		next := delta(s, text[p])
		if next == dead {
			return accepts(s), p
		}
		s = next
	}
	return noRule, p
}
