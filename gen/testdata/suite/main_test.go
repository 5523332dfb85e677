package suite_test

import (
	"encoding/gob"
	"fmt"
	"io"
	"log"
	"os"
	"slices"
	"strings"
	"testing"

	"example.com/lexers/suite"
)

const eof = 0 // the kind

var fixtures []suite.Fixture

func TestMain(m *testing.M) {
	f, err := os.Open(suite.FixturesFile)
	if err == nil {
		err = gob.NewDecoder(f).Decode(&fixtures)
	}
	if err != nil {
		log.Fatal(err)
	}
	m.Run()
}

// A subject is a package under test, with what is expected of it.
type subject struct {
	suite.Package
	suite.Fixture
}

// eachOf runs test on every package of one spec, with each of its kernels.
func eachOf(t *testing.T, name string, test func(*testing.T, subject)) {
	i := slices.IndexFunc(fixtures, func(f suite.Fixture) bool { return f.Name == name })
	if i < 0 || !slices.ContainsFunc(suite.Packages, func(p suite.Package) bool { return p.Spec == name }) {
		t.Fatalf("no lexer for %q", name)
	}
	for _, p := range suite.Packages {
		if p.Spec != name {
			continue
		}
		run := func(t *testing.T) { test(t, subject{p, fixtures[i]}) }
		if len(p.Kernels) == 0 {
			t.Run(name+"/"+p.Strategy, run)
		}
		for _, kernel := range p.Kernels {
			p.UseKernel(kernel)
			t.Run(name+"/"+p.Strategy+"/"+kernel, run)
		}
	}
}

func eachPackage(t *testing.T, test func(*testing.T, subject)) {
	for _, f := range fixtures {
		eachOf(t, f.Name, test)
	}
}

func eachSample(t *testing.T, test func(*testing.T, subject, suite.Sample)) {
	eachPackage(t, func(t *testing.T, s subject) {
		for _, sample := range s.Samples {
			test(t, s, sample)
		}
	})
}

// expect reads l to its end, which must be that of the sample.
func (s subject) expect(t *testing.T, how string, l suite.Lexer, sample suite.Sample) {
	t.Helper()
	end := suite.Token{Kind: eof, Start: len(sample.Input), End: len(sample.Input)}
	for i := range len(sample.Tokens) + 3 {
		want := end
		if i < len(sample.Tokens) {
			want = sample.Tokens[i]
		}
		got := l.Next()
		if got != want {
			t.Fatalf("%s: token %d is %s, want %s", how, i, s.show(got, sample.Input), s.show(want, sample.Input))
		}
		if text := l.Text(got); string(text) != string(sample.Input[want.Start:want.End]) {
			t.Fatalf("%s: the text of %s is %.40q", how, s.show(got, sample.Input), text)
		}
	}
	if err := l.Err(); err != nil {
		t.Fatalf("%s: %v", how, err)
	}
}

func (s subject) expectEqual(t *testing.T, how string, got, want []suite.Token, input []byte) {
	t.Helper()
	for i := range min(len(got), len(want)) {
		if got[i] != want[i] {
			t.Fatalf("%s: token %d is %s, want %s", how, i, s.show(got[i], input), s.show(want[i], input))
		}
	}
	if len(got) != len(want) {
		t.Fatalf("%s: %d tokens in %.40q, want %d", how, len(got), input, len(want))
	}
}

func (s subject) show(t suite.Token, input []byte) string {
	return fmt.Sprintf("%s[%d:%d] at %.40q of %d bytes", s.KindName(t.Kind), t.Start, t.End, input[min(max(t.Start, 0), len(input)):], len(input))
}

// rest returns the tokens that remain, each as its kind and quoted text.
func (s subject) rest(l suite.Lexer) string {
	var words []string
	for t := range l.All {
		words = append(words, s.word(l, t))
	}
	return strings.Join(words, " ")
}

func (s subject) word(l interface{ Text(suite.Token) []byte }, t suite.Token) string {
	return fmt.Sprintf("%s%q", s.KindName(t.Kind), l.Text(t))
}

type readerFunc func([]byte) (int, error)

func (f readerFunc) Read(p []byte) (int, error) { return f(p) }

// chunked returns a reader whose reads have these sizes, round and round.
func chunked(input []byte, sizes ...int) io.Reader {
	reads := 0
	return readerFunc(func(p []byte) (int, error) {
		if len(input) == 0 {
			return 0, io.EOF
		}
		n := copy(p, input[:min(len(input), sizes[reads%len(sizes)])])
		input, reads = input[n:], reads+1
		return n, nil
	})
}
