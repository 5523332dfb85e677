package draw

import (
	"github.com/deltalex/deltalex/automata"
	"github.com/deltalex/deltalex/internal/class"
	"github.com/deltalex/deltalex/spec"
)

// pageData is what the scripts of the page know. It reaches them as JSON.
type pageData struct {
	Bytes    bool             `json:"bytes"`
	PassBOM  bool             `json:"passBOM"`
	Stuck    bool             `json:"stuck"`
	LineEnds int              `json:"lineEnds"` // a set
	MaxStall int              `json:"maxStall"`
	Modes    []string         `json:"modes"`
	AtEOF    []automata.Label `json:"atEOF"`
	Outcomes []pageOutcome    `json:"outcomes"`
	Chars    *pageDFA         `json:"chars"`

	Figures map[Stage]pageFigure `json:"figures"`

	// Sets holds each set once, as the two ends of each of its ranges in turn.
	Sets     [][]rune `json:"sets"`
	setIndex map[string]int
}

type pageOutcome struct {
	Kind  string     `json:"kind"`
	Error string     `json:"error,omitempty"`
	Trail *pageTrail `json:"trail,omitempty"`
	Keep  *int       `json:"keep,omitempty"`
	Back  int        `json:"back,omitempty"`
	Moves []pageMove `json:"moves,omitempty"`
	Skip  bool       `json:"skip,omitempty"`
	More  bool       `json:"more,omitempty"`
}

type pageTrail struct {
	HeadLen int      `json:"headLen"`
	TailLen int      `json:"tailLen"`
	Head    *pageDFA `json:"head"`
	Tail    *pageDFA `json:"tail"`
}

type pageMove struct {
	Op   string      `json:"op"`
	Mode spec.ModeID `json:"mode"`
}

type pageDFA struct {
	Starts      []automata.StateID `json:"starts"`
	Arcs        [][][2]int         `json:"arcs"` // of each state: a set and a target
	Accept      []automata.Label   `json:"accept"`
	AcceptAtEnd []automata.Label   `json:"acceptAtEnd"`
}

type pageFigure struct {
	Starts []int      `json:"starts"`
	Names  []string   `json:"names"`
	Edges  []pageEdge `json:"edges"`
}

type pageEdge struct {
	From    int  `json:"from"`
	To      int  `json:"to"`
	Set     int  `json:"set"`
	Epsilon bool `json:"epsilon,omitempty"`
	AtEnd   bool `json:"atEnd,omitempty"`
}

func newPageData(m *automata.Machine) *pageData {
	s := m.Spec
	p := &pageData{
		Bytes: s.Bytes, PassBOM: s.PassesBOM(), Stuck: s.Stuck, MaxStall: automata.MaxStall,
		AtEOF: m.AtEOF, Outcomes: make([]pageOutcome, 1), Figures: map[Stage]pageFigure{}, setIndex: map[string]int{},
	}
	p.LineEnds = p.set(s.LineEnds.Chars(s.Bytes))
	for _, mode := range s.Modes {
		p.Modes = append(p.Modes, mode.Name)
	}
	for _, o := range m.Outcomes[1:] {
		p.Outcomes = append(p.Outcomes, p.outcome(m.Kinds[o.Kind], o))
	}
	p.Chars = p.dfa(m.Chars)
	return p
}

var moveNames = map[spec.MoveOp]string{spec.Begin: "begin", spec.Push: "push", spec.Pop: "pop"}

func (p *pageData) outcome(kind string, o automata.Outcome) pageOutcome {
	r := o.Rule
	out := pageOutcome{Kind: kind, Error: r.Error, Skip: r.Skip, More: r.More}
	if t := o.Trail; t != nil {
		out.Trail = &pageTrail{t.HeadLen, t.TailLen, p.dfa(t.Head), p.dfa(t.Tail)}
	}
	switch r.Cut.Op {
	case spec.Keep:
		out.Keep = &r.Cut.N
	case spec.Back:
		out.Back = r.Cut.N
	}
	for _, move := range r.Moves {
		out.Moves = append(out.Moves, pageMove{moveNames[move.Op], move.Mode})
	}
	return out
}

func (p *pageData) dfa(d *automata.DFA) *pageDFA {
	if d == nil {
		return nil
	}
	out := &pageDFA{Starts: d.Starts}
	for _, s := range d.States {
		arcs := [][2]int{}
		for _, a := range s.Arcs() {
			arcs = append(arcs, [2]int{p.set(a.On.Set), int(a.To)})
		}
		out.Arcs = append(out.Arcs, arcs)
		out.Accept, out.AcceptAtEnd = append(out.Accept, s.Accept), append(out.AcceptAtEnd, s.AcceptAtEnd)
	}
	return out
}

func (p *pageData) addFigure(stage Stage, f *figure) {
	out := pageFigure{Starts: f.entries, Edges: []pageEdge{}}
	for _, s := range f.states {
		out.Names = append(out.Names, s.name)
	}
	for _, e := range f.edges {
		out.Edges = append(out.Edges, pageEdge{e.from, e.to, p.set(e.on), e.epsilon, e.atEnd})
	}
	p.Figures[stage] = out
}

func (p *pageData) set(s spec.Set) int {
	key := class.Key(s)
	if _, ok := p.setIndex[key]; !ok {
		ends := []rune{}
		for _, r := range s {
			ends = append(ends, r.Lo, r.Hi)
		}
		p.setIndex[key] = len(p.Sets)
		p.Sets = append(p.Sets, ends)
	}
	return p.setIndex[key]
}
