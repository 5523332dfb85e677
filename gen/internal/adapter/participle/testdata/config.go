// Package config is a participle grammar for files of nested settings.
package config

import (
	"github.com/alecthomas/participle/v2"
	plex "github.com/alecthomas/participle/v2/lexer"
)

type File struct {
	Entries []*Entry `parser:"@@*"`
}

type Entry struct {
	Pos   plex.Position
	Key   string   `parser:"@Ident"`
	Value *Value   `parser:"( '=' @@"`
	Block []*Entry `parser:"| '{' @@* '}' )"`
}

type Value struct {
	Pos    plex.Position
	String *string  `parser:"  @String"`
	Number *float64 `parser:"| @Number"`
	Name   *string  `parser:"| @Ident"`
	List   []*Value `parser:"| '[' ( @@ ( ',' @@ )* )? ']'"`
}

// lexer is participle's own, with the commonest rules first. It has the name of
// a package that the adapter imports.
var lexer = plex.MustSimple([]plex.SimpleRule{
	{Name: "space", Pattern: `[ \t\r\n]+`},
	{Name: "Punct", Pattern: `[=,{}\[\]]`},
	{Name: "Ident", Pattern: `[A-Za-z_][A-Za-z0-9_]*`},
	{Name: "Number", Pattern: `[0-9]+(?:\.[0-9]+)?`},
	{Name: "String", Pattern: `"(?:[^"\\\n]|\\.)*"`},
	{Name: "Comment", Pattern: `//[^\n]*`},
})

func newParser(d plex.Definition, more ...participle.Option) *participle.Parser[File] {
	return participle.MustBuild[File](append(more, participle.Lexer(d), participle.Elide("Comment"))...)
}
