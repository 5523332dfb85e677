package suite_test

import (
	"bytes"
	"io"
	"runtime"
	"strings"
	"testing"

	"example.com/lexers/suite"
)

// drain visits the tokens that f can give now, and reports whether they end with EOF.
func drain(f suite.Feeder, visit func(suite.Token)) bool {
	for {
		token, ok := f.Next()
		if !ok || token.Kind == eof {
			return ok
		}
		visit(token)
	}
}

func ignore(suite.Token) {}

var feedBuffer = make([]byte, 64<<10)

// write gives f each read of r, and spoils it afterwards.
func write(f suite.Feeder, r io.Reader, visit func(suite.Token)) {
	for n, err := r.Read(feedBuffer); err == nil; n, err = r.Read(feedBuffer) {
		f.Write(feedBuffer[:n])
		clear(feedBuffer[:n])
		drain(f, visit)
	}
}

func feed(f suite.Feeder, r io.Reader, visit func(suite.Token)) {
	write(f, r, visit)
	if f.Close(); !drain(f, visit) {
		panic("a closed Feeder asks for more input")
	}
}

func TestFeederGivesWhatIsDecided(t *testing.T) {
	turns := []struct{ written, want string }{
		{"\xef\xbb", ``},
		{"\xbf;", `SEMI";"`},
		{"ab", ``},
		{"\xc3", ``},
		{"\xa9=", `WORD"abé"`},
		{">", `ARROW"=>"`},
		{"1.", ``},
		{";", `NUMBER"1" Invalid"." SEMI";"`},
		{"\xc2", ``},
		{"\xa7", `Invalid"§"`},
		{"\xff", `Invalid"\xff"`},
		{"'a", ``},
		{"'@x", `QUOTED"'a'" NOTE"@x"`},
		{"<", `DEDENT""`},
		{">>", ``},
		{"AB\r", `INDENT"" INDENT"" BLOCK">>"`},
		{"\n(%", `LAST"AB" Invalid"\r" OPEN"("`},
		{"", ``},
	}
	eachOf(t, "steered", func(t *testing.T, s subject) {
		f := s.NewFeeder()
		taken := func() string {
			var words []string
			drain(f, func(token suite.Token) { words = append(words, s.word(f, token)) })
			return strings.Join(words, " ")
		}
		for _, turn := range turns {
			n, err := f.Write([]byte(turn.written))
			if got := taken(); got != turn.want || n != len(turn.written) || err != nil {
				t.Fatalf("writing %q gave %d, %v and %s, want %s", turn.written, n, err, got, turn.want)
			}
		}
		f.Close()
		if got, want := taken(), `FINAL"%" DEDENT"" UNCLOSED""`; got != want || !drain(f, ignore) || f.Close() != nil || f.Err() != nil {
			t.Errorf("after Close came %s and %v, want %s and EOF", got, f.Err(), want)
		}
		if n, err := f.Write([]byte("a")); n != 0 || err == nil {
			t.Errorf("Write after Close gave %d and %v", n, err)
		}
	})
}

func TestFeederTextOutlastsWrite(t *testing.T) {
	eachOf(t, "steered", func(t *testing.T, s subject) {
		f := s.NewFeeder()
		f.Write([]byte("ab "))
		for i := range 1000 {
			token, _ := f.Next()
			text := f.Text(token)
			f.Write([]byte([]string{"cde ", "ab "}[i%2]))
			if want := []string{"ab", "cde"}[i%2]; string(text) != want || string(f.Text(token)) != want {
				t.Fatalf("token %d was %q and is %q, want %q", i, text, f.Text(token), want)
			}
		}
	})
}

func TestFeederLimit(t *testing.T) {
	eachOf(t, "steered", func(t *testing.T, s subject) {
		for _, opener := range []string{`"`, "'", "#"} {
			f, tokens := s.NewFeeder(), 0
			f.SetMaxTokenLen(100)
			write(f, chunked([]byte("a\n "+opener+strings.Repeat("x", 100)), 7), func(suite.Token) { tokens++ })
			_, err := f.Write([]byte("x"))
			if !drain(f, ignore) || tokens != 1 || err == nil || err != f.Err() || !strings.HasPrefix(err.Error(), "2:2: token is longer than the limit of 100") {
				t.Errorf("after %s came %d tokens, and the errors %v and %v", opener, tokens, err, f.Err())
			}
		}
	})
}

func TestFeederIsLinear(t *testing.T) {
	eachOf(t, "rescan", func(t *testing.T, s subject) {
		for _, unit := range []string{"a", "é", "7", "A", "/* ", "(x", "<", "a= "} {
			expectLinear(t, "writing bytes", unit, func(input []byte) { feed(s.NewFeeder(), chunked(input, 1), ignore) })
			expectLinear(t, "writing pieces", unit, func(input []byte) { feed(s.NewFeeder(), chunked(input, 5000, 30), ignore) })
		}
	})
}

// heldBy returns how many bytes of the heap are alive only through what build returns.
func heldBy(build func() any) int {
	live := func() int {
		var stats runtime.MemStats
		runtime.GC()
		runtime.GC() // for what was in a pool
		runtime.ReadMemStats(&stats)
		return int(stats.HeapAlloc)
	}
	held := build()
	with := live()
	runtime.KeepAlive(held)
	return with - live()
}

func TestFeederIdlesInUnderTwoKB(t *testing.T) {
	const feeders = 200
	message := []byte("get (é 12.5 'a b') >> \"text\" ) = #" + strings.Repeat("c", 150) + "\n;")
	// For the parser's sake, a lexer with all parts holds State and the emitted tokens four times over.
	for name, limit := range map[string]int{"rescan": 2 << 10, "accesslog": 2 << 10, "steered": 3 << 10} {
		eachOf(t, name, func(t *testing.T, s subject) {
			size := heldBy(func() any {
				var all [feeders]suite.Feeder
				for i := range all {
					all[i] = s.NewFeeder()
					write(all[i], chunked(bytes.Repeat(message, 8), len(message)), ignore)
				}
				return &all
			}) / feeders
			if size >= limit || size < 200 {
				t.Errorf("an idle Feeder holds %d bytes", size)
			}
		})
	}
}

func TestFeederMemoryFollowsWhatIsPending(t *testing.T) {
	streams := map[string]func() io.Reader{
		"tokens":         func() io.Reader { return io.LimitReader(endless("ab (12) ;\n"), 1<<20) },
		"skipped tokens": func() io.Reader { return io.LimitReader(endless("# nothing\n"), 1<<20) },
		"Invalid tokens": func() io.Reader { return io.LimitReader(endless(")      "), 1<<20) },
		"one long token": func() io.Reader { return strings.NewReader(strings.Repeat("a", 1<<20) + ";") },
	}
	eachOf(t, "steered", func(t *testing.T, s subject) {
		for name, stream := range streams {
			size := heldBy(func() any {
				f := s.NewFeeder()
				write(f, stream(), ignore)
				return f
			})
			if size > 32<<10 {
				t.Errorf("after 1 MB of %s, a Feeder holds %d bytes", name, size)
			}
		}
	})
}
