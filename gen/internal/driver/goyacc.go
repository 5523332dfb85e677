package driver

import (
	"bytes"
	"encoding"
	"errors"
	"fmt"
	"reflect"
	"strconv"
	"strings"
	"unicode/utf8"
)

// A YaccLexer hands a lexer's tokens to a parser made by goyacc, and collects
// the errors of both. Embed it in a struct to carry the parser's result.
type YaccLexer struct {
	// Name, such as that of the file, goes before the position in an error.
	Name string
	// Value, if set, fills in the value of every token in place of Convert.
	Value func(lval *yySymType, t Token) error
	// OnError, if set, is told of each error as it happens.
	OnError func(*YaccError)

	lexer    *Lexer
	last     Token
	ended    bool // last is EOF, or the input failed there
	reported bool // last has an error, to which a syntax error would add nothing
	errs     []error
}

// yaccUnknown is goyacc's number for a token that no rule takes. Zero would end the input.
const yaccUnknown = 57345

// NewYaccLexer returns an adapter that takes its tokens from l.
func NewYaccLexer(l *Lexer) *YaccLexer { return &YaccLexer{lexer: l} }

// Lex returns the parser's number for the next token, and puts its value in
// lval. A token with an error is one that the parser must recover from.
func (y *YaccLexer) Lex(lval *yySymType) int {
	if y.ended {
		return 0
	}
	t := y.lexer.Next()
	code, err := y.code(t), error(nil)
	if streams {
		err = y.lexer.err
	}
	y.last, y.ended = t, t.Kind == EOF || err != nil
	switch {
	case err != nil: // the token may have been cut short, so the parser must not judge it
	case t.Kind == Invalid && code == yaccUnknown:
		err = errors.New("invalid token " + y.quote(t))
		if t.Start == t.End {
			err = errors.New("unexpected end of input")
		}
	case code == 0 || code == yaccUnknown:
	case y.Value != nil:
		err = y.Value(lval, t)
	default:
		err = y.Convert(lval, t)
	}
	if y.reported = err != nil; y.reported {
		y.ErrorAt(y.Position(), err)
		return yaccUnknown
	}
	return code
}

// code finds a token in the grammar by its name, or else by its one character.
func (y *YaccLexer) code(t Token) int {
	if code := y.named(t.Kind); code != 0 || t.Kind == EOF {
		return code
	}
	text := y.lexer.Text(t)
	c, size := utf8.DecodeRune(text)
	if byteMode && len(text) == 1 {
		c = rune(text[0])
	}
	if t.Kind != Invalid && size > 0 && size == len(text) && y.isLiteral(c) {
		return int(c)
	}
	return yaccUnknown
}

// Convert puts the value of t in the field of lval that the grammar declares
// for it, as in "%token <num> NUMBER". It does nothing if there is none.
func (y *YaccLexer) Convert(lval *yySymType, t Token) error {
	code := y.code(t)
	switch p := y.field(lval, code).(type) {
	case nil:
	case *Token:
		*p = t
	case *Kind:
		*p = t.Kind
	case *Position:
		*p = y.lexer.Position(t)
	case *[]byte:
		*p = bytes.Clone(y.lexer.Text(t))
	default:
		v, text := reflect.ValueOf(p).Elem(), string(y.lexer.Text(t))
		if y.isLiteral(rune(code)) && (v.CanInt() || v.CanUint()) {
			text = strconv.Itoa(code) // a character stands for its code point
		}
		if err := yaccParse(v, text); err != nil {
			var number *strconv.NumError
			if errors.As(err, &number) {
				err = number.Err // without the text again
			}
			return fmt.Errorf("cannot read %s as %v: %w", y.quote(t), v.Type(), err)
		}
	}
	return nil
}

// yaccParse sets v to the value that is written as text.
func yaccParse(v reflect.Value, text string) error {
	v.SetZero() // the parser's stack may share memory with the last value
	target := v.Addr()
	if v.Kind() == reflect.Pointer {
		target = reflect.New(v.Type().Elem())
		v.Set(target)
	}
	if u, ok := target.Interface().(encoding.TextUnmarshaler); ok {
		return u.UnmarshalText([]byte(text))
	}
	base := 0 // 0x, 0o and 0b choose one, but a mere leading zero does not
	if strings.Trim(text, "+-0123456789") == "" {
		base = 10
	}
	switch v = target.Elem(); {
	case v.Kind() == reflect.String:
		v.SetString(text)
		return nil
	case v.Kind() == reflect.Interface && v.NumMethod() == 0:
		v.Set(reflect.ValueOf(text))
		return nil
	case v.Kind() == reflect.Bool:
		b, err := strconv.ParseBool(text)
		v.SetBool(b)
		return err
	case v.CanInt():
		n, err := strconv.ParseInt(text, base, v.Type().Bits())
		v.SetInt(n)
		return err
	case v.CanUint():
		n, err := strconv.ParseUint(text, base, v.Type().Bits())
		v.SetUint(n)
		return err
	case v.CanFloat():
		x, err := strconv.ParseFloat(text, v.Type().Bits())
		v.SetFloat(x)
		return err
	}
	return errors.New("the adapter has no conversion to that type; give it one in its field Value")
}

// Token returns the last token, which may be the parser's lookahead.
func (y *YaccLexer) Token() Token { return y.last }

// Position returns where the last token starts.
func (y *YaccLexer) Position() Position { return y.lexer.Position(y.last) }

// Error reports an error at the last token. The parser calls it, and its actions may.
func (y *YaccLexer) Error(message string) {
	const syntax = "syntax error"
	switch {
	case y.reported && strings.HasPrefix(message, syntax):
		return
	case message == syntax && y.ended:
		message += ": unexpected end of input"
	case message == syntax:
		message += ": unexpected " + y.quote(y.last)
	}
	y.ErrorAt(y.Position(), errors.New(message))
}

// ErrorAt reports an error at any position.
func (y *YaccLexer) ErrorAt(pos Position, err error) {
	e := &YaccError{Name: y.Name, Position: pos, Err: err}
	y.errs = append(y.errs, e)
	if y.OnError != nil {
		y.OnError(e)
	}
}

// Err returns every [YaccError] so far, one to a line, or nil. Ask it rather
// than the parser, which succeeds if it has recovered.
func (y *YaccLexer) Err() error { return errors.Join(y.errs...) }

// quote shows a token in a message.
func (y *YaccLexer) quote(t Token) string {
	const maxShown = 40
	text := y.lexer.Text(t)
	switch {
	case len(text) == 0:
		return t.Kind.String()
	case utf8.RuneCount(text) > maxShown:
		return fmt.Sprintf("%.*q...", maxShown, text)
	}
	return strconv.Quote(string(text))
}

// A YaccError is an error of the parser, the lexer or the reader, and where it happened.
type YaccError struct {
	Name     string
	Position Position
	Err      error
}

func (e *YaccError) Error() string {
	at := fmt.Sprintf("%d:%d: ", e.Position.Line, e.Position.Column)
	message := at + strings.TrimPrefix(e.Err.Error(), at) // a token that is too long says so itself
	if e.Name == "" {
		return message
	}
	return e.Name + ":" + message
}

func (e *YaccError) Unwrap() error { return e.Err }
