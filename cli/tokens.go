package cli

import (
	"bufio"
	"io"
	"strconv"
	"unicode/utf8"

	"github.com/deltalex/deltalex/automata"
	"github.com/deltalex/deltalex/internal/fields"
)

// A tokenPrinter writes tokens, one a line. It builds each line by hand, since
// fmt and encoding/json would take most of the time of a run.
type tokenPrinter struct {
	out    *bufio.Writer
	m      *automata.Machine
	fields *fields.Reader
	asJSON bool
	width  int // of the longest name of a kind
}

func newTokenPrinter(w io.Writer, plan *fields.Plan, asJSON bool) *tokenPrinter {
	p := &tokenPrinter{out: bufio.NewWriterSize(w, 64<<10), m: plan.Machine, fields: fields.NewReader(plan), asJSON: asJSON}
	for _, kind := range p.m.Kinds {
		p.width = max(p.width, min(len(kind), 24))
	}
	return p
}

// print writes a token. In JSON an Invalid one has its explanation with it.
func (p *tokenPrinter) print(t *automata.Lexeme, explanation string) error {
	line := p.out.AvailableBuffer()
	if p.asJSON {
		line = p.appendJSON(line, t, explanation)
	} else {
		line = p.appendText(line, t)
	}
	return writeLine(p.out, line)
}

// writeLine never splits a line between writes, which another stream could come between.
func writeLine(w *bufio.Writer, line []byte) error {
	if line = append(line, '\n'); len(line) > w.Available() {
		if err := w.Flush(); err != nil {
			return err
		}
	}
	_, err := w.Write(line)
	return err
}

// eachField yields the name and the text of the token's fields that took part.
func (p *tokenPrinter) eachField(t *automata.Lexeme, yield func(name string, text []byte)) {
	spans := p.fields.Spans(t)
	for f, name := range p.m.Fields {
		if start, end := spans[2*f], spans[2*f+1]; start >= 0 {
			yield(name, t.Window[start-t.Base:end-t.Base])
		}
	}
}

func (p *tokenPrinter) appendText(b []byte, t *automata.Lexeme) []byte {
	const positionWidth = 7
	pad := func(n int) {
		for b = append(b, ' '); n > 0; n-- {
			b = append(b, ' ')
		}
	}
	b = appendInt(append(appendInt(b, t.Line), ':'), t.Col)
	pad(positionWidth - len(b))
	kind := p.m.Kinds[t.Kind]
	b = append(b, kind...)
	pad(p.width - utf8.RuneCountInString(kind))
	b = strconv.AppendQuote(b, string(t.Text()))
	p.eachField(t, func(name string, text []byte) {
		b = strconv.AppendQuote(append(append(append(b, ' '), name...), '='), string(text))
	})
	return b
}

func (p *tokenPrinter) appendJSON(b []byte, t *automata.Lexeme, explanation string) []byte {
	b = appendJSONString(append(b, `{"kind":`...), []byte(p.m.Kinds[t.Kind]))
	b = appendInt(append(b, `,"start":`...), t.Start)
	b = appendInt(append(b, `,"end":`...), t.End)
	b = appendInt(append(b, `,"line":`...), t.Line)
	b = appendInt(append(b, `,"col":`...), t.Col)
	b = appendJSONString(append(b, `,"text":`...), t.Text())
	opener := `,"fields":{`
	p.eachField(t, func(name string, text []byte) {
		b = appendJSONString(append(b, opener...), []byte(name))
		b, opener = appendJSONString(append(b, ':'), text), ","
	})
	if opener == "," {
		b = append(b, '}')
	}
	if explanation != "" {
		b = appendJSONString(append(b, `,"error":`...), []byte(explanation))
	}
	return append(b, '}')
}

func appendInt(b []byte, n int) []byte { return strconv.AppendInt(b, int64(n), 10) }

// jsonEscapes is empty for the ASCII characters that stand for themselves.
var jsonEscapes = func() (escapes [utf8.RuneSelf]string) {
	const hex = "0123456789abcdef"
	for c := range ' ' {
		escapes[c] = `\u00` + hex[c>>4:][:1] + hex[c&15:][:1]
	}
	for i, c := range "\"\\\b\f\n\r\t" {
		escapes[c] = `\` + `"\bfnrt`[i:i+1]
	}
	return escapes
}()

// appendJSONString quotes text as encoding/json does when it leaves HTML alone.
func appendJSONString(b, text []byte) []byte {
	b = append(b, '"')
	copied := 0
	for i := 0; i < len(text); {
		escape, size := "", 1
		if text[i] < utf8.RuneSelf {
			escape = jsonEscapes[text[i]]
		} else {
			var c rune
			switch c, size = utf8.DecodeRune(text[i:]); {
			case size == 1:
				escape = `\ufffd`
			case c == '\u2028':
				escape = `\u2028`
			case c == '\u2029':
				escape = `\u2029`
			}
		}
		if escape != "" {
			b, copied = append(append(b, text[copied:i]...), escape...), i+size
		}
		i += size
	}
	return append(append(b, text[copied:]...), '"')
}
