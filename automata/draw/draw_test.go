package draw_test

import (
	"encoding/json"
	"encoding/xml"
	"errors"
	"fmt"
	"io"
	"os/exec"
	"regexp"
	"slices"
	"strings"
	"testing"
	"unicode"

	"github.com/deltalex/deltalex/automata"
	"github.com/deltalex/deltalex/automata/draw"
	"github.com/deltalex/deltalex/internal/spectest"
	"github.com/deltalex/deltalex/spec"
	"github.com/deltalex/deltalex/spec/dlx"
	"github.com/deltalex/deltalex/spec/load"
)

func must[T any](v T, err error) T {
	if err != nil {
		panic(err)
	}
	return v
}

func parse(t testing.TB, src string) *spec.Spec {
	t.Helper()
	s, diags := dlx.Parse("test.dlx", []byte(src), spec.ReadOptions{})
	if err := diags.Err(); err != nil {
		t.Fatal(err)
	}
	return s
}

func example(t testing.TB, name string) *spec.Spec {
	t.Helper()
	s, diags := load.Spec(name, load.Options{})
	if err := diags.Err(); err != nil {
		t.Fatal(err)
	}
	return s
}

func render(t testing.TB, s *spec.Spec, o draw.Options) string {
	t.Helper()
	out, err := draw.Render(s, o)
	if err != nil {
		t.Fatalf("%+v: %v", o, err)
	}
	return string(out)
}

// svgText returns the lines of text in a picture, which must be well-formed and
// have only the elements of a drawing.
func svgText(t *testing.T, picture string) (lines []string) {
	t.Helper()
	d := xml.NewDecoder(strings.NewReader(picture))
	for {
		token, err := d.Token()
		if errors.Is(err, io.EOF) {
			return lines
		} else if err != nil {
			t.Fatal(err)
		}
		e, ok := token.(xml.StartElement)
		switch {
		case !ok:
		case e.Name.Local == "text":
			lines = append(lines, string(must(d.Token()).(xml.CharData)))
		case !slices.Contains([]string{"svg", "title", "g", "rect", "path", "polygon"}, e.Name.Local):
			t.Fatalf("the picture has the element %s", e.Name.Local)
		}
	}
}

var allStages = []draw.Stage{draw.NFA, draw.DFA, draw.Minimal, draw.Railroad, draw.Diagram, draw.Sets}

func TestPicturesOfWorkedExamplesHaveEveryState(t *testing.T) {
	for name, states := range map[string]int{"custom": 56, "javafloat": 8, "keywords": 8} {
		for dead, want := range map[bool]int{false: states, true: states + 1} {
			picture := render(t, example(t, name), draw.Options{Format: draw.SVG, Dead: dead})
			if got := strings.Count(picture, `class="node"`); got != want {
				t.Errorf("%s, dead state %t: %d states, want %d", name, dead, got, want)
			}
		}
	}
}

func TestEveryStageOfRandomSpecsIsDrawn(t *testing.T) {
	for seed := range uint64(10) {
		s := spectest.Random(seed)
		for _, stage := range allStages {
			picture, err := draw.Render(s, draw.Options{Stage: stage, Format: draw.SVG, Dead: seed%4 == 0})
			if errors.Is(err, draw.ErrTooBig) {
				continue
			}
			if err != nil || len(svgText(t, string(picture))) == 0 || strings.Contains(string(picture), "NaN") {
				t.Errorf("seed %d, %s: a bad picture; error %v", seed, stage, err)
			}
		}
	}
}

// The table is read back as a person would, and run against the machine.
func TestTableIsTheTransitionFunction(t *testing.T) {
	s := example(t, "javafloat")
	m, _ := automata.Compile(s, automata.Limits{})
	lines := strings.Split(render(t, s, draw.Options{}), "\n")[2:]
	header := lines[0]
	for c := range rune(128) {
		at := -1
		for _, name := range strings.Fields(header) {
			if name == fmt.Sprintf("'%c'", c) || name[0] == '[' && regexp.MustCompile(name).MatchString(string(c)) {
				at = strings.Index(header, name)
			}
		}
		for state := range m.Chars.States {
			got, want := "-", "-"
			if at >= 0 {
				got = strings.Fields(lines[1+state][at:])[0]
			}
			if to := m.Chars.Step(automata.StateID(state), c); to != automata.Dead {
				want = fmt.Sprint(to)
			}
			if got != want {
				t.Errorf("from %d on %q the table goes to %s, want %s", state, c, got, want)
			}
		}
	}
}

func TestPictureAbridgesCountedRepeat(t *testing.T) {
	s := parse(t, `X = /a[0-9]{0,30}z/`)
	picture := render(t, s, draw.Options{Stage: draw.NFA, Format: draw.SVG})
	var covered []string
	nodes := regexp.MustCompile(`class="node" data-index="([^"]*)"`).FindAllStringSubmatch(picture, -1)
	for _, node := range nodes {
		covered = append(covered, strings.Fields(node[1])...)
	}
	if want := len(must(automata.Thompson(s, automata.Limits{})).States); len(covered) != want || len(nodes) > 15 {
		t.Errorf("%d nodes stand for %d states, want a few for %d", len(nodes), len(covered), want)
	}
	if lines := svgText(t, picture); !slices.Contains(lines, "a") || !slices.Contains(lines, "z") {
		t.Errorf("the picture has lost an edge: %q", lines)
	}
}

func TestRailroadShowsEveryConstruct(t *testing.T) {
	s := parse(t, `let d = /[0-9]/
A = ^ "if"i /{d}{2,5}/ upto "*/" before ( "x" | eof )
B = /[a-z]+/ - "no"
C = "c" !"d"
D = "(" diagram { start -> 1; 1: "q" -> 1, end }`)
	lines := svgText(t, render(t, s, draw.Options{Stage: draw.Railroad}))
	for _, want := range []string{
		"A", "start of line", `"if"i`, "2 to 5 times", "anything through the first", "if followed by", "end of input",
		"unless it is", "anything but", "d", "[0-9]", "diagram 1", "q", "exit",
	} {
		if !slices.Contains(lines, want) {
			t.Errorf("no %q among %q", want, lines)
		}
	}
}

const markup = `</script><img src=x onerror=f()><b>&lt;"'\N`

// hostileSpec has markup and terminal controls wherever a spec can hold text.
func hostileSpec() *spec.Spec {
	const controls = "\x1b[2J\x00\u202e\n"
	set := spec.NewSet(spec.Range{Lo: 0, Hi: 0x1b}, spec.Range{Lo: '"', Hi: '&'}, spec.Range{Lo: '\\', Hi: '\\'})
	def := &spec.Def{Name: markup + controls, Expr: spec.Class{Set: set, Text: "[\x1b<b>]"}}
	return &spec.Spec{
		Name:  markup + controls,
		Modes: []spec.Mode{{Name: "main"}, {Name: markup + controls}},
		Rules: []*spec.Rule{
			{Token: markup, Modes: []spec.ModeID{0}, Pattern: spec.Literal{Chars: []rune(markup)}},
			{Token: "<!--" + controls, Modes: []spec.ModeID{1}, Pattern: spec.Seq{spec.Ref{Def: def}, spec.Literal{Chars: []rune(controls)}}},
		},
	}
}

func TestTextStaysText(t *testing.T) {
	for _, stage := range allStages {
		for _, format := range []draw.Format{draw.Table, draw.Dot, draw.SVG} {
			o := draw.Options{Stage: stage, Format: format}
			if o.Validate() != nil {
				continue
			}
			out := render(t, hostileSpec(), o)
			if strings.ContainsFunc(out, func(c rune) bool { return !unicode.IsPrint(c) && c != '\n' && c != '\t' }) {
				t.Errorf("%s as %s has a control character", stage, format)
			}
			if format == draw.SVG && !slices.Contains(svgText(t, out), markup) || format == draw.Table && !strings.Contains(out, markup) {
				t.Errorf("%s as %s lacks the token's name", stage, format)
			}
		}
	}
}

func TestGraphvizDrawsTheSameText(t *testing.T) {
	s := hostileSpec()
	cmd := exec.Command(tool(t, "dot"), "-Tjson")
	cmd.Stdin = strings.NewReader(render(t, s, draw.Options{Format: draw.Dot}))
	type labelled []struct {
		Draws []struct{ Text string } `json:"_ldraw_"`
	}
	var graph struct{ Objects, Edges labelled }
	if err := json.Unmarshal(must(cmd.Output()), &graph); err != nil {
		t.Fatal(err)
	}
	var theirs []string
	for _, part := range slices.Concat(graph.Objects, graph.Edges) {
		for _, d := range part.Draws {
			theirs = append(theirs, d.Text)
		}
	}
	for _, line := range svgText(t, render(t, s, draw.Options{Format: draw.SVG})) {
		if !strings.HasSuffix(line, "…") && !slices.Contains(theirs, line) {
			t.Errorf("Graphviz does not draw %q", line)
		}
	}
}

func BenchmarkSVG(b *testing.B) {
	for _, name := range []string{"keywords", "custom", "template"} {
		b.Run("spec="+name, func(b *testing.B) {
			s := example(b, name)
			for b.Loop() {
				render(b, s, draw.Options{Format: draw.SVG})
			}
		})
	}
}
