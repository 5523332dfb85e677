package suite_test

import (
	"fmt"
	"io"
	"slices"
	"strings"
	"testing"

	"example.com/lexers/suite"
)

// A script is a parser's calls with what each must give. Its words are:
//
//	KIND"text"          Next gives this token
//	peek:KIND"text"     so does Peek
//	MODE:KIND"text"     so does Rescan, of the last token
//	mark:x rewind:x release:x begin:MODE push:MODE pop keep drop
//	mode:MODE           Mode gives this
//	state:TEXT          State prints as this
//	ran:TEXT            the actions have logged this
//	why:TEXT            Explain, of the last token, gives this message
//
// An underscore stands for a space.
type script struct{ name, input, calls string }

var scripts = []script{
	{"Peek does not move", "a 1", `peek:WORD"a" peek:WORD"a" WORD"a" peek:NUMBER"1" NUMBER"1" peek:EOF"" EOF"" EOF""`},
	{"Peek runs an action once", "a @x @y", `WORD"a" ran: peek:NOTE"@x" ran:@x peek:NOTE"@x" mark:m NOTE"@x" ran:@x NOTE"@y" ran:@x@y`},
	{"Peek hides a move", "(a)", `peek:OPEN"(" mode:main OPEN"(" mode:inner WORD"a" peek:CLOSE")" mode:inner CLOSE")" mode:main`},
	{"Begin undoes Peek", "a /b/ @x", `WORD"a" peek:SLASH"/" begin:operand REGEX"/b/" peek:NOTE"@x" begin:main
		state:{0_[]_[]_map[]} NOTE"@x" state:{1_[1]_[1]_map[@x:1]}`},
	{"Begin of the same mode does not", "@x", `peek:NOTE"@x" begin:main NOTE"@x" ran:@x`},
	{"Push and Pop share the rules' stack", "(/a/)b)", `OPEN"(" push:operand REGEX"/a/" pop mode:inner peek:CLOSE")" pop mode:main
		push:inner CLOSE")" mode:main WORD"b" Invalid")"`},
	{"Rewind goes both ways, and often", "a b c d", `mark:start WORD"a" WORD"b" mark:b WORD"c" rewind:start WORD"a" rewind:b WORD"c"
		rewind:b peek:WORD"c" rewind:start WORD"a" WORD"b" WORD"c" WORD"d" EOF"" rewind:b WORD"c"`},
	{"Mark is before a peeked token", "a(b", `WORD"a" peek:OPEN"(" mark:m OPEN"(" WORD"b" rewind:m mode:main OPEN"(" mode:inner`},
	{"Rewind restores the stack", "((a))b", `OPEN"(" OPEN"(" mark:m WORD"a" CLOSE")" CLOSE")" push:operand rewind:m mode:inner
		WORD"a" CLOSE")" mode:inner CLOSE")" mode:main`},
	{"Rewind copies restored fields, and assigns the rest", "@x @y @x", `NOTE"@x" mark:m NOTE"@y" NOTE"@x" state:{3_[3]_[3]_map[@x:2_@y:1]}
		rewind:m state:{1_[3]_[1]_map[@x:1]} NOTE"@y" rewind:m state:{1_[4]_[1]_map[@x:1]}`},
	{"Mark has State from before Peek", "@x @y", `NOTE"@x" peek:NOTE"@y" mark:m NOTE"@y" rewind:m state:{1_[2]_[1]_map[@x:1]}`},
	{"Release in any order", "a b c", `mark:1 mark:2 WORD"a" mark:3 mark:4 WORD"b" mark:5 release:2 release:4 rewind:3 WORD"b"
		release:1 rewind:5 WORD"c" release:5 rewind:3 WORD"b"`},

	{"Emit comes first", "a >> < b", `WORD"a" INDENT"" peek:INDENT"" INDENT"" BLOCK">>" DEDENT"" WORD"b"`},
	{"Emit of many", ">>>>>>>>>>;", strings.Repeat(`INDENT"" `, 9) + `mark:m INDENT"" BLOCK">>>>>>>>>>" rewind:m INDENT"" BLOCK">>>>>>>>>>" SEMI";"`},
	{"Emit at the end", "((", `OPEN"(" OPEN"(" DEDENT"" UNCLOSED"" mark:m DEDENT"" UNCLOSED"" EOF"" rewind:m DEDENT"" UNCLOSED"" EOF""`},
	{"Emitted tokens outlast Begin", ">/a/", `INDENT"" begin:operand BLOCK">" REGEX"/a/"`},
	{"Emit of a skipped token", "<a", `keep DEDENT"" QUIET"<" WORD"a"`},

	{"Rescan is for one token", "a /b/ /c", `WORD"a" SLASH"/" operand:REGEX"/b/" mode:main SLASH"/" WORD"c"`},
	{"Rescan after Peek", "/@x/;", `SLASH"/" peek:NOTE"@x" operand:REGEX"/@x/" state:{0_[]_[]_map[]} SEMI";"`},
	{"Rescan and back", "/b/ c", `SLASH"/" operand:REGEX"/b/" main:SLASH"/" WORD"b"`},
	{"Rescan of what Rescan made Invalid", "/b c", `SLASH"/" operand:Invalid"/" why:unfinished_REGEX:_expected_'/' main:SLASH"/" mode:main WORD"b"`},
	{"Rescan undoes a move", "a(b)", `WORD"a" OPEN"(" operand:OPEN"(" operand:OPEN"(" mode:inner WORD"b" CLOSE")" mode:main EOF""`},
	{"Rescan undoes a pop", "()a", `OPEN"(" CLOSE")" operand:Invalid")" mode:inner inner:CLOSE")" mode:main WORD"a" EOF""`},
	{"Rescan undoes an action", "@x@y;", `NOTE"@x" NOTE"@y" operand:NOTE"@y" operand:NOTE"@y" state:{2_[4]_[2]_map[@x:1_@y:1]} mode:main SEMI";"`},
	{"Rescan undoes more", "'a' b", `QUOTED"'a'" operand:Invalid"'" WORD"a" mode:main`},
	{"Rescan keeps the parser's moves", "/a/ b", `SLASH"/" push:inner operand:REGEX"/a/" mode:inner pop mode:main`},
	{"Rescan after Rewind", "/a/ b", `SLASH"/" mark:m WORD"a" SLASH"/" rewind:m operand:REGEX"/a/" WORD"b"`},
	{"Rescan while skipped tokens are kept", "/a/ b", `keep SLASH"/" operand:REGEX"/a/" main:SLASH"/" mode:main WORD"a"`},
	{"Rescan repeats no emitted token", ">>a", `INDENT"" INDENT"" BLOCK">>" main:BLOCK">>" mark:m operand:Invalid">" main:BLOCK">>" WORD"a"
		rewind:m inner:BLOCK">>" WORD"a"`},
	{"Rescan of an emitted token", "< >>>a", `DEDENT"" main:DEDENT"" INDENT"" INDENT"" main:INDENT"" INDENT"" BLOCK">>>" WORD"a"`},
	{"Rescan of EOF", "a", `WORD"a" EOF"" operand:EOF"" mode:main`},

	{"KeepSkipped acts at once", "a #c\nb #d\n1", `WORD"a" peek:WORD"b" keep SPACE"_" COMMENT"#c" SPACE"\n" WORD"b" peek:SPACE"_" drop NUMBER"1"`},
	{"Rewind leaves KeepSkipped", "a b c", `WORD"a" mark:m WORD"b" keep rewind:m SPACE"_" WORD"b" mark:n drop rewind:n WORD"c"`},

	{"Explain", "a=§\xff!)\"b\n'c", `WORD"a" why:<nil> Invalid"=" why:unfinished_ARROW:_expected_'>' Invalid"§" why:unexpected_'§'
		Invalid"\xff" why:byte_0xff_is_not_valid_UTF-8 Invalid"!" why:invalid_token Invalid")" why:unexpected_CLOSE:_there_is_nothing_to_close
		Invalid"\"b" why:string_is_not_closed Invalid"'c" why:the_input_ends_inside_a_mode:_quoted_is_not_closed`},
	{"Explain after Rewind", "\"a\n)", `mark:start Invalid"\"a" Invalid")" mark:end rewind:start Invalid"\"a" rewind:end
		why:unexpected_CLOSE:_there_is_nothing_to_close`},
	{"Explain after Rescan", "=", `Invalid"=" operand:Invalid"=" why:unexpected_'=' main:Invalid"=" why:unfinished_ARROW:_expected_'>'`},
}

func (s subject) play(l suite.Parser, last suite.Token, calls string) (mistake string) {
	marks, lasts := map[string]suite.Mark{}, map[string]suite.Token{}
	suite.Log = nil
	for i, call := range strings.Fields(calls) {
		verb, want, ok := strings.Cut(call, ":")
		if !ok && strings.Contains(call, `"`) {
			verb, want = "next", call
		}
		got := want
		switch verb {
		case "next":
			last = l.Next()
			got = s.word(l, last)
		case "peek":
			got = s.word(l, l.Peek())
		case "mark":
			marks[want], lasts[want] = l.Mark(), last
		case "rewind":
			l.Rewind(marks[want])
			last = lasts[want]
		case "release":
			l.Release(marks[want])
		case "begin":
			l.Begin(want)
		case "push":
			l.Push(want)
		case "pop":
			l.Pop()
		case "keep", "drop":
			l.KeepSkipped(verb == "keep")
		case "mode":
			got = l.Mode()
		case "state":
			got = l.ShowState()
		case "ran":
			got = strings.Join(suite.Log, "")
		case "why":
			at := l.Position(last)
			got = strings.TrimPrefix(fmt.Sprint(l.Explain(last)), fmt.Sprintf("%d:%d: ", at.Line, at.Column))
		default:
			last = l.Rescan(last, verb)
			got = s.word(l, last)
		}
		if got = strings.ReplaceAll(got, " ", "_"); got != want {
			return fmt.Sprintf("call %d, %s, gave %s", i, call, got)
		}
	}
	return ""
}

// parsers returns a lexer for each way in which the input can come.
func (s subject) parsers(input string) map[string]suite.Parser {
	return map[string]suite.Parser{
		"string": s.NewString(input),
		"reader": s.NewReader(strings.NewReader(input)).(suite.Parser),
		"drip":   s.NewReader(chunked([]byte(input), 1)).(suite.Parser),
	}
}

// Each script is played at the start of the input, and across the ends of a batch, a block and a buffer.
func TestParserScripts(t *testing.T) {
	eachOf(t, "steered", func(t *testing.T, s subject) {
		for _, script := range scripts {
		places:
			for _, lead := range []int{0, 31, 500, 1<<16/32 - 1} { // pairs of tokens, of 32 bytes each
				input := strings.Repeat(" ", lead%2*29) + strings.Repeat(fmt.Sprintf("%32s", "z;"), lead) + script.input
				if !strings.Contains(script.calls, "EOF") && !strings.Contains(script.calls, "input_ends") {
					input += "\n" + strings.Repeat("z ", 600)
				}
				for how, l := range s.parsers(input) {
					if how == "drip" && lead > 100 {
						continue
					}
					var last suite.Token
					for range 2 * lead {
						last = l.Next()
					}
					if mistake := s.play(l, last, script.calls); mistake != "" {
						t.Errorf("%s, from a %s after %d tokens: %s", script.name, how, 2*lead, mistake)
						break places
					}
				}
			}
		}
	})
}

func TestParserMisuseIsNamed(t *testing.T) {
	eachOf(t, "steered", func(t *testing.T, s subject) {
		const input = "a b c d"
		tests := []struct {
			want   string
			misuse func(l suite.Parser, first suite.Token, m suite.Mark)
		}{
			{"Rewind of the zero Mark", func(l suite.Parser, _ suite.Token, _ suite.Mark) { l.Rewind(nil) }},
			{"Release of the zero Mark", func(l suite.Parser, _ suite.Token, _ suite.Mark) { l.Release(nil) }},
			{"Rewind of a mark of another lexer", func(_ suite.Parser, _ suite.Token, m suite.Mark) { s.NewString(input).Rewind(m) }},
			{"Release of a mark of another lexer", func(l suite.Parser, _ suite.Token, _ suite.Mark) { l.Release(s.NewString(input).Mark()) }},
			{"Rewind of a mark that was released", func(l suite.Parser, _ suite.Token, m suite.Mark) { l.Release(m); l.Mark(); l.Rewind(m) }},
			{"Release of a mark that was released", func(l suite.Parser, _ suite.Token, m suite.Mark) { l.Release(m); l.Release(m) }},
			{"Rewind of a mark that was released", func(l suite.Parser, _ suite.Token, _ suite.Mark) {
				middle, _ := l.Mark(), l.Mark()
				l.Release(middle)
				l.Rewind(middle)
			}},
			{"Rewind of a mark from before Reset", func(l suite.Parser, _ suite.Token, m suite.Mark) { l.ResetString(input); l.Mark(); l.Rewind(m) }},
			{"Rewind of a mark from before Reset", func(l suite.Parser, _ suite.Token, _ suite.Mark) {
				c := l.Copy().(suite.Parser)
				l.ResetString("")
				l.Rewind(c.Mark())
			}},
			{"not the last one from Next", func(l suite.Parser, first suite.Token, _ suite.Mark) { l.Next(); l.Rescan(first, "operand") }},
			{"not the last one from Next", func(l suite.Parser, _ suite.Token, _ suite.Mark) { l.Rescan(l.Peek(), "operand") }},
			{"not the last one from Next", func(l suite.Parser, first suite.Token, _ suite.Mark) {
				l.ResetString(input)
				l.Rescan(first, "operand")
			}},
			{"Pop with no mode to return to", func(l suite.Parser, _ suite.Token, _ suite.Mark) { l.Pop() }},
			{"Mode(9) is not a mode", func(l suite.Parser, _ suite.Token, _ suite.Mark) { l.Begin("none") }},
			{"Mode(9) is not a mode", func(l suite.Parser, first suite.Token, _ suite.Mark) { l.Rescan(first, "none") }},
		}
		for i, test := range tests {
			for how, l := range s.parsers(input) {
				if got := panicOf(func() { test.misuse(l, l.Next(), l.Mark()) }); !strings.Contains(got, test.want) {
					t.Errorf("misuse %d of a %s panics with %q, want %q", i, how, got, test.want)
				}
				l.ResetString(input) // a parser may recover
				if mistake := s.play(l, suite.Token{}, `WORD"a" mark:m WORD"b" rewind:m WORD"b"`); mistake != "" {
					t.Errorf("after misuse %d: %s", i, mistake)
				}
			}
		}
	})
}

func TestParserSeesNoEndInAFailedRead(t *testing.T) {
	tests := []struct{ input, atEnd, failed string }{ // a ! marks the tokens that come with the error set
		{"a AB", `WORD"a" LAST"AB"`, `WORD"a" !UPPER"AB"`},
		{";%", `SEMI";" FINAL"%"`, `SEMI";" !PERCENT"%"`},
		{"(;", `OPEN"(" SEMI";" DEDENT"" UNCLOSED""`, `OPEN"(" SEMI";"`},
		{`;"abc`, `SEMI";" Invalid"\"abc"`, `SEMI";" !Invalid"\"abc"`},
		{"1.", `NUMBER"1" Invalid"."`, `!NUMBER"1" !Invalid"."`},
		{";'a", `SEMI";" Invalid"'a"`, `SEMI";"`},
		{";\xc3", `SEMI";" Invalid"\xc3"`, `SEMI";" !Invalid"\xc3"`},
	}
	eachOf(t, "steered", func(t *testing.T, s subject) {
		for _, test := range tests {
			if got := s.rest(s.NewString(test.input)); got != test.atEnd {
				t.Errorf("%q gives %s, want %s", test.input, got, test.atEnd)
			}
			l := s.NewReader(failing([]byte(test.input))).(suite.Parser)
			start := l.Mark()
			for range 2 {
				var words []string
				for token := range l.All {
					words = append(words, map[bool]string{true: "!"}[l.Err() != nil]+s.word(l, token))
				}
				if got := strings.Join(words, " "); got != test.failed || l.Err() != errBroken {
					t.Errorf("%q and a failed read give %s and %v, want %s", test.input, got, l.Err(), test.failed)
				}
				l.Rewind(start)
			}
		}
	})
}

// A copy has the marks and the explanations of the original, in any goroutine.
func TestParserCopies(t *testing.T) {
	const rounds = 2000
	input := strings.Repeat(") ", 1+rounds)
	eachOf(t, "steered", func(t *testing.T, s subject) {
		l := s.NewString(input)
		start, first := l.Mark(), l.Next()
		results := make(chan string)
		for _, c := range []suite.Lexer{l.Copy(), l.Copy(), l} {
			go func(c suite.Parser) {
				for range rounds {
					c.Backtrack()
					c.Explain(c.Next())
				}
				c.Rewind(start)
				results <- fmt.Sprint(c.Explain(first), c.Next() == first)
			}(c.(suite.Parser))
		}
		for range 3 {
			if got, want := <-results, "1:1: unexpected CLOSE: there is nothing to close true"; got != want {
				t.Errorf("got %q, want %q", got, want)
			}
		}
	})
}

func TestParserCopyOutlastsReset(t *testing.T) {
	eachOf(t, "steered", func(t *testing.T, s subject) {
		l := s.NewString(") ) )")
		l.Mark()
		l.Next()
		c := l.Copy().(suite.Parser)
		m, second := c.Mark(), c.Next()
		l.ResetString("a")
		c.Rewind(m)
		if got, want := fmt.Sprint(c.Explain(second), c.Next() == second), "1:3: unexpected CLOSE: there is nothing to close true"; got != want {
			t.Errorf("got %q, want %q", got, want)
		}
	})
}

func TestParserKeepsTheLastTextWhilePeeking(t *testing.T) {
	eachOf(t, "steered", func(t *testing.T, s subject) {
		l := s.NewReader(io.MultiReader(strings.NewReader("/a/"), io.LimitReader(endless("#comment\n"), 300_000))).(suite.Parser)
		slash := l.Next()
		m, text := l.Mark(), l.Text(slash)
		l.Next()
		last := l.Next()
		l.Release(m)
		lastText := l.Text(last)
		if l.Peek(); !slices.Equal(text, lastText) || l.TextString(last) != "/" {
			t.Errorf("after Peek the texts are %q, %q and %q", text, lastText, l.TextString(last))
		}
	})
}
