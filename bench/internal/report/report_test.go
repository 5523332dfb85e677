package report

import (
	"bytes"
	"encoding/xml"
	"strings"
	"testing"
	"time"

	"golang.org/x/perf/benchfmt"

	"github.com/deltalex/deltalex/bench/internal/harness"
	"github.com/deltalex/deltalex/bench/internal/measure"
	"github.com/deltalex/deltalex/bench/internal/peer"
	"github.com/deltalex/deltalex/bench/internal/program"
)

const awkwardName = "a <b>/c=d.txt"

// sample returns a report on a megabyte, in which lanes takes about a
// millisecond, re2go twice that and direct as long as given.
func sample(direct time.Duration) *Report {
	in := &measure.Input{Stored: program.Stored{Inputs: 1, Bytes: 1e6}, Sum: harness.Sum{Tokens: 1e5}}
	r := &Report{Races: []*measure.Race{{Name: awkwardName, Input: in}}}
	add := func(c program.Contender, elapsed time.Duration) {
		s := &measure.Series{Contender: &c, Input: in}
		for _, percent := range []time.Duration{100, 98, 102, 99, 101, 100, 100} {
			s.Samples = append(s.Samples, harness.Timing{Passes: 2, Elapsed: 2 * elapsed * percent / 100})
		}
		r.Races[0].Series, r.Curves = append(r.Races[0].Series, s), append(r.Curves, measure.Curve{s})
	}
	add(program.Contender{Name: "direct", CodeBytes: 2500, CompileTime: time.Second}, direct)
	add(program.Contender{Name: "lanes", CodeBytes: 999, TableBytes: 1234567}, time.Millisecond)
	add(program.Contender{Name: "re2go", Peer: peer.Re2go, Options: "-b"}, 2*time.Millisecond)
	return r
}

func TestText(t *testing.T) {
	const want = `
a <b>/c=d.txt: 1.00 MB, 100000 tokens

  lexer     MB/s   ±  ns/token  vs winner      p  allocs  compile     code   tables
  lanes     1000  2%      10.0                         0        -    999 B  1.23 MB
  re2go -b   500  2%      20.0    -50.00%  0.001       0        -        -        -
  direct     250  2%      40.0    -75.00%  0.001       0   1.00 s  2.50 kB      0 B

winner: lanes
lanes has 2.00 times the speed of re2go -b (95% interval: 2.00 to 2.00)
`
	if got := string(sample(4 * time.Millisecond).Text()); !strings.Contains(got, want) {
		t.Errorf("got\n%s\nwant%s", got, want)
	}
	const tie = "winner: lanes, but with no significant difference from direct\n"
	if got := string(sample(1001 * time.Microsecond).Text()); !strings.Contains(got, tie) {
		t.Errorf("got\n%s\nwant %s", got, tie)
	}
}

func TestRawReadsBack(t *testing.T) {
	reader := benchfmt.NewReader(bytes.NewReader(sample(4*time.Millisecond).Raw()), "raw")
	lines := 0
	for ; reader.Scan(); lines++ {
		result, ok := reader.Result().(*benchfmt.Result)
		if !ok {
			t.Fatal(reader.Result())
		}
		seconds, _ := result.Value("sec/op")
		if name := result.Name.String(); lines == 0 && (name != "Lex/input=a_<b>_c_d.txt/strategy=direct" || seconds != 0.004) {
			t.Errorf("the first line is %s, with %v s", name, seconds)
		}
	}
	if lines != 3*7 {
		t.Errorf("%d lines, want %d", lines, 3*7)
	}
}

func TestHTML(t *testing.T) {
	r := sample(4 * time.Millisecond)
	charts, err := r.Charts()
	if err != nil {
		t.Fatal(err)
	}
	for _, c := range charts {
		if err := xml.Unmarshal(c.SVG, new(struct{})); err != nil || !bytes.Contains(c.SVG, []byte(">lanes<")) {
			t.Errorf("the chart %s is ill-formed or lacks a label: %v", c.Name, err)
		}
	}
	page, err := r.HTML()
	if err != nil {
		t.Fatal(err)
	}
	if n := bytes.Count(page, []byte("<svg")); n != 3 || bytes.Contains(page, []byte("<b>")) {
		t.Errorf("the page has %d charts, want 3; or the input's name is not escaped", n)
	}
}
