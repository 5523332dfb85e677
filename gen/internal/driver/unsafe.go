//go:build !purego

package driver

import "unsafe"

func init() {
	// A lexer never writes to its input.
	bytesOf = func(s string) []byte { return unsafe.Slice(unsafe.StringData(s), len(s)) }
}
