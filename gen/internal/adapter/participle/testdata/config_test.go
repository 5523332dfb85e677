package config

import (
	"errors"
	"fmt"
	"io"
	"math/rand"
	"reflect"
	"strings"
	"testing"
	"testing/iotest"

	"github.com/alecthomas/participle/v2"
	plex "github.com/alecthomas/participle/v2/lexer"
)

// sample returns random settings of at least a size.
func sample(size int) string {
	r := rand.New(rand.NewSource(1))
	pick := func(words ...string) string { return words[r.Intn(len(words))] }
	name := func() string { return pick("host", "port", "max_connections", "retry", "tls", "x") }
	value := func() string {
		return pick(name(), fmt.Sprint(r.Intn(10000)), "0.25", `"naïve"`, `"a \"quoted\" word"`, `"/var/log/server.log"`)
	}
	var text strings.Builder
	for text.Len() < size {
		fmt.Fprintf(&text, "%s%s {\n", pick("", "", "// Größe matters here.\n"), name())
		for range 1 + r.Intn(8) {
			fmt.Fprintf(&text, "\t%s = %s%s", name(), pick(value(), value(), "["+value()+", "+value()+"]"), pick("\n", "\r\n"))
		}
		text.WriteString("}\n")
	}
	return text.String()
}

func TestSameTreeAsWithParticiplesLexer(t *testing.T) {
	src := sample(50_000)
	for _, options := range [][]participle.Option{nil, {participle.Unquote("String")}} {
		want, err := newParser(lexer, options...).ParseString("a.conf", src)
		if err != nil || len(want.Entries) < 100 {
			t.Fatal(err)
		}
		p := newParser(ConfigParticipleLexer, options...)
		for from, parse := range map[string]func() (*File, error){
			"a string": func() (*File, error) { return p.ParseString("a.conf", src) },
			"bytes":    func() (*File, error) { return p.ParseBytes("a.conf", []byte(src)) },
			"a reader": func() (*File, error) { return p.Parse("a.conf", iotest.HalfReader(strings.NewReader(src))) },
		} {
			if got, err := parse(); err != nil || !reflect.DeepEqual(got, want) {
				t.Errorf("the tree from %s differs (%v)", from, err)
			}
		}
	}
}

func TestErrors(t *testing.T) {
	ours, theirs := newParser(ConfigParticipleLexer), newParser(lexer)
	for _, src := range []string{"a {\n b = ", "a = \"é\" = 1", "a = [1,\n]"} {
		_, got := ours.ParseString("a.conf", src)
		_, want := theirs.ParseString("a.conf", src)
		if got == nil || got.Error() != want.Error() {
			t.Errorf("%q: got %v, want %v", src, got, want)
		}
	}

	want := `a.conf:2:5: invalid token "§"`
	if _, explains := reflect.TypeOf(ConfigNew(nil)).MethodByName("Explain"); explains {
		want = "a.conf:2:5: unexpected '§'"
	}
	_, err := ours.ParseString("a.conf", "a = 1\nb = §")
	if e := participle.Error(nil); !errors.As(err, &e) || e.Position().Offset != 10 || e.Error() != want {
		t.Errorf("for a bad character, got %v", err)
	}
	_, err = ours.Parse("", io.MultiReader(strings.NewReader(`a = "b`), iotest.ErrReader(io.ErrClosedPipe)))
	if !errors.Is(err, io.ErrClosedPipe) {
		t.Errorf("for a failed read, got %v", err)
	}
}

type contender struct {
	name string
	plex.Definition
}

var contenders = []contender{{"regexp", lexer}, {"deltalex", ConfigParticipleLexer}}

func tokens(b *testing.B, d plex.Definition, src string) (n int) {
	l, err := d.(plex.StringDefinition).LexString("", src)
	for t := (plex.Token{}); err == nil && !t.EOF(); n++ {
		t, err = l.Next()
	}
	if err != nil {
		b.Fatal(err)
	}
	return n
}

func BenchmarkLex(b *testing.B) {
	src := sample(100_000)
	want := tokens(b, lexer, src)
	for _, c := range contenders {
		b.Run("lexer="+c.name, func(b *testing.B) {
			b.SetBytes(int64(len(src)))
			for range b.N {
				if n := tokens(b, c.Definition, src); n != want {
					b.Fatalf("%d tokens, want %d", n, want)
				}
			}
		})
	}
}

func BenchmarkParse(b *testing.B) {
	src := sample(100_000)
	for _, c := range contenders {
		p := newParser(c.Definition)
		b.Run("lexer="+c.name, func(b *testing.B) {
			b.SetBytes(int64(len(src)))
			for range b.N {
				if f, err := p.ParseString("", src); err != nil || len(f.Entries) != strings.Count(src, "}") {
					b.Fatalf("the tree is wrong (%v)", err)
				}
			}
		})
	}
}
