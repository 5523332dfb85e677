//go:build !amd64 || purego || !gc

package driver

import "slices"

func bestKernel() int { return portableKernel }

func setUpKernel(*[256]byte) {}

func (l *Lexer) scanShort(text []byte, atEnd bool) { scanCoded(l, text, 1, atEnd) }

func walk(b *block, stretch int, _ []byte) { walkPortable(b, stretch) }

func extract(b *block) (last uint32) { return extractPortable(b) }

func growUncleared(tokens []Token, n int) []Token { return slices.Grow(tokens, n) }
