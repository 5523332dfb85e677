%{
// A scanner for a small language of settings.
package settings

import (
	"fmt"
	"os"
	str "strings"

	"example.com/settings/diag"
)

type scanner struct {
	buf   []byte
	sc    int
	depth int
}

const (
	INITIAL = iota
	QUOTED
)

const limit = 2

var (
	lines   int
	current byte
	state   = str.Repeat("-", limit)
)

func (s *scanner) next() byte {
	s.buf = append(s.buf, current)
	current = read()
	return current
}

func complain(what string) { fmt.Fprintln(os.Stderr, state, lines, what) }

func (s *scanner) Lex(lval *yySymType) int {
	c := current
%}

%yyc c
%yyn c = s.next()
%yyt s.sc
%x QUOTED

%%
	s.buf = s.buf[:0]

\0	return 0
[ \t]+
\n	lines++
"("	s.depth++; return '('
")"
	if s.depth == 0 {
		complain("unbalanced")
		return STRAY
	}
	s.depth--
	return ')'
\"	s.sc = QUOTED
<QUOTED>[^"]+	return TEXT
<QUOTED>\"
	if s.depth < limit {
		s.sc = INITIAL
	}
[a-z]+
	lval.name = string(s.buf)
	return NAME
[0-9]+	fmt.Println(s.buf); return NUMBER
"?"	fmt.Println(current)
"!"	diag.Report()
"#"	undeclared++
%%
	return -1
}
