package fsm

import (
	"bytes"
	"fmt"
	"os"
	"os/exec"
	"slices"
	"strings"
	"testing"

	"github.com/deltalex/deltalex/spec/tuple"
)

func needOpenFst(t testing.TB) {
	t.Helper()
	if _, err := exec.LookPath("fstminimize"); err != nil {
		if os.Getenv("DELTALEX_REQUIRE_TOOLS") != "" {
			t.Fatal(err)
		}
		t.Skip("OpenFst is not installed (Debian: libfst-tools)")
	}
}

// pipe passes data through each of the command lines in turn.
func pipe(t testing.TB, data []byte, commands ...string) []byte {
	t.Helper()
	for _, command := range commands {
		words := strings.Fields(command)
		cmd := exec.Command(words[0], words[1:]...)
		var stderr bytes.Buffer
		cmd.Stdin, cmd.Stderr = bytes.NewReader(data), &stderr
		var err error
		if data, err = cmd.Output(); err != nil {
			t.Fatalf("%s: %v\n%s", command, err, &stderr)
		}
	}
	return data
}

const (
	fstcompile = "fstcompile --acceptor"
	fstprint   = "fstprint --acceptor"
)

// fstText prints a as an OpenFst acceptor: label 0 is ε, and the first line
// names the start.
func fstText(a *tuple.Automaton) []byte {
	var b bytes.Buffer
	fmt.Fprintln(&b, a.Start, "Infinity") // not final, unless a later line says so
	for _, r := range a.Rules {
		fmt.Fprintln(&b, r.From, r.To, max(r.Symbol, 0))
	}
	for s, final := range a.Final {
		if final {
			fmt.Fprintln(&b, s)
		}
	}
	return b.Bytes()
}

// shape describes a deterministic acceptor in OpenFst's text with its states
// numbered breadth-first, so that isomorphic acceptors have equal shapes.
func shape(text []byte) []string {
	arcs, final := map[string][][]string{}, map[string]bool{}
	var order []string
	for line := range strings.Lines(string(text)) {
		f := strings.Fields(line)
		if order == nil {
			order = []string{f[0]}
		}
		if len(f) == 3 {
			arcs[f[0]] = append(arcs[f[0]], f)
		} else {
			final[f[0]] = len(f) == 1
		}
	}
	var lines []string
	for i := 0; i < len(order); i++ {
		line := fmt.Sprint(final[order[i]])
		for _, arc := range slices.SortedFunc(slices.Values(arcs[order[i]]), func(p, q []string) int { return strings.Compare(p[2], q[2]) }) {
			if !slices.Contains(order, arc[1]) {
				order = append(order, arc[1])
			}
			line += fmt.Sprintf(" %s:%d", arc[2], slices.Index(order, arc[1]))
		}
		lines = append(lines, line)
	}
	return lines
}

// TestAgainstOpenFst asks for the same automaton up to names, and not just the
// same language. OpenFst's minimal automata have no trap.
func TestAgainstOpenFst(t *testing.T) {
	needOpenFst(t)
	for seed := range uint64(60) {
		a := randomNFA(seed)
		if seed%4 == 0 {
			a = randomDFA(seed, 120, 2, 1+int(seed/4)%5)
		}
		compare := func(stage string, ours, theirs []byte) {
			t.Helper()
			if got, want := shape(ours), shape(theirs); !slices.Equal(got, want) {
				t.Errorf("seed %d, %s:\n got %q\nwant %q\nfor %s", seed, stage, got, want, tuple.Format(a))
			}
		}
		dfa := pipe(t, fstText(a), fstcompile, "fstrmepsilon --connect=false", "fstdeterminize")
		compare("determinised", fstText(transform(Determinize).must(t, a)), pipe(t, dfa, fstprint))
		compare("minimised", liveText(transform(Minimize).must(t, a)), pipe(t, dfa, "fstminimize", fstprint))
	}
}

// liveText is the fstText of a well-specified automaton without its trap.
func liveText(a *tuple.Automaton) []byte {
	trap, ok := Trap(a)
	if ok && trap == a.Start {
		return nil
	}
	live := *a
	live.Rules = slices.DeleteFunc(slices.Clone(a.Rules), func(r tuple.Rule) bool { return ok && r.To == trap })
	return fstText(&live)
}
