package tuple

import (
	"fmt"
	"strings"
	"testing"
	"unicode/utf16"

	"github.com/google/go-cmp/cmp"
)

// oneLine is the normal form without its line breaks.
func oneLine(a *Automaton) string {
	return strings.NewReplacer(",\n", ", ", "\n", "").Replace(string(Format(a)))
}

var (
	rulesOnly = Options{RulesOnly: true}
	whiteChar = Options{WhiteChar: true}
)

var soundCases = []struct {
	name, text string
	opts       Options
	want       string
}{
	{"no rules", "({p},{x},{},p,{})", Options{}, "({p}, {'x'}, {}, p, {})"},
	{"sorted by code point", "({b,a2,a10,Z,a_1},{'ž','z','Z','😀','0'},{},b,{b,Z})", Options{},
		"({Z, a10, a2, a_1, b}, {'0', 'Z', 'z', 'ž', '😀'}, {}, b, {Z, b})"},
	{"rules by source, symbol, target", "({q,p,pp},{y,x},{q x->p,pp x->p,p y->p,p x->q,p x->p,p->q},q,{})", Options{},
		"({p, pp, q}, {'x', 'y'}, {p '' -> q, p 'x' -> p, p 'x' -> q, p 'y' -> p, pp 'x' -> p, q 'x' -> p}, q, {})"},
	{"repeats collapse", "({p,p},{x,'x'},{p x->p,p'x'->p,p->p,p''->p},p,{p,p})", Options{},
		"({p}, {'x'}, {p '' -> p, p 'x' -> p}, p, {p})"},
	{"apostrophe and ε", "({p},{''''},{p''''->p,p''->p},p,{})", Options{},
		"({p}, {''''}, {p '' -> p, p '''' -> p}, p, {})"},
	{"punctuation as symbols", `({p},{'#',',','}',' ','-','>','.','\'},{p'#'->p,p'-'->p},p,{})`, Options{},
		`({p}, {' ', '#', ',', '-', '.', '>', '\', '}'}, {p '#' -> p, p '-' -> p}, p, {})`},
	{"bare symbols", "({p},{+,_,7,ř,“},{p+->p,p _->p,p 7->p,př->p},p,{})", Options{},
		"({p}, {'+', '7', '_', 'ř', '“'}, {p '+' -> p, p '7' -> p, p '_' -> p, p 'ř' -> p}, p, {})"},
	{"a name takes in the digit", "({p,p1},{1},{p1->p},p,{})", Options{}, "({p, p1}, {'1'}, {p1 '' -> p}, p, {})"},
	{"comments", "#(\n({p#'\n},{x#\xe8\n},{},p,{})#)", Options{}, "({p}, {'x'}, {}, p, {})"},
	{"case matters", "({p,P},{x,X},{},P,{p})", Options{}, "({P, p}, {'X', 'x'}, {}, P, {p})"},
	{"ignore case", "({Ab,aB},{'Ž',ž,X},{AB 'ž'->ab,ab->AB},aB,{Ab})", Options{IgnoreCase: true},
		"({ab}, {'x', 'ž'}, {ab '' -> ab, ab 'ž' -> ab}, ab, {ab})"},
	{"rules only", "z y->m., m x->z, m->b .", rulesOnly,
		"({b, m, z}, {'x', 'y'}, {m '' -> b, m 'x' -> z, z 'y' -> m}, z, {b, m})"},
	{"white space for commas", "({p q} {x#\n'y'}\t{p x->q q->p , q y->q} p\n{p q})", whiteChar,
		"({p, q}, {'x', 'y'}, {p 'x' -> q, q '' -> p, q 'y' -> q}, p, {p, q})"},
	{"rules only, with white space", " p x->q. q->p\n", Options{RulesOnly: true, WhiteChar: true},
		"({p, q}, {'x'}, {p 'x' -> q, q '' -> p}, p, {q})"},
}

func TestRead(t *testing.T) {
	for _, c := range soundCases {
		t.Run(c.name, func(t *testing.T) {
			a, diags := Read("t", []byte(c.text), c.opts)
			if a == nil {
				t.Fatal(diags)
			}
			if got := oneLine(a); got != c.want {
				t.Errorf("got  %s\nwant %s", got, c.want)
			}
		})
	}
}

var faultyCases = []struct {
	text string
	opts Options
	want []string // for each error: the position and code, then " " and a part of the message
}{
	{"", Options{}, []string{`1:1:syntax found the end of the input`}},
	{"", rulesOnly, []string{"1:1:syntax expected a rule"}},
	{"({p},{x},{},p,{}\n\n", Options{}, []string{`1:17:syntax expected ")"`}},
	{"({p},{x},{},p,{}) p", Options{}, []string{"1:19:syntax after the closing"}},
	{"({p},{x},{},p,{},)", Options{}, []string{`1:17:syntax expected ")"`}},
	{"({p,},{x},{},p,{})", Options{}, []string{"1:4:syntax nothing follows this comma"}},
	{"({p , },{x},{},p,{})", whiteChar, []string{"1:5:syntax nothing follows this comma"}},
	{"p x->p,", rulesOnly, []string{"1:7:syntax nothing follows this comma"}},
	{"({p,,q},{x},{},p,{})", whiteChar, []string{"1:5:syntax expected a state"}},
	{"({p q},{x} {},p,{})", Options{}, []string{"1:5:syntax --white-char", "1:12:syntax comma is missing"}},
	{"({p}{x},{},p,{})", whiteChar, []string{"1:5:syntax comma is missing"}},
	{"({p},{'x''y'},{},p,{})", whiteChar, []string{`1:10:syntax expected "," or "}"`}},
	{"({_p,p_,1p,_},{x},{},p,{})", Options{}, []string{
		"1:3:syntax cannot name", "1:6:syntax cannot name", "1:9:syntax cannot name", "1:12:syntax cannot name"}},
	{"({stáj},{x},{},p,{})", Options{}, []string{"1:5:syntax only ASCII"}},
	{"({p},{''},{},p,{})", Options{}, []string{"1:7:syntax cannot be in the alphabet"}},
	{`({p},{'ab','\n',''',ab},{},p,{})`, Options{}, []string{
		"1:7:syntax one character", "1:12:syntax no escapes", "1:17:syntax '''' is", "1:21:syntax single character"}},
	{`({p},{"x"},{},p,{})`, Options{}, []string{"1:8:syntax between apostrophes"}},
	{"({p},{x},{p x - > p},p,{})", Options{}, []string{"1:15:syntax no space inside"}},
	{"({p},{x},{p x->p.},p,{})", Options{}, []string{"1:17:syntax --rules-only"}},
	{"p x->p.", Options{}, []string{"1:1:syntax --rules-only"}},
	{"({p},{x},{},p,{})", rulesOnly, []string{"1:1:syntax leave out --rules-only"}},
	{"({p},{x},{},{p},{})", Options{}, []string{"1:13:syntax the start state"}},
	{"({p},{‘x’},{p ‘x’ -> p},p,{})", Options{}, []string{"1:7:syntax curly quote", "1:15:syntax curly quote"}},
	{"({p},{'x’},{},p,{})", Options{}, []string{"1:7:syntax curly quote"}},
	{"({p},{x},{p x → p},p,{})", Options{}, []string{"1:15:syntax typographic arrow"}},
	{"({p},{x},{p\u00a0x->p},p,{})", Options{}, []string{"1:12:syntax no-break space"}},
	{"({p},{'\xe8',\xf8},{},p,{})", Options{}, []string{"1:8:syntax code page", "1:11:syntax code page"}},
	{"({p},{},{},p,{})", Options{}, []string{"1:6:semantic alphabet is empty"}},
	{"p->q.", rulesOnly, []string{"1:1:semantic alphabet is empty"}},
	{"({},{x},{},p,{})", Options{}, []string{"1:12:semantic p is not declared"}},
	{"({idle,busy},{'č'},{\nidle 'č' -> bussy,\nbussy 'y' -> idle},\nnowhere,{done})", Options{}, []string{
		"2:13:semantic did you mean busy?", "3:7:semantic 'y' is not in the alphabet",
		"4:1:semantic nowhere is not declared", "4:10:semantic done is not declared"}},
	{"({p},{x},{p x p, q x->p},p,{})", Options{}, []string{`1:15:syntax expected "->"`, "1:18:semantic q is not"}},
	{"p x p\nq xy -> p\nq x -> p", Options{RulesOnly: true, WhiteChar: true}, []string{
		`1:5:syntax expected "->"`, "2:3:syntax single character"}},
	{"({p},{x},{},p,{})", Options{MaxSize: 10}, []string{"1:1:too-large --max-size"}},
}

func TestReadErrors(t *testing.T) {
	for _, c := range faultyCases {
		a, diags := Read("t", []byte(c.text), c.opts)
		if a != nil || len(diags) != len(c.want) {
			t.Errorf("%q: want %q, got:\n%v", c.text, c.want, diags)
			continue
		}
		for i, d := range diags {
			place, part, _ := strings.Cut(c.want[i], " ")
			if got := fmt.Sprintf("%d:%d:%s", d.Pos.Line, d.Pos.Col, d.Code); got != place || !strings.Contains(d.Message, part) {
				t.Errorf("%q: got %s %s, want %s", c.text, got, d.Message, c.want[i])
			}
		}
	}
}

func TestManyErrorsAreCutShort(t *testing.T) {
	var rules strings.Builder
	for i := range 1000 {
		fmt.Fprintf(&rules, "p x -> undeclared%d,", i)
	}
	_, diags := Read("t", []byte("({p},{x},{"+rules.String()+strings.Repeat(",", 1000)+"},p,{})"), Options{})
	got := map[string]int{}
	for _, d := range diags {
		got[d.Code]++
	}
	if diff := cmp.Diff(map[string]int{CodeSemantic: maxFaults, CodeSyntax: maxFaults, "more-errors": 1}, got); diff != "" {
		t.Error(diff)
	}
}

func TestFilesAsPeopleSaveThem(t *testing.T) {
	const clean = "# tři\n({p, q},\n{'ř', '\n'},\n{p 'ř' -> q},\np, {q})\n"
	want := &Automaton{
		States: []string{"p", "q"}, Alphabet: []rune{'\n', 'ř'}, Rules: []Rule{{0, 'ř', 1}}, Final: []bool{false, true},
	}
	windows := "\ufeff" + strings.ReplaceAll(clean, "\n", "\r\n")
	var little, big []byte
	for _, u := range utf16.Encode([]rune(windows)) {
		little, big = append(little, byte(u), byte(u>>8)), append(big, byte(u>>8), byte(u))
	}
	for name, text := range map[string]string{
		"clean":            clean,
		"BOM and CRLF":     windows,
		"CR":               strings.ReplaceAll(clean, "\n", "\r"),
		"UTF-16LE":         string(little),
		"UTF-16BE":         string(big),
		"tabs":             strings.ReplaceAll(clean, " ", "\t"),
		"trailing spaces":  strings.ReplaceAll(clean, ",\n", ",  \n"),
		"no final newline": strings.TrimSuffix(clean, "\n"),
	} {
		got, diags := Read("t", []byte(text), Options{})
		if diff := cmp.Diff(want, got); diff != "" {
			t.Errorf("%s: %v\n%s", name, diags, diff)
		}
	}
}
