// Package driver is the part of a generated lexer that is the same for every
// spec. Package gen embeds these files and copies them out; nothing imports
// them. They compile here against the lex_*.go files, which are generated from
// sample.dlx.
//
// Three sets of files define Next. By default this package is a lanes lexer; the
// build tag "direct" makes it a direct one, and "single" one that differs from
// its kin in δ alone. Package gen drops those tags.
//
// A constant such as hasModes guards what only some specs need, so that the
// compiler leaves it out of the others.
package driver

//go:generate go run ../../../internal/regenerate -driver
