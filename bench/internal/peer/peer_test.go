package peer_test

import (
	"bytes"
	"os"
	"slices"
	"strings"
	"testing"

	"github.com/deltalex/deltalex/bench/internal/measure"
	"github.com/deltalex/deltalex/bench/internal/peer"
	"github.com/deltalex/deltalex/bench/internal/program"
	"github.com/deltalex/deltalex/bench/internal/workload"
	"github.com/deltalex/deltalex/internal/spectest"
)

var specs = map[string]string{
	"features": `
SELECT = "sélect"i
HEAD   = ^ /#[a-z]*/
LAST   = /[0-9]+/ $
CALL   = /[a-zα-ω]+/ before "("
MINUS  = "-" before /[0-9]+/
WORD   = /[a-zα-ω]{1,4}/ - "no"
NOTE   = "/*" upto "*/" -> skip
ONE    = "é=>" -> keep 1
MOST   = /<+ü/ -> back 1
AT     = "@" -> more
CLOSE  = ")" -> pop
SPACE  = /[ \n]+/ -> skip
QUOTE  = "\"" -> push text
mode text {
  CHARS = /[^"(]{1,9}/
  OPEN  = "(" -> push main
  END   = "\"" -> begin main
  CUT   = eof
}`,
	"stuck bytes": `
option bytes
option driver stuck
NUMBER = /[0-9]+\.[0-9]+(e[0-9]+)?/
BLOB   = /<[^>]{0,3}>/`,
}

// TestPeers holds every peer, with each set of its options, to the interpreter's checksum.
func TestPeers(t *testing.T) {
	for name, text := range specs {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			m, err := workload.Compile("peers.dlx", []byte(text))
			if err != nil {
				t.Fatal(err)
			}
			var peers []*peer.Peer
			want := 0
			for _, p := range peer.For(m) {
				if err := p.Installed(); err == nil {
					peers, want = append(peers, p), want+len(p.Options)
				} else if t.Log("skipping a peer:", err); os.Getenv("DELTALEX_REQUIRE_TOOLS") != "" {
					t.Fail()
				}
			}
			p, err := program.Build(t.Context(), m, program.Options{Strategies: []string{}, Peers: peers})
			if err != nil {
				t.Fatal(err)
			}
			defer func() { _ = p.Close() }()
			if len(p.Contenders) != want {
				t.Errorf("%d lexers were built, want %d: %s", len(p.Contenders), want, p.Notes)
			}

			var texts [][]byte
			for seed := range uint64(200) {
				text := bytes.ToValidUTF8(spectest.RandomInput(m.Spec, seed, 60), nil)
				if m.Spec.Bytes { // package regexp reads only UTF-8
					text = bytes.Map(func(c rune) rune { return c & 0x7f }, text)
				}
				texts = append(texts, append(text, '\n')) // "$" does not match at the very end
			}
			in, err := measure.Store(t.Context(), p, texts)
			if err != nil {
				t.Fatal(err)
			}
			for _, c := range p.Contenders {
				if err := measure.NewSeries(c, in, 0).Sample(t.Context()); err != nil {
					t.Errorf("with options %q: %v", c.Options, err)
				}
			}
			in.Sum.Hash++
			if err := measure.NewSeries(p.Contenders[0], in, 0).Sample(t.Context()); err == nil {
				t.Error("a sample with the wrong checksum was accepted")
			}
		})
	}
}

func TestGoScannerIsOnlyForGo(t *testing.T) {
	for _, name := range []string{"golang", "c", "json"} {
		m, err := workload.Example(name)
		if err != nil {
			t.Fatal(err)
		}
		if got := slices.Contains(peer.For(m), peer.GoScanner); got != (name == "golang") {
			t.Errorf("go/scanner is a peer for %s: %t", name, got)
		}
	}
}

func TestRefusals(t *testing.T) {
	for text, want := range map[string]string{
		`A = /a+/ before /b+c/`:    "both the token and its trailing context vary",
		`A = "a" -> { l.Skip() } `: "Go actions",
	} {
		m, err := workload.Compile("peers.dlx", []byte(text))
		if err != nil {
			t.Fatal(err)
		}
		if _, err := peer.Re2goSource(m); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: got %v, want %q", text, err, want)
		}
	}
}
