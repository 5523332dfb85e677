package lex

// This file joins adapter.go in a package that has the parser and push parts.

import (
	"fmt"
	"reflect"

	"example.com/lexers/suite"
)

func init() {
	p := &suite.Packages[len(suite.Packages)-1]
	p.NewString = func(src string) suite.Parser { return (*adapter)(NewString(src)) }
	p.NewFeeder = func() suite.Feeder { return feederAdapter{NewFeeder()} }
}

// modeNamed returns a mode that does not exist for a name that does not.
func modeNamed(name string) (m Mode) {
	for m < 9 && m.String() != name {
		m++
	}
	return m
}

func ownMark(m suite.Mark) Mark {
	mark, _ := m.(Mark)
	return mark
}

func (a *adapter) ResetString(src string)          { (*Lexer)(a).ResetString(src) }
func (a *adapter) TextString(t suite.Token) string { return (*Lexer)(a).TextString(own(t)) }
func (a *adapter) Peek() suite.Token               { return shared((*Lexer)(a).Peek()) }
func (a *adapter) Mark() suite.Mark                { return (*Lexer)(a).Mark() }
func (a *adapter) Rewind(m suite.Mark)             { (*Lexer)(a).Rewind(ownMark(m)) }
func (a *adapter) Release(m suite.Mark)            { (*Lexer)(a).Release(ownMark(m)) }
func (a *adapter) Mode() string                    { return (*Lexer)(a).Mode().String() }
func (a *adapter) Begin(mode string)               { (*Lexer)(a).Begin(modeNamed(mode)) }
func (a *adapter) Push(mode string)                { (*Lexer)(a).Push(modeNamed(mode)) }
func (a *adapter) Pop()                            { (*Lexer)(a).Pop() }
func (a *adapter) KeepSkipped(on bool)             { (*Lexer)(a).KeepSkipped(on) }
func (a *adapter) UTF16Column(offset int) int      { return (*Lexer)(a).UTF16Column(offset) }
func (a *adapter) Explain(t suite.Token) error     { return (*Lexer)(a).Explain(own(t)) }

func (a *adapter) Rescan(t suite.Token, mode string) suite.Token {
	return shared((*Lexer)(a).Rescan(own(t), modeNamed(mode)))
}

func (a *adapter) PositionAt(offset int) suite.Position {
	return suite.Position((*Lexer)(a).PositionAt(offset))
}

// ShowState goes by reflection, since only some lexers have a State.
func (a *adapter) ShowState() string {
	return fmt.Sprint(reflect.ValueOf(a).Elem().FieldByName("State"))
}

func (a *adapter) Backtrack() {
	l := (*Lexer)(a)
	m := l.Mark()
	l.Next()
	l.Rewind(m)
	l.Release(m)
}

type feederAdapter struct{ *Feeder }

func (f feederAdapter) Text(t suite.Token) []byte { return f.Feeder.Text(own(t)) }

func (f feederAdapter) Next() (suite.Token, bool) {
	t, ok := f.Feeder.Next()
	return shared(t), ok
}

func (f feederAdapter) Position(t suite.Token) suite.Position {
	return suite.Position(f.Feeder.Position(own(t)))
}
